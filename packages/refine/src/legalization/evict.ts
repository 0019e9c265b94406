import type { Random } from '@floorplan/core';
import type { Axis } from '../floor/axis.js';
import type { Floor, Pose } from '../floor/floor.js';

/** A block belongs to a jam from this share of the greatest strain on. */
const JAMMED = 0.15;
/** So many of the jam's smallest blocks are tried, each in so many places. */
const CANDIDATES = 4;
const PLACES = 400;
/** Against a unit of overlap: the price of moving by a unit, in the block's own side. */
const DISTANCE_PRICE = 0.01;

interface Place extends Pose {
  readonly block: number;
  readonly x: number;
  readonly y: number;
  readonly price: number;
}

/**
 * Takes one block out of a jam and puts it where it overlaps least, nearby if it can. It does
 * nothing, and returns false, if that would overlap more than the share `mostOverlap` of it.
 */
export function evict(
  floor: Floor,
  strain: Float64Array,
  mostOverlap: number,
  random: Random,
): boolean {
  const { blocks } = floor;
  const least = JAMMED * strain.subarray(0, floor.blockCount).reduce((a, b) => Math.max(a, b));
  const isJammed = (item: number): boolean => strain[item] > least;
  const restore = floor.checkpoint();
  let best: Place | undefined;
  const candidates = [...blocks.keys()]
    .filter(isJammed)
    .sort((a, b) => blocks[a].area / strain[a] - blocks[b].area / strain[b]);
  for (const block of candidates.slice(0, CANDIDATES)) {
    floor.ties?.followAll();
    const place = findPlace(floor, block, isJammed, random);
    if (!best || place.price < best.price) best = place;
    restore();
  }
  if (!best || best.price > mostOverlap * blocks[best.block].area) return false;
  floor.put(best.block, best.x, best.y, best);
  floor.refile();
  return true;
}

/** It leaves the block wherever it was tried last. */
function findPlace(
  floor: Floor,
  block: number,
  isJammed: (item: number) => boolean,
  random: Random,
): Place {
  const { x, y, found } = floor;
  const { variants, area } = floor.blocks[block];
  const from = { x: x.centre[block], y: y.centre[block] };
  const side = Math.sqrt(area);
  const given = {
    halfWidth: x.half[block],
    halfHeight: y.half[block],
    orientation: floor.orientation[block],
  };
  let best: Place = { block, ...from, ...given, price: Infinity };

  for (let tried = 0; tried < PLACES; tried++) {
    const { width, height, orientation } = variants[random.below(variants.length)];
    const pose = floor.holds(block, width, height, orientation)
      ? { halfWidth: width / 2, halfHeight: height / 2, orientation }
      : given;
    // Half of the tries look ever more closely around the best so far.
    const isRefining = 2 * tried > PLACES;
    const reach = isRefining
      ? side * random.next()
      : side * (Math.max(x.length, y.length) / side) ** random.next();
    const around = isRefining ? best : from;
    const scatter = (): number => reach * (2 * random.next() - 1);
    floor.put(block, around.x + scatter(), around.y + scatter(), pose);

    const distance = Math.abs(x.centre[block] - from.x) + Math.abs(y.centre[block] - from.y);
    let price = DISTANCE_PRICE * side * distance;
    for (const other of found.subarray(0, floor.findNear(block, 0, 0))) {
      const common = shared(x, block, other) * shared(y, block, other);
      if (other === block || common === 0) continue;
      const otherSide = 2 * Math.sqrt(x.half[other] * y.half[other]);
      // Smaller blocks give way more readily, and obstacles and the rest of the jam not at all.
      const isStuck = isJammed(other) || other >= floor.blockCount;
      price += isStuck ? area + common : (common * otherSide) / side;
    }
    if (price < best.price && floor.ties) price += side * floor.ties.missOf(block);
    if (price < best.price)
      best = { block, x: x.centre[block], y: y.centre[block], ...pose, price };
  }
  return best;
}

function shared(axis: Axis, a: number, b: number): number {
  return Math.max(0, Math.min(axis.end(a), axis.end(b)) - Math.max(axis.start(a), axis.start(b)));
}
