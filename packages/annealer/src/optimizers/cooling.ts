import { pow } from '@floorplan/core/internal';
import { between, type Heat } from '../heat.js';
import type { Chain, OptimizerContext } from '../optimizer.js';
import { Freezing } from './freezing.js';

/** Depths run from 0, which is hot, to 1, which is cold. These are the first of each kind of start. */
const STARTS = {
  random: { from: 0, pressure: 1 },
  legal: { from: 0.55, pressure: 1 },
  // It needs heat to rearrange, and has less time than a random one to be pressed into shape.
  illegal: { from: 0.3, pressure: 3 },
};
/** After a cooling that froze early, the next begins hotter by this share of what it left out. */
const EXTRA_HEAT = 0.8;
/** After one that did not freeze, the next goes deeper by this much. */
const EXTRA_DEPTH = 0.1;
/** Over this last share of a cooling, the temperature falls to zero. */
const FINAL_DESCENT = 0.12;
/** A cooling is cut into at least this many steps, where it has the moves. */
const LEAST_STEPS = 200;
/** With less of the budget left than this share of what a cooling has taken, no other is begun. */
const WORTH_REHEATING = 0.5;
/**
 * The last cooling of a budget keeps returning to the best floorplan, at these points of its
 * progress. It begins the sooner, the hotter it is to end: a hot chain strays from a good valley
 * before it has found the floor.
 */
const RETURNS = { earliest: 0.3, latest: 0.95, interval: 0.02 };
/** With more blocks than this, longer coolings gain more than further tries do. */
const FEW_BLOCKS = 10;

/** Between which depths a cooling runs, and in how many moves if the budget has them. */
interface Course {
  readonly from: number;
  readonly to: number;
  readonly moves: number;
  /** Its first penalty, as a multiple of the one that suits the hot temperature. */
  readonly pressure: number;
}

/** One geometric descent, paced to be cold when its moves or the budget end. */
export class Cooling {
  /** The moves to try between yields. */
  readonly batch: number;
  /** From 0 to 1. */
  progress = 0;
  private isFrozen = false;
  private nextReturn: number;
  private readonly freezing = new Freezing();
  private readonly start: { readonly moves: number; readonly progress: number };

  constructor(
    private readonly context: OptimizerContext,
    private readonly course: Course,
  ) {
    const { budget, batch } = context;
    this.start = { moves: budget.moves, progress: budget.progress };
    this.nextReturn = Math.min(RETURNS.latest, Math.max(RETURNS.earliest, course.to));
    const moves = Math.min(this.course.moves, budget.movesLeft);
    this.batch = Math.min(batch, Math.ceil(moves / LEAST_STEPS));
  }

  get isOver(): boolean {
    return this.isFrozen || this.progress >= 1;
  }

  get moves(): number {
    return this.context.budget.moves - this.start.moves;
  }

  /** The depth at which the chain came to rest, if it did. */
  get frozenAt(): number | undefined {
    return this.isFrozen ? this.depthAt(this.freezing.onset) : undefined;
  }

  get plan(): Heat {
    const { temperature, rate } = between(
      this.context.hot,
      this.context.cold,
      this.depthAt(this.progress),
    );
    return { temperature: temperature * Math.min(1, (1 - this.progress) / FINAL_DESCENT), rate };
  }

  /** Call it after a yield, with the coldest chain. Returns the progress that was made. */
  advance(chain: Chain): number {
    const { start, moves, course, progress: before } = this;
    const { budget, best } = this.context;
    const { progress: spent } = budget;
    const taken = spent - start.progress;
    const [byBudget, byMoves] = [taken / (1 - start.progress), moves / course.moves];
    this.progress = Math.min(1, Math.max(byBudget, byMoves));
    // The energy of an illegal chain keeps rising with its penalty.
    const level = best.legal || chain.isLegal ? chain.energy : chain.miss;
    const isAtRest = this.freezing.observe(level, this.progress, moves);
    this.isFrozen = isAtRest && 1 - spent > WORTH_REHEATING * taken;
    if (best.legal && byBudget >= byMoves && this.progress > this.nextReturn) {
      this.context.returnToBest();
      this.nextReturn = this.progress + RETURNS.interval;
    }
    return this.progress - before;
  }

  private depthAt(progress: number): number {
    const { from, to } = this.course;
    return from + (to - from) * progress;
  }
}

/**
 * One cooling after another, as a budget may be ample for the problem or a chain may freeze. Each
 * spends its moves above the depth at which the one before it froze.
 */
export function* coolings(context: OptimizerContext, chainCount = 1): Iterable<Cooling> {
  const { hot, cold, warmStart, best, budget, blockCount } = context;
  const firstMoves = chainCount * ampleMoves(blockCount);
  const laterMoves = firstMoves * Math.max(1, blockCount / FEW_BLOCKS);
  const start = STARTS[warmStart ? (best.legal ? 'legal' : 'illegal') : 'random'];
  for (let course: Course = { ...start, to: 1, moves: firstMoves }; ;) {
    const cooling = new Cooling(context, course);
    context.resetPenalty(course.pressure, course.moves);
    yield cooling;
    const frozenAt = Math.max(0, cooling.frozenAt ?? Math.min(1, course.to + EXTRA_DEPTH));
    const movesLeft = budget.moves * (1 / budget.progress - 1);
    const from = EXTRA_HEAT * (frozenAt - 1);
    course = {
      from,
      pressure: between(hot, cold, from).temperature / hot.temperature,
      to: best.legal ? frozenAt : 1,
      moves: movesLeft < (1 + WORTH_REHEATING) * laterMoves ? Infinity : laterMoves,
    };
  }
}

/** Enough moves for one cooling to do well, with good moves. */
function ampleMoves(blockCount: number): number {
  return 60 * pow(blockCount + 2, 3);
}
