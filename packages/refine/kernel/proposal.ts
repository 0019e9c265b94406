import { buses } from './buses';
import { floor, Pose } from './floor';
import * as overlaps from './overlaps';
import { isAtMost, minus, plus } from './pairs';
import { phase } from './phase';
import { Records, records } from '../../../tooling/kernel/records';
import { meetRelations, presentPenalty, tryMove } from './host';
import { index } from './stripe-index';
import { amend } from './tie-moves';
import { ties } from './ties';
import { Item, tile } from './tile';
import { growthOf, wires } from './wires';

/** Where a few blocks are to go. A step's `id` is its block's place in the tile. */
@unmanaged
class Proposal {
  /** In units of the penalty, what a unit of the wires' scaled length costs. */
  wireWeight: f64;
  steps: Records<Pose>;
  size: i32;
  private mostSteps: i32;
  private isTied: bool;
  private hasLarge: bool;
  /** How many of `index.found` are around the move. */
  private neighbourCount: i32;

  setUp(mostSteps: i32): void {
    this.steps = records<Pose>(mostSteps);
    this.mostSteps = mostSteps;
  }

  get isFull(): bool {
    return this.size === this.mostSteps;
  }

  /** A step that leaves a block as it is, to be given a shape and then a place. */
  add(at: i32): Pose {
    const step = this.steps.at(this.size++);
    const block = tile.items.at(at);
    step.moveTo(block);
    step.id = at;
    this.isTied = bool(i32(this.isTied) | i32(block.shape.isTied));
    this.hasLarge = bool(i32(this.hasLarge) | i32(block.shape.isLarge));
    return step;
  }

  /** Gives a step this centre, or the nearest that is allowed. */
  place(step: Pose, centre: v128): void {
    step.centre = floor.allowed(blockOf(step).shape, centre, step.half, step.orientation);
  }

  /** Makes the proposed move if the penalties and the weighted cost rise by less than `allowance`. */
  decide(allowance: f64): void {
    let left = allowance + phase.mostTermGain;
    const hasOwnTies = this.isTied && ties.count > 0;
    if (hasOwnTies) {
      amend();
      left += ties.presentPenalty(this.steps, this.size);
    } else if (this.isTied) {
      const proposed = this.size;
      this.size = meetRelations(proposed);
      for (let slot = proposed; slot < this.size; slot++)
        this.steps.at(slot).weight = blockOf(this.steps.at(slot)).weight;
      left += presentPenalty();
    }
    const isBarred = phase.holdsLarge > 0 && this.hasLarge && !this.isFlip();
    const isAccepted = this.size > 0 && !isBarred && this.judge(this.size, left);
    if (hasOwnTies) ties.endMove(this.steps, this.size, isAccepted);
    this.size = 0;
    this.isTied = false;
    this.hasLarge = false;
  }

  /** Whether one block takes another orientation within its box. */
  private isFlip(): bool {
    const step = this.steps.at(0);
    const block = blockOf(step);
    const keepsBox = v128.and(f64x2.eq(step.centre, block.centre), f64x2.eq(step.half, block.half));
    return this.size === 1 && step.orientation !== block.orientation && i64x2.all_true(keepsBox);
  }

  private judge(size: i32, allowance: f64): bool {
    const steps = this.steps;
    // Blocks move in turn, so that a link between two counts once.
    let links = f32x4.splat(0);
    let left = allowance;
    for (let slot = 0; slot < size; slot++) {
      const block = blockOf(steps.at(slot));
      links = f32x4.add(links, wires.follow(block.id, steps.at(slot), true));
      left += block.penalty;
    }
    let nets = f32x4.splat(0);
    wires.beginMove();
    for (let slot = 0; slot < size; slot++)
      nets = f32x4.add(nets, wires.measureNets(blockOf(steps.at(slot)).id));
    left -= this.wireWeight * growthOf(links, nets);
    if (buses.count > 0) left -= phase.wireWeight * this.growthOfBuses(size);
    assert(!isNaN(left));

    // New penalties only take away, so most moves end here.
    if (left > 0 && this.findNeighbours(size)) {
      left -= this.newPenalty(size, left);
      if (this.isTied) left -= ties.newPenalty(left);
      const hasHostTies = this.isTied && ties.count === 0;
      const needsHost = hasHostTies || phase.mostTermGain > 0;
      if (left > 0 && (!needsHost || tryMove(size, hasHostTies, left))) {
        this.accept(size);
        return true;
      }
    }
    for (let slot = 0; slot < size; slot++) {
      const block = blockOf(steps.at(slot));
      wires.undo(block.id);
      if (buses.count > 0) buses.follow(block.id, block);
    }
    return false;
  }

