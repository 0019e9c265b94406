import { checkPlacement, type Problem, type Result, type Violation } from '@floorplan/core';
import { readSolution } from '@floorplan/formats';
import { check } from '@floorplan/solver';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gsrc, SEEDS } from '../circuits/problems.js';
import { saveProblem, sourceFile } from '../files.js';
import type { Bench } from '../measuring/bench.js';
import { runProgram } from '../measuring/command.js';
import { seedsOf, type Flags, type Job } from '../measuring/job.js';
import { HPWL, losses, median, medianOf, show } from '../page/figures.js';
import { showMedian, showSeconds, WHITESPACE, type Figure } from '../page/figures.js';
import { markdownTable, type Table } from '../page/table.js';

/** Of Parquet's time, as our budget. Start-up and the first floorplan overrun it. */
const SHARE_OF_TIME = 0.005;
const CIRCUITS = ['n200', 'n300'];

interface Contest {
  readonly figure: Figure;
  readonly flags: Flags;
  readonly parquetFlags: readonly string[];
}

const CONTESTS: readonly Contest[] = [
  {
    figure: WHITESPACE,
    flags: { objective: 'area' },
    parquetFlags: [],
  },
  {
    figure: HPWL,
    flags: { objective: 'wirelength', whitespace: 0.1 },
    parquetFlags: ['-AR', '1', '-maxWS', '10', '-minWL', '-noScaleTerms'],
  },
];

/** Parquet's median result, beside ours on one thread with next to no budget. */
export const parquet: Table = {
  name: 'parquet',
  jobs: [],
  besides: { seconds: 150, folders: ['gsrc-course'] },
  lacks: ({ options }) => (options.parquet ? undefined : 'it needs --parquet'),
  async write(bench) {
    const races = [];
    for (const contest of CONTESTS) {
      for (const circuit of CIRCUITS) races.push(await race(bench, contest, circuit));
    }
    const header = ['Case', 'Parquet', 'Took', 'Floorplan', 'Took', 'Times as fast'];
    const rows = races.map(({ row }) => row);
    return { markdown: markdownTable(header, rows), ahead: races.flatMap(({ ahead }) => ahead) };
  },
};

async function race(
  bench: Bench,
  contest: Contest,
  circuit: string,
): Promise<{ row: string[]; ahead: string[] }> {
  const { figure } = contest;
  const label = `${circuit}, ${figure.label}`;
  const flags = { ...contest.flags, threads: 1 };
  const job: Job = { command: 'solve', problem: gsrc(circuit), flags, time: 0, seeds: SEEDS };
  const { problem } = bench.prepare(job);
  const runs = [];
  for (const seed of seedsOf(bench.budgeted(job))) {
    const name = `Parquet, ${label}, seed ${seed}`;
    runs.push(await bench.once(name, () => runParquet(bench, problem, contest, seed)));
  }

  // A floorplan of Parquet's that misses the outline still counts for it.
  const theirs = median(runs.map((run) => run.value));
  const seconds = median(runs.map((run) => run.seconds));
  const legal = runs.filter((run) => run.legal).length;
  const outcomes = await bench.run({ ...job, time: Number((SHARE_OF_TIME * seconds).toFixed(2)) });
  const [ours, took] = [
    medianOf(figure, outcomes),
    median(outcomes.map(({ wallSeconds = Infinity }) => wallSeconds)),
  ];
  const value = show(theirs, figure.decimals);
  const row = [
    label,
    legal < runs.length ? `${value} (${legal} of ${runs.length} legal)` : value,
    ...[showSeconds(seconds), showMedian(figure, outcomes), `${show(took, 2)} s`],
    ours <= theirs ? show(seconds / took, 1) : 'result is worse',
  ];
  const ahead = losses(`${circuit}, ${showSeconds(took)}`, figure, ours, [
    { name: 'Parquet', value, seconds: Number(seconds.toFixed(1)) },
  ]);
  if (took > seconds)
    ahead.push(`${label}: ${showSeconds(took)} against Parquet's ${showSeconds(seconds)}`);
  return { row, ahead };
}

async function runParquet(
  { scratch, options }: Bench,
  problem: Problem,
  { figure, flags, parquetFlags }: Contest,
  seed: number,
): Promise<{ value: number; legal: boolean; seconds: number }> {
  const saved = join(scratch, 'placed.pl');
  rmSync(saved, { force: true });
  saveProblem(problem, join(scratch, 'circuit.blocks'));
  const effort = options.quick ? ['-t', '0.5'] : [];
  const args = ['-f', 'circuit', '-FPrep', 'BTree', '-s', `${seed}`, ...parquetFlags, ...effort];
  process.stderr.write(`  Parquet ${args.join(' ')} (${problem.name})\n`);
  const { status, output, errors, seconds } = await runProgram(
    options.parquet as string,
    [...args, '-savePl', 'placed'],
    scratch,
  );
  if (status !== 0) throw new Error(`Parquet failed: ${errors || output.slice(-500)}`);

  // Parquet saves no floorplan that misses the outline, so only its own word is left for that one.
  if (!existsSync(saved)) {
    const printed = /^\s*HPWL: Min: (\S+)/m.exec(output);
    if (!printed || !problem.outline) throw new Error('Parquet saved no floorplan');
    return { value: Number(printed[1]), legal: false, seconds };
  }
  const { placement } = readSolution(sourceFile(saved), problem);
  const result = check(problem, placement, { objective: flags.objective });
  const faults = faultsBeyondRounding(problem, result);
  const fault = faults.find(({ kind }) => kind !== 'outline');
  if (fault) throw new Error(`Parquet's floorplan is broken: ${fault.message}`);
  return { value: figure.atCost(result.cost, result), legal: faults.length === 0, seconds };
}

/** Parquet writes six digits, so overlaps are looked for among modules trimmed by the last one. */
function faultsBeyondRounding(problem: Problem, result: Result): Violation[] {
  const trim = 1e-5 * Math.max(result.width, result.height);
  const trimmed = result.modules.map((module) => ({
    ...module,
    width: module.width - trim,
    height: module.height - trim,
  }));
  const isOfPlace = ({ kind }: Violation): boolean => kind === 'overlap' || kind === 'outline';
  return [
    ...result.violations.filter((violation) => !isOfPlace(violation)),
    ...checkPlacement(problem, trimmed).filter(isOfPlace),
  ];
}
