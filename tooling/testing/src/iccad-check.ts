// The rules of problem D of the ICCAD 2023 contest, from the two texts alone. It shares no code with the product.

type Corner = readonly [x: number, y: number];

/** The faults of a solution, of which a legal one has none, and its wirelength. */
export function checkIccad(
  problem: string,
  solution: string,
): { faults: string[]; wirelength: number } {
  const given = wordsOf(problem);
  const [width, height] = given.after('CHIP', 2);
  const areas = new Map(given.rows('SOFTMODULE', () => [given.word(), given.number()] as const));
  const fixed = given.rows('FIXEDMODULE', (): [string, Corner[]] => {
    const name = given.word();
    const [x, y, w, h] = [given.number(), given.number(), given.number(), given.number()];
    // prettier-ignore
    return [name, [[x, y], [x, y + h], [x + w, y + h], [x + w, y]]];
  });
  const wires = given.rows(
    'CONNECTION',
    () => [given.word(), given.word(), given.number()] as const,
  );

  const answer = wordsOf(solution);
  const [claimed] = answer.after('HPWL', 1);
  const soft = answer.rows('SOFTMODULE', (): [string, Corner[]] => [
    answer.word(),
    Array.from({ length: answer.number() }, () => [answer.number(), answer.number()]),
  ]);

  const faults: string[] = [];
  if (
    soft
      .map(([name]) => name)
      .sort()
      .join() !== [...areas.keys()].sort().join()
  )
    return { faults: ['the soft modules are not those of the problem'], wirelength: NaN };
  for (const [name, corners] of soft) {
    const { left, right, bottom, top } = boundsOf(corners);
    const [w, h, area] = [right - left, top - bottom, clockwiseArea(corners)];
    const rules = {
      'has whole corners': corners.flat().every(Number.isInteger),
      'is simple and rectilinear': isSimple(corners),
      'lies on the chip': left >= 0 && bottom >= 0 && right <= width && top <= height,
      'has its area, clockwise': area >= (areas.get(name) ?? NaN),
      'fills its box': 5 * area >= 4 * w * h,
      'keeps its aspect': h <= 2 * w && w <= 2 * h,
    };
    for (const [rule, holds] of Object.entries(rules))
      if (!holds) faults.push(`not: ${name} ${rule}`);
  }
  const all = [...soft, ...fixed];
  for (const [index, [name, corners]] of soft.entries()) {
    for (const [other, theirs] of all.slice(index + 1))
      if (overlap(corners, theirs)) faults.push(`${name} overlaps ${other}`);
  }

  const boxes = new Map(all.map(([name, corners]) => [name, boundsOf(corners)]));
  let wirelength = 0;
  for (const [from, to, weight] of wires) {
    const [a, b] = [boxes.get(from), boxes.get(to)];
    if (!a || !b) throw new Error(`a connection joins ${from} and ${to}`);
    const across = Math.abs(a.left + a.right - b.left - b.right);
    wirelength += (weight * (across + Math.abs(a.bottom + a.top - b.bottom - b.top))) / 2;
  }
  if (wirelength !== claimed) faults.push(`the wirelength is ${wirelength}, not ${claimed}`);
  return { faults, wirelength };
}

interface Words {
  word(): string;
  number(): number;
  /** The numbers that follow a keyword. */
  after(keyword: string, count: number): number[];
  /** A section: its keyword, a count, and so many rows. */
  rows<Row>(keyword: string, read: () => Row): Row[];
}

function wordsOf(text: string): Words {
  const words = text.trim().split(/\s+/).reverse();
  const word = (): string => words.pop() ?? '';
  const number = (): number => Number.parseFloat(word());
  const after = (keyword: string, count: number): number[] => {
    if (word() !== keyword) throw new Error(`${keyword} is missing`);
    return Array.from({ length: count }, number);
  };
  const rows = <Row>(keyword: string, read: () => Row): Row[] =>
    Array.from({ length: after(keyword, 1)[0] }, read);
  return { word, number, after, rows };
}

function boundsOf(corners: readonly Corner[]): Record<'left' | 'right' | 'bottom' | 'top', number> {
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  return { left, right, bottom: Math.min(...ys), top: Math.max(...ys) };
}

const edgesOf = (corners: readonly Corner[]): [Corner, Corner][] =>
  corners.map((corner, at) => [corner, corners[(at + 1) % corners.length]]);

const clockwiseArea = (corners: readonly Corner[]): number =>
  edgesOf(corners).reduce((sum, [[x, y], [nextX]]) => sum + (nextX - x) * y, 0);

/** Level and upright edges take turns, and only neighbours meet. */
function isSimple(corners: readonly Corner[]): boolean {
  const edges = edgesOf(corners).map(boundsOf);
  const isLevel = edges.map(({ bottom, top }) => bottom === top);
  return edges.every((a, i) => {
    const meets = edges.filter(
      (b) => a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top,
    );
    const turns = isLevel[i] !== isLevel[(i + 1) % edges.length];
    return turns && isLevel[i] !== (a.left === a.right) && meets.length === 3;
  });
}

/** Any ground that both cover has a unit square at the x of one corner and the y of another. */
function overlap(a: readonly Corner[], b: readonly Corner[]): boolean {
  const covers = (corners: readonly Corner[], x: number, y: number): boolean =>
    edgesOf(corners).filter(([[at, from], [, to]]) => at < x && from < y !== to < y).length % 2 ===
    1;
  const both = [...a, ...b];
  return both.some(([x]) =>
    both.some(([, y]) => covers(a, x + 0.5, y + 0.5) && covers(b, x + 0.5, y + 0.5)),
  );
}
