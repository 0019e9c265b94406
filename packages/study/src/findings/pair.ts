import { listSweeps } from '../contests.js';
import { count, exactPercent, listSome, placeOf } from '../formats/wording.js';
import type { SuiteVerdict } from '../statistics/ranking.js';
import { rivalOf, type Outcome } from '../statistics/verdicts.js';
import { describeGains, describeSeeds, equalWithin, sentence, withOutcome } from './phrases.js';
import type { Bout, Round } from './phrases.js';

const MOST_NAMED = 2;

/** All that two contestants show in the contests of one budget, in one sentence. */
export function describePair(bouts: readonly Bout[], round: Round): string {
  const wins = (name: string): Bout[] => withOutcome(bouts, name, 'better');
  const { first, second } = bouts[0].verdict;
  const [ahead, behind] =
    wins(second).length > wins(first).length ? [second, first] : [first, second];
  const isAlone = bouts.length === 1;
  const where = (some: readonly Bout[]): string =>
    isAlone ? '' : ` on ${describePlaces(some, bouts, round)}`;

  const clauses = [ahead, behind]
    .filter((name) => wins(name).length > 0)
    .map((name) => {
      const beats = `${name} beats ${rivalOf(name, bouts[0].verdict)}${where(wins(name))}`;
      return `${beats}${isAlone ? '' : ','} ${describeGains(wins(name))}`;
    });
  const states: [Outcome, string][] = [
    ['equivalent', equalWithin(round)],
    ['not decided', 'not told apart'],
    ['not comparable', 'not comparable'],
  ];
  for (const [outcome, state] of states) {
    const some = withOutcome(bouts, ahead, outcome);
    if (some.length === 0) continue;
    const subject = clauses.length > 0 ? 'they' : `${ahead} and ${behind}`;
    clauses.push(`${subject} are ${state}${where(some)}${describeSeeds(some)}`);
  }
  const [{ verdict, contest }] = bouts;
  if (isAlone && verdict.winner !== null && verdict.equivalent) {
    clauses.push(`they are still ${equalWithin(round)}`);
  }
  const opening = [round.when, isAlone ? `on ${placeOf(contest, round.contests)}` : ''];
  return sentence(opening, clauses.join('; '));
}

function describePlaces(some: readonly Bout[], all: readonly Bout[], { contests }: Round): string {
  if (some.length <= MOST_NAMED) {
    return listSome(some.map(({ contest }) => placeOf(contest, contests)));
  }
  const total = count(all.length, listSweeps(contests).length > 0 ? 'case' : 'problem');
  return some.length === all.length ? `all ${total}` : `${some.length} of ${total}`;
}

/** What holds over a suite. Nothing where the verdicts on its problems have said it all. */
export function describeSuite(pair: SuiteVerdict, { report, when }: Round): string[] {
  const { problems = [], onThese = pair, winner } = pair;
  if (pair.unequal) return [];
  const beats = (name: string): string => `${name} beats ${rivalOf(name, pair)}`;
  const both = `${pair.first} and ${pair.second}`;
  const here = onThese.winner === null ? `${both} are not told apart` : beats(onThese.winner);
  const elsewhere =
    winner === null
      ? 'that is not shown for other problems'
      : `${winner === onThese.winner ? 'that should hold' : beats(winner)} on other problems like them`;
  const over = [when, `over these ${problems.length} problems together`];
  const margin = exactPercent(report.method.margin);
  const close = `the medians of ${both} lie within ${margin} of each other`;
  const hasWinner = winner !== null || onThese.winner !== null;
  return [
    ...(hasWinner ? [sentence(over, `${here}; ${elsewhere}`)] : []),
    ...(hasWinner || onThese.equivalent
      ? []
      : [sentence(over, here + describeSeeds([{ verdict: onThese }]))]),
    ...(pair.equivalent ? [sentence([when, 'on most problems like these'], close)] : []),
  ];
}
