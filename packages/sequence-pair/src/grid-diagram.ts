import type { Block, Diagram, DiagramPart, Point } from '@floorplan/core';
import type { Sequence } from '@floorplan/packing/internal';

/** The grid's lines run on this far beyond the outermost crossings. */
const OVERHANG = 0.6;

/** The paper's grid, which is turned by 45°: one line for each place in each sequence. */
export function gridDiagram(
  positive: Sequence,
  negative: Sequence,
  blocks: readonly Block[],
): Diagram {
  const crossing = (inPositive: number, inNegative: number): Point => ({
    x: inPositive + inNegative,
    y: inNegative - inPositive,
  });
  const [start, end] = [-OVERHANG, blocks.length - 1 + OVERHANG];
  const parts = blocks.flatMap(({ name }, block): DiagramPart[] => {
    const [p, n] = [positive.indexOf[block], negative.indexOf[block]];
    return [
      { kind: 'line', points: [crossing(p, start), crossing(p, end)], weight: 'faint' },
      { kind: 'line', points: [crossing(start, n), crossing(end, n)], weight: 'faint' },
      { kind: 'label', text: name, ...crossing(p, 1.6 * start) },
      { kind: 'label', text: name, ...crossing(1.6 * start, n) },
      { kind: 'node', module: name, ...crossing(p, n) },
    ];
  });
  return {
    title: 'Oblique grid',
    caption:
      'From the left corner, the first sequence runs down and the second runs up. Each module ' +
      'sits where its two lines cross. They divide the others into those left of it, right of ' +
      'it, above it and below it.',
    parts,
  };
}
