import { overlapOfBoxes, overlapOfParts } from './depth';
import { floor, Pose } from './floor';
import { HEAVIEST_PAIR, MOST_OVERLAP_COUNTED, PAIR_SLOTS_PER_ITEM } from './parameters';
import { phase } from './phase';
import { Values, values } from './records';
import { index } from './stripe-index';
import { Item, tile } from './tile';

/**
 * The penalty for overlap. Blocks and pairs that keep overlapping weigh more and more, as in
 * Voudouris and Tsang's guided local search, until the others make room for them.
 */
@unmanaged
class Overlaps {
  /** Whether pairs have weights of their own. */
  weighsPairs: bool;
  /** By slot, what a pair weighs beyond 1. The first stays 0, and serves all while they have none. */
  private pairWeights: Values<f32>;
  private slotCount: i32;

  setUp(): void {
    this.slotCount = 1 << (32 - clz(PAIR_SLOTS_PER_ITEM * floor.itemCount));
    this.pairWeights = values<f32>(this.slotCount);
  }

  enterTile(): void {
    const slots = this.weighsPairs ? this.slotCount - 1 : 0;
    for (let at = 0; at < tile.itemCount; at++) {
      const item = tile.items.at(at);
      item.largeWeight = item.shape.isLarge ? phase.largeWeight : 0;
      item.hash = scramble(item.id) & slots;
    }
  }

  /** The penalty of two items, in these poses. */
  between(a: Item, poseOfA: Pose, b: Item, poseOfB: Pose): f64 {
    return overlap(a, poseOfA, b, poseOfB) * this.weight(a, b, poseOfA.weight + poseOfB.weight);
  }

  /** Works out the moving blocks' penalties afresh, and returns the tile's share of the floor's. */
  recount(): f64 {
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
        const price = depth * this.weight(block, other, block.weight + other.weight);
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
  isCountedRight(at: i32): bool {
    const block = tile.items.at(at);
    let penalty: f64 = 0;
    for (let otherAt = 0; otherAt < tile.itemCount; otherAt++) {
      const other = tile.items.at(otherAt);
      if (otherAt !== at) penalty += this.between(block, block, other, other);
    }
    return abs(penalty - block.penalty) <= 1e-4 * (penalty + floor.unit * floor.unit);
  }

  /**
   * Raises the weights of the blocks that overlap more than is `usual` for each unit of their side, or
   * else than the tile's others, and lets the rest fade. Returns how much the tile's blocks overlap.
   */
  reweighBlocks(growth: f64, usual: f64): f64 {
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

  /** Raises the weights of the pairs that overlap. */
  reweighPairs(growth: f32): void {
    const weights = this.pairWeights;
    for (let at = 0; at < tile.movingCount; at++) {
      const block = tile.items.at(at);
      const count = block.amount > 0 ? tile.findNear(block, 0) : 0;
      for (let slot = 0; slot < count; slot++) {
        if (index.found.get(slot) <= at) continue;
        const other = tile.items.at(index.found.get(slot));
        const pairSlot = block.hash ^ other.hash;
        if (pairSlot === 0 || overlap(block, block, other, other) === 0) continue;
        weights.set(pairSlot, min(HEAVIEST_PAIR, (1 + weights.get(pairSlot)) * (1 + growth)) - 1);
      }
    }
  }

  /** All pairs keep this share of their extra weight. */
  fadePairs(share: f32): void {
    const weights = changetype<Values<v128>>(this.pairWeights);
    for (let at = 0; at < this.slotCount / 4; at++) {
      // Adding and taking 1 flushes tiny floats to zero, which are slow to multiply.
      const weight = f32x4.add(f32x4.mul(weights.get(at), f32x4.splat(share)), f32x4.splat(1));
      weights.set(at, f32x4.sub(weight, f32x4.splat(1)));
    }
  }

  private weight(a: Item, b: Item, ofBlocks: f64): f64 {
    return ofBlocks * (1 + this.pairWeights.get(a.hash ^ b.hash)) + a.largeWeight * b.largeWeight;
  }
}

function overlap(a: Item, poseOfA: Pose, b: Item, poseOfB: Pose): f64 {
  if (i32(a.hasParts) | i32(b.hasParts)) return overlapOfParts(poseOfA, a.shape, poseOfB, b.shape);
  return overlapOfBoxes(poseOfA.centre, poseOfA.half, poseOfB.centre, poseOfB.half);
}

/** The power 15/16. */
function faded(weight: f64): f64 {
  return weight / sqrt(sqrt(sqrt(sqrt(weight))));
}

function scramble(id: u32): u32 {
  const mixed = (id + 1) * 0x9e3779b1;
  return ((mixed ^ (mixed >> 15)) * 0x85ebca6b) >> 5;
}

export const overlaps = changetype<Overlaps>(memory.data(offsetof<Overlaps>(), 16));
