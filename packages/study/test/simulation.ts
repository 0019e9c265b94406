import { Random } from '@floorplan/core';
import { collectComparison, type ComparedRun, type Plan } from '@floorplan/solver';
import { toContests } from '../src/contests.js';
import { judgeContests } from '../src/statistics/judgement.js';
import type { Verdict } from '../src/statistics/verdicts.js';
import { planOf, runOf, suite } from './fixtures.js';

export const LEVEL = 0.05;
const [MARGIN, SEEDS] = [0.01, 10];
const NAMES = [
  'polish',
  'gpe',
  'ngpe',
  'boundary',
  'b-star-tree',
  'sequence-pair',
  'o-tree',
  'tcg',
];

const normal = (random: Random) =>
  Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
const scatter = (random: Random, spread: number) => Math.exp(spread * normal(random));
/** The optimum in most runs, and else one of a few worse floorplans. */
const plateaus = (random: Random) => [1, 1, 1, 1.002, 1.002, 1.02][Math.floor(6 * random.next())];

interface World {
  /** Draws a problem, as the cost of a run of each contestant on it. NaN is an illegal run. */
  problem(random: Random): (contestant: number) => number;
  /** Whether it is false that one of the two wins, or that they are equivalent. */
  isFalse(verdict: Verdict, scope: 'here' | 'in general'): boolean;
}

const isOdd = (name: string) => NAMES.indexOf(name) % 2 === 1;
const areUnlike = ({ first, second }: Verdict) => isOdd(first) !== isOdd(second);
const allEqual = (draw: (random: Random) => number): World => ({
  problem: (random) => () => draw(random),
  isFalse: ({ winner }) => winner !== null,
});
/** Every other contestant costs more, by exactly the margin. */
const atMargin = (draw: (random: Random, isDearer: boolean) => number): World => ({
  problem: (random) => (index) => draw(random, index % 2 === 1) * (1 + MARGIN * (index % 2)),
  isFalse: (verdict) => areUnlike(verdict) && verdict.equivalent === true,
});

export const WORLDS: Record<string, World> = {
  'false winner, all equal': allEqual((random) => scatter(random, 0.01)),
  'false winner, ties and illegal runs': allEqual((random) =>
    random.next() < 0.2 ? NaN : plateaus(random),
  ),
  // True verdicts pass their share of the level on, which leaves the most for false ones.
  'false winner, two leagues': {
    problem: (random) => (index) => scatter(random, 0.01) * (1 + (index % 2)),
    isFalse: (verdict) => verdict.winner !== null && (!areUnlike(verdict) || isOdd(verdict.winner)),
  },
  'false winner, each best on some problems': {
    problem(random) {
      const knacks = NAMES.map(() => scatter(random, 0.1));
      return (index) => knacks[index] * scatter(random, 0.001);
    },
    isFalse: ({ winner }, scope) => scope === 'in general' && winner !== null,
  },
  'false equivalent, at the margin': atMargin((random) => scatter(random, 0.003)),
  'false equivalent, ties': atMargin(plateaus),
  'false equivalent, unequal spreads': atMargin((random, isDearer) =>
    isDearer ? scatter(random, 0.003) : 1,
  ),
};

function hasFalseClaim(plan: Plan, blanks: ComparedRun[], world: World, random: Random): boolean {
  const draws = new Map(plan.problems.map(({ name }) => [name, world.problem(random)]));
  const runs = blanks.map((run) => {
    const cost = 100 * draws.get(run.problem)!(NAMES.indexOf(run.representation));
    return { ...run, cost, legal: !Number.isNaN(cost) } as ComparedRun;
  });
  const contests = toContests(collectComparison(plan, runs));
  const { meetings, judge, standings } = judgeContests(contests, {
    ...plan,
    level: LEVEL,
    margin: MARGIN,
  });
  const pairs = standings.flatMap((own) => own.pairs);
  const here = [
    ...meetings.map(({ evidence }) => judge(evidence)),
    ...pairs.map((it) => it.onThese!),
  ];
  return (
    here.some((verdict) => world.isFalse(verdict, 'here')) ||
    pairs.some((verdict) => world.isFalse(verdict, 'in general'))
  );
}

/** The share of simulated reports that make any false claim. */
export function falseRate(
  world: World,
  contestants: number,
  problems: number,
  trials: number,
): number {
  const plan = planOf(
    { representations: NAMES.slice(0, contestants), seeds: SEEDS },
    suite(problems),
  );
  const blanks = plan.cells.flatMap((cell) =>
    plan.seeds.map((seed) => {
      const { violations, notes, moves, seconds } = runOf(plan, 0, seed, 3) as ComparedRun & {
        legal: true;
      };
      return { ...cell, seed, violations, notes, moves, seconds } as ComparedRun;
    }),
  );
  const random = new Random(100 * contestants + problems);
  const errors = Array.from({ length: trials }).filter(() =>
    hasFalseClaim(plan, blanks, world, random),
  );
  return errors.length / trials;
}

/** A rate that is truly the level scatters about it, and stays below this with 98% certainty. */
export function highestRate(trials: number): number {
  return LEVEL + 2 * Math.sqrt((LEVEL * (1 - LEVEL)) / trials);
}
