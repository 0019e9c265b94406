import type { Random, Task } from '@floorplan/core';
import { pow } from '@floorplan/core/internal';
import type { Axis } from '../floor/axis.js';
import type { Floor, Pose } from '../floor/floor.js';
import { EVICTION } from '../parameters.js';

interface Place extends Pose {
  readonly block: number;
  readonly x: number;
  readonly y: number;
  readonly price: number;
}

/**
 * Takes blocks out of a jam, and puts each where it overlaps least, nearby if it can. The more urgent it
 * is, the more are moved, and the more they may overlap. Returns whether it moved any.
 */
export function* evict(
  { budget, random }: Task,
  floor: Floor,
  strain: Float64Array,
  urgency: number,
): Generator<undefined, boolean, void> {
  const { blocks, x, y } = floor;
  const least =
    EVICTION.jammed * strain.subarray(0, floor.blockCount).reduce((a, b) => Math.max(a, b));
  const isJammed = (item: number): boolean => strain[item] > least;
  let candidates = [...blocks.keys()]
    .filter(isJammed)
    .sort((a, b) => blocks[a].area / strain[a] - blocks[b].area / strain[b]);
  const wanted = 1 + Math.floor(EVICTION.share * urgency * candidates.length);
  const mostPrice = EVICTION.mostPrice / (1 - urgency) ** 2;
  const places = Math.min(EVICTION.places.most, EVICTION.places.fewest + floor.itemCount);
  let evicted = 0;
  for (; evicted < wanted && !budget.exhausted; evicted++) {
    const restore = floor.checkpoint();
    let best: Place | undefined;
    for (const block of candidates.slice(0, EVICTION.candidates)) {
      floor.ties?.followAll();
      const place = findPlace(floor, block, isJammed, places, random);
      if (!best || place.price < best.price) best = place;
      restore();
      budget.spend(Math.min(places, budget.movesLeft));
    }
    if (!best || best.price > mostPrice * blocks[best.block].area) break;
    const { block } = best;
    // The gap that it leaves relieves its row and its column.
    candidates = candidates.filter(
      (other) => shared(x, block, other) + shared(y, block, other) === 0,
    );
    floor.put(block, best.x, best.y, best);
    floor.refile();
    yield;
  }
  return evicted > 0;
}

/** Puts a block that has no place of its own where it overlaps least, nearby if it can. */
export function moveToHole({ budget, random }: Task, floor: Floor, block: number): void {
  const places = EVICTION.candidates * EVICTION.places.most;
  floor.ties?.followAll();
  const place = findPlace(floor, block, () => false, places, random);
  floor.put(block, place.x, place.y, place);
  floor.refile();
  budget.spend(Math.min(places, budget.movesLeft));
}

/** It leaves the block wherever it was tried last. */
function findPlace(
  floor: Floor,
  block: number,
  isJammed: (item: number) => boolean,
  places: number,
  random: Random,
): Place {
  const { x, y, found } = floor;
  const { distancePrice } = EVICTION;
  const { variants, area } = floor.blocks[block];
  const from = { x: x.centre[block], y: y.centre[block] };
  const side = Math.sqrt(area);
  const berth = EVICTION.berth * floor.unit;
  const given = {
    halfWidth: x.half[block],
    halfHeight: y.half[block],
    orientation: floor.orientation[block],
  };
  let best: Place = { block, ...from, ...given, price: Infinity };

  for (let tried = 0; tried < places; tried++) {
    const { width, height, orientation } = variants[random.below(variants.length)];
    const pose = floor.holds(block, width, height, orientation)
      ? { halfWidth: width / 2, halfHeight: height / 2, orientation }
      : given;
    // Half of the tries look ever more closely around the best so far.
    const isRefining = 2 * tried > places;
    const reach = isRefining
      ? side * random.next()
      : side * pow(Math.max(x.length, y.length) / side, random.next());
    const around = isRefining ? best : from;
    const scatter = (): number => reach * (2 * random.next() - 1);
    floor.put(block, around.x + scatter(), around.y + scatter(), pose);

    const distance = Math.abs(x.centre[block] - from.x) + Math.abs(y.centre[block] - from.y);
    let price = distancePrice * side * distance;
    for (const other of found.subarray(0, floor.findNear(block, berth, berth))) {
      if (other === block) continue;
      const common = shared(x, block, other) * shared(y, block, other);
      const isStuck = isJammed(other)
        ? x.gap(block, other) < berth && y.gap(block, other) < berth
        : other >= floor.blockCount && common > 0;
      const otherSide = 2 * Math.sqrt(x.half[other] * y.half[other]);
      // Smaller blocks give way more readily, and obstacles and the rest of the jam not at all.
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
