import type { Contest } from '../contests.js';
import { findMeanRanks, orderOf } from './ranking.js';
import { involves, type Verdict } from './verdicts.js';

/** The contestants of one budget's contests, from the best. */
export function orderIn(contests: readonly Contest[]): string[] {
  return contests.length === 1
    ? contests[0].entries.map(({ name }) => name)
    : orderOf(findMeanRanks(contests));
}

/** Whom the others are set against: the baseline, or else the best that can be compared. */
export function chooseReference(
  order: readonly string[],
  verdicts: readonly Verdict[],
  baseline?: string,
): string {
  const hasVerdict = (name: string): boolean =>
    verdicts.some((verdict) => involves(name, verdict) && !verdict.unequal);
  const hasMet = (name: string): boolean => verdicts.some((verdict) => involves(name, verdict));
  return baseline ?? order.find(hasVerdict) ?? order.find(hasMet) ?? order[0];
}
