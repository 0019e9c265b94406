/** Up to this length, a name is shown whole. */
const LONGEST_WHOLE = 20;

/** A name without the backslashes that a DEF puts before brackets and dividers. */
export const plainName = (name: string): string => name.replace(/\\([[\]/])/g, '$1');

/**
 * For each long name, the words at which it parts from others that begin as it does:
 * `top/icache/bank[3].data_ram` may become `icache…3…data`. With `letters`, those words are cut
 * to that length where they still differ: `ica.3.dat`. No two names get one label.
 */
export function shortNames(names: readonly string[], letters?: number): Map<string, string> {
  const long = names.filter((name) => plainName(name).length > LONGEST_WHOLE);
  interface Branch {
    readonly next: Map<string, Branch>;
  }
  const root: Branch = { next: new Map() };
  const paths = long.map((name) => {
    let branch = root;
    return (name.match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => {
      const { next } = branch;
      next.set(word, (branch = next.get(word) ?? { next: new Map() }));
      return { word, rivals: next };
    });
  });
  const abridge = ({ word, rivals }: (typeof paths)[number][number]): string => {
    if (!letters || /\d/.test(word)) return word;
    const start = [...word].slice(0, letters).join('');
    return [...rivals.keys()].some((other) => other !== word && other.startsWith(start))
      ? word
      : start;
  };
  const labels = new Map(names.map((name) => [name, plainName(name)]));
  paths.forEach((path, index) => {
    const telling = path.filter(({ rivals }) => rivals.size > 1).map(abridge);
    // A number alone says nothing, so it keeps the word that it counts.
    const first = path.findIndex(({ rivals }) => rivals.size > 1);
    if (first > 0 && /^\d+$/.test(telling[0])) telling.unshift(abridge(path[first - 1]));
    // Names that part at their first word share nothing that could be left out.
    if (first > 0 || telling.length > 1) labels.set(long[index], telling.join(letters ? '.' : '…'));
  });
  const uses = new Map<string, number>();
  for (const label of labels.values()) uses.set(label, (uses.get(label) ?? 0) + 1);
  for (const [name, label] of labels) if (uses.get(label) !== 1) labels.set(name, name);
  return labels;
}
