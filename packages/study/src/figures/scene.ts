import { listContestants, toContests, type Contest } from '../contests.js';
import type { CellReport, Report } from '../report.js';
import { looksOf, type LookOf } from './chart.js';

/** What all charts of one report are drawn from. */
export interface Scene {
  readonly report: Report;
  readonly contests: readonly Contest<CellReport>[];
  readonly lookOf: LookOf;
}

export function toScene(report: Report): Scene {
  const contests = toContests(report);
  return { report, contests, lookOf: looksOf(listContestants(contests)) };
}
