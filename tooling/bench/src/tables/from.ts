import type { Result } from '@floorplan/core';
import { withConstraints } from '@floorplan/solver';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { oneGrown, oneMoreModule } from '../circuits/changes.js';
import { gsrc } from '../circuits/problems.js';
import { loadProblem } from '../files.js';
import type { Bench } from '../measuring/bench.js';
import { jsonOf, runFloorplan } from '../measuring/command.js';
import { runArguments, seedsOf, type Job } from '../measuring/job.js';
import { HPWL, median, medianOf, show } from '../page/figures.js';
import { markdownTable, type Table } from '../page/table.js';

const CIRCUITS = ['n100', 'n300'];
const WHITESPACE = { whitespace: 0.15 };
/** The weight that docs/cli.md recommends for these. */
const TERM = 'displacement=25';

function jobsOf(circuit: string): { before: Job; afresh: Job } {
  const before = {
    command: 'solve',
    problem: gsrc(circuit),
    flags: WHITESPACE,
    time: 10,
    seeds: 1,
  } as const;
  const problem = {
    name: `${circuit}-changed`,
    folder: 'gsrc-course',
    make: (benchmarks: string) =>
      oneMoreModule(
        oneGrown(withConstraints(loadProblem(join(benchmarks, gsrc(circuit))), WHITESPACE)),
      ),
  };
  return { before, afresh: { ...before, problem, flags: {}, seeds: 3 } };
}

async function searchesFromStart(bench: Bench, circuit: string): Promise<Result[]> {
  const { before, afresh } = jobsOf(circuit);
  const start = join(bench.scratch, `${circuit}-start.json`);
  writeFileSync(start, JSON.stringify({ modules: bench.outcomes(before)[0].result?.modules }));
  const job = bench.budgeted({ ...afresh, flags: { term: TERM }, time: 1, seeds: 10 });
  const results: Result[] = [];
  for (const seed of seedsOf(job)) {
    const flags = [...runArguments(job, seed), '--from', start, '--json'];
    results.push(jsonOf<Result>(await runFloorplan(['solve', bench.prepare(job).path, ...flags])));
  }
  return results;
}

export const fromStart: Table = {
  name: 'from',
  jobs: CIRCUITS.flatMap((circuit) => Object.values(jobsOf(circuit))),
  besides: { seconds: 25, folders: [] },
  async write(bench) {
    const rows = [];
    for (const circuit of CIRCUITS) {
      const results = await bench.once(`from ${circuit}`, () => searchesFromStart(bench, circuit));
      const afresh = medianOf(HPWL, bench.outcomes(jobsOf(circuit).afresh));
      const moved = results.map(
        (own) => (100 * (own.displacement?.mean ?? NaN)) / (own.outline?.width ?? NaN),
      );
      const wires = results.map(({ wirelength }) => wirelength / afresh);
      rows.push([
        circuit,
        `${results.filter(({ legal }) => legal).length} of ${results.length}`,
        ...[median(moved), Math.max(...moved)].map((share) => show(share, 2)),
        ...[median(wires), Math.max(...wires)].map((ratio) => show(ratio, 3)),
      ]);
    }
    const header = ['Case', 'Legal', 'Moved (%)', 'Worst seed', 'HPWL / afresh', 'Worst seed'];
    return { markdown: markdownTable(header, rows) };
  },
};
