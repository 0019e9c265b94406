import { sum } from 'simple-statistics';
import { byBudget, contestKey, groupBy, listSweeps, type Contest } from '../contests.js';
import { listSome } from '../formats/lists.js';
import { atBudget, count, describeLimits, figure, placeOf } from '../formats/wording.js';
import type { Judged } from '../report.js';
import { rankingAt } from '../statistics/ranking.js';
import { chooseReference, orderIn } from '../statistics/reference.js';
import { involves, isUndecided, pairKey, rivalOf } from '../statistics/verdicts.js';
import { describeField, describeSuiteField, describeTally } from './field.js';
import { describeOptima } from './optima.js';
import { describePair, describeSuite } from './pair.js';
import { medianOf, MOST_IN_FULL, sentence, withOutcome, type Bout, type Round } from './phrases.js';

/** What a comparison shows, in a few sentences of which each can be quoted alone. */
export function writeFindings(contests: readonly Contest[], report: Judged): string[] {
  if (report.runs.length === 0) return ['No run has ended.'];
  const rounds = byBudget(contests)
    .filter((round) => round.some(({ entries }) => entries[0].runs.length > 0))
    .map((round) => ({ contests: round, report, when: atBudget(round[0], report).trim() }));
  const ends = [...new Set([rounds[rounds.length - 1], rounds[0]])];
  return [
    ...ends.flatMap((round, index) => describeRound(round, index === 0)),
    ...describeOptima(ends[0]),
    ...describeLeadChanges(contests, report),
    ...describeParetoSets(ends[0]),
    ...describeLegality(contests),
    ...describeAbilities(contests, report),
  ];
}

function describeRound(round: Round, isMain: boolean): string[] {
  const { contests, report } = round;
  const differences = groupBy(report.differences, contestKey);
  const bouts = contests.flatMap((contest) =>
    (differences.get(contestKey(contest)) ?? []).map((verdict): Bout => ({ verdict, contest })),
  );
  if (bouts.length === 0) return describeMedians(round);
  const suitePairs = rankingAt(contests[0], report)?.pairs ?? [];
  const byPair = groupBy(bouts, ({ verdict }) => pairKey(verdict));
  if (byPair.size <= MOST_IN_FULL) {
    return [...byPair].flatMap(([key, own]) => [
      describePair(own, round),
      ...suitePairs.flatMap((pair) => (pairKey(pair) === key ? describeSuite(pair, round) : [])),
    ]);
  }

  const order = orderIn(contests);
  const verdicts = bouts.map(({ verdict }) => verdict);
  const name = chooseReference(order, verdicts, report.method.baseline);
  const tally = isMain && report.method.baseline === undefined ? [describeTally(bouts, round)] : [];
  if (contests.length === 1) {
    const own = bouts.filter(({ verdict }) => involves(name, verdict));
    return [...describeField(name, own, round), ...tally];
  }
  const ownPairs = suitePairs.filter((pair) => involves(name, pair));
  const rivalries = order.flatMap((rival) => {
    const own = byPair.get(pairKey({ first: name, second: rival }));
    return own ? [own] : [];
  });
  // Those that beat it somewhere come first, and then the strongest of which something is known.
  const telling = new Set([
    ...rivalries.filter((own) => withOutcome(own, name, 'worse').length > 0),
    ...rivalries.filter((own) => own.some(({ verdict }) => !isUndecided(verdict))),
  ]);
  const strongest = [...telling].slice(0, isMain || ownPairs.length === 0 ? MOST_IN_FULL : 0);
  return [
    ...(ownPairs.length > 0 ? describeSuiteField(name, ownPairs, round) : []),
    ...strongest.map((own) => describePair(own, round)),
    ...tally,
  ];
}

