import { defineProblem, type Problem, type Result } from '@floorplan/core';
import { generateProblem, ImpossibleError, solve, withConstraints } from '@floorplan/solver';
import { max, range, sum } from 'd3-array';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mcnc } from '../circuits/problems.js';
import { loadProblem } from '../files.js';
import type { Bench } from '../measuring/bench.js';
import { runBlobb, type BlobbRun } from '../measuring/blobb.js';
import { median, show } from '../page/figures.js';
import { markdownTable, type Table } from '../page/table.js';

const MINUTE = 60;
const KINDS = [
  { kind: 'non-slicing', label: 'any', representation: undefined },
  { kind: 'slicing', label: 'slicing', representation: 'polish' },
] as const;

/** BloBB takes 15 times as long for one module more, so few have nine. */
const BESIDE_BLOBB = [
  { modules: 8, count: 42 },
  { modules: 9, count: 8 },
];

/** A square of less whitespace often holds no floorplan of so few modules. */
const WHITESPACE = 0.25;

type Proved = Pick<Result, 'cost' | 'seconds' | 'bound' | 'optimal'>;

/** `solve` with `exact`, on this thread. */
function prove(
  bench: Bench,
  problem: Problem,
  time: number,
  representation?: string,
): Promise<Proved> {
  const objective = problem.outline ? 'wirelength' : 'area';
  return bench.once(['exact', problem.name, objective, time, representation].join(), async () => {
    process.stderr.write(`  exact ${problem.name} ${representation ?? objective}\n`);
    const options = { exact: true, time: bench.options.quick ? 0.1 : time };
    const { cost, legal, seconds, bound, optimal } = await solve(problem, {
      ...options,
      objective,
      representation,
    });
    return { cost: legal ? cost : Number.MAX_VALUE, seconds, bound, optimal };
  });
}

async function proveAll(
  bench: Bench,
  problems: Problem[],
  time: number,
  representation?: string,
): Promise<Proved[]> {
  const runs = [];
  for (const problem of problems) runs.push(await prove(bench, problem, time, representation));
  return runs;
}

function randomProblems(modules: number, count: number): Problem[] {
  return range(1, count + 1).map((seed) =>
    defineProblem(generateProblem({ modules, seed, nets: 0 })),
  );
}

/** The first random problems that have any floorplan in their outline. */
async function fittingProblems(modules: number, count: number): Promise<Problem[]> {
  const problems = [];
  for (let seed = 1; problems.length < count; seed++) {
    const problem = inOutline(defineProblem(generateProblem({ modules, seed })));
    try {
      await solve(problem, { exact: true, objective: 'area', time: MINUTE });
      problems.push(problem);
    } catch (error) {
      if (!(error instanceof ImpossibleError)) throw error;
    }
  }
  return problems;
}

const inOutline = (problem: Problem): Problem =>
  withConstraints(problem, { whitespace: WHITESPACE });
const circuit = ({ folder }: Bench, name: string): Problem => loadProblem(join(folder, mcnc(name)));
const showTime = (seconds = NaN): string => `${show(seconds, 2)} s`;
const countOf = <Item>(items: Item[], holds: (item: Item, at: number) => unknown): string =>
  `${items.filter(holds).length} of ${items.length}`;
const secondsOf = (runs: { seconds: number }[]): number[] => runs.map(({ seconds }) => seconds);

/** The least area, beside BloBB. */
export const exact: Table = {
  name: 'exact',
  jobs: [],
  besides: { seconds: 700, folders: ['mcnc'] },
  lacks: ({ options }) => (options.blobb ? undefined : 'it needs --blobb'),
  async write(bench) {
    const cases = [
      ...['apte', 'xerox', 'hp'].map((name) => ({ name, problems: [circuit(bench, name)] })),
      ...BESIDE_BLOBB.map(({ modules, count }) => ({
        name: `${count} random, ${modules} modules`,
        problems: randomProblems(modules, count),
      })),
    ];
    const rows = [];
    const ahead = [];
    for (const { kind, label, representation } of KINDS) {
      for (const { name, problems } of cases) {
        const theirs: BlobbRun[] = [];
        for (const problem of problems) theirs.push(await runBlobb(bench, problem, kind));
        const ours = await proveAll(bench, problems, MINUTE, representation);
        const [took, peer] = [sum(secondsOf(ours)), sum(secondsOf(theirs))];
        const isStopped = theirs.some(({ area }) => area === undefined);
        const over = isStopped ? 'over ' : '';
        rows.push([
          ...[name, label, ours.length === 1 ? show(ours[0].cost) : ''],
          countOf(ours, ({ optimal }) => optimal),
          isStopped
            ? 'BloBB was stopped'
            : countOf(ours, ({ cost }, at) => cost === theirs[at].area),
          ...[showTime(took), over + showTime(peer), over + show(peer / took, 1)],
        ]);
        if (took > peer)
          ahead.push(`${name}, ${label}: ${showTime(took)} against BloBB's ${showTime(peer)}`);
      }
    }
    const header = [
      'Case',
      'Floorplans',
      'Area',
      'Proven',
      'Same area',
      'Took',
      'BloBB',
      'Times as fast',
    ];
    return { markdown: markdownTable(header, rows), ahead };
  },
};

