import { Records, records, Values, values } from '../../../tooling/kernel/records';
import { Contact, contacts } from './contacts';
import { floor, Pose } from './floor';
import { greater, lesser, times } from './pairs';
import { FAIR_MISS, MOST_MISS_PREFERRED, MOST_MISS_REQUIRED } from './parameters';
import { STEP_OF_SIZE, TIE_MEMORY } from './parameters';
import { phase } from './phase';
import { Box, Clause } from './relations';

/** One clause, or a cluster of boxes that must form one piece. */
@unmanaged
export class Tie {
  weight: f64;
  /** The length that it is missed by on the accepted floor, and after the proposed move. */
  miss: f64;
  proposedMiss: f64;
  clause: Clause;
  members: Values<Box>;
  memberCount: i32;
  /** A cluster has one contact fewer than members, and any other tie has none. */
  contactCount: i32;
  tree: Records<Contact>;
  proposedTree: Records<Contact>;
  isRequired: bool;
  isPending: bool;
}

@unmanaged
export class TiedBlock {
  box: Box;
  ties: Values<Tie>;
  count: i32;
}

/** The penalty for missed relations. ../src/costs/tie-penalty.ts is its twin, and knows every kind. */
@unmanaged
class Ties {
  all: Records<Tie>;
  /** With 0, the host prices whatever relations there are. */
  count: i32;
  boxes: Records<Box>;
  blocks: Records<TiedBlock>;
  /** The frame's pose, unless it is an outline. */
  chip: Pose;
  /** The ties of the proposed move. */
  private pending: Values<Tie>;
  private pendingCount: i32;

  setUp(count: i32, boxCount: i32): void {
    this.count = count;
    this.all = records<Tie>(count);
    this.pending = values<Tie>(count);
    this.boxes = records<Box>(boxCount);
    this.blocks = records<TiedBlock>(floor.blockCount);
    this.chip = records<Pose>(1).at(0);
  }

  /** Catches up with the open tile and the walls, and returns the whole penalty. */
  recount(): f64 {
    if (this.count === 0) return 0;
    this.chip.centre = times(floor.length, 0.5);
    this.chip.half = this.chip.centre;
    let penalty: f64 = 0;
    for (let at = 0; at < this.count; at++) {
      const tie = this.all.at(at);
      penalty += price(tie, measure(tie));
      adopt(tie);
    }
    return penalty;
  }

  /** Raises the weights of the ties that are missed, and lets others fade. */
  reweigh(): void {
    for (let at = 0; at < this.count; at++) {
      const tie = this.all.at(at);
      const most = tie.isRequired ? MOST_MISS_REQUIRED : MOST_MISS_PREFERRED;
      const misses = lesser(most, tie.miss / (FAIR_MISS * floor.unit));
      tie.weight = Math.pow(tie.weight, TIE_MEMORY) * (1 + phase.weightGrowth * misses);
    }
  }

  /** Lets the relations see a block at its step. */
  follow(step: Pose): void {
    this.blocks.at(step.id).box.pose = step;
  }

  /** What the moving blocks' ties cost now, and so the most that the move can gain from them. */
  presentPenalty(steps: Records<Pose>, size: i32): f64 {
    let penalty: f64 = 0;
    for (let slot = 0; slot < size; slot++) {
      const block = this.blocks.at(steps.at(slot).id);
      for (let at = 0; at < block.count; at++) {
        const tie = block.ties.get(at);
        if (tie.isPending) continue;
        tie.isPending = true;
        this.pending.set(this.pendingCount++, tie);
        penalty += price(tie, tie.miss);
      }
    }
    return penalty;
  }

  /** What those ties cost after the move. It stops beyond `limit`. */
  newPenalty(limit: f64): f64 {
    let penalty: f64 = 0;
    for (let at = 0; at < this.pendingCount && penalty < limit; at++)
      penalty += price(this.pending.get(at), measure(this.pending.get(at)));
    return penalty;
  }

  endMove(steps: Records<Pose>, size: i32, isAccepted: bool): void {
    for (let slot = 0; slot < size; slot++) {
      const box = this.blocks.at(steps.at(slot).id).box;
      box.pose = box.rest;
    }
    for (let at = 0; at < this.pendingCount; at++) {
      this.pending.get(at).isPending = false;
      if (isAccepted) adopt(this.pending.get(at));
    }
    this.pendingCount = 0;
  }

  /** Whether the misses that the moves have kept are those of the floor. For assertions. */
  isCountedRight(): bool {
    for (let at = 0; at < this.count; at++)
      if (measure(this.all.at(at)) !== this.all.at(at).miss) return false;
    return true;
  }
}

function price(tie: Tie, miss: f64): f64 {
  return floor.unit * tie.weight * miss;
}

function adopt(tie: Tie): void {
  const tree = tie.tree;
  tie.tree = tie.proposedTree;
  tie.proposedTree = tree;
  tie.miss = tie.proposedMiss;
}

function measure(tie: Tie): f64 {
  const most = tie.isRequired ? Infinity : phase.preferenceReach;
  let sum: f64 = 0;
  if (tie.contactCount === 0) sum = lesser(most, missOf(tie.clause));
  else contacts.span(tie.members, tie.proposedTree, tie.contactCount);
  for (let at = 0; at < tie.contactCount; at++) {
    const miss = contacts.missOf(tie.proposedTree.at(at));
    sum += select<f64>(lesser(most, miss), 0, miss > floor.tolerance);
  }
  tie.proposedMiss = sum;
  return sum;
}

function missOf(clause: Clause): f64 {
  let miss: f64 = 0;
  let ofSize: f64 = 0;
  for (let at = 0; at < clause.count; at++) {
    const relation = clause.relations.at(at);
    const own = abs(relation.shortfall());
    miss += own;
    if (relation.isLength) ofSize = greater(ofSize, own);
  }
  if (miss <= floor.tolerance) return 0;
  return ofSize > floor.tolerance ? miss + STEP_OF_SIZE * floor.unit : miss;
}

export const ties = changetype<Ties>(memory.data(offsetof<Ties>(), 16));
