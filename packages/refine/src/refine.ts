import type { Candidate, Layout, Random, Search, Task } from '@floorplan/core';
import { isBetter, judge, type Budget } from '@floorplan/core/internal';
import { SharedKernel } from './annealing/shared-kernel.js';
import { layoutInProportion } from './floor/aspect.js';
import type { Floor } from './floor/floor.js';
import { toSiteNetlist, type SiteNetlist } from './floor/site-netlist.js';
import { toFloor } from './floor/to-floor.js';
import { moveToHole } from './legalization/evict.js';
import { separateLargeBlocks } from './legalization/large-blocks.js';
import { legalize as legalizeFloor, legalizeAtLast } from './legalization/legalize.js';
import { slide } from './legalization/slide.js';
import { Round, type RoundLength } from './round.js';
import { DRAFTS, OVERTIME, ROUNDS } from './parameters.js';

/** The share of the cost that is more than a rounding error. */
const REAL_GAIN = 1e-9;

/**
 * Turns a legal or an overlapping layout into a legal, cheaper one, by moving the blocks directly.
 * It never returns worse than a legal input, and returns that same layout when it gains nothing.
 * If it finds no legal floorplan within the budget and a brief overtime, the candidate says so.
 */
export function refine(task: Task, layout: Layout): Search {
  return refineLayout(task, layout, false);
}

/**
 * The same, for a caller that has a legal floorplan to fall back on. Once the pace of its moves shows
 * that the budget cannot make the layout legal, it returns it as it is, and leaves the rest unspent.
 */
export function refineWithFallback(task: Task, layout: Layout): Search {
  return refineLayout(task, layout, true);
}

function* refineLayout(task: Task, layout: Layout, hasFallback: boolean): Search {
  const given = judge(task, layout);
  const isPerfect = given.legal && !given.unmet && given.cost === 0;
  if (layout.count === 0 || isPerfect || task.budget.exhausted) return given;
  return yield* new Refinement(task, given).run(hasFallback);
}

/** Only slides the blocks apart, keeping their order. That is quick, but mends only small faults. */
export function legalize(task: Task, layout: Layout): Candidate {
  const floor = toFloor(task, layout);
  // It does not pause, so one step ends it.
  legalizeFloor(task, floor, { onlySlides: true }).next();
  return judge(task, layoutInProportion(floor));
}

/** Makes a layout legal with little change, and heeds no cost. The `loose` blocks first go to holes. */
export function* repair(task: Task, layout: Layout, loose: readonly number[] = []): Search {
  const floor = toFloor(task, layout, false);
  for (const block of loose) {
    if (task.budget.exhausted) break;
    moveToHole(task, floor, block);
    yield;
  }
  yield* legalizeAtLast(task, floor);
  return judge(task, layoutInProportion(floor));
}

/** Runs rounds of annealing, polishes what each ends with, and keeps the best. */
class Refinement {
  private readonly sites: SiteNetlist;
  private shared?: SharedKernel;

  constructor(
    private readonly task: Task,
    /** The cheapest legal floorplan or, until there is one, the latest attempt. */
    private best: Candidate,
  ) {
    this.sites = toSiteNetlist(task);
  }

  *run(hasFallback: boolean): Search {
    const { budget } = this.task;
    const given = this.best;
    let start = this.best.layout;
    if (this.best.legal) yield* this.polish(start, budget);
    else {
      start = (yield* separateLargeBlocks(this.task, start)).layout;
      yield* this.draft(start);
    }

    let fruitless = 0;
    do {
      const before = this.best;
      const fewest = before.legal || hasFallback ? ROUNDS.fewestMovesPerBlock * start.count : 0;
      const most = ROUNDS.mostMovesPerPair * start.count ** 2;
      const hadRoom = yield* this.anneal(toFloor(this.task, start), budget, { fewest, most });
      if (!hadRoom && hasFallback && this.best === given) return given;
      if (!hadRoom) break;
      fruitless = this.best.legal && this.best !== before ? 0 : fruitless + 1;
      start = this.best.layout;
    } while (fruitless < ROUNDS.mostFruitless && budget.progress < ROUNDS.latestStart);
    if (!this.best.legal) yield* this.finishInOvertime();
    return this.best;
  }

  /** A round fails mostly by the bad luck of one arrangement, so drafts go on until one is legal. */
  private *draft(start: Layout): Search<void> {
    const { budget, random } = this.task;
    let length = 1;
    do {
      const part = budget.portion(Math.min(1, DRAFTS.share * length));
      const wanted = DRAFTS.movesPerBlock * start.count * length;
      // Even to begin one takes much of a short budget. The earlier steps' pace is only a rough guide.
      if (part.affordableMoves < wanted / DRAFTS.paceDoubt) return;
      const floor = toFloor(this.task, start, false);
      if (length > 1) scatterTied(floor, random);
      if (!(yield* this.anneal(floor, part, { fewest: wanted, most: wanted }))) return;
      length *= DRAFTS.growth;
    } while (!this.best.legal && budget.progress < DRAFTS.latestStart);
  }

  /** What is nearly legal is worth far more than a packing that would stand in for it. */
  private *finishInOvertime(): Search<void> {
    const floor = toFloor(this.task, this.best.layout);
    const moves = OVERTIME.movesPerBlock * floor.blockCount;
    const time = this.task.budget.limits.time === undefined ? undefined : OVERTIME.seconds;
    const budget = this.task.budget.overtime({ moves, time });
    if (yield* legalizeAtLast({ ...this.task, budget }, floor, true)) this.offer(floor);
  }

  /** Returns whether the budget had room for the round. */
  private *anneal(floor: Floor, budget: Budget, moves: RoundLength): Search<boolean> {
    if (budget.exhausted || budget.movesLeft < moves.fewest) return false;
    this.shared ??= new SharedKernel(this.task, this.sites, floor);
    const round = new Round({ ...this.task, budget }, this.shared, floor, moves);
    let latestLegal: Layout | undefined;
    for (const isLegal of round.run()) {
      if (isLegal) latestLegal = this.offer(floor).layout;
      yield this.best;
    }
    if (round.isAbandoned) return false;
    if (latestLegal) yield* this.polish(latestLegal, budget);
    else if (!this.best.legal) this.offer(floor);
    return true;
  }

  /** Slides the blocks of a legal layout along each axis in turn, for as long as that pays. */
  private *polish(layout: Layout, budget: Budget): Search<void> {
    const task = { ...this.task, budget };
    const floor = toFloor(this.task, layout);
    for (let previous = Infinity; !budget.exhausted;) {
      yield* slide(task, this.sites, floor, floor.x);
      yield* slide(task, this.sites, floor, floor.y);
      const { cost } = this.offer(floor);
      if (cost >= previous * (1 - ROUNDS.worthwhileGain)) return;
      previous = cost;
      yield this.best;
    }
  }

  private offer(floor: Floor): Candidate {
    const candidate = judge(this.task, layoutInProportion(floor));
    const bar = { ...this.best, cost: this.best.cost * (1 - REAL_GAIN) };
    if (isBetter(candidate, bar) || !this.best.legal) this.best = candidate;
    return candidate;
  }
}

/** Tied blocks can hardly pass each other, so a round would end in the order that failed before. */
function scatterTied(floor: Floor, random: Random): void {
  for (const block of new Set(floor.ties?.all.flatMap(({ blocks }) => blocks))) {
    floor.move(block, random.next() * floor.x.length, random.next() * floor.y.length);
  }
  floor.refile();
}
