import type { Random, Task } from '@floorplan/core';
import { BoxTracker, TermMeters, type Cost } from '@floorplan/core/internal';
import type { Floor } from '../floor/floor.js';

const SAMPLES = 128;

/** The cost terms beyond the chip's size and the wires, as blocks move on a floor. */
export class TermCost {
  private readonly meters: TermMeters;
  private readonly tracker: BoxTracker;
  private readonly moved: number[] = [];
  /** The blocks whose boxes a rejected move has left in the wrong place. */
  private readonly stale: number[] = [];

  constructor(
    { circuit, objective }: Task,
    cost: Cost,
    private readonly floor: Floor,
  ) {
    this.meters = new TermMeters(cost.metered, circuit.problem, objective);
    this.tracker = new BoxTracker(circuit);
    this.recount();
  }

  get total(): number {
    return this.meters.cost;
  }

  recount(): void {
    const { floor, tracker } = this;
    for (let block = 0; block < floor.blockCount; block++) floor.track(block, tracker);
    tracker.boxes.fitChip();
    this.meters.reset(tracker.boxes);
  }

  /** Accepts the floor, on which these blocks have moved, if the cost rises by less than `allowance`. */
  accept(blocks: ArrayLike<number>, count: number, allowance: number): boolean {
    const isAccepted = this.riseAfter(blocks, count) < allowance;
    if (isAccepted) this.meters.commit();
    else this.meters.revert();
    if (isAccepted) this.stale.length = 0;
    return isAccepted;
  }

  /** By how much the cost changes, on average, when a block moves by a typical side. */
  sampleStep(random: Random): number {
    const { floor } = this;
    let sum = 0;
    for (let sample = 0; sample < SAMPLES; sample++) {
      const block = random.below(floor.blockCount);
      const axis = random.chance(0.5) ? floor.x : floor.y;
      const centre = axis.centre[block];
      const wanted = centre + (random.chance(0.5) ? floor.unit : -floor.unit);
      axis.centre[block] = axis.allowed(block, wanted, axis.half[block]);
      sum += Math.abs(this.riseAfter([block], 1));
      this.meters.revert();
      axis.centre[block] = centre;
    }
    return sum / SAMPLES;
  }

  private riseAfter(blocks: ArrayLike<number>, count: number): number {
    const { floor, tracker, moved, stale, meters } = this;
    for (const block of stale) floor.track(block, tracker);
    moved.length = stale.length = 0;
    for (let slot = 0; slot < count; slot++) {
      floor.track(blocks[slot], tracker);
      moved.push(floor.blocks[blocks[slot]].module);
      stale.push(blocks[slot]);
    }
    tracker.boxes.fitChip();
    return meters.update(tracker.boxes, moved) - meters.cost;
  }
}