/** Where no two have met, there are only figures to give. */
function describeMedians({ contests, when }: Round): string[] {
  const ran = contests.filter(({ entries }) => entries[0].runs.length > 0);
  return ran.slice(0, MOST_IN_FULL).map((contest) => {
    const [{ name, cell }] = contest.entries;
    const median =
      cell.median === null
        ? 'too few legal runs for a median'
        : `a ${medianOf([contest])} of ${figure(cell.median)}`;
    const opening = [when, `on ${placeOf(contest, contests)}`];
    return sentence(opening, `${name} has ${median}, from ${count(cell.runs, 'run')}`);
  });
}

function describeLeadChanges(contests: readonly Contest[], { leadChanges = [] }: Judged): string[] {
  const told = leadChanges.filter(({ decided }) => decided).slice(0, MOST_IN_FULL);
  const others = leadChanges.filter((change) => !told.includes(change));
  const places = listSome(others.map((change) => placeOf(change, contests)));
  const doubt = others.some(({ decided }) => decided) ? '' : ', which may be chance';
  return [
    ...told.map((change) => {
      const budgets = change.between.map(describeLimits).join(' and ');
      const passes = `the lead passes from ${change.from} to ${change.to} between ${budgets}`;
      return sentence([`on ${placeOf(change, contests)}`], passes);
    }),
    ...(places ? [`On ${places}, the best median changes hands as the budget grows${doubt}.`] : []),
  ];
}

function describeParetoSets({ contests, report, when }: Round): string[] {
  const sweeps = listSweeps(contests).length;
  const sets = (report.paretoSets ?? []).filter((set) => atBudget(set, report).trim() === when);
  return (sweeps > MOST_IN_FULL ? [] : sets)
    .filter(({ points }) => points.length > 0)
    .map(({ problem, points }) => {
      const shares = [...groupBy(points, ({ contestant }) => contestant)]
        .sort(([, a], [, b]) => b.length - a.length)
        .map(([name, own]) => `${own.length} from ${name}`);
      const set = `the Pareto set of area and wirelength has ${count(points.length, 'floorplan')}`;
      return sentence([when, `on ${problem}`], `${set}: ${listSome(shares)}`);
    });
}

function describeLegality(contests: readonly Contest[]): string[] {
  const entries = contests.flatMap((contest) => contest.entries);
  const shortfalls = [...groupBy(entries, ({ name }) => name)].flatMap(([name, own]) => {
    const runs = sum(own.map(({ cell }) => cell.runs));
    const lost = runs - sum(own.map(({ cell }) => cell.legal));
    return lost > 0 ? { name, lost, runs } : [];
  });
  if (shortfalls.length === 0) return [];
  const worst = shortfalls
    .sort((a, b) => b.lost - a.lost)
    .slice(0, MOST_IN_FULL)
    .map(({ name, lost, runs }) => `${name} in ${lost} of ${count(runs, 'run')}`);
  const more = shortfalls.length - worst.length;
  const others = more > 0 ? [`${count(more, 'other')} in some`] : [];
  return [`No legal floorplan came from ${listSome([...worst, ...others])}; such runs rank last.`];
}

/** An ability is an encoding's, whatever its moves and its optimizer. */
function describeAbilities(contests: readonly Contest[], { differences }: Judged): string[] {
  const encodings = new Map(
    contests.flatMap(({ entries }) => entries.map(({ name, cell }) => [name, cell.representation])),
  );
  const edges = differences.flatMap((pair) =>
    (pair.abilities ?? []).map(({ contestant, ability }) => ({
      claim: `${encodings.get(contestant)} ${ability}`,
      rival: encodings.get(rivalOf(contestant, pair)) ?? '',
    })),
  );
  return Array.from(
    groupBy(edges, ({ claim }) => claim),
    ([claim, own]) => {
      const rivals = [...new Set(own.map(({ rival }) => rival))];
      const others =
        rivals.length > MOST_IN_FULL ? `${rivals.length} other encodings` : listSome(rivals);
      return `${claim}, which ${others} ${rivals.length > 1 ? 'do' : 'does'} not.`;
    },
  );
}
