import type { Layout, Point, Size } from '@floorplan/core';
import { pinPlace, type Hypergraph } from '@floorplan/global-placement/internal';

/** A bundle of wires, from the mean of their pins on a macro to the mean of their other ends. */
export interface Connection {
  readonly from: Point;
  readonly to: Point;
  readonly weight: number;
}

const MOST_SHOWN = 160;
/** The wires of a macro that end in one of this many squares along a side form a bundle. */
const SQUARES = 8;
/** Clocks and resets reach everything, and so say nothing. */
const LARGEST_NET = 40;

export function strongestConnections(graph: Hypergraph, layout: Layout, core: Size): Connection[] {
  const { netCount, pinStart, pinBlock, pinOffsetX, pinOffsetY, fixedBox, macroCount } = graph;
  const pointOf = (pin: number): Point =>
    pinPlace(layout, pinBlock[pin], pinOffsetX[pin], pinOffsetY[pin]);
  const squareOf = (at: Point): string =>
    [at.x / core.width, at.y / core.height].map((share) => Math.floor(SQUARES * share)).join();

  const sums = new Map<string, number[]>();
  const add = (key: string, from: Point, to: Point, weight: number): void => {
    const sum = sums.get(key) ?? [0, 0, 0, 0, 0];
    sums.set(
      key,
      [1, from.x, from.y, to.x, to.y].map((value, at) => sum[at] + weight * value),
    );
  };
  for (let net = 0; net < netCount; net++) {
    const [first, end] = [pinStart[net], pinStart[net + 1]];
    if (end - first > LARGEST_NET) continue;
    const port = { x: fixedBox[4 * net], y: fixedBox[4 * net + 2] };
    const weight = 1 / Math.max(1, end - first - 1);
    for (let pin = first; pin < end; pin++) {
      const macro = pinBlock[pin];
      if (macro >= macroCount) continue;
      if (port.x < Infinity) add(`${macro} port ${squareOf(port)}`, pointOf(pin), port, weight);
      for (let other = first; other < end; other++) {
        const [block, to] = [pinBlock[other], pointOf(other)];
        if (block > macro)
          add(`${macro} ${block < macroCount ? block : squareOf(to)}`, pointOf(pin), to, weight);
      }
    }
  }
  return [...sums.values()]
    .sort(([a], [b]) => b - a)
    .slice(0, MOST_SHOWN)
    .map(([weight, ...ends]) => {
      const [fromX, fromY, toX, toY] = ends.map((sum) => sum / weight);
      return { from: { x: fromX, y: fromY }, to: { x: toX, y: toY }, weight };
    });
}
