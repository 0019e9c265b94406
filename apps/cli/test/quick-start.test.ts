import { casePath } from '@floorplan/testing';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { formatNumber } from '../src/showing/terminal.js';
import { resultOf, scratch } from './cli.js';

const built = (name: string): string => fileURLToPath(new URL(`../dist/${name}`, import.meta.url));
const ARGUMENTS = ['solve', casePath('wheel'), '--moves', '2000'];
const modulesFrom = (script: string): unknown =>
  JSON.parse(execFileSync(process.execPath, [script, ...ARGUMENTS, '--json']).toString()).modules;

it('solves from the bundle as from the packages', async () => {
  expect((await resultOf(...ARGUMENTS)).modules).toEqual(modulesFrom(built('main.js')));
});

it('replaces a compile cache that this Node cannot use', () => {
  const { path } = scratch();
  for (const name of ['launch.cjs', 'solve.bundle.js']) cpSync(built(name), path(name));
  writeFileSync(path('solve.cache'), 'from another Node');
  const first = modulesFrom(path('launch.cjs'));
  const cache = readFileSync(path('solve.cache'));
  expect(cache.length).toBeGreaterThan(100_000);
  expect(modulesFrom(path('launch.cjs'))).toEqual(first);
  expect(readFileSync(path('solve.cache')).equals(cache)).toBe(true);
});

it('passes over a bundle that is older than the packages of its clone', () => {
  const { path, write } = scratch();
  for (const folder of ['apps/cli/dist', 'packages/core/dist'])
    mkdirSync(path(folder), { recursive: true });
  const launcher = path('apps/cli/dist/launch.cjs');
  cpSync(built('launch.cjs'), launcher);
  write('apps/cli/dist/main.js', "console.log('packages')");
  write('apps/cli/dist/solve.bundle.js', "(() => console.log('bundle'))");
  const core = write('packages/core/dist/index.js', '');
  const chosen = [-60, 60].map((later) => {
    utimesSync(core, 0, Date.now() / 1000 + later);
    return execFileSync(process.execPath, [launcher]).toString().trim();
  });
  expect(chosen).toEqual(['bundle', 'packages']);
});

it('writes numbers as the English locale does', () => {
  const eighths = fc.integer({ min: -1e9, max: 1e9 }).map((count) => count / 8);
  fc.assert(
    fc.property(eighths, fc.constantFrom(1 / 64, 1, 1000), (number, scale) => {
      const value = number * scale;
      const digits =
        Math.abs(value) < 1e5 ? { maximumSignificantDigits: 6 } : { maximumFractionDigits: 1 };
      expect(formatNumber(value)).toBe(value.toLocaleString('en-US', digits));
    }),
  );
});
