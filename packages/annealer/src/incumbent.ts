import { Layout, type SearchState } from '@floorplan/core';
import { isBetter } from '@floorplan/core/internal';
import type { Evaluation } from './pricing/evaluation.js';

/** Costs that differ by less than this share are equal, whatever order their terms were added in. */
export const COST_TOLERANCE = 1e-12;

/** The best legal floorplan that any chain has passed or, until there is one, the nearest miss. */
export class Incumbent {
  readonly best: { layout: Layout; cost: number; legal: boolean; unmet?: number };
  /** The evaluation's own figures for it, which are what a state must beat to be looked at. */
  private miss = Infinity;
  private unmet = Infinity;
  private cost = Infinity;
  /** The state that has saved it. */
  private keeper?: SearchState;

  constructor(blockCount: number) {
    this.best = { layout: new Layout(blockCount), cost: Infinity, legal: false };
  }

  /** Keeps a state if it is the best so far. No move is pending in it. */
  offer(state: SearchState, evaluation: Evaluation): void {
    const { best } = this;
    const { cost, requiredMiss: miss, unmet } = evaluation;
    const surplus = miss === this.miss ? unmet - this.unmet : miss - this.miss;
    if (surplus > 0 || (surplus === 0 && cost >= this.cost * (1 - COST_TOLERANCE))) return;
    evaluation.layOut();
    const standing = evaluation.standing();
    if (best.legal && !standing.legal) return;
    this.miss = standing.legal ? 0 : Math.max(miss, Number.MIN_VALUE);
    this.unmet = unmet;
    this.cost = cost;
    if (best.legal && !isBetter(standing, best)) return;
    state.save();
    this.keeper = state;
    best.layout.copyFrom(standing.layout);
    best.cost = standing.cost;
    best.legal = standing.legal;
    best.unmet = standing.unmet;
  }

  /** Gives `state` the best encoding. */
  restoreInto(state: SearchState): void {
    const { keeper = state } = this;
    keeper.restore();
    if (keeper !== state) state.fromText(keeper.toText());
  }
}
