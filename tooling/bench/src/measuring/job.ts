import type { AspectRange, ObjectiveOptions, Problem, Size } from '@floorplan/core';

/** A problem that is not simply a file of the benchmark folder. */
export interface DerivedProblem {
  readonly name: string;
  /** The folder of circuits that it is made from, if any. */
  readonly folder?: string;
  make(benchmarks: string): Problem;
}

/** Each key is a flag of the command line. */
export interface Flags extends Pick<
  ObjectiveOptions,
  'objective' | 'lambda' | 'wirelength' | 'pins'
> {
  readonly representation?: string;
  readonly moveSet?: 'published';
  readonly term?: string;
  readonly whitespace?: number;
  readonly outline?: Size;
  readonly spacing?: number;
  readonly aspect?: AspectRange;
  readonly floorsetFreedoms?: true;
  readonly fill?: number;
  readonly grid?: number;
  readonly threads?: number;
  readonly start?: false;
  readonly refine?: false;
}

/** The runs behind one figure: one problem and one setting, on seeds 1 and up. */
export interface Job {
  /** `solve` has the machine to itself. `compare` has one thread, so two run at once. */
  readonly command: 'solve' | 'compare';
  /** A path inside the benchmark folder. */
  readonly problem: string | DerivedProblem;
  readonly flags: Flags;
  readonly time: number;
  readonly seeds: number;
}

export const CORES = 2;
const START_UP_SECONDS = 0.3;

export function toArguments(flags: object): string[] {
  return Object.entries(flags).flatMap(([key, value]: [string, unknown]) => {
    const name = key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    if (value === undefined) return [];
    if (value === true) return `--${name}`;
    if (value === false) return `--no-${name}`;
    if (key === 'outline')
      return ['--outline', `${(value as Size).width}x${(value as Size).height}`];
    return [`--${name}`, Array.isArray(value) ? value.join(':') : String(value)];
  });
}

/** The flags of one run. They are sorted, so that equal jobs share their runs. */
export function runArguments({ command, flags, time }: Job, seed: number): string[] {
  const { representation, ...rest } = flags;
  const all =
    command === 'solve'
      ? { threads: CORES, ...flags, time, seed }
      : { threads: 1, ...rest, representations: representation, time, seed, seeds: 1 };
  return toArguments(Object.fromEntries(Object.entries(all).sort()));
}

export function describeJob({ command, problem, flags, time }: Job): string {
  const name = typeof problem === 'string' ? problem : problem.name;
  return [command, name, ...toArguments({ ...flags, time })].join(' ');
}

export function seedsOf({ seeds }: Job): number[] {
  return Array.from({ length: seeds }, (_, index) => index + 1);
}

export function foldersOf(jobs: readonly Job[]): string[] {
  const folders = jobs.flatMap(({ problem }) =>
    typeof problem === 'string' ? problem.split('/')[0] : (problem.folder ?? []),
  );
  return [...new Set(folders)];
}

/** About how much one of the job's runs adds to the time on the clock. */
export function secondsPerRun({ command, time }: Job): number {
  return (time + START_UP_SECONDS) / (command === 'compare' ? CORES : 1);
}
