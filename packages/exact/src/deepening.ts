import type { Candidate, Layout, Search, Task } from '@floorplan/core';
import { isBetter, judge, log } from '@floorplan/core/internal';
import { COST_TOLERANCE, DEEPENING, MOST_SEARCHED_BLOCKS } from './parameters.js';
import { searchShared } from './shared-round.js';
import type { Ledger, Question, Space, Work } from './space.js';

/** A floorplan, and the text that packs to it if a representation was given. */
export interface Encoded extends Candidate {
  readonly encoding?: string;
}

/** The best floorplan and the bound so far, which close in on the optimum from both sides. */
export class Interval {
  best: Encoded | undefined;
  bound = 0;

  constructor(
    private readonly task: Task,
    private readonly onBound?: (bound: number) => void,
  ) {}

  /** Infinite while there is no legal floorplan. */
  get cost(): number {
    return this.best?.legal ? this.best.cost : Infinity;
  }

  get isClosed(): boolean {
    return this.bound >= this.cost * (1 - 10 * COST_TOLERANCE);
  }

  /** The layout must not be written to again. */
  consider(layout: Layout, encoding?: string): void {
    const candidate = judge(this.task, layout);
    if (!isBetter(candidate, this.best)) return;
    this.best = encoding === undefined ? candidate : { ...candidate, encoding };
  }

  raise(bound: number): void {
    if (bound <= this.bound) return;
    this.bound = bound;
    this.onBound?.(Math.min(bound, this.cost));
  }
}

/** The search of one space. Its limit is that of the round, or else what has been found. */
class Deepening implements Ledger {
  limit = Infinity;
  /** The least cost in the space so far. */
  private found: number;

  constructor(
    private readonly task: Task,
    private readonly space: Space,
    private readonly interval: Interval,
    private readonly shared?: Question,
  ) {
    this.found = interval.cost;
  }

  offer(cost: number, layout: Layout, encoding?: string): void {
    this.found = Math.min(this.found, cost);
    this.limit = Math.min(this.limit, this.toBeat);
    this.interval.consider(layout, encoding);
  }

  *run(): Search<boolean> {
    const { space, interval, task } = this;
    interval.raise(Math.min(space.floor, this.found));
    if (task.circuit.blocks.length > MOST_SEARCHED_BLOCKS) return true;
    // Until there is a floorplan, finding one matters more than the bound.
    const dive = yield* this.round(
      this.toBeat,
      [],
      (nodes) => nodes > DEEPENING.diveNodes && this.found < Infinity,
    );
    let step = DEEPENING.firstStep * (interval.bound || this.found);
    for (let last = 0, isSettled = dive !== undefined; !isSettled;) {
      if (task.budget.exhausted) return false;
      const limit = interval.bound + 2 * step < this.found ? interval.bound + step : this.toBeat;
      const helpers = last >= DEEPENING.leastSharedNodes ? task.helpers : [];
      const nodes = yield* this.round(limit, helpers);
      if (nodes === undefined) return false;
      isSettled = this.toBeat <= limit;
      if (!isSettled) interval.raise(limit);
      step *= stepFactor(last, nodes);
      last = nodes;
    }
    interval.raise(this.found);
    return true;
  }

  private get toBeat(): number {
    return this.found * (1 - COST_TOLERANCE);
  }

  /** Searches all below a limit, and returns the nodes that it took. Undefined: it was cut short. */
  private *round(
    limit: number,
    helpers: Task['helpers'] = [],
    givesUp?: (nodes: number) => boolean,
  ): Search<number | undefined> {
    const {
      task: { budget },
      interval,
      shared,
    } = this;
    const isSettled = (): boolean => this.found * (1 - 10 * COST_TOLERANCE) <= interval.bound;
    if (isSettled()) return 0;
    if (budget.exhausted) return undefined;
    this.limit = limit;
    const parts = this.space.partsBelow(limit);
    // What helpers get done depends on the clock, and a budget in moves must repeat.
    const isShared = shared && helpers.length > 0 && budget.limits.moves === undefined;
    const works: Work[] = isShared
      ? [searchShared(helpers, { question: shared, limit }, parts, this)]
      : parts.map((part) => part(this));
    let total = 0;
    for (const work of works) {
      for (const nodes of work) {
        total += nodes;
        budget.spend(nodes);
        if (isSettled()) return total;
        if (budget.exhausted || givesUp?.(total)) return undefined;
        yield interval.best;
      }
    }
    return total;
  }
}

function stepFactor(before: number, after: number): number {
  const { growth, mostChange } = DEEPENING;
  if (before === 0 || after <= before) return mostChange;
  return Math.max(1 / mostChange, Math.min(mostChange, log(growth) / log(after / before)));
}

/**
 * Searches a space below ever higher limits. Each round that finds nothing raises the bound, and the
 * first that finds something finds the best. False: the budget ended first.
 * Where the space is the true one of a question, that is `shared` with the task's helpers.
 */
export function deepen(
  task: Task,
  space: Space,
  interval: Interval,
  shared?: Question,
): Search<boolean> {
  return new Deepening(task, space, interval, shared).run();
}