/** The most modules that are proven within a minute. The first problem of each size is tried, up to the first miss. */
export const exactReach: Table = {
  name: 'exact-reach',
  jobs: [],
  besides: { seconds: 240, folders: [] },
  async write(bench) {
    const rows = [];
    for (const { label, representation } of KINDS) {
      let last = ['none', ''];
      for (let modules = 9; ; modules++) {
        const [run] = await proveAll(bench, randomProblems(modules, 1), MINUTE, representation);
        if (!run.optimal) {
          rows.push([label, ...last, show(100 * (run.cost / (run.bound ?? 0) - 1), 2)]);
          break;
        }
        last = [`${modules}`, showTime(run.seconds)];
      }
    }
    const header = ['Floorplans', 'Most modules', 'Took', 'Gap with one more (%)'];
    const gpe = await proveAll(bench, randomProblems(7, 10), MINUTE, 'gpe');
    const proven = countOf(gpe, ({ optimal }) => optimal);
    const sentence = `The best of \`gpe\` is proven for ${proven} problems of 7 modules, in at most ${showTime(max(secondsOf(gpe)))}.`;
    return { markdown: `${markdownTable(header, rows)}\n\n${sentence}` };
  },
};

/** The least box for the squares of sides 1 to n. */
export const korfSquares: Table = {
  name: 'korf',
  jobs: [],
  besides: { seconds: 60, folders: ['exact'] },
  async write(bench) {
    const lines = readFileSync(join(bench.folder, 'exact/korf-squares.csv'), 'utf8').split('\n');
    const rows = [];
    for (const [count, , , known] of lines.map((line) => line.split(',').map(Number))) {
      if (!(count >= 1 && count <= 22)) continue;
      const modules = range(1, count + 1).map((side) => ({
        name: `s${side}`,
        width: side,
        height: side,
      }));
      const run = await prove(bench, defineProblem({ name: `squares-${count}`, modules }), MINUTE);
      const isPlain = count < 16 && run.optimal && run.cost === known;
      if (isPlain) continue;
      rows.push([
        `${count}`,
        show(known),
        show(run.cost),
        run.optimal ? 'yes' : 'no',
        showTime(run.seconds),
      ]);
    }
    return {
      markdown: markdownTable(['Squares', 'Known optimum', 'Found', 'Proven', 'Took'], rows),
    };
  },
};

/** The shortest wires in a square outline. */
export const exactWirelength: Table = {
  name: 'exact-wires',
  jobs: [],
  besides: { seconds: 150, folders: ['mcnc'] },
  async write(bench) {
    const cases = [
      { name: '6 modules', problems: await fittingProblems(6, 10), time: 10 },
      { name: '7 modules', problems: await fittingProblems(7, 3), time: 20 },
      { name: '8 modules', problems: await fittingProblems(8, 1), time: 30 },
      { name: '9 modules', problems: await fittingProblems(9, 1), time: 30 },
      { name: 'apte', problems: [inOutline(circuit(bench, 'apte'))], time: 30 },
    ];
    const rows = [];
    for (const { name, problems, time } of cases) {
      const runs = await proveAll(bench, problems, time);
      const gap = max(runs, ({ cost, bound = 0 }) => 100 * (1 - bound / cost));
      rows.push([
        ...[name, `${time} s`, countOf(runs, ({ optimal }) => optimal)],
        ...[showTime(median(secondsOf(runs))), showTime(max(secondsOf(runs))), show(gap ?? NaN, 1)],
      ]);
    }
    const header = [
      'Case',
      'Budget',
      'Proven',
      'Median',
      'Longest',
      'Bound below the best, at most (%)',
    ];
    return { markdown: markdownTable(header, rows) };
  },
};
