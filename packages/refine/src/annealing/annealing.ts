import type { Random, Task } from '@floorplan/core';
import { Cost, log, type Budget } from '@floorplan/core/internal';
import type { Floor } from '../floor/floor.js';
import { areLargeBlocksApart } from '../floor/large-blocks.js';
import { HostCosts } from '../costs/host-costs.js';
import type { Phase } from '../kernel/kernel.js';
import { ANNEALING, type Settings } from '../parameters.js';
import type { SharedKernel } from './shared-kernel.js';
import { Walls } from './walls.js';

/** Anneals a floor's blocks and walls, a phase at a time. The cost is in units of the penalty for overlap. */
export class Annealing {
  private readonly host?: HostCosts;
  private readonly walls: Walls;
  private readonly random: Random;
  private readonly cost: Cost;
  /** The unit of the schedule's temperature. */
  private readonly costScale: number;
  /** Whether some legal floorplans cost less than others. */
  readonly hasObjective: boolean;
  private readonly clearance: number;
  private readonly holdsLarge: boolean;

  constructor(
    task: Task,
    private readonly shared: SharedKernel,
    private readonly floor: Floor,
  ) {
    const { random, objective } = task;
    const { unit, x, y } = floor;
    const cost = (this.cost = new Cost(objective, task.terms));
    this.random = random;
    if (shared.hasHostTies || cost.metered.length > 0)
      this.host = new HostCosts(task, cost, floor, shared.kernel, shared.hasHostTies);
    this.walls = new Walls(floor, random);
    const costPerArea = cost.ofChip(x.length, y.length) / (x.length * y.length);
    const termStep = this.host?.terms?.sampleStep(random) ?? 0;
    const step =
      cost.wire * shared.sites.pull * unit +
      costPerArea * ANNEALING.areaScale * unit ** 2 +
      termStep;
    this.hasObjective = step > 0;
    this.costScale = step || 1;
    this.clearance = floor.ties || this.walls.canMove ? 0 : clearanceOn(floor);
    // The wires would drag them into the crowd, and on a floor of several tiles they never get back.
    this.holdsLarge = shared.queue.tileCount > 1 && areLargeBlocksApart(floor);
    shared.host = this.host;
    shared.kernel.resetTieWeights();
    shared.queue.after.resetWeights();
    shared.queue.overlaps.fill(0);
  }

  get hasTerms(): boolean {
    return this.host?.terms !== undefined;
  }

  /** Makes one phase's moves, for all blocks alike, out of about `expectedMoves` in all. */
  run(settings: Settings, budget: Budget, expectedMoves: number): void {
    const { queue, annealer } = this.shared;
    const review = ANNEALING.movesPerReview * this.floor.blockCount;
    const phases = this.floor.ties ? ANNEALING.tiedPhases : ANNEALING.phases;
    const affordable = Math.floor(expectedMoves / review / phases);
    const reviews = this.host
      ? 1
      : Math.max(1, Math.min(ANNEALING.mostReviewsPerPhase, affordable));
    this.host?.review(settings, this.objectiveWeight(settings), this.mostTermGain(settings));
    if (this.walls.canMove) this.moveWalls(settings);
    const phase = this.plan(settings, Math.min(reviews * review, budget.movesLeft));
    queue.post(phase, budget.limits.time !== undefined);
    annealer.work(budget);
    budget.spend(queue.awaitEnd());
    for (let block = 0; block < this.floor.blockCount; block++) queue.after.give(block, this.floor);
    this.floor.refile();
  }

  /** In units of the penalty for overlap, as the kernel takes it. */
  private temperature({ overlapPenalty }: Settings): number {
    return this.floor.unit ** 2 / overlapPenalty;
  }

  private objectiveWeight(settings: Settings): number {
    return this.temperature(settings) / (settings.temperature * this.costScale);
  }

  private mostTermGain(settings: Settings): number {
    return this.hasTerms ? ANNEALING.mostTermGain * this.temperature(settings) : 0;
  }

  /** Puts the floor on the queue, and gives the settings their units. */
  private plan(settings: Settings, moves: number): Phase {
    const { floor } = this;
    const { after, overlaps } = this.shared.queue;
    // Crowded tiles must weigh more than the others, or their blocks would never move out.
    const overlap = overlaps.length > 1 ? overlaps.reduce((sum, own) => sum + own) : 0;
    for (let item = 0; item < floor.itemCount; item++) after.take(item, floor, item);
    return {
      seed: this.random.below(2 ** 31),
      width: floor.x.length,
      height: floor.y.length,
      temperature: this.temperature(settings),
      stride: settings.stride * floor.unit,
      wireWeight: this.objectiveWeight(settings) * this.cost.wire,
      mostTermGain: this.mostTermGain(settings),
      largeWeight: this.walls.canMove ? 0 : ANNEALING.largeWeight,
      holdsLarge: Number(this.holdsLarge),
      clearance:
        this.clearance *
        Math.min(1, ANNEALING.clearance.fadesFromPenalty / settings.overlapPenalty),
      weightGrowth: settings.weightGrowth,
      preferenceReach: settings.preferenceReach * floor.unit,
      usualOverlap: overlap / (floor.unit * floor.blockCount),
      moves,
    };
  }

  private moveWalls(settings: Settings): void {
    const { walls, floor, host, random } = this;
    const temperature = this.temperature(settings);
    const measure = (): number =>
      this.objectiveWeight(settings) * walls.price(this.cost) +
      this.shared.annealer.measure(this.plan(settings, 0)) +
      (host?.recount() ?? 0);
    let present = measure();
    for (let move = 0; move < ANNEALING.wallMovesPerPhase; move++) {
      const restore = floor.checkpoint();
      const proposed = walls.shift(settings.stride * floor.unit) ? measure() : Infinity;
      if (proposed < present - temperature * log(1 - random.next())) present = proposed;
      else restore();
    }
    host?.recount();
  }
}

function clearanceOn({ x, y, unit, softShare }: Floor): number {
  const taken = x.half.reduce((sum, half, item) => sum + 4 * half * y.half[item], 0);
  const whitespace = Math.max(0, (x.length * y.length) / taken - 1);
  return (
    unit *
    (1 - softShare) *
    Math.min(ANNEALING.clearance.most, ANNEALING.clearance.perWhitespace * whitespace)
  );
}
