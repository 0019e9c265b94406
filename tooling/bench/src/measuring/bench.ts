import type { Problem } from '@floorplan/core';
import { withConstraints } from '@floorplan/solver';
import { describeMachine } from '@floorplan/solver/node';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadProblem, saveProblem } from '../files.js';
import type { Checkout } from './checkout.js';
import { runFloorplan } from './command.js';
import { CORES, describeJob, runArguments, seedsOf, type Job } from './job.js';
import { outcomeOf, type Outcome } from './outcome.js';
import { Store, type Saved } from './store.js';

export interface BenchOptions {
  readonly checkout: Checkout;
  /** Another checkout, which makes each run too. */
  readonly baseline?: Checkout;
  /** The folder of public circuits. */
  readonly folder?: string;
  /** Where measurements are kept. Without it, they last until `close`. */
  readonly saved?: string;
  /** Whether measurements of an earlier build count too. */
  readonly reuse?: boolean;
  /** The path of a Parquet binary. */
  readonly parquet?: string;
  /** The path of a BloBB binary. */
  readonly blobb?: string;
  /** The path of an OpenROAD binary. */
  readonly openroad?: string;
  /** A folder with tinyRocket's `design.def` and LEFs. */
  readonly tinyRocket?: string;
  /** A checkout whose macros OpenROAD routes too. */
  readonly release?: Checkout;
  /** One short run for each figure, to see that the tables work. */
  readonly quick?: boolean;
  /** At most this many for each figure. */
  readonly seeds?: number;
}

/** One process to be timed. */
export interface Run {
  readonly key: string;
  readonly job: Job;
  readonly seed: number;
  readonly checkout: Checkout;
}

const QUICK_SECONDS = 0.2;

/** Runs jobs through the built command line, checks what comes back, and saves it. */
export class Bench {
  readonly scratch = mkdtempSync(join(tmpdir(), 'floorplan-bench-'));
  /** Where and when the measurements that were handed out were made. */
  readonly origins = new Set<string>();
  private readonly store: Store;
  private readonly derived = new Set<string>();

  constructor(readonly options: BenchOptions) {
    this.store = new Store(options.saved ?? this.scratch);
  }

  get folder(): string {
    return this.options.folder ?? '';
  }

  close(): void {
    rmSync(this.scratch, { recursive: true, force: true });
  }

  /** The job as it will be run. */
  budgeted<T extends Pick<Job, 'time' | 'seeds'>>(job: T): T {
    const { quick, seeds = Infinity } = this.options;
    if (quick) return { ...job, time: QUICK_SECONDS, seeds: 1 };
    return { ...job, seeds: Math.min(job.seeds, seeds) };
  }

  /** The problem under the job's flags, and the file that the command line reads. */
  prepare({ problem: source, flags }: Job): { problem: Problem; path: string } {
    const isFile = typeof source === 'string';
    const path = isFile ? join(this.folder, source) : join(this.scratch, `${source.name}.json`);
    if (!isFile && !this.derived.has(path)) {
      saveProblem(source.make(this.folder), path);
      this.derived.add(path);
    }
    const [grid, spacing] = [flags.grid, flags.spacing].map((length) =>
      length === undefined ? undefined : { x: length, y: length },
    );
    return {
      path,
      problem: withConstraints(loadProblem(path, flags), { ...flags, grid, spacing }),
    };
  }

  /** The runs still to be made. A baseline's run and ours are made together, or not at all. */
  missing(jobs: readonly Job[]): Run[] {
    const { checkout, baseline } = this.options;
    const runs = jobs.flatMap((job) =>
      seedsOf(this.budgeted(job)).flatMap((seed) => {
        const together = (baseline ? [checkout, baseline] : [checkout]).map((each) =>
          this.runOf(job, seed, each),
        );
        if (together.every((run) => this.isDone(run))) return [];
        return seed % 2 === 1 ? together : together.toReversed();
      }),
    );
    return [...new Map(runs.map((run) => [run.key, run])).values()];
  }

  /** Makes the jobs' missing runs, with every core busy and none shared. */
  async measure(jobs: readonly Job[]): Promise<void> {
    // The jobs take turns, so that a machine whose speed drifts slows them alike.
    const runs = this.missing(jobs).toSorted((a, b) => a.seed - b.seed);
    for (const run of runs.filter(({ job }) => job.command === 'solve')) await this.make(run);
    const waiting = runs.filter(({ job }) => job.command === 'compare').values();
    const lanes = Array.from({ length: CORES }, async () => {
      for (const run of waiting) await this.make(run);
    });
    // A lane that outlived a failure would disturb the next table.
    await Promise.allSettled(lanes);
    await Promise.all(lanes);
  }

  /** The outcome of each seed of a job that was measured. */
  outcomes(job: Job, checkout = this.options.checkout): Outcome[] {
    return seedsOf(this.budgeted(job)).map((seed) => {
      const saved = this.saved<Outcome>(this.runOf(job, seed, checkout).key, checkout);
      if (!saved) throw new Error(`${describeJob(job)} was not measured`);
      return this.handOut(saved);
    });
  }

  async run(job: Job): Promise<Outcome[]> {
    await this.measure([job]);
    return this.outcomes(job);
  }

  /** A measurement that is no job, made once for its name. */
  async once<T>(name: string, measure: () => Promise<T>): Promise<T> {
    const { checkout, quick = false } = this.options;
    const key = JSON.stringify([this.folder, name, quick]);
    return this.handOut(this.saved<T>(key, checkout) ?? this.save(key, checkout, await measure()));
  }

  private runOf(given: Job, seed: number, checkout: Checkout): Run {
    const job = this.budgeted(given);
    const problem = typeof job.problem === 'string' ? job.problem : job.problem.name;
    const side = checkout === this.options.baseline ? checkout.build : '';
    const key = [side, this.folder, job.command, problem, ...runArguments(job, seed)].join(' ');
    return { key, job, seed, checkout };
  }

  /** A run of ours that gave no floorplan is tried again, as its cause may have been mended. */
  private isDone({ key, checkout }: Run): boolean {
    const saved = this.saved<Outcome>(key, checkout);
    return saved !== undefined && (!saved.value.error || checkout === this.options.baseline);
  }

  private async make({ key, job, seed, checkout }: Run): Promise<void> {
    const { problem, path } = this.prepare(job);
    const side = checkout === this.options.baseline ? ' (baseline)' : '';
    if (seed === 1) process.stderr.write(`  ${describeJob(job)}${side}\n`);
    const args = [job.command, path, ...runArguments(job, seed), '--json'];
    const outcome = outcomeOf(await runFloorplan(args, checkout.root), problem, job.flags);
    if (outcome.error) process.stderr.write(`    No floorplan${side}: ${outcome.error}\n`);
    this.save(key, checkout, outcome);
  }

  private saved<T>(key: string, { build }: Checkout): Saved<T> | undefined {
    const saved = this.store.read<T>(key);
    return this.options.reuse || saved?.build === build ? saved : undefined;
  }

  private save<T>(key: string, { build, commit }: Checkout, value: T): Saved<T> {
    const day = new Date().toISOString().slice(0, 10);
    const origin = [describeMachine(), `${availableParallelism()} cores`, commit, day];
    const saved = { value, build, origin: origin.filter(Boolean).join(', ') };
    this.store.write(key, saved);
    return saved;
  }

  private handOut<T>({ value, origin }: Saved<T>): T {
    this.origins.add(origin);
    return value;
  }
}
