import type { Budget, Task } from '@floorplan/core';
import { pow } from '@floorplan/core/internal';
import { Annealing } from './annealing/annealing.js';
import { cooling, freezing } from './annealing/schedule.js';
import type { Floor } from './floor/floor.js';
import { legalize, legalizeAtLast } from './legalization/legalize.js';
import type { SharedKernel } from './annealing/shared-kernel.js';
import { COOLING, LEGALIZING, ROUNDS, type Settings } from './parameters.js';

/** It yields after each batch of moves, and says whether the floor has just been made legal. */
type Steps<Outcome> = Generator<boolean | undefined, Outcome, void>;

/** In moves. */
export interface RoundLength {
  /** The round is abandoned once its pace shows that the budget allows fewer. */
  readonly fewest: number;
  readonly most: number;
}

/** One pass of the annealing over a floor: it cools, loses its last overlaps and freezes. */
export class Round {
  isAbandoned = false;
  private readonly annealing: Annealing;
  private readonly coolingShare: number;
  /** Those of the cooling. */
  private expectedMoves = 0;

  constructor(
    private readonly task: Task,
    private readonly shared: SharedKernel,
    private readonly floor: Floor,
    private readonly length: RoundLength,
  ) {
    this.annealing = new Annealing(task, shared, floor);
    this.coolingShare = this.annealing.hasObjective
      ? ROUNDS.coolingShare
      : ROUNDS.coolingShareForFit;
  }

  *run(): Steps<void> {
    const settings = yield* this.cool();
    if (this.isAbandoned || !(yield* legalizeAtLast(this.task, this.floor))) return;
    yield true;
    for (let step = 0; step < ROUNDS.freezingSteps && !this.task.budget.exhausted; step++) {
      yield* this.freeze(settings, step);
      yield yield* legalize(this.task, this.floor, { urgency: LEGALIZING.urgency.inFreezing });
    }
  }

  private *cool(): Steps<Settings> {
    const { softShare, blockCount, x, y, ties } = this.floor;
    const budget = this.task.budget.portion(this.coolingShare);
    const worth = pow(COOLING.softMoveWorth, softShare);
    const isElastic = x.isElastic || y.isElastic;
    const isPressed = isElastic || this.annealing.hasTerms;
    const stiffness = isPressed ? COOLING.penaltyUnderPressure : 1;
    const chill = pow(ties && isElastic ? COOLING.tiedSoftChill : COOLING.softChill, softShare);
    const pace = new Pace();
    let settings = cooling(0, 0);
    for (;;) {
      // Under a time limit, only the pace so far tells how many moves there will be.
      const spent = budget.progress;
      const roundMoves = pace.expected(budget) / this.coolingShare;
      this.isAbandoned = spent >= ROUNDS.paceKnownFrom && roundMoves < this.length.fewest;
      const { share, mostPerBlock } = this.planCooling(roundMoves);
      const progress = Math.max(
        spent * (this.coolingShare / share),
        budget.moves / (this.coolingShare * this.length.most),
      );
      if (progress >= 1 || this.isAbandoned) return settings;
      this.expectedMoves = budget.moves > 0 ? budget.moves / progress : 0;
      const perBlock = Math.min(mostPerBlock, (worth * this.expectedMoves) / blockCount);
      const usual = cooling(progress, perBlock);
      const overlapPenalty = pow(stiffness, progress ** 2) * usual.overlapPenalty;
      settings = { ...usual, temperature: chill * usual.temperature, overlapPenalty };
      this.annealing.run(settings, budget, this.expectedMoves);
      yield;
    }
  }

  /** The cooling's share of a round, and the most moves a block that its schedule may count on. */
  private planCooling(roundMoves: number): { share: number; mostPerBlock: number } {
    const { blockCount, ties } = this.floor;
    const { inAll, perBlock, inHurry } = COOLING.mostCounted;
    const isQuickTied = ties && !this.shared.hasHostTies;
    const each = isQuickTied ? LEGALIZING.tiedMovesPerBlock : LEGALIZING.movesPerBlock;
    const needed = each * blockCount * this.shared.threadCount;
    const reserve = this.task.budget.limits.time === undefined ? 0 : needed / roundMoves;
    const usual = Math.max(perBlock, inAll / blockCount);
    if (reserve > LEGALIZING.mostShare)
      return {
        share: Math.min(this.coolingShare, 1 - LEGALIZING.mostShare),
        mostPerBlock: isQuickTied ? usual : inHurry,
      };
    return {
      share: Math.min(this.coolingShare, 1 - reserve),
      mostPerBlock: usual,
    };
  }

  private *freeze(from: Settings, step: number): Steps<void> {
    // Half a step is left for sliding.
    const budget = this.task.budget.portion(1 / (ROUNDS.freezingSteps - step + 1 / 2));
    const mostMoves = ((1 - this.coolingShare) * this.length.most) / ROUNDS.freezingSteps;
    for (;;) {
      const progress = Math.max(budget.progress, budget.moves / mostMoves);
      if (progress >= 1) return;
      this.annealing.run(
        freezing(from, (step + progress) / ROUNDS.freezingSteps),
        budget,
        this.expectedMoves,
      );
      yield;
    }
  }
}

/** How many moves a budget will allow. The first phase says little of that, as code and threads are still warming up. */
class Pace {
  private first?: { moves: number; progress: number };

  expected({ moves, progress }: Budget): number {
    if (progress >= 1) return moves;
    const { first } = this;
    if (moves > 0) this.first ??= { moves, progress };
    if (!first || progress <= first.progress) return Infinity;
    return moves + ((moves - first.moves) * (1 - progress)) / (progress - first.progress);
  }
}
