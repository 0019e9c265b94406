import type { Limits } from '@floorplan/core';
import type { Contestant } from '@floorplan/solver';
import { contestantOf } from '@floorplan/solver/internal';
import { budgetKey, groupBy, listContestants, standingOfCell, toOrdinals } from '../contests.js';
import type { Contest, Entry } from '../contests.js';
import { criticalDifference, friedmanTest, meanRanks, type FriedmanTest } from './friedman.js';
import type { Verdict } from './verdicts.js';

export interface MeanRank extends Contestant {
  /** Its name in the report. */
  readonly contestant: string;
  /** From 1 for the best on every problem. */
  readonly meanRank: number;
}

/** The verdict on problems like these, in which each problem counts once. */
export interface SuiteVerdict extends Verdict {
  /** Those that both ran on. */
  readonly problems?: readonly string[];
  /** The verdict on just these problems, in which every seed counts. Equivalent means on each. */
  readonly onThese?: Verdict;
}

/** How the contestants fare over a suite, at one budget. */
export interface Ranking {
  readonly budget?: Limits;
  readonly problems: readonly string[];
  /** Best first. Empty unless two contestants ran on every problem. */
  readonly meanRanks: readonly MeanRank[];
  /** Of the mean ranks, as papers often quote them. No verdict rests on these two. */
  readonly friedman: FriedmanTest;
  readonly criticalDifference: number;
  /** Each from the runs of its two alone, with the effect size averaged over the problems. */
  readonly pairs: readonly SuiteVerdict[];
  /** The contestants that lack runs on some of the problems. */
  readonly unranked: readonly string[];
}

/** The ranking at the budget of this contest, if there is one. */
export function rankingAt(
  contest: Pick<Contest, 'budget'>,
  {
    ranking,
    rankings = ranking ? [ranking] : [],
  }: { ranking?: Ranking; rankings?: readonly Ranking[] },
): Ranking | undefined {
  return rankings.find((it) => budgetKey(it) === budgetKey(contest));
}

type MeanRanks = Pick<Ranking, 'problems' | 'meanRanks' | 'unranked'> & {
  /** For each problem, the ranks of the ranked contestants. */
  readonly rows: readonly (readonly number[])[];
};

/** A ranking, less the figures on which no verdict rests. */
export type Standings = MeanRanks & Pick<Ranking, 'budget' | 'pairs'>;

/** In the contests of one budget. */
export function findMeanRanks(allContests: readonly Contest[]): MeanRanks {
  const ranIn = ({ entries }: Contest): Entry[] => entries.filter(({ runs }) => runs.length > 0);
  const contests = allContests.filter((contest) => ranIn(contest).length > 1);
  const byProblem = groupBy(contests, ({ problem }) => problem);
  const find = (contest: Contest, name: string): Entry[] =>
    ranIn(contest).filter((entry) => entry.name === name);
  const everyName = listContestants(allContests);
  const names = everyName.filter((name) => contests.every((it) => find(it, name).length > 0));
  const problems = [...byProblem.keys()];
  if (contests.length === 0 || names.length < 2) {
    return { problems, meanRanks: [], unranked: everyName, rows: [] };
  }

  const placesIn = (contest: Contest): number[] =>
    toOrdinals(names.map((name) => standingOfCell(find(contest, name)[0].cell)));
  // The contests of a sweep are not independent, so together they make their problem's one row.
  const rows = Array.from(byProblem.values(), (sweep) => meanRanks(sweep.map(placesIn)));
  const ranked = meanRanks(rows).map((meanRank, index) => {
    const [{ name, cell }] = find(contests[0], names[index]);
    return { contestant: name, ...contestantOf(cell), meanRank };
  });
  return {
    problems,
    meanRanks: ranked.sort((a, b) => a.meanRank - b.meanRank),
    unranked: everyName.filter((name) => !names.includes(name)),
    rows,
  };
}

/** The ranked ones from the best, and then the others. */
export function orderOf({ meanRanks, unranked }: Omit<MeanRanks, 'rows'>): string[] {
  return [...meanRanks.map(({ contestant }) => contestant), ...unranked];
}

export function toRanking({ rows, ...standings }: Standings, level: number): Ranking {
  const isRanked = rows.length > 0;
  return {
    ...standings,
    friedman: isRanked ? friedmanTest(rows) : { statistic: 0, degreesOfFreedom: 0, p: 1 },
    criticalDifference: isRanked ? criticalDifference(rows[0].length, rows.length, level) : 0,
  };
}
