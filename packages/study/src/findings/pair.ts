import { listSweeps } from '../contests.js';
import { listSome } from '../formats/lists.js';
import { exactPercent, placeOf } from '../formats/wording.js';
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
  const [{ verdict, contest }] = bouts;
  const isOneProblem = bouts.every((bout) => bout.contest.problem === contest.problem);
  const where = (some: readonly Bout[], isDenied = false): string => {
    if (isAlone) return '';
    const isAll = some.length === bouts.length;
    const share = `${isAll ? (isDenied ? 'any of the' : 'all') : `${some.length} of`} ${bouts.length}`;
    const named = some.length <= MOST_NAMED && some.map((bout) => bout.contest);
    if (isOneProblem) {
      const lambdas = named && named.map(({ objective }) => String(objective.lambda));
      return ` with ${lambdas ? `λ = ${listSome(lambdas)}` : `${share} values of λ`}`;
    }
    const noun =
      listSweeps(round.contests).length > 0 ? 'pairings of a problem with a λ' : 'problems';
    return ` on ${named ? listSome(named.map((it) => placeOf(it, round.contests))) : `${share} ${noun}`}`;
  };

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
    clauses.push(
      `${subject} are ${state}${where(some, outcome !== 'equivalent')}${describeSeeds(some)}`,
    );
  }
  if (isAlone && verdict.winner !== null && verdict.equivalent) {
    clauses.push(`they are still ${equalWithin(round)}`);
  }
  const place = isAlone ? placeOf(contest, round.contests) : contest.problem;
  return sentence([round.when, isOneProblem ? `on ${place}` : ''], clauses.join('; '));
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
