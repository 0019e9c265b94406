import { byBudget, groupBy, type Contest } from '../contests.js';
import { findMeetings, type Meeting, type Questions } from './differences.js';
import { findMeanRanks, orderOf, type Standings, type SuiteVerdict } from './ranking.js';
import { weighRivalry, type Rivalry } from './suite.js';
import { judgeTogether, pairKey, pairsOf, type Judge } from './verdicts.js';

export interface Judgement {
  readonly meetings: readonly Meeting[];
  readonly judge: Judge;
  /** For each budget at which two contestants met on two problems or more. */
  readonly standings: readonly Standings[];
}

/** Makes every test of a report, and corrects them all as one family. */
export function judgeContests(contests: readonly Contest[], asked: Questions): Judgement {
  const rounds = byBudget(contests).map((round) => {
    const meetings = round.flatMap((contest) => findMeetings(contest, asked));
    const byPair = groupBy(meetings, ({ evidence }) => pairKey(evidence));
    const ranks = findMeanRanks(round);
    const rivalries = pairsOf(orderOf(ranks)).flatMap(([first, second]) => {
      const own = byPair.get(pairKey({ first, second })) ?? [];
      return weighRivalry({ first, second }, own, asked.margin) ?? [];
    });
    return { budget: round[0].budget, meetings, ranks, rivalries };
  });
  const meetings = rounds.flatMap((round) => round.meetings);
  const rivalries = rounds.flatMap((round) => round.rivalries);
  const kinds = [
    meetings.map(({ evidence }) => evidence),
    rivalries.map(({ onThese }) => onThese),
    rivalries.map(({ inGeneral }) => inGeneral),
  ];
  const judge = judgeTogether(kinds, asked.level);
  const standings = rounds
    .filter((round) => round.rivalries.length > 0)
    .map(({ budget, ranks, rivalries }) => ({
      ...(budget && { budget }),
      ...ranks,
      pairs: rivalries.map((rivalry) => judgeRivalry(rivalry, judge)),
    }));
  return { meetings, judge, standings };
}

function judgeRivalry(rivalry: Rivalry, judge: Judge): SuiteVerdict {
  const { meetings, problems, inGeneral } = rivalry;
  const equivalent = meetings.every(({ evidence }) => judge(evidence).equivalent);
  const onThese = judge(equivalent ? { ...rivalry.onThese, seeds: undefined } : rivalry.onThese);
  return { ...judge(inGeneral), problems, onThese: { ...onThese, equivalent } };
}
