import { floor, Pose } from './floor';
import { overlaps } from './overlaps';
import { Records, records } from './records';
import { amend, approve, stake } from './referee';
import { index } from './stripe-index';
import { Item, tile } from './tile';
import { growthOf, wires } from './wires';

/** Where a few blocks are to go. A step's `id` is its block's place in the tile. */
@unmanaged
class Trial {
  /** In units of the penalty, what a unit of wirelength costs. */
  wireWeight: f64;
  /** The terms are dear to measure, so a move that needs them to gain more than this is dropped. */
  mostTermGain: f64;
  steps: Records<Pose>;
  private size: i32;
  private isTied: bool;

  setUp(mostSteps: i32): void {
    this.steps = records<Pose>(mostSteps);
  }

  /** A step that leaves a block as it is, to be given a shape and then a place. */
  add(at: i32): Pose {
    const step = this.steps.at(this.size++);
    const block = tile.items.at(at);
    step.moveTo(block);
    step.id = at;
    this.isTied = bool(i32(this.isTied) | i32(block.shape.isTied));
    return step;
  }

  /** Gives a step this centre, or the nearest that is allowed. */
  place(step: Pose, centre: v128): void {
    step.centre = floor.allowed(blockOf(step).shape, centre, step.half, step.orientation);
  }

  /** Makes the proposed move if the penalties and the weighted cost rise by less than `allowance`. */
  decide(allowance: f64): void {
    let left = allowance + this.mostTermGain;
    if (this.isTied) {
      this.size = amend(this.size);
      left += stake();
    }
    if (this.size > 0 && this.staysInTile()) this.judge(left);
    this.size = 0;
    this.isTied = false;
  }

  private staysInTile(): bool {
    for (let slot = 0; slot < this.size; slot++) {
      if (!tile.contains(this.steps.at(slot))) return false;
    }
    return true;
  }

  private judge(allowance: f64): void {
    const steps = this.steps;
    const size = this.size;
    let left = allowance - this.wireWeight * this.followWires();
    for (let slot = 0; slot < size; slot++) left += blockOf(steps.at(slot)).penalty;
    // New penalties only take away, so the counting stops as soon as nothing is left.
    if (left > 0) {
      this.toggleVisible();
      left -= this.mutualRise();
      for (let slot = 0; slot < size && left > 0; slot++) {
        left -= overlaps.against(blockOf(steps.at(slot)), steps.at(slot));
      }
      const needsReferee = this.isTied || this.mostTermGain > 0;
      const isAccepted = left > 0 && (!needsReferee || approve(size, this.isTied, left));
      if (isAccepted) this.accept();
      this.toggleVisible();
      if (isAccepted) return;
    }
    for (let slot = 0; slot < size; slot++) wires.undo(blockOf(steps.at(slot)).id);
  }

  /** The change in wirelength. Blocks move in turn, so that a link between two counts once. */
  private followWires(): f64 {
    let lengths = f32x4.splat(0);
    for (let slot = 0; slot < this.size; slot++) {
      const step = this.steps.at(slot);
      wires.follow(blockOf(step).id, step);
      lengths = f32x4.add(lengths, wires.measureLinks(blockOf(step).id));
    }
    wires.beginMove();
    for (let slot = 0; slot < this.size; slot++) {
      lengths = f32x4.add(lengths, wires.measureNets(blockOf(this.steps.at(slot)).id));
    }
    return growthOf(lengths);
  }

  /** The moving blocks' new penalties with each other, and the old ones, which two blocks both count. */
  private mutualRise(): f64 {
    let rise: f64 = 0;
    for (let slot = 1; slot < this.size; slot++) {
      for (let earlier = 0; earlier < slot; earlier++) {
        const stepOfA = this.steps.at(earlier);
        const stepOfB = this.steps.at(slot);
        const a = blockOf(stepOfA);
        const b = blockOf(stepOfB);
        rise += overlaps.between(a, a, b, b) + overlaps.between(a, stepOfA, b, stepOfB);
      }
    }
    return rise;
  }

  /** The index still has the moving blocks in their old places, so it must not name them. */
  private toggleVisible(): void {
    for (let slot = 0; slot < this.size; slot++) index.toggleVisible(this.steps.at(slot).id);
  }

  private accept(): void {
    for (let slot = 0; slot < this.size; slot++) {
      const step = this.steps.at(slot);
      const block = blockOf(step);
      wires.keep(block.id);
      overlaps.book(block, -1);
      tile.move(step.id, step);
      block.penalty = 0;
      overlaps.book(block, 1);
      for (let earlier = 0; earlier < slot; earlier++) {
        const other = blockOf(this.steps.at(earlier));
        const mutual = overlaps.between(block, block, other, other);
        block.penalty += mutual;
        other.penalty += mutual;
      }
    }
  }
}

export function blockOf(step: Pose): Item {
  return tile.items.at(step.id);
}

export const trial = changetype<Trial>(memory.data(offsetof<Trial>(), 16));
