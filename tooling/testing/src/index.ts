import { defineProblem, type Problem, type ProblemInput } from '@floorplan/core';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const fromRoot = (path: string): string =>
  fileURLToPath(new URL(`../../../${path}`, import.meta.url));

/** The path of a tiny problem with a known answer, such as `wheel`. */
export function casePath(name: string): string {
  return fromRoot(`tooling/testing/cases/${name}.json`);
}

/** The path of a file as a user brought it, such as `dot-net.block`. */
export function caseFile(name: string): string {
  return fromRoot(`tooling/testing/cases/files/${name}`);
}

export function loadCase(name: string, changes: Partial<ProblemInput> = {}): Problem {
  const input = JSON.parse(readFileSync(casePath(name), 'utf8')) as ProblemInput;
  return defineProblem({ ...input, ...changes });
}

function skipping(what: string): undefined {
  process.stderr.write(`Skipping the tests that need ${what}.\n`);
  return undefined;
}

/**
 * A path in the reference material beside the clone, for `describe.skipIf(!path)`. Most clones have
 * none. Where there is some, CI insists on the path, so that a misspelt one cannot skip for ever.
 */
export function findShared(name: string): string | undefined {
  const path = fromRoot(`../shared/${name}`);
  if (existsSync(path)) return path;
  if (process.env.CI && existsSync(fromRoot('../shared/README.md'))) {
    throw new Error(`../shared lacks ${name}`);
  }
  return skipping(`../shared/${name}`);
}

/** The folders of public circuits whose problems can be read. */
export const BENCHMARK_FOLDERS = [
  ...['boundary', 'floorset', 'gsrc', 'gsrc-course', 'hbplus', 'hotspot'],
  ...['l-shaped', 'mcnc', 'ntu', 'rectilinear', 'wong-liu', 'yal'],
];

/** The folder of public circuits, for `describe.skipIf(!folder)`. */
export function findBenchmarks(): string | undefined {
  return findShared('benchmarks');
}

export const IS_WINDOWS = process.platform === 'win32';

/** A program on the PATH, for `describe.skipIf(!program)`. CI on Linux installs each, and may skip none. */
export function findProgram(name: string): string | undefined {
  const file = IS_WINDOWS ? `${name}.exe` : name;
  const paths = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, file));
  const path = paths.find(existsSync);
  if (!path && process.env.CI && process.platform === 'linux') {
    throw new Error(`${name} is missing: .ci/run must install it`);
  }
  return path ?? skipping(name);
}

export { randomProblem, scatter } from './random-problem.js';
export { freePort, startRedis, type TestRedis } from './redis.js';

/** They keep Chromium off the network. */
export const CHROMIUM_FLAGS = [
  ...['--disable-gpu', '--disable-quic', '--no-first-run', '--disable-sync'],
  ...['--disable-background-networking', '--disable-component-update'],
];
export { anyProblem } from './arbitraries.js';
export { farthestAdvance, layoutOf, scatteredLayout } from './layouts.js';
export {
  circuitOf,
  leastArea,
  leastAreaOf,
  permutations,
  PINWHEEL,
  smallSizes,
  tourOfStates,
} from './enumeration.js';
export { withEveryConstraint } from './every-constraint.js';
export { planted, PLANTED_KINDS, type PlantedKind, type PlantedOptions } from './planted/index.js';
export { GENERATED_LEF, generatedDef, streamOf, type ChipSize } from './generated-chip.js';
export { withBuses } from './buses.js';
export { checkIccad } from './iccad-check.js';
