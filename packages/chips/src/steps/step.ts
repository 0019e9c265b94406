import type { Candidate, Placement, Random } from '@floorplan/core';
import type { Budget, PlanEntry, Step as AnyStep } from '@floorplan/core/internal';
import type { SolveOptions } from '@floorplan/solver';
import type { CellPlacer, Estimate } from '../cells/placer.js';
import type { Attempt, MacroPlacer } from '../search/macro-placer.js';

export interface Job {
  readonly cells: CellPlacer;
  readonly macros: MacroPlacer;
  readonly budget: Budget;
  readonly random: Random;
  /** For the ordinary searches that steps start. */
  readonly options: Required<Pick<SolveOptions, 'seed' | 'runner'>> &
    Pick<SolveOptions, 'signal' | 'onProgress'>;
  onCellsBegun(): void;
}

/** What each step hands to the next. */
export interface Found {
  readonly best?: Attempt;
  /** The macros' places, where there is no attempt: they are all fixed, or this is the nearest miss. */
  readonly given: Placement;
  readonly isPackingHopeless?: boolean;
  readonly estimate?: Estimate;
  /** The share of their budget that the rounds have spent. */
  readonly spent?: number;
}

/** A step waits for a promise by yielding it. */
export type Pause = Candidate | Promise<unknown> | undefined;
export type Step = AnyStep<Job, Found, Pause>;
export type Steps = readonly PlanEntry<Step>[];

export function* waitFor<Value>(promise: Promise<Value>): Generator<Pause, Value, void> {
  const values: Value[] = [];
  yield promise.then((value) => values.push(value));
  return values[0];
}
