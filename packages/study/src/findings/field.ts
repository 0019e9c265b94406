import { listSome } from '../formats/lists.js';
import { count, placeOf } from '../formats/wording.js';
import type { SuiteVerdict } from '../statistics/ranking.js';
import { isUndecided, rivalOf, type Outcome } from '../statistics/verdicts.js';
import { describeGains, describeSeeds, equalWithin, sentence, withOutcome } from './phrases.js';
import type { Bout, Round } from './phrases.js';

/** One contestant against many in one contest: a sentence for each outcome. */
export function describeField(name: string, bouts: readonly Bout[], round: Round): string[] {
  const opening = [round.when, `on ${placeOf(bouts[0].contest, round.contests)}`];
  const clauses = listClauses(name, bouts, round, (wins) => `, ${describeGains(wins)}`);
  return clauses.map((clause) => sentence(opening, clause));
}

/** The same over a suite: on just these problems, and then on others. */
export function describeSuiteField(
  name: string,
  pairs: readonly SuiteVerdict[],
  round: Round,
): string[] {
  const sets = new Set(pairs.map(({ problems }) => String(problems)));
  const these =
    sets.size > 1 ? 'the problems that both took' : `these ${pairs[0].problems?.length} problems`;
  const here = pairs.map((pair) => ({ verdict: pair.onThese ?? pair }));
  const decided = pairs.filter(({ winner }) => winner !== null).map((verdict) => ({ verdict }));
  return [
    ...listClauses(name, here, round).map((clause) =>
      sentence([round.when, `over ${these} together`], clause),
    ),
    ...listClauses(name, decided, round).map((clause) =>
      sentence([round.when, 'on other problems like these'], clause),
    ),
  ];
}

function listClauses<Item extends Pick<Bout, 'verdict'>>(
  name: string,
  items: readonly Item[],
  round: Round,
  gains: (wins: Item[]) => string = () => '',
): string[] {
  const clause = (
    outcome: Outcome,
    verb: string,
    more = describeSeeds as typeof gains,
  ): string[] => {
    const some = withOutcome(items, name, outcome);
    const rivals = listSome(some.map(({ verdict }) => rivalOf(name, verdict)));
    return some.length > 0 ? [`${name} ${verb} ${rivals}${more(some)}`] : [];
  };
  return [
    ...clause('better', 'beats', gains),
    ...clause('worse', 'loses to', gains),
    ...clause('equivalent', `is ${equalWithin(round)} to`),
    ...clause('not decided', 'is not told apart from'),
    ...clause('not comparable', 'is not comparable with'),
  ];
}

/** How many pairs ended in each way. */
export function describeTally(bouts: readonly Bout[], round: Round): string {
  const verdicts = bouts.map(({ verdict }) => verdict);
  const won = verdicts.filter(({ winner }) => winner !== null).length;
  const equal = verdicts.filter(({ winner, equivalent }) => winner === null && equivalent).length;
  const open = verdicts.filter(isUndecided).length;
  const parts = [
    won > 0 && `${won} ${won === 1 ? 'has' : 'have'} a winner`,
    equal > 0 && `${equal} ${equal === 1 ? 'is' : 'are'} ${equalWithin(round)}`,
    open > 0 && `${open} ${open === 1 ? 'is' : 'are'} not decided`,
  ].filter((part) => part !== false);
  const all = `${count(verdicts.length, 'pair')}${round.contests.length > 1 ? ' on single problems' : ''}`;
  return sentence(
    [round.when, `of all ${all}`],
    won + equal > 0 ? listSome(parts) : 'none is decided',
  );
}
