import type { Limits, Result } from '@floorplan/core';
import type { BudgetedCell } from './cell.js';

/** A run that used its whole budget. */
export interface FinishedRun extends Result {
  readonly representation: string;
  readonly seed: number;
  /** What it was allowed to spend. */
  readonly budget?: Limits;
  /** The processor and runtime, where the runner tells them. */
  readonly machine?: string;
  readonly error?: undefined;
}

/** A run that threw or hung, and so has no floorplan. */
export interface FailedRun extends Pick<
  FinishedRun,
  Exclude<keyof BudgetedCell, 'declined'> | 'version' | 'seed' | 'machine'
> {
  readonly legal: false;
  readonly error: string;
  /** The runner was at fault, not the encoding, so that the run is worth trying again. */
  readonly retry?: true;
}

export type ComparedRun = FinishedRun | FailedRun;
