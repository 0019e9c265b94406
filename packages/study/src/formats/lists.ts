const MOST_LISTED = 10;

/** Names as a list in a sentence, without repeats, and cut short where they are many. */
export function listSome(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const more = distinct.length - MOST_LISTED;
  const listed = more > 1 ? [...distinct.slice(0, MOST_LISTED), `${more} more`] : distinct;
  return [listed.slice(0, -1).join(', '), listed.at(-1)].filter(Boolean).join(' and ');
}
