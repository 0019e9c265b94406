import type { Limits, Objective } from '@floorplan/core';
import { costOf, medianCostOf, standingOfRun, toOrdinals, unmetOf } from '../contests.js';
import type { Contest, Entry } from '../contests.js';
import { findAbilities, findInequalities, type Assistance } from '../fairness.js';
import { bootstrapInterval } from './bootstrap.js';
import { equivalenceTest } from './equivalence.js';
import { rankTest, sweepChance, type Samples } from './rank-test.js';
import { driftOfEffect } from './seeds.js';
import { pairsOf, type Evidence, type Judge, type Verdict } from './verdicts.js';

/** With fewer runs, a bootstrap only repeats the sample, and its interval would mislead. */
const FEWEST_TO_BOOTSTRAP = 3;

/** How two contestants differ on one problem. Null stands for a figure that illegal runs leave open. */
export interface Difference extends Verdict {
  readonly problem: string;
  readonly objective: Objective;
  readonly budget?: Limits;
  /** The second's median cost less the first's. */
  readonly difference: number | null;
  /** The bootstrap confidence interval of `difference`, not corrected for multiple comparisons. */
  readonly interval: readonly [low: number | null, high: number | null];
  readonly p: number;
}

/** What is asked of the runs. */
export interface Questions extends Assistance {
  readonly level: number;
  readonly margin: number;
  readonly baseline?: string;
}

/** Two contestants in one contest. */
export interface Meeting {
  readonly entries: readonly [Entry, Entry];
  readonly evidence: Evidence;
}

/** Tests every pair that has runs, or only those with the baseline. */
export function findMeetings({ entries }: Contest, asked: Questions): Meeting[] {
  const { baseline } = asked;
  return pairsOf(entries.filter(({ runs }) => runs.length > 0))
    .filter((pair) => baseline === undefined || pair.some(({ name }) => name === baseline))
    .map((pair) => ({ entries: pair, evidence: weigh(...pair, asked) }));
}

function weigh(first: Entry, second: Entry, asked: Questions): Evidence {
  const [a, b] = placesOf(first, second);
  const { u, p } = rankTest([[b, a]]);
  const effectSize = u / (a.length * b.length);
  const costs = [first.runs.map(costOf), second.runs.map(costOf)] as const;
  const equivalence = equivalenceTest(costs, asked.margin);
  return {
    first: first.name,
    second: second.name,
    effectSize,
    unequal: findInequalities([first, second], asked),
    abilities: findAbilities(first, second),
    favoured: effectSize > 0.5 ? first.name : second.name,
    difference: {
      p,
      leastP: leastTwoSidedP([[a, b]]),
      drift: Math.abs(driftOfEffect(effectSize)),
    },
    equivalence: isByCost(first, second) ? equivalence : { p: 1, leastP: equivalence.leastP },
    seeds: Math.min(a.length, b.length),
  };
}

/** Numbers that order the runs of both, from the best. */
export function placesOf(first: Pick<Entry, 'runs'>, second: Pick<Entry, 'runs'>): Samples {
  const places = toOrdinals([...first.runs, ...second.runs].map(standingOfRun));
  return [places.slice(0, first.runs.length), places.slice(first.runs.length)];
}

/** Between samples of unequal size, ties may leave a clean sweep no mirror image. */
export function leastTwoSidedP(strata: readonly Samples[]): number {
  const sides = strata.every(([a, b]) => a.length === b.length) ? 2 : 1;
  return strata.reduce((chance, [a, b]) => chance * sweepChance(a.length, b.length), sides);
}

/** A margin or an interval of costs says nothing where preferences order the runs. */
function isByCost(first: Entry, second: Entry): boolean {
  const legal = [...first.runs, ...second.runs].filter((run) => run.legal);
  return new Set(legal.map(unmetOf)).size <= 1;
}

export function toDifference(meeting: Meeting, judge: Judge, level: number): Difference {
  const [first, second] = meeting.entries;
  const [a, b] = [first.runs.map(costOf), second.runs.map(costOf)];
  const hasInterval =
    Math.min(a.length, b.length) >= FEWEST_TO_BOOTSTRAP && isByCost(first, second);
  const [low, high] = hasInterval ? bootstrapInterval(b, a, level) : [-Infinity, Infinity];
  const { problem, objective, budget } = first.cell;
  return {
    problem,
    objective,
    ...(budget && { budget }),
    ...judge(meeting.evidence),
    difference: finiteOrNull(medianCostOf(second.cell) - medianCostOf(first.cell)),
    interval: [finiteOrNull(low), finiteOrNull(high)],
  };
}

export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}
