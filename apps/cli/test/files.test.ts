import { generateProblem } from '@floorplan/solver';
import { caseFile, casePath, findBenchmarks, IS_WINDOWS } from '@floorplan/testing';
import { linkSync, readdirSync, readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { expectFailure, floorplan, resultOf, scratch } from './cli.js';

const WHEEL = casePath('wheel');
const QUICKLY = ['--moves', '2000', '--threads', '1'];
/** A test that began this search would time out. */
const ENDLESSLY = ['--time', '600'];

describe('outputs', () => {
  it('are written in every format, and check reads the solutions back', async () => {
    const files = scratch();
    const problem = files.write('chip.json', generateProblem({ modules: 8 }));
    const solutions = ['r.json', 'r.csv', 'r.pl', 'r.rpt', 'r.floorplan', 'r.flp'];
    const names = [...solutions, 'r.svg', 'r.PNG'];
    const outs = names.flatMap((name) => ['--out', files.path(name)]);
    const drawing = ['--nets', '--congestion'];
    const result = await resultOf('solve', problem, ...QUICKLY, ...drawing, ...outs);

    expect(readdirSync(files.path('.')).sort()).toEqual(['chip.json', ...names].sort());
    expect(files.read('r.svg')).toMatch(/^<svg.*wire length per area/);
    expect(readFileSync(files.path('r.PNG')).toString('latin1', 1, 4)).toBe('PNG');
    for (const name of solutions) {
      const checked = await resultOf('check', problem, files.path(name));
      expect(checked.area / result.area, name).toBeCloseTo(1, 6);
      expect(checked.wirelength / result.wirelength, name).toBeCloseTo(1, 6);
    }
  });

  it('hold polygons with --fill, which a result JSON records and an .iccad does not', async () => {
    const files = scratch();
    const problem = files.write('ring.json', {
      outline: { width: 30, height: 30 },
      modules: ['a', 'b'].map((name) => ({ name, area: 200 })),
      nets: [{ pins: ['a', 'b'] }],
    });
    const rules = ['--fill', '0.8', '--grid', '1'];
    const outs = ['r.json', 'r.iccad'].flatMap((name) => ['--out', files.path(name)]);
    const budget = ['--moves', '20000', '--threads', '1'];
    const { modules } = await resultOf('solve', problem, ...rules, ...budget, ...outs);
    expect(modules.some(({ polygon }) => polygon)).toBe(true);
    expect((await resultOf('check', problem, files.path('r.json'))).modules).toEqual(modules);
    expect((await resultOf('check', problem, files.path('r.iccad'), ...rules)).legal).toBe(true);
  });

  it('are refused before the search if they cannot be written', async () => {
    const { path } = scratch();
    const solveTo = (out: string) => ['solve', WHEEL, ...ENDLESSLY, '--out', path(out)];
    await expectFailure(2, /r\.json: cannot write.*folder/, solveTo('absent/r.json'));
    await expectFailure(2, /r\.gif: the extension must be/, solveTo('r.gif'));
  });

  it('never replace an input, under any of its names', async () => {
    const files = scratch();
    const blocks = files.path('chip.blocks');
    expect((await floorplan('generate', '--modules', '5', '--out', blocks)).status).toBe(0);
    const pads = files.read('chip.pl');
    // Windows lets only administrators make symbolic links.
    (IS_WINDOWS ? linkSync : symlinkSync)(files.path('chip.pl'), files.path('link.pl'));

    await expectFailure(2, /is an input/, [
      'solve',
      blocks,
      ...ENDLESSLY,
      '--out',
      files.path('link.pl'),
    ]);
    await expectFailure(2, /is an input/, [
      'convert',
      blocks,
      '--out',
      files.path('chip.hardblocks'),
    ]);
    expect(files.read('chip.pl')).toBe(pads);
  });

  it('keep control characters in names away from the terminal', async () => {
    const names = ['\x1b[2Jwipe', 'c1\x9b31m', 'two\nlines\u202e'];
    const problem = scratch().write('odd.json', {
      name: '\x1b]0;title\x07',
      modules: names.map((name) => ({ name, width: 1, height: 1 })),
    });
    const [text, json, error] = await Promise.all([
      floorplan('solve', problem, ...QUICKLY),
      floorplan('solve', problem, ...QUICKLY, '--json'),
      floorplan('solve', problem, '--left', 'nobody\x9b'),
    ]);
    const printed = [text, json, error].map(({ stdout, stderr }) => stdout + stderr).join('');
    expect(printed.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(text.stdout).toContain('\\u001b]0;title');
    expect(JSON.parse(json.stdout).modules).toMatchObject(names.map((name) => ({ name })));
  });
});

describe('inputs', () => {
  it('that are missing, malformed or too large are named, with the cause', async () => {
    const files = scratch();
    await expectFailure(2, /absent\.json: cannot read.*no such file/, [
      'solve',
      files.path('absent.json'),
    ]);
    const flat = files.write(
      'flat.json',
      '{ "modules": [\n{ "name": "a", "width": 0, "height": 1 }] }',
    );
    await expectFailure(2, /flat\.json:2.*width must be positive/, ['solve', flat]);
    truncateSync(flat, 201e6);
    await expectFailure(2, /201 MB.*limit is 200 MB/, ['solve', flat]);
  });

  it('come from generate, and convert with the constraints that flags add', async () => {
    const files = scratch();
    const { stdout } = await floorplan(
      'generate',
      '--modules',
      '6',
      '--seed',
      '3',
      '--soft',
      '0.5',
    );
    const generated = JSON.parse(stdout);
    expect(generated).toEqual(generateProblem({ modules: 6, seed: 3, soft: 0.5 }));
    await floorplan(
      'convert',
      files.write('a.json', stdout),
      '--spacing',
      '2',
      '--out',
      files.path('b.json'),
    );
    expect(JSON.parse(files.read('b.json'))).toMatchObject({
      ...generated,
      spacing: { x: 2, y: 2 },
    });
  });
});

describe('check', () => {
  it('gives the verdict of solve, whichever flags changed the problem', async () => {
    const { write, path } = scratch();
    const problem = write('chip.json', {
      ...{ outline: { width: 3, height: 3 }, spacing: { x: 5, y: 5 } },
      modules: ['a', 'b'].map((name) => ({ name, width: 3, height: 2 })),
    });
    const flags = '--no-outline --spacing 0 --left a --out'.split(' ');
    await resultOf('solve', problem, ...QUICKLY, ...flags, path('r.json'));
    const outs = ['again.pl', 'again.csv'].flatMap((name) => ['--out', path(name)]);
    expect(await floorplan('check', problem, path('r.json'), ...outs)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('with no outline (from the solution); a spacing of 0 × 0'),
    });
    expect((await floorplan('check', problem, path('again.pl'))).status).toBe(0);
    expect((await floorplan('check', problem, path('r.json'), '--strict')).status).toBe(1);
    expect(await floorplan('check', problem, path('again.csv'))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('records no constraint flags'),
    });
  });

  it('uses the outline and objective in a result, unless flags give others', async () => {
    const files = scratch();
    const paths = [files.write('chip.json', generateProblem({ modules: 6 })), files.path('r.json')];
    const flags = ['--whitespace', '1', '--lambda', '3', '--wirelength', 'pairwise'];
    const { outline, objective, cost } = await resultOf(
      'solve',
      paths[0],
      ...QUICKLY,
      ...flags,
      '--out',
      paths[1],
    );
    expect(await resultOf('check', ...paths)).toMatchObject({ outline, objective, cost });

    const other = await floorplan(
      'check',
      ...paths,
      '--outline',
      '10x10',
      '--objective',
      'area',
      '--json',
    );
    expect(other.status).toBe(1);
    expect(JSON.parse(other.stdout)).toMatchObject({
      legal: false,
      objective: { objective: 'area', wirelength: 'pairwise' },
    });
  });

  const benchmarks = findBenchmarks();
  it.skipIf(!benchmarks)("judges another tool's floorplans", async () => {
    const path = (name: string): string => join(benchmarks!, 'gsrc-course', name);
    const check = (name: string) =>
      floorplan(
        'check',
        path('n100.hardblocks'),
        path(`solutions/${name}.floorplan`),
        '--whitespace',
        '0.1',
      );
    expect(await check('n100-legal')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('208,716.5'),
    });
    expect(await check('n100-too-wide')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/"sb\d+" lies .* outside/),
    });
  });
});

describe('files as users bring them', () => {
  it('have their nets found in any letter case, and no other sibling protected', async () => {
    const files = scratch();
    const problem = files.write('chip.txt', 'Outline: 9 9\na 2 2\nb 2 2\n');
    files.write('Chip.NET', 'NetDegree: 2\na\nb\n');
    const out = files.write('chip.pl', 'an earlier result');
    expect((await resultOf('solve', problem, ...QUICKLY, '--out', out)).wirelength).toBe(2);
    expect(files.read('chip.pl')).toContain('DIMS');
  });

  it('are checked alone if they are an .flp', async () => {
    expect((await resultOf('check', caseFile('layout-as-problem.flp'))).height).toBe(0.004);
    await expectFailure(2, /give a solution/, ['check', WHEEL]);
  });

  it("may have Parquet's orientations", async () => {
    const paths = ['parquet-fe.blocks', 'parquet-fe.pl'].map(caseFile);
    expect((await resultOf('check', ...paths, '--orientations', 'parquet')).wirelength).toBe(28);
  });
});
