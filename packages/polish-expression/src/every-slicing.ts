import { nameToText, type Admits, type Circuit, type Exhaustive, type Size } from '@floorplan/core';
import { usefulVariants } from './curves/rigid-curves.js';

/** A corner of a shape curve, and how it comes about. */
interface Corner extends Size {
  /** A block's name, or an operator. */
  readonly word: string;
  readonly first?: Corner;
  readonly second?: Corner;
}

const SPLITS_BETWEEN_PAUSES = 2000;

const toText = ({ word, first, second }: Corner): string =>
  first && second ? `${toText(first)} ${toText(second)} ${word}` : word;

/** The shape curves of the blocks, and the least area that each takes. */
function leavesOf({ blocks }: Circuit): { curve: Corner[]; area: number }[] {
  return blocks.map((block) => {
    const word = nameToText(block.name);
    const curve = usefulVariants(block).map(({ width, height }) => ({ width, height, word }));
    return { curve, area: Math.min(...curve.map(({ width, height }) => width * height)) };
  });
}

/** Adds the wanted corners of two curves under an operator, by Stockmeyer's merge. */
function combine(
  into: Corner[],
  firsts: readonly Corner[],
  word: string,
  seconds: readonly Corner[],
  isWanted: (width: number, height: number) => boolean,
): void {
  const isAbove = word === '+';
  const step = isAbove ? -1 : 1;
  let a = isAbove ? firsts.length - 1 : 0;
  let b = isAbove ? seconds.length - 1 : 0;
  while (a >= 0 && b >= 0 && a < firsts.length && b < seconds.length) {
    const first = firsts[a];
    const second = seconds[b];
    const width = isAbove ? Math.max(first.width, second.width) : first.width + second.width;
    const height = isAbove ? first.height + second.height : Math.max(first.height, second.height);
    if (isWanted(width, height)) into.push({ width, height, word, first, second });
    const lead = isAbove ? first.width - second.width : first.height - second.height;
    if (lead >= 0) a += step;
    if (lead <= 0) b += step;
  }
}

/** The corners that no other is both as narrow and as low as, narrowest first. */
function lowerLeft(corners: Corner[]): Corner[] {
  let lowest = Infinity;
  return corners
    .sort((a, b) => a.width - b.width || a.height - b.height)
    .filter(({ height }) => height < lowest && (lowest = height) >= 0);
}

/** One shape curve for each subset of the blocks, from those of its two parts in every split. */
function* boxes(circuit: Circuit, admits: Admits): Iterable<(Size & { text: string }) | undefined> {
  const leaves = leavesOf(circuit);
  // By subset, which has a bit for each block: its curve, and the area of the other blocks.
  const curves: Corner[][] = [[]];
  const others = [leaves.reduce((sum, { area }) => sum + area, 0)];
  let splits = 0;
  for (const leaf of leaves) {
    const bit = curves.length;
    for (let rest = 0; rest < bit; rest++) {
      const outside = others[rest] - leaf.area;
      const isWanted = (width: number, height: number): boolean =>
        admits(width, height, width * height + outside);
      const corners = rest === 0 ? [...leaf.curve] : [];
      for (let part = rest; part > 0; part = (part - 1) & rest) {
        if (++splits % SPLITS_BETWEEN_PAUSES === 0) yield undefined;
        const firsts = curves[part];
        const seconds = curves[bit + rest - part];
        if (firsts.length === 0 || seconds.length === 0) continue;
        combine(corners, firsts, '+', seconds, isWanted);
        combine(corners, firsts, '*', seconds, isWanted);
      }
      curves.push(lowerLeft(corners));
      others.push(outside);
    }
  }
  for (const corner of curves[curves.length - 1]) yield { ...corner, text: toText(corner) };
}

/** Every expression, but those with a part that has no admitted shape. */
function* texts(circuit: Circuit, admits: Admits): Iterable<string | undefined> {
  const leaves = leavesOf(circuit);
  const isUsed = leaves.map(() => false);
  const total = leaves.reduce((sum, { area }) => sum + area, 0);

  /** The expressions of so many unused blocks, which count as used until the next is asked for. */
  function* expressions(count: number): Iterable<(typeof leaves)[number] | undefined> {
    if (count === 1) {
      for (const [block, leaf] of leaves.entries()) {
        if (isUsed[block]) continue;
        isUsed[block] = true;
        yield leaf;
        isUsed[block] = false;
      }
    }
    for (let own = count - 1; own > 0; own--) {
      for (const first of expressions(own)) {
        if (!first) yield undefined;
        for (const second of first ? expressions(count - own) : []) {
          if (!first || !second) {
            yield undefined;
            continue;
          }
          const area = first.area + second.area;
          for (const word of ['+', '*']) {
            const curve: Corner[] = [];
            combine(curve, first.curve, word, second.curve, (width, height) =>
              admits(width, height, width * height + total - area),
            );
            yield curve.length > 0 ? { curve: lowerLeft(curve), area } : undefined;
          }
        }
      }
    }
  }
  for (const whole of expressions(leaves.length)) yield whole && toText(whole.curve[0]);
}

export const everySlicing: Exhaustive = { texts, boxes };
