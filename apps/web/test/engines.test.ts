import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'vite';
import { beforeAll, describe, expect, it } from 'vitest';
import { executablePath, launch } from './browser.js';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const examples = ['soc', 'l-shapes', 'amplifier'].map((name) =>
  readFileSync(here(`../../../examples/${name}.json`), 'utf8'),
);

/** As another engine might round them. This also finds their use in our dependencies. */
const ROUND_OTHERWISE = `for (const name of 'exp expm1 log log2 log10 log1p pow cbrt hypot sin cos tan tanh atan atan2'.split(' ')) {
  const own = Math[name];
  Math[name] = (...values) => own(...values) * (1 + 2 ** -40);
}`;

const otherNodes = process.env.OTHER_NODES?.split(delimiter) ?? [];
if (otherNodes.length === 0)
  process.stderr.write('Skipping the tests that need other versions of Node in OTHER_NODES.\n');

describe('a budget in moves gives the same results', () => {
  let script: string;
  let expected: string[];

  async function inNode(node: string, prelude = ''): Promise<string[]> {
    const running = promisify(execFile)(node, ['-'], { maxBuffer: 1e8 });
    running.child.stdin!.end(
      `${prelude}\n${script}.then((all) => console.log(JSON.stringify(all)))`,
    );
    return JSON.parse((await running).stdout);
  }

  beforeAll(async () => {
    const [{ output }] = await build({
      configFile: false,
      logLevel: 'error',
      build: {
        write: false,
        minify: false,
        target: 'es2022',
        lib: { entry: here('engine-searches.ts'), formats: ['iife'], name: 'searches' },
      },
    });
    script = `${output[0].code};searches.searchEveryWay([${examples}])`;
    expected = await inNode(process.execPath);
  });

  it("however the engine's own functions round", async () => {
    expect(expected.filter((outcome) => outcome.includes('"modules"'))).toHaveLength(12);
    expect(await inNode(process.execPath, ROUND_OTHERWISE)).toEqual(expected);
  });

  it.for(otherNodes)('in %s', async (node) => {
    const { stdout } = await promisify(execFile)(node, ['--version']);
    expect(stdout.trim()).not.toBe(process.version);
    expect(await inNode(node)).toEqual(expected);
  });

  it.skipIf(!executablePath)('in Chromium', async ({ onTestFinished }) => {
    const browser = await launch();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    expect(await page.evaluate(script)).toEqual(expected);
  });
});
