import { generateProblem } from '@floorplan/solver';
import { casePath, IS_WINDOWS } from '@floorplan/testing';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { expectFailure, floorplan, resultOf, scratch, start } from './cli.js';

const WHEEL = casePath('wheel');
const PLUGIN = fileURLToPath(
  new URL('../../../packages/solver/test/plugins/rows.js', import.meta.url),
);

it('gives the same floorplan for a seed and a number of moves, on one thread and on two', async () => {
  const problem = scratch().write('random.json', generateProblem({ modules: 20, soft: 0.2 }));
  const modules = async (...flags: string[]) =>
    (await resultOf('solve', problem, '--moves', '6000', ...flags)).modules;
  const onOneThread = await modules('--seed', '7', '--threads', '1');
  expect(await modules('--seed', '7', '--threads', '2')).toEqual(onOneThread);
  expect(await modules('--seed', '8', '--threads', '2')).not.toEqual(onOneThread);
});

it('obeys the constraints that flags give', async () => {
  const flags =
    '--spacing 1,2 --grid 0.5 --fixed c=10,10 --keepout 0,0,2,2 --left a,b --top d --no-rotate --outline 30x30';
  const result = await resultOf('solve', WHEEL, '--moves', '20000', ...flags.split(' '));
  const { a, b, c, d } = Object.fromEntries(result.modules.map((module) => [module.name, module]));
  expect([a.x, b.x, c.x, c.y, d.y + d.height]).toEqual([0, 0, 10, 10, 30]);
  const [lower, upper] = [a, b].sort((p, q) => p.y - q.y);
  expect(lower.y).toBeGreaterThanOrEqual(2);
  expect(upper.y - lower.y - lower.height).toBeGreaterThanOrEqual(2);
  expect(result.modules.every(({ orientation }) => orientation === 'N')).toBe(true);
});

it('reports an encoding that packs to its floorplan, under --no-refine', async () => {
  const named = [WHEEL, '--representation', 'polish'];
  const result = await resultOf('solve', ...named, '--moves', '2000', '--no-start', '--no-refine');
  expect(result.refined).toBe(false);
  expect((await resultOf('pack', ...named, '--encoding', result.encoding!)).modules).toEqual(
    result.modules,
  );
});

// On Windows, one process cannot send another a Ctrl-C.
it.skipIf(IS_WINDOWS)('writes the best floorplan so far on Ctrl-C', async () => {
  const files = scratch();
  const { child, outcome } = start(
    'solve',
    WHEEL,
    '--time',
    '600',
    '--watch',
    '--out',
    files.path('best.json'),
  );
  // Without a terminal, --watch warns as the search begins.
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect(await outcome).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Interrupted'),
  });
  expect(JSON.parse(files.read('best.json'))).toMatchObject({ legal: true });
});

describe('--plugin', () => {
  const withPlugin = (name: string) => [WHEEL, '--plugin', PLUGIN, '--representation', name];

  it('solves, packs and lists, and keeps its logging out of the JSON', async () => {
    const result = await resultOf('solve', ...withPlugin('row'), '--moves', '200', '--no-refine');
    expect(result.representation).toBe('row');
    const packed = await resultOf('pack', ...withPlugin('row'), '--encoding', result.encoding!);
    expect(packed.modules).toEqual(result.modules);
    expect((await floorplan('list', '--plugin', PLUGIN)).stdout).toMatch(/^polish .*^row /ms);
  });

  it('reports one that throws', () =>
    expectFailure(1, /throwing-row failed: out of ideas/, [
      'solve',
      ...withPlugin('throwing-row'),
    ]));

  it('says what a module is missing', () => {
    const plugin = scratch().write('half.mjs', 'export default { name: "half", supports: [] };');
    return expectFailure(2, /"description" is missing.*"create" is missing/, [
      'solve',
      WHEEL,
      '--plugin',
      plugin,
    ]);
  });
});

describe('bad usage', () => {
  it.each([
    ['--time -1', /--time.*above zero/],
    ['--moves 1.5', /--moves.*whole number/],
    ['--threads 0', /--threads.*from 1/],
    ['--lambda 0x10', /--lambda.*a number/],
    ['--outline 10', /WIDTHxHEIGHT/],
    ['--aspect 2:1', /lesser limit first/],
    ['--fixed a=1', /NAME=X,Y/],
    ['--objective speed', /area, wirelength, balanced/],
    ['--whitspace 0.1', /Did you mean --whitespace/],
    ['--left a,nobody', /no module "nobody"/],
    ['--representation nothing', /no representation "nothing".*polish/],
    ['--representation boundary --left a --right a', /cannot meet these sides/],
  ])('%s exits 2', (flags, message) =>
    expectFailure(2, message, ['solve', WHEEL, ...flags.split(' ')]),
  );

  it('--help exits 0, with every command and examples', async () => {
    const { status, stdout } = await floorplan('--help');
    expect(status).toBe(0);
    for (const word of [
      'solve',
      'compare',
      'pack',
      'check',
      'convert',
      'generate',
      'list',
      'worker',
      'ui',
    ]) {
      expect(stdout).toContain(`\n  ${word} `);
    }
    expect(stdout).toContain('Examples:');
  });
});
