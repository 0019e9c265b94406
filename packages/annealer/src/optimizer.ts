import type { Candidate, Placement, Random } from '@floorplan/core';
import type { Budget } from '@floorplan/core/internal';
import type { HeatRange } from './heat.js';

/** A rule for which moves to accept. Its context is always a `PopulationContext`. */
export interface Optimizer {
  /** As users type it: lower case, with hyphens. */
  readonly name: string;
  /** One line, for lists. */
  readonly description: string;
  /**
   * Tries moves, and yields after each batch. It need not end, as it is not resumed once the
   * budget is spent. The best floorplan that any of its chains passes is kept for it.
   */
  optimize(context: OptimizerContext): Iterable<void>;
}

/** `hot` and `cold` have been measured with this encoding's moves, on this problem's cost. */
export interface OptimizerContext extends HeatRange {
  /** The chain over the state that the search was given. */
  readonly chain: Chain;
  /** One more chain, over a copy of the first one's state. */
  addChain(): Chain;
  /**
   * The chains share a penalty, which rises while none is legal, at a pace to suit the budget. This
   * resets it to `pressure` × what suits the hot temperature, for a try of at most `moves`.
   */
  resetPenalty(pressure: number, moves: number): void;
  /** Takes every chain back to the best floorplan so far. */
  returnToBest(): void;
  /** The first state is already good, so its structure is worth keeping. */
  readonly warmStart: boolean;
  readonly blockCount: number;
  /** So many moves take a few milliseconds at most. */
  readonly batch: number;
  readonly random: Random;
  /** To pace by. The moves that were tried are spent from it at each yield. */
  readonly budget: Budget;
  readonly best: Pick<Candidate, 'cost' | 'legal'>;
}

/** A walk through the states of one encoding. */
export interface Chain {
  /** The cost, and the penalty for missed constraints. The penalty may change at each yield. */
  readonly energy: number;
  /** The length by which it misses its constraints. */
  readonly miss: number;
  readonly isLegal: boolean;
  /**
   * Makes a random move, and keeps it if the energy is then at most `threshold`. `temperature` is
   * how far thresholds usually lie above the energy. With it, hopeless moves are dropped early.
   */
  tryMove(threshold: number, temperature?: number): boolean;
}

/** The context in full, for an optimizer that looks into its chains or recombines them. */
export interface PopulationContext extends OptimizerContext {
  readonly chain: Individual;
  addChain(): Individual;
}

/** A chain whose state can be read and replaced. Each replacement counts as one move. */
export interface Individual extends Chain {
  /** The objective's value, without the penalty. */
  readonly cost: number;
  toText(): string;
  fromText(text: string): void;
  toPlacement(): Placement;
  /** Takes the encoding that comes nearest to these places, which may overlap. */
  fromPlacement(placement: Placement): void;
  /** Becomes a child of itself and a mate, by the encoding's own crossover or else the shared one. */
  crossWith(mate: Individual): void;
}
