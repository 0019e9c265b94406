import { byBudget, toContests } from '../contests.js';
import type { Report } from '../report.js';
import { rankingAt } from '../statistics/ranking.js';
import { contestSection } from './contest.js';
import { movesSections } from './moves.js';
import { optimumSections } from './optima.js';
import { paretoSection } from './pareto.js';
import { overviewSection, rankingSection } from './suite.js';
import type { Section } from './table.js';
import { targetSections } from './targets.js';

/** From the whole to its parts: the suite from its longest budget, each contest, and the moves. */
export function toSections(report: Report): Section[] {
  const contests = toContests(report);
  const suite = byBudget(contests)
    .reverse()
    .flatMap((round) => {
      const ranking = rankingAt(round[0], report);
      return [
        ...(ranking ? [rankingSection(ranking, report)] : []),
        ...(round.length > 1 ? [overviewSection(round, report)] : []),
      ];
    });
  return [
    ...suite,
    ...contests.flatMap((contest) => [
      contestSection(contest, report),
      ...optimumSections(contest, contests, report),
    ]),
    ...targetSections(contests, report),
    ...(report.paretoSets ?? []).map((set) => paretoSection(set, report)),
    ...contests.flatMap((contest) => movesSections(contest, report)),
  ];
}
