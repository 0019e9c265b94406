import { pow } from '@floorplan/core/internal';
import { mean, sum } from 'simple-statistics';
import { compareInOrder, distinct, groupBy, medianCostOf, standingOfCell } from '../contests.js';
import type { Entry } from '../contests.js';
import { leastTwoSidedP, placesOf, type Meeting } from './differences.js';
import { logCost, logMargin } from './equivalence.js';
import { rankTest, ranksOf, type Samples } from './rank-test.js';
import { driftOfEffect } from './seeds.js';
import { signedRankTest } from './signed-rank.js';
import type { Evidence, Pair } from './verdicts.js';

/** Ratios that agree to this many decimals differ by rounding alone. */
const RATIO_DECIMALS = 9;

/** What two contestants show over all problems that both ran on, at one budget. */
export interface Rivalry {
  readonly meetings: readonly Meeting[];
  readonly problems: readonly string[];
  /** Each problem counts once, so this speaks for other problems of their kind. */
  readonly inGeneral: Evidence;
  /** Every seed counts, so this speaks for just these problems. */
  readonly onThese: Evidence;
}

/** The contests of a sweep are not independent, so together they count as their one problem. */
type Sweep = readonly (readonly [first: Entry, second: Entry])[];

/** Undefined with fewer than two problems. */
export function weighRivalry(
  { first, second }: Pair,
  meetings: readonly Meeting[],
  margin: number,
): Rivalry | undefined {
  const byProblem = groupBy(meetings, ({ entries }) => entries[0].cell.problem);
  if (byProblem.size < 2) return undefined;
  const sweeps = Array.from(byProblem.values(), (own): Sweep =>
    own.map(({ entries: [a, b] }) => (a.name === first ? [a, b] : [b, a])),
  );
  const effectIn = ({ evidence }: Meeting): number =>
    evidence.first === first ? evidence.effectSize : 1 - evidence.effectSize;
  const pair = {
    first,
    second,
    effectSize: mean(Array.from(byProblem.values(), (own) => mean(own.map(effectIn)))),
    unequal: distinct(meetings.flatMap(({ evidence }) => evidence.unequal)),
    abilities: distinct(meetings.flatMap(({ evidence }) => evidence.abilities)),
  };
  return {
    meetings,
    problems: [...byProblem.keys()],
    inGeneral: { ...pair, ...testProblems(pair, sweeps, margin) },
    onThese: { ...pair, ...testSeeds(pair, sweeps) },
  };
}

type Tested = Pick<Evidence, 'favoured' | 'difference' | 'equivalence' | 'seeds'>;

function testProblems({ first, second }: Pair, sweeps: readonly Sweep[], margin: number): Tested {
  const leads = sweeps.map((sweep) => sweep.map((entries) => leadOf(...entries)));
  const meanLeads = leads.map((own) => {
    // Infinite leads in both directions cancel.
    const lead = own.reduce((total, each) => total + each) / own.length || 0;
    return Number(lead.toFixed(RATIO_DECIMALS));
  });
  const { p, pGreater } = signedRankTest(meanLeads);
  // Not the signed ranks: large wins and large losses would cancel, and pass for equality.
  const areClose = sweeps.map(
    (sweep, index) =>
      sweep.flat().every(({ cell }) => cell.legal === cell.runs) &&
      leads[index].every((lead) => Math.abs(lead) < logMargin(margin)),
  );
  const closeness = signedRankTest(areClose.map((isClose) => (isClose ? 1 : -1)));
  const leastP = pow(0.5, sweeps.length);
  return {
    favoured: pGreater < 0.5 ? first : second,
    difference: { p, leastP: 2 * leastP },
    equivalence: { p: closeness.pGreater, leastP },
  };
}

/** The log of the ratio of the medians; infinite where legality or preferences decide. */
function leadOf({ cell: first }: Entry, { cell: second }: Entry): number {
  const [ours, theirs] = [standingOfCell(first), standingOfCell(second)];
  const haveMedians = first.median !== null && second.median !== null;
  if (haveMedians && (first.unmet ?? 0) === (second.unmet ?? 0)) {
    return logCost(medianCostOf(second)) - logCost(medianCostOf(first));
  }
  return compareInOrder(theirs, ours) * Infinity || 0;
}

function testSeeds({ first, second }: Pair, sweeps: readonly Sweep[]): Tested {
  const strata = sweeps.map(scoreSeeds).filter(([a, b]) => a.length * b.length > 0);
  const { u, p } = rankTest(strata.map(([a, b]) => [b, a]));
  const effect = u / sum(strata.map(([a, b]) => a.length * b.length));
  const drift = Math.abs(driftOfEffect(effect, strata.length)) || 0;
  return {
    favoured: effect > 0.5 ? first : second,
    difference: { p, leastP: leastTwoSidedP(strata), drift },
    seeds: Math.min(...sweeps.flat(2).map(({ runs }) => runs.length)),
  };
}

/** For each of the two, the sum of ranks of each seed that it ran throughout the sweep. */
function scoreSeeds(sweep: Sweep): Samples {
  const scored = sweep.flatMap(([first, second]) => {
    const ranks = ranksOf(placesOf(first, second).flat());
    return [...first.runs, ...second.runs].map(({ seed }, index) => ({
      isFirst: index < first.runs.length,
      seed,
      rank: ranks[index],
    }));
  });
  const scoresOf = (isFirst: boolean): number[] => {
    const own = scored.filter((run) => run.isFirst === isFirst);
    return [...groupBy(own, ({ seed }) => String(seed)).values()]
      .filter((runs) => runs.length === sweep.length)
      .map((runs) => sum(runs.map(({ rank }) => rank)));
  };
  return [scoresOf(true), scoresOf(false)];
}
