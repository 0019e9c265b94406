import { Layout, sharedArea } from '@floorplan/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { nearestTo } from '../src/cells/macro-moves.js';
import { MACRO_MOVES } from '../src/parameters.js';
import { Room } from '../src/cells/room.js';
import { separate } from '../src/cells/rows.js';
import { areaOf, without } from '../src/model/rects.js';

const CORE = { width: 40, height: 20 };

function cellsAt(...xs: number[]): Layout {
  const layout = new Layout(xs.length);
  layout.x.set(xs.map((x) => x - 0.5));
  layout.y.fill(10);
  layout.width.fill(1);
  layout.height.fill(1);
  return layout;
}
const wall = (x: number, width: number) => ({ x, y: 0, width, height: 20 });

it('moves cells off obstacles and out of slivers, and no others', () => {
  const layout = cellsAt(3.3, 11, 15.5);
  new Room(CORE, [wall(10, 5), wall(16, 20)], 1).settle(layout, 0);
  expect([...layout.x].map((x) => x + 0.5)).toEqual([3.3, 9.75, 9.75]);
});

it('counts the cells that are cut off from most of the room', () => {
  expect(new Room(CORE, [wall(10, 5)], 1).shareInPockets(cellsAt(3, 20, 25, 30), 0)).toBe(0.25);
});

it('cuts holes out of a rectangle as counting squares does', () => {
  const length = fc.integer({ min: 1, max: 8 });
  const rect = fc.record({ x: fc.nat(8), y: fc.nat(8), width: length, height: length });
  fc.assert(
    fc.property(rect, fc.array(rect, { maxLength: 5 }), (whole, holes) => {
      const squares = Array.from({ length: 256 }, (_, at) => ({
        x: at % 16,
        y: at >> 4,
        width: 1,
        height: 1,
      }));
      const left = squares.filter(
        (one) => sharedArea(one, whole) && !holes.some((hole) => sharedArea(one, hole)),
      );
      expect(areaOf(without([whole], holes))).toBe(left.length);
    }),
  );
});

it('finds the nearest twins as sorting them all does', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(20), { minLength: 1, maxLength: 40, size: 'max' }), (xs) => {
      const [, ...others] = xs.keys();
      const distance = (block: number) => Math.abs(xs[block] - xs[0]);
      others.sort((a, b) => distance(a) - distance(b));
      expect(nearestTo(0, [...xs.keys()], cellsAt(...xs))).toEqual(
        others.slice(0, MACRO_MOVES.nearestTwins),
      );
    }),
  );
});

it('separates cells in a row by as little as it can', () => {
  expect(separate([1, 10, 10, 11, 30], [4, 2, 2, 2, 2], 20).map((at) => +at.toFixed(2))).toEqual([
    2, 8.33, 10.33, 12.33, 19,
  ]);
});
