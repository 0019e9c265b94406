import { Random, type Problem } from '@floorplan/core';
import { solve, type Runner } from '@floorplan/solver';
import { threadRunner } from '@floorplan/solver/node';
import { planted, PLANTED_KINDS, type PlantedKind, type PlantedOptions } from '@floorplan/testing';
import { CORES, type Job } from '../measuring/job.js';
import { showLegal } from '../page/figures.js';
import { markdownTable, type Table } from '../page/table.js';

/** Seeds below this one are for tuning and for the tests. */
const FIRST_SEED = 100_000;

interface Batch {
  readonly label: string;
  readonly count: number;
  readonly time: number;
  options(random: Random): PlantedOptions;
}

const someKinds = (random: Random, count: number): PlantedKind[] =>
  Array.from(
    random.permutation(PLANTED_KINDS.length).subarray(0, count),
    (at) => PLANTED_KINDS[at],
  );

/** In an outline of 30% whitespace, with nets and with soft modules half of the time. */
function withKinds(label: string, kinds: (random: Random) => PlantedKind[]): Batch {
  const options = (random: Random): PlantedOptions => ({
    kinds: kinds(random),
    modules: 10 + random.below(31),
    whitespace: 0.3,
    features: ['outline', ...(['nets', 'soft'] as const).filter(() => random.chance(0.5))],
  });
  return { label, count: 100, time: 3, options };
}

const BATCHES: readonly Batch[] = [
  ...PLANTED_KINDS.map((kind) => withKinds(`\`${kind}\``, () => [kind])),
  withKinds('Three kinds', (random) => someKinds(random, 3)),
  { label: 'Any features', count: 600, time: 1, options: () => ({}) },
];

/** Each by the command, which has to start within its second. */
const HARDEST = Array.from({ length: 100 }, (_, index): Job => {
  const seed = FIRST_SEED + index;
  const make = (): Problem => planted(seed, { kinds: someKinds(new Random(seed), 1) }).problem;
  return {
    command: 'solve',
    problem: { name: `planted-${seed}`, make },
    flags: {},
    time: 1,
    seeds: 1,
  };
});

/** A legal floorplan is never given up again, so the search can end at its first. */
async function isSolved(problem: Problem, time: number, runner: Runner): Promise<boolean> {
  const search = new AbortController();
  const { legal } = await solve(problem, {
    time,
    runner,
    signal: search.signal,
    onProgress: ({ best }) => best?.legal && search.abort(),
  });
  return legal;
}

export const plantedProblems: Table = {
  name: 'planted',
  jobs: HARDEST,
  besides: { seconds: 150, folders: [] },
  async write(bench) {
    const rows = [];
    for (const { label, count, options, ...budget } of BATCHES) {
      const { time, seeds } = bench.budgeted({ time: budget.time, seeds: count });
      const legal = await bench.once(`planted ${label}`, async () => {
        const runner = threadRunner({ threads: CORES });
        await runner.ready();
        let solved = 0;
        for (let seed = FIRST_SEED; seed < FIRST_SEED + seeds; seed++) {
          const { problem } = planted(seed, options(new Random(seed)));
          if (await isSolved(problem, time, runner)) solved++;
        }
        await runner.close();
        return solved;
      });
      rows.push([label, `${time} s`, `${legal} of ${seeds}`]);
    }
    const hardest = HARDEST.flatMap((job) => bench.outcomes(job));
    rows.push(['Any features, and one kind', '1 s', showLegal(hardest)]);
    return { markdown: markdownTable(['Constraints', 'Budget', 'Legal'], rows) };
  },
};
