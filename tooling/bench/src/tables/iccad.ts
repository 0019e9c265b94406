import { writeSolution } from '@floorplan/formats';
import { checkIccad } from '@floorplan/testing';
import { mean } from 'd3-array';
import { readFileSync } from 'node:fs';
import { SEEDS } from '../circuits/problems.js';
import type { Bench } from '../measuring/bench.js';
import type { Job } from '../measuring/job.js';
import { HPWL, losses, median, medianOf, peerValue, show } from '../page/figures.js';
import { markdownTable, type Table } from '../page/table.js';
import { entriesOf, ICCAD_PEERS } from './peers.js';

const CASES = entriesOf(ICCAD_PEERS);
const CONTEST = { fill: 0.8, grid: 1 } as const;
const RECTANGLES = { flags: {}, time: 5, seeds: SEEDS };
const POLYGONS = [
  { flags: CONTEST, time: 5, seeds: SEEDS },
  { flags: CONTEST, time: 60, seeds: 3 },
];

function jobOf(name: string, setting: Pick<Job, 'flags' | 'time' | 'seeds'>): Job {
  return { command: 'solve', problem: `iccad2023/${name}.txt`, ...setting };
}

/** Each run as the plain checker finds its solution file. An illegal one's wires are endless. */
function checkedRuns(bench: Bench, job: Job): { wirelength: number; corners?: number }[] {
  const { problem, path } = bench.prepare(job);
  return bench.outcomes(job).map(({ result }) => {
    if (!result) return { wirelength: Infinity };
    const { content } = writeSolution(problem, result, 'solution.iccad');
    const { faults, wirelength } = checkIccad(readFileSync(path, 'utf8'), content);
    const soft = result.modules.filter((_, index) => problem.modules[index].kind === 'soft');
    const corners = mean(soft, ({ polygon }) => polygon?.length ?? 4);
    return { wirelength: faults.length > 0 ? Infinity : wirelength, corners };
  });
}

export const iccad: Table = {
  name: 'iccad',
  jobs: CASES.flatMap(([name]) => [RECTANGLES, ...POLYGONS].map((own) => jobOf(name, own))),
  write(bench) {
    const ahead: string[] = [];
    const ratios: number[][] = [];
    const rows = CASES.map(([name, peer]) => {
      const runs = POLYGONS.map((setting) => checkedRuns(bench, jobOf(name, setting)));
      const medians = runs.map((own) => median(own.map(({ wirelength }) => wirelength)));
      const rectangles = medianOf(HPWL, bench.outcomes(jobOf(name, RECTANGLES)));
      const own = [rectangles, ...medians].map((length) => length / peerValue(peer));
      ratios.push(own);
      ahead.push(...losses(`ICCAD 2023 ${name}, 60 s`, HPWL, medians[1], [peer]));
      const legal = runs.flat().filter(({ wirelength }) => wirelength < Infinity);
      return [
        ...[name, peer.value, ...own.map((ratio) => show(ratio, 3)), show(medians[1])],
        `${legal.length} of ${runs.flat().length}`,
        show(mean(runs[1], ({ corners }) => corners) ?? NaN, 1),
      ];
    });
    const means = ratios[0].map((_, column) =>
      show(Math.exp(mean(ratios, (own) => Math.log(own[column])) ?? NaN), 3),
    );
    const header = ['Case', 'Best known', 'Rectangles, 5 s', '5 s', '60 s', 'HPWL at 60 s'];
    const last = ['Geometric mean', '', ...means, '', '', ''];
    return { markdown: markdownTable([...header, 'Legal', 'Corners'], [...rows, last]), ahead };
  },
};
