import { GENERATED_LEF, generatedDef } from '@floorplan/testing';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { expectFailure, floorplan, resultOf, scratch } from './cli.js';

const example = (name: string) =>
  fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url));
const DEF = example('chip/tile.def');

it('has the generated design as its example', async () => {
  await expect([...generatedDef({ macros: 6, cells: 600 })].join('')).toMatchFileSnapshot(DEF);
  await expect(GENERATED_LEF).toMatchFileSnapshot(example('chip/tile.lef'));
});

it('places a chip, and reads each output back as the same legal floorplan', async () => {
  const { path, read } = scratch();
  const flags = ['--constraints', example('chip/constraints.json')];
  const names = ['m.tcl', 'm.cfg', 'm.def.gz', 'm.librelane.json', 'm.json'];
  const outs = [...names, 'm.svg', 'm.png'].flatMap((name) => ['--out', path(name)]);
  const { modules } = await resultOf(
    'solve',
    DEF,
    ...flags,
    '--moves',
    '5e4',
    '--place-cells',
    ...outs,
  );
  for (const name of names)
    expect((await resultOf('check', DEF, path(name), ...flags)).modules).toEqual(modules);
  expect(
    (await resultOf('check', path('m.def.gz'), '--lef', example('chip/tile.lef'))).modules,
  ).toEqual(modules);
  expect(read('m.svg')).toContain('density of cells');
  expect((await floorplan('check', DEF, path('m.cfg'), '--halo', '9')).status).toBe(1);
});

it('judges a result by the flags that it records, and keeps the bytes of a Latin-1 name', async () => {
  const { path } = scratch();
  const def = readFileSync(DEF, 'latin1')
    .replaceAll('bank\\[0\\].ram', 'caf\xe9')
    .replace('- caf\xe9 ram', '$& + FIXED ( 0 0 ) N');
  writeFileSync(path('t.def'), def, 'latin1');
  const chip = [path('t.def'), '--lef', example('chip/tile.lef')];
  const flags = ['--unfix', '--halo', '1'];
  const outs = ['m.json', 'm.cfg', 'm.tcl', 'm.def'].flatMap((file) => ['--out', path(file)]);
  const { modules } = await resultOf('solve', ...chip, ...flags, '--moves', '3e4', ...outs);
  expect(await floorplan('check', ...chip, path('m.json'))).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('--halo 1 (from the solution); --unfix (from the solution)'),
  });
  expect((await floorplan('check', ...chip, path('m.json'), '--strict')).status).toBe(1);
  for (const file of ['m.cfg', 'm.def'])
    expect(readFileSync(path(file), 'latin1')).toContain('caf\xe9 ');
  for (const file of ['m.cfg', 'm.tcl'])
    expect((await resultOf('check', ...chip, path(file), ...flags)).modules).toEqual(modules);
});

it('records the halo that it chose, a grid and fixed places, by which a check then judges', async () => {
  const { path, write, read } = scratch();
  const partial = write('some.cfg', 'bank[0].ram 5.5 5.5 N\n');
  const flags = ['--grid', '1,2', '--constraints', partial, '--moves', '1e4'];
  const { modules, defaultHalo } = await resultOf('solve', DEF, ...flags, '--out', path('m.json'));
  expect(modules[0]).toMatchObject({ x: 5.5, y: 5.5 });
  expect(JSON.parse(read('m.json')).options).toMatchObject({ halo: defaultHalo, grid: [1, 2] });
  const recorded = JSON.parse(read('m.json'));
  recorded.modules[0].x = 6;
  expect(
    await floorplan('check', DEF, write('moved.json', JSON.stringify(recorded))),
  ).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('"bank[0].ram" is fixed at (5.5, 5.5)'),
    stderr: expect.stringContaining(`--halo ${defaultHalo} (from the solution); --grid 1,2`),
  });
});

it('converts a chip to a problem that the encodings can race on', async () => {
  const problem = scratch().path('clustered.json');
  expect((await floorplan('convert', DEF, '--clusters', '40', '--out', problem)).status).toBe(0);
  const race = await floorplan(
    'compare',
    problem,
    '--representations',
    'polish,b-star-tree',
    '--moves',
    '2e4',
    '--seeds',
    '1',
  );
  expect(race.status, race.stderr).toBe(0);
});

it('refuses what it cannot do with the reason', async () => {
  const lonely = scratch().write(
    'tile.def',
    readFileSync(DEF, 'utf8').replace('g7 gate', 'g7 latch'),
  );
  await expectFailure(2, /tile.def: a DEF needs its LEF files/, ['solve', lonely]);
  await expectFailure(2, /tile.def:\d+: no LEF file defines "latch"/, [
    'solve',
    lonely,
    '--lef',
    example('chip/tile.lef'),
  ]);
  await expectFailure(2, /--whitespace does not apply to a DEF/, [
    'solve',
    DEF,
    '--whitespace',
    '0.1',
  ]);
  await expectFailure(2, /--halo applies only to a .def/, [
    'solve',
    example('soc.json'),
    '--halo',
    '1',
  ]);
  await expectFailure(2, /floorplan convert/, ['compare', DEF]);
  await expectFailure(2, /it is an input/, ['solve', DEF, '--out', DEF]);
  await expectFailure(1, /halos/, ['solve', DEF, '--halo', '50', '--time', '1000']);
});
