import { blockToText, type Admits, type Circuit } from '@floorplan/core';
import { CornerLists, RIGHT, TOP } from './corner-lists.js';
import { printLists } from './list-text.js';

/** A room's lower left corner, and its block's upper right one. */
interface Room {
  readonly x: number;
  readonly y: number;
  readonly right: number;
  readonly top: number;
}

/** The area left of and below the blocks' upper right corners, which no later room can use. */
function shadedArea(tips: readonly Room[]): number {
  return tips.reduce(
    (sum, { right, top }, at) => sum + (right - (tips[at - 1]?.right ?? 0)) * top,
    0,
  );
}

/** The staircase of the outermost corners, from left to right, with one more block. */
function withTip(tips: readonly Room[], room: Room): Room[] {
  const { right, top } = room;
  const next = tips.filter((tip) => tip.top > top && tip.right < right);
  next.push(room);
  for (const tip of tips) if (tip.right > right) next.push(tip);
  return next;
}

/** Every admitted corner block list. It pushes in one room after another, as the packer does. */
export function* everyList({ blocks }: Circuit, admits: Admits): Iterable<string | undefined> {
  const lists = new CornerLists(blocks.length);
  const names: string[] = [];
  const isUsed = blocks.map(() => false);
  const areas = blocks.map(({ variants }) =>
    Math.min(...variants.map(({ width, height }) => width * height)),
  );
  const largestFirst = [...areas.keys()].sort((a, b) => areas[b] - areas[a]);

  /** Whether a block is admitted in some corner of a staircase. */
  function hasCorner(block: number, tips: readonly Room[], area: number): boolean {
    const [right, top] = [tips[tips.length - 1].right, tips[0].top];
    for (const { width, height } of blocks[block].variants) {
      for (let corner = 0; corner <= tips.length; corner++) {
        const x = corner > 0 ? tips[corner - 1].right : 0;
        const y = corner < tips.length ? tips[corner].top : 0;
        if (admits(Math.max(right, x + width), Math.max(top, y + height), area)) return true;
      }
    }
    return false;
  }

  /** `sides` has the rooms along the top and along the right side, which both end at the corner. */
  function* extend(
    index: number,
    sides: Room[][],
    tips: Room[],
    rest: number,
  ): Iterable<string | undefined> {
    yield index === blocks.length ? printLists(names, lists) : undefined;
    for (const side of index === 0 ? [TOP] : [TOP, RIGHT]) {
      const along = sides[side];
      let wall = 0;
      for (let kept = along.length - 1; kept >= 0; kept--) {
        const farthest = along[kept];
        wall = Math.max(wall, side === TOP ? farthest.top : farthest.right);
        const [x, y] = side === TOP ? [farthest.x, wall] : [wall, farthest.y];
        for (const block of largestFirst) {
          if (isUsed[block]) continue;
          for (const [variant, { width, height }] of blocks[block].variants.entries()) {
            const room = { x, y, right: x + width, top: y + height };
            const stairs = withTip(tips, room);
            const area = shadedArea(stairs) + rest - areas[block];
            if (!admits(stairs[stairs.length - 1].right, stairs[0].top, area)) continue;
            if (
              !largestFirst.every(
                (other) => other === block || isUsed[other] || hasCorner(other, stairs, area),
              )
            )
              continue;
            lists.side[index] = side;
            lists.junctions[index] = along.length - 1 - kept;
            names[index] = blockToText(blocks[block], variant);
            const next = sides.map((rooms, own) => [
              ...rooms.slice(0, own === side || index === 0 ? kept : undefined),
              room,
            ]);
            isUsed[block] = true;
            yield* extend(index + 1, next, stairs, rest - areas[block]);
            isUsed[block] = false;
          }
        }
      }
    }
  }
  // The first room covers an empty one at the origin.
  const empty = [{ x: 0, y: 0, right: 0, top: 0 }];
  yield* extend(
    0,
    [empty, empty],
    [],
    areas.reduce((sum, area) => sum + area, 0),
  );
}
