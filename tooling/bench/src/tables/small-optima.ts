import { chooseObjective, defineProblem, type Problem } from '@floorplan/core';
import { executeRun, generateProblem, solve } from '@floorplan/solver';
import { sum } from 'd3-array';
import { join } from 'node:path';
import { mcnc } from '../circuits/problems.js';
import { loadProblem } from '../files.js';
import type { Bench } from '../measuring/bench.js';
import { markdownTable, type Table } from '../page/table.js';

const ENCODINGS = ['polish', 'b-star-tree', 'sequence-pair', 'tcg', 'o-tree'];
/** The proven least areas: of slicing floorplans, and of any. */
const CIRCUITS = {
  apte: { slicing: 46_924_848, any: 46_924_848 },
  xerox: { slicing: 20_017_088, any: 19_795_608 },
  hp: { slicing: 9_031_680, any: 8_947_008 },
};
const FULL = { moves: 500_000, seeds: 10, problems: 20, modules: 9 };
const QUICK = { moves: 2000, seeds: 1, problems: 1, modules: 5 };
/** The search was tuned on problems of lower seeds. */
const FIRST_FRESH_SEED = 1001;
const PROOF_SECONDS = 60;

interface Trial {
  readonly problem: Problem;
  readonly optimum: number;
  readonly seed: number;
}

/** One run, as `compare` makes it. It ends at the optimum, since nothing can follow that. */
async function reaches(representation: string, moves: number, trial: Trial): Promise<boolean> {
  const { problem, optimum, seed } = trial;
  const objective = chooseObjective(problem, { objective: 'area' });
  const reached = new AbortController();
  const { area } = await executeRun(
    { problem, representation, objective, seed, limits: { moves }, start: false, refine: false },
    {
      signal: reached.signal,
      onProgress: ({ best }) => best?.cost === optimum && reached.abort(),
    },
  );
  if (area < optimum) throw new Error(`${representation} beat the optimum of ${problem.name}`);
  return area === optimum;
}

async function provenOptimum(problem: Problem, representation: string): Promise<number> {
  const options = { objective: 'area', exact: true, time: PROOF_SECONDS, representation } as const;
  const { area, optimal } = await solve(problem, options);
  if (!optimal) throw new Error(`the optimum of ${problem.name} was not proven`);
  return area;
}

/** How many runs reach the optimum on each circuit, and then on the random problems. */
async function countHits(bench: Bench, encoding: string, size: typeof FULL): Promise<number[]> {
  const columns = Object.entries(CIRCUITS).map(([circuit, { slicing, any }]): Trial[] => {
    const problem = loadProblem(join(bench.folder, mcnc(circuit)));
    const optimum = encoding === 'polish' ? slicing : any;
    return Array.from({ length: size.seeds }, (_, index) => ({
      problem,
      optimum,
      seed: index + 1,
    }));
  });
  const random: Trial[] = [];
  for (let seed = FIRST_FRESH_SEED; random.length < size.problems; seed++) {
    const problem = defineProblem(generateProblem({ modules: size.modules, seed, nets: 0 }));
    random.push({ problem, optimum: await provenOptimum(problem, encoding), seed });
  }
  const counts = [];
  for (const trials of [...columns, random]) {
    let hits = 0;
    for (const trial of trials) if (await reaches(encoding, size.moves, trial)) hits++;
    counts.push(hits);
  }
  return counts;
}

export const smallOptima: Table = {
  name: 'small-optima',
  jobs: [],
  besides: { seconds: 270, folders: ['mcnc'] },
  async write(bench) {
    const size = bench.options.quick ? QUICK : FULL;
    const counts: number[][] = [];
    for (const encoding of ENCODINGS) {
      const name = `small-optima ${encoding}`;
      counts.push(await bench.once(name, () => countHits(bench, encoding, size)));
    }
    const row = (label: string, rows: number[][]): string[] => {
      const [apte, xerox, hp, random] = [0, 1, 2, 3].map((at) => sum(rows, (own) => own[at]));
      const of = (hits: number, runs: number): string => `${hits} of ${runs * rows.length}`;
      return [
        label,
        ...[apte, xerox, hp].map((hits) => of(hits, size.seeds)),
        of(apte + xerox + hp, 3 * size.seeds),
        of(random, size.problems),
      ];
    };
    const header = ['Encoding', ...Object.keys(CIRCUITS), 'All three', 'Random problems'];
    const rows = ENCODINGS.map((encoding, index) => row(encoding, [counts[index]]));
    return { markdown: markdownTable(header, [...rows, row('All five', counts)]) };
  },
};