  private growthOfBuses(size: i32): f64 {
    const steps = this.steps;
    for (let slot = 0; slot < size; slot++)
      buses.follow(blockOf(steps.at(slot)).id, steps.at(slot));
    buses.beginMove();
    let growth: f64 = 0;
    for (let slot = 0; slot < size; slot++) growth += buses.growthAt(blockOf(steps.at(slot)).id);
    return growth;
  }

  /** Finds the other items around the old places and the new ones, unless those leave the tile. */
  private findNeighbours(size: i32): bool {
    let low = f64x2.splat(Infinity);
    let high = f64x2.splat(-Infinity);
    for (let slot = 0; slot < size; slot++) {
      const step = this.steps.at(slot);
      const block = blockOf(step);
      low = f64x2.pmin(
        low,
        f64x2.pmin(minus(step.centre, step.half), minus(block.centre, block.half)),
      );
      high = f64x2.pmax(
        high,
        f64x2.pmax(plus(step.centre, step.half), plus(block.centre, block.half)),
      );
    }
    if (!isAtMost(tile.low, low) || !isAtMost(high, tile.high)) return false;
    for (let slot = 0; slot < size; slot++) index.toggleVisible(this.steps.at(slot).id);
    const clearance = f64x2.splat(max(0, floor.clearance));
    this.neighbourCount = index.find(minus(low, clearance), plus(high, clearance));
    for (let slot = 0; slot < size; slot++) index.toggleVisible(this.steps.at(slot).id);
    return true;
  }

  /** With the old penalties among the moving blocks, as two blocks both count theirs. It stops beyond `limit`. */
  private newPenalty(size: i32, limit: f64): f64 {
    let sum: f64 = 0;
    for (let slot = 0; slot < size && sum < limit; slot++) {
      const step = this.steps.at(slot);
      const block = blockOf(step);
      for (let at = 0; at < this.neighbourCount; at++) {
        const other = tile.items.at(index.found.get(at));
        sum += overlaps.between(block, step, other, other);
      }
      for (let earlier = 0; earlier < slot; earlier++) {
        const otherStep = this.steps.at(earlier);
        const other = blockOf(otherStep);
        sum +=
          overlaps.between(block, block, other, other) +
          overlaps.between(block, step, other, otherStep);
      }
    }
    return sum;
  }

  private accept(size: i32): void {
    for (let slot = 0; slot < size; slot++) {
      const step = this.steps.at(slot);
      const block = blockOf(step);
      let penalty: f64 = 0;
      for (let at = 0; at < this.neighbourCount; at++) {
        const other = tile.items.at(index.found.get(at));
        const now = overlaps.between(block, step, other, other);
        other.penalty += now - overlaps.between(block, block, other, other);
        penalty += now;
      }
      wires.keep(block.id);
      if (buses.count > 0) buses.keep(block.id);
      assert(step.id < tile.movingCount);
      tile.move(step.id, step);
      for (let earlier = 0; earlier < slot; earlier++) {
        const other = blockOf(this.steps.at(earlier));
        const mutual = overlaps.between(block, block, other, other);
        other.penalty += mutual;
        penalty += mutual;
      }
      block.penalty = penalty;
    }
  }
}

export function blockOf(step: Pose): Item {
  return tile.items.at(step.id);
}

export const proposal = changetype<Proposal>(memory.data(offsetof<Proposal>(), 16));
