// The penalty for overlap. Blocks that keep overlapping weigh more and more, as in Voudouris and
// Tsang's guided local search, until the others make room for them.

import { overlapOfBoxes, overlapOfParts } from './depth';
import { floor, Pose } from './floor';
import { MOST_OVERLAP_COUNTED } from './parameters';
import { index } from './stripe-index';
import { Item, tile } from './tile';

/** The penalty of two items, in these poses. */
export function between(a: Item, poseOfA: Pose, b: Item, poseOfB: Pose): f64 {
  return overlap(a, poseOfA, b, poseOfB) * weight(a, b, poseOfA.weight + poseOfB.weight);
}

/** Works out the moving blocks' penalties afresh, and returns the tile's share of the floor's. */
export function recount(): f64 {
  let total: f64 = 0;
  for (let at = 0; at < tile.movingCount; at++) {
    const block = tile.items.at(at);
    index.toggleVisible(at);
    const count = tile.findNear(block, 0);
    index.toggleVisible(at);
    let amount: f64 = 0;
    let penalty: f64 = 0;
    for (let slot = 0; slot < count; slot++) {
      const other = tile.items.at(index.found.get(slot));
      const depth = overlap(block, block, other, other);
      const price = depth * weight(block, other, block.weight + other.weight);
      amount += depth;
      penalty += price;
      total += other.id < floor.blockCount ? price / 2 : price;
    }
    block.amount = amount;
    block.penalty = penalty;
  }
  return total;
}

/** Whether the penalty that the moves have kept for a block is that of a count over all items. */
export function isCountedRight(at: i32): bool {
  const block = tile.items.at(at);
  let penalty: f64 = 0;
  for (let otherAt = 0; otherAt < tile.itemCount; otherAt++) {
    const other = tile.items.at(otherAt);
    if (otherAt !== at) penalty += between(block, block, other, other);
  }
  return abs(penalty - block.penalty) <= 1e-4 * (penalty + floor.unit * floor.unit);
}

/**
 * Raises the weights of the blocks that overlap more than is `usual` for each unit of their side, or
 * else than the tile's others, and lets the rest fade. Returns how much the tile's blocks overlap.
 */
export function reweighBlocks(growth: f64, usual: f64): f64 {
  let amounts: f64 = 0;
  let sides: f64 = 0;
  for (let at = 0; at < tile.movingCount; at++) {
    amounts += tile.items.at(at).amount;
    sides += 2 * sqrt(tile.items.at(at).shape.quarterArea);
  }
  const perSide = usual > 0 ? usual : amounts / sides;
  for (let at = 0; at < tile.movingCount; at++) {
    const block = tile.items.at(at);
    const fairShare = perSide * 2 * sqrt(block.shape.quarterArea);
    const shares = perSide > 0 ? min(block.amount / fairShare, MOST_OVERLAP_COUNTED) : 0;
    block.weight = faded(block.weight) * (1 + growth * shares);
  }
  return amounts;
}

function weight(a: Item, b: Item, ofBlocks: f64): f64 {
  return ofBlocks + a.largeWeight * b.largeWeight;
}

function overlap(a: Item, poseOfA: Pose, b: Item, poseOfB: Pose): f64 {
  if (i32(a.hasParts) | i32(b.hasParts)) return overlapOfParts(poseOfA, a.shape, poseOfB, b.shape);
  return overlapOfBoxes(poseOfA.centre, poseOfA.half, poseOfB.centre, poseOfB.half);
}

/** The power 15/16. */
function faded(weight: f64): f64 {
  return weight / sqrt(sqrt(sqrt(sqrt(weight))));
}
