import { execa } from 'execa';
import { cpSync, existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import { userEnvironment } from '../src/tarballs.js';
import { publishedPackages, ROOT } from '../src/workspace.js';

const JS_FENCE = /^```js\n(.*?)^```$/gms;

function samplesIn(page: string): { place: string; code: string }[] {
  const text = existsSync(page) ? readFileSync(page, 'utf8') : '';
  return [...text.matchAll(JS_FENCE)].map(({ 1: code, index }) => ({
    place: `${relative(ROOT, page)}:${text.slice(0, index).split('\n').length}`,
    code,
  }));
}

const readmeIn = (folder: string): string => join(folder, 'README.md');
const tracked = await execa({
  cwd: ROOT,
  lines: true,
})`git ls-files *README.md docs/library.md docs/driving.md`;

describe('code samples', () => {
  const libraries = publishedPackages().filter(({ exports }) => exports?.['.']);
  it.each(libraries)('$name has one in its README', ({ folder }) => {
    expect(samplesIn(readmeIn(folder))).not.toEqual([]);
  });

  const samples = tracked.stdout.flatMap((page) => samplesIn(join(ROOT, page)));
  it.each(samples)('$place runs with the installed tarballs', async ({ code }) => {
    const cwd = mkdtempSync(join(inject('installed'), 'sample-'));
    cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
    writeFileSync(join(cwd, 'sample.js'), code);
    const options = { cwd, env: userEnvironment(), extendEnv: false, timeout: 120_000 };
    const { exitCode, all } = await execa({ ...options, all: true, reject: false })`node sample.js`;
    expect(exitCode, all).toBe(0);
  });
});
