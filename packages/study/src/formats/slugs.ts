const LONGEST = 80;

/** Turns words into names for files and labels. Each that it gives differs from the earlier ones. */
export function slugger(): (words: string) => string {
  const taken = new Set<string>();
  return (words) => {
    const parts =
      words
        .toLowerCase()
        .replace(/(?<=\d),(?=\d)/g, '')
        .match(/[a-z\d]+(\.\d+)?/g) ?? [];
    const stem = parts.join('-').slice(0, LONGEST);
    let slug = stem;
    for (let copy = 2; taken.has(slug); copy++) slug = `${stem}-${copy}`;
    taken.add(slug);
    return slug;
  };
}
