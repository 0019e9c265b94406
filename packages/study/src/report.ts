import type { Limits } from '@floorplan/core';
import type { CellSummary, Comparison } from '@floorplan/solver';
import type { Difference } from './statistics/differences.js';
import type { LeadChange } from './statistics/leads.js';
import type { ParetoSet } from './statistics/pareto.js';
import type { Ranking } from './statistics/ranking.js';
import type { Target, TimeToTarget } from './statistics/time-to-target.js';

/** What a reader needs in order to run the comparison again. */
export interface Origin {
  /** The version of Floorplan. */
  readonly version: string;
  readonly command: string;
  readonly inputs: readonly InputHash[];
}

export interface InputHash {
  readonly kind: 'problem' | 'file' | 'plugin';
  readonly name: string;
  readonly sha256: string;
}

export interface ReportOptions {
  /** The chance that the report names any false winner, and any false equivalence. Default: 0.05. */
  readonly level?: number;
  /** Contestants whose costs differ by less than this share are equivalent. Default: 0.01. */
  readonly margin?: number;
  /** A contestant's name. Only the pairs with it are tested, and corrected for. */
  readonly baseline?: string;
  /** Runs are counted at each, and timed to the first. Default: within 5% and 1% of the best run. */
  readonly targets?: readonly Target[];
  /** Short for `targets` with one item. */
  readonly target?: Target;
  readonly origin?: Origin;
}

export type CellReport = CellSummary &
  TimeToTarget & {
    /** Its name in the report: the encoding's, and whatever else varies, as in `gpe/published`. */
    readonly contestant?: string;
    /** How many the problem has. */
    readonly moduleCount?: number;
    /** The cost of the best floorplan of any run or proof, from which gaps and targets are measured. */
    readonly bestKnown?: number | null;
    /** The share by which the median lies above that. Null where legality or preferences decide. */
    readonly gap?: number | null;
    /** How many runs reached each of the method's `targets`. */
    readonly reachedEach?: readonly number[];
  };

/** A comparison with its statistics: report JSON, as a plain object. */
export interface Report extends Comparison {
  /** What the comparison shows, in sentences. Only a stored report may lack them. */
  readonly findings?: readonly string[];
  /** By problem and budget, and then best first. */
  readonly summary: readonly CellReport[];
  readonly differences: readonly Difference[];
  /** Where two contestants met on two problems or more: at the longest such budget. */
  readonly ranking?: Ranking;
  /** Where there are several budgets: the ranking at each, and where the best median changes hands. */
  readonly rankings?: readonly Ranking[];
  readonly leadChanges?: readonly LeadChange[];
  /** For each sweep of λ. */
  readonly paretoSets?: readonly ParetoSet[];
  readonly method: {
    /** The budget, or the longest of `budgets`. */
    readonly limits: Limits;
    readonly budgets?: readonly Limits[];
    readonly seeds: readonly number[];
    readonly start: boolean;
    readonly refine: boolean;
    /** The budget of each proof, where they were asked for. */
    readonly exact?: Limits;
    readonly level: number;
    readonly margin?: number;
    readonly baseline?: string;
    readonly targets?: readonly Target[];
  };
  /** The distinct machines that the runs name. */
  readonly machines: readonly string[];
  readonly warnings: readonly string[];
  readonly origin?: Origin;
}

/** A report of this release, which has all that a stored one may lack. */
export interface FullReport extends Report {
  readonly findings: readonly string[];
  readonly method: Report['method'] & { readonly margin: number };
}

/** All that findings and warnings are drawn from. */
export type Judged = Omit<FullReport, 'version' | 'findings' | 'warnings'>;
