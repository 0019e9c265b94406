import type { Budget, Task } from '@floorplan/core';
import { pow } from '@floorplan/core/internal';
import { Annealing } from './annealing/annealing.js';
import { cooling, freezing, overlapRemoval, type Settings } from './annealing/schedule.js';
import type { Floor } from './floor/floor.js';
import { legalize } from './legalization/legalize.js';
import type { Crew } from './annealing/crew.js';

/** The share of a round in which the packing turns solid. */
const COOLING_SHARE = 0.76;
/**
 * Legalising takes as long as this many moves of one thread, and cannot be hurried. So under a time
 * limit, a short round cools for less.
 */
const LEGALISING = { movesPerBlock: 3000, mostShare: 0.5 };
/** The share of the cooling after which its pace is trusted. The first moves run before the code is compiled. */
const PACE_KNOWN_FROM = 0.25;
/** Soft blocks fit together so readily that a move does as much as this many among hard ones. */
const SOFT_MOVE_WORTH = 6;
/** They also need less heat to keep room between them. */
const SOFT_CHILL = 0.65;
/**
 * The schedule takes no more moves into account. It would let the blocks crowd deeper into each other,
 * and on a large floor they would never find their way back out, or not in the time that is left.
 */
const MOST_COUNTED = { inAll: 15e6, perBlock: 5000, inHurry: 4000 };
/** Moving walls and cost terms press on some blocks until overlap stops them, so it must end this much dearer. */
const PENALTY_UNDER_PRESSURE = 4;
/** In reviews: how long it takes until only overlap counts, and until the removal is given up. */
const REMOVAL = { fading: 250, longest: 700 };
/** Legalising is too slow to do at every review. */
const REVIEWS_PER_TRY = 3;
/** The freezing stops this often to make the floor legal, since the last try may fail. */
const FREEZING_STEPS = 4;
const URGENCY_IN_FREEZING = 0.2;
/** What the freezing leaves of the budget for sliding, in steps. */
const SLIDING_RESERVE = 0.5;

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
  /** Those of the cooling. */
  private expectedMoves = 0;

  constructor(
    private readonly task: Task,
    private readonly crew: Crew,
    private readonly floor: Floor,
    private readonly length: RoundLength,
  ) {
    this.annealing = new Annealing(task, crew, floor);
  }

  *run(): Steps<void> {
    const settings = yield* this.cool();
    if (this.isAbandoned || !(yield* this.removeOverlaps(settings))) return;
    yield true;
    for (let step = 0; step < FREEZING_STEPS && !this.task.budget.exhausted; step++) {
      yield* this.freeze(settings, step);
      yield yield* legalize(this.task, this.floor, URGENCY_IN_FREEZING);
    }
  }

  private *cool(): Steps<Settings> {
    const { softShare, blockCount, x, y } = this.floor;
    const budget = this.task.budget.portion(COOLING_SHARE);
    const worth = pow(SOFT_MOVE_WORTH, softShare);
    const isPressed = x.isElastic || y.isElastic || this.annealing.hasTerms;
    const stiffness = isPressed ? PENALTY_UNDER_PRESSURE : 1;
    const chill = pow(SOFT_CHILL, softShare);
    let settings = cooling(0, 0);
    for (;;) {
      // Under a time limit, only the pace so far tells how many moves there will be.
      const spent = budget.progress;
      const roundMoves = budget.moves > 0 ? budget.moves / spent / COOLING_SHARE : Infinity;
      this.isAbandoned = spent >= PACE_KNOWN_FROM && roundMoves < this.length.fewest;
      const { share, mostPerBlock } = this.planCooling(roundMoves);
      const progress = Math.max(
        spent * (COOLING_SHARE / share),
        budget.moves / (COOLING_SHARE * this.length.most),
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
    const { blockCount } = this.floor;
    const needed = LEGALISING.movesPerBlock * blockCount * this.crew.threadCount;
    const reserve = this.task.budget.limits.time === undefined ? 0 : needed / roundMoves;
    if (reserve > LEGALISING.mostShare)
      return { share: 1 - LEGALISING.mostShare, mostPerBlock: MOST_COUNTED.inHurry };
    return {
      share: Math.min(COOLING_SHARE, 1 - reserve),
      mostPerBlock: Math.max(MOST_COUNTED.perBlock, MOST_COUNTED.inAll / blockCount),
    };
  }

  private *removeOverlaps(from: Settings): Steps<boolean> {
    const budget = this.task.budget.portion(1);
    for (let urgency = 0, reviews = 0; !(yield* legalize(this.task, this.floor, urgency));) {
      if (budget.exhausted || reviews > REMOVAL.longest) return false;
      urgency = Math.min(1, Math.max(reviews / REMOVAL.fading, 2 * budget.progress));
      for (const end = reviews + REVIEWS_PER_TRY; reviews < end && !budget.exhausted; reviews++) {
        this.annealing.removeOverlaps(overlapRemoval(from, urgency), budget);
        yield;
      }
    }
    return true;
  }

  private *freeze(from: Settings, step: number): Steps<void> {
    const budget = this.task.budget.portion(1 / (FREEZING_STEPS - step + SLIDING_RESERVE));
    for (const progress of pace(budget, ((1 - COOLING_SHARE) * this.length.most) / FREEZING_STEPS)) {
      this.annealing.run(
        freezing(from, (step + progress) / FREEZING_STEPS),
        budget,
        this.expectedMoves,
      );
      yield;
    }
  }
}

/** The progress before each batch, until the budget or `mostMoves` is spent. */
function* pace(budget: Budget, mostMoves: number): Generator<number, void, void> {
  for (;;) {
    const progress = Math.max(budget.progress, budget.moves / mostMoves);
    if (progress >= 1) return;
    yield progress;
  }
}
