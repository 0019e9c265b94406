import { readdirSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { casePath } from '@floorplan/testing';
import { describe, expect, it } from 'vitest';
import { expectFailure, floorplan, scratch, start } from './cli.js';
import { DAWDLE, floorplansOf, heard, pluginSource, reportOf } from './comparisons.js';
import { inProcess } from './in-process.js';

const WHEEL = casePath('wheel');
const QUICK = ['--moves', '200', '--threads', '1'];

describe('compare', () => {
  it('prints a table, and writes the reports and the pictures', async () => {
    const { path, read } = scratch();
    const files = ['r.html', 'r.json', 'r.csv', 'summary.csv', 'r.md', 'r.tex'];
    const { status, stdout } = await floorplan(
      ...['compare', WHEEL, '--representations', 'polish,wong-liu', '--seeds', '2', ...QUICK],
      ...['--pictures', path('best'), ...files.flatMap((name) => ['--out', path(name)])],
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/polish +2\/2[^]*not decided/);
    expect(readdirSync(path('best'))).toEqual(['wheel-polish.svg', 'wheel-wong-liu.svg']);
    for (const name of files)
      expect(read(name)).toContain(
        `compare ${relative('', WHEEL).replaceAll(sep, '/')} --representations`,
      );
    expect(['r.csv', 'summary.csv'].map((name) => read(name).trim().split('\n').length)).toEqual([
      5, 3,
    ]);
  });

  it("races move sets and optimizers, a plug-in's among them, and draws each", async () => {
    const { path, write } = scratch();
    const plugin = write(
      'greedy.mjs',
      `export default { name: 'greedy', description: '', *optimize({ chain }) {
        for (;;) yield void chain.tryMove(chain.energy); } };`,
    );
    const { runs } = await reportOf(
      floorplan(
        ...['compare', WHEEL, '--representations', 'gpe', '--seeds', '1', ...QUICK, '--json'],
        ...['--plugin', plugin, '--move-set', 'published,tuned', '--optimizers', 'anneal,greedy'],
        ...['--pictures', path('best')],
      ),
    );
    const methods = ['published-anneal', 'published-greedy', 'tuned-anneal', 'tuned-greedy'];
    expect(runs.map((run) => run.legal && `${run.moveSet}-${run.optimizer}`)).toEqual(methods);
    expect(readdirSync(path('best'))).toEqual(methods.map((name) => `wheel-gpe-${name}.svg`));
  });

  it('fails only the runs of plug-ins that throw, hang or overlap', async () => {
    const plugin = scratch().write(
      'bad.mjs',
      pluginSource({
        throws: 'throw new Error("oops")',
        hangs: DAWDLE.replace('300', 'Infinity'),
        overlaps: `const place = state.place.bind(state);
          state.place = (layout) => { place(layout); layout.x.fill(0); layout.y.fill(0); }`,
      }),
    );
    const names = ['--representations', 'throws,hangs,overlaps,polish', '--seeds', '1'];
    const args = ['compare', WHEEL, '--plugin', plugin, ...names, ...QUICK, '--json'];
    expect((await reportOf(floorplan(...args))).runs).toMatchObject([
      { representation: 'throws', legal: false, error: expect.stringContaining('oops') },
      { representation: 'hangs', legal: false, error: expect.stringContaining('hung') },
      { representation: 'overlaps', legal: false },
      { representation: 'polish', legal: true },
    ]);
  });

  it.each([
    [2, /these sides/, [WHEEL, '--left', 'a', '--right', 'a', '--representations', 'boundary']],
    [1, /cannot-fit/, [casePath('cannot-fit')]],
    [2, /extension must be/, [WHEEL, '--out', 'report.pdf']],
    [2, /no tuned move "typo"/, [WHEEL, '--without-move', 'typo']],
    [2, /--move-set is for new runs/, ['--study', 'nowhere', '--move-set', 'tuned']],
    [
      2,
      /baseline "gpe" is no contestant; there are polish/,
      [WHEEL, '--representations', 'polish', '--baseline', 'gpe'],
    ],
    [2, /attribute "power"; the modules have none/, [WHEEL, '--color-by', 'power']],
    [2, /not to both/, [WHEEL, '--time', '1,2', '--moves', '1,2']],
    [2, /a percentage such as 1%/, [WHEEL, '--margin', '1']],
    [2, /--seeds is for new runs/, ['--study', 'nowhere', '--seeds', '3']],
  ])('exits %i at once, saying %s', (status, message, args) =>
    expectFailure(status, message, ['compare', ...args], inProcess),
  );
});

describe('compare --study', () => {
  function setUp() {
    const { path, write } = scratch();
    const plugin = write('slow.mjs', pluginSource({ slow: DAWDLE }));
    const names = ['--plugin', plugin, '--representations', 'slow,wong-liu', '--seeds', '3'];
    const plain = ['compare', WHEEL, ...names, ...QUICK, '--json'];
    const saved = () => readdirSync(path('study/runs')).filter((name) => name.endsWith('.json'));
    return { path, plain, saved, args: [...plain, '--study', path('study')] };
  }

  it('loses and repeats no run after kill -9, and refuses changed settings', async () => {
    const { path, plain, saved, args } = setUp();
    const { child, outcome } = start(...args);
    await heard(child, /\[3\/6\]/);
    child.kill('SIGKILL');
    await outcome;
    const kept = saved().length;
    expect(kept >= 3 && kept < 6).toBe(true);

    const resuming = floorplan(...args);
    const resumed = await reportOf(resuming);
    expect((await resuming).stderr.match(/^\[\d\/6\]/gm)).toHaveLength(6 - kept);
    expect(floorplansOf(resumed)).toEqual(floorplansOf(await reportOf(floorplan(...plain))));
    expect(await reportOf(inProcess('compare', '--study', path('study'), '--json'))).toEqual(
      resumed,
    );
    await expectFailure(2, /start was false, and is now true/, [...args, '--start'], inProcess);
    const checked = await floorplan('check', WHEEL, path(`study/runs/${saved()[0]}`));
    expect(checked.status, checked.stderr).toBe(0);
  });

  it('holds several budgets, and reports on a part with its figures', async () => {
    const { path, read } = scratch();
    const study = ['--study', path('study')];
    const contest = [
      WHEEL,
      casePath('twins'),
      '--representations',
      'polish,gpe,tcg',
      '--seeds',
      '2',
    ];
    const first = await floorplan(
      'compare',
      ...contest,
      ...study,
      '--moves',
      '20,60',
      '--threads',
      '1',
    );
    expect(first.stdout).not.toContain('Proposed');
    expect((first.stdout + first.stderr).match(/Too few seeds/g)).toHaveLength(1);
    await reportOf(floorplan('compare', ...contest, ...study, ...QUICK, '--json'));

    const question = [...study, '--representations', 'polish,gpe', '--baseline', 'gpe', '--json'];
    const part = await reportOf(
      inProcess('compare', WHEEL, ...question, '--figures', path('figures')),
    );
    expect(part.runs.map(({ budget }) => budget?.moves).join()).toBe(
      '20,20,60,60,200,200,20,20,60,60,200,200',
    );
    expect(part.origin?.command).toMatch(/--moves 20,60 .* && .* && .*--baseline gpe/);
    expect(part.origin?.command).not.toMatch(/ '?\//);
    expect(read('figures/budget-wheel.svg')).toContain('moves a run');
    expect(read('figures/budget-wheel.csv').trim().split('\n')).toHaveLength(1 + 2 * 3);
    expect((await reportOf(inProcess('compare', 'wheel', ...question))).runs).toEqual(part.runs);
    await expectFailure(
      2,
      /has no representation "ngpe"/,
      ['compare', ...study, '--representations', 'ngpe'],
      inProcess,
    );
  });

  it("keeps a plug-in's cost term, and reports on it without the plug-in", async () => {
    const { path, write } = scratch();
    const plugin = write(
      'toll.mjs',
      "export default { name: 'toll', description: '', meter: () => ({ measure: () => 7 }) };",
    );
    const study = ['--study', path('study'), '--json'];
    const report = await reportOf(
      floorplan(
        ...['compare', WHEEL, '--representations', 'gpe', '--seeds', '1', ...QUICK, ...study],
        ...['--plugin', plugin, '--objective', 'height', '--term', 'toll=2'],
      ),
    );
    const [{ terms, median }] = report.summary;
    expect([terms?.toll, median]).toEqual([7, terms!.height! + 14]);
    expect(await reportOf(inProcess('compare', ...study))).toEqual(report);
  });

  it('proves optima once, and reports on them again', async () => {
    const study = ['--study', scratch().path('study'), '--json'];
    const contest = [WHEEL, '--representations', 'polish,tcg', '--seeds', '1', '--exact', ...QUICK];
    const outcome = floorplan('compare', ...contest, ...study);
    const report = await reportOf(outcome);
    expect((await outcome).stderr).toContain('wheel, the best of polish: proven, 84');
    expect(
      report.summary.map((row) => [row.representation, row.bestExpressible, row.optimum]).sort(),
    ).toEqual([
      ['polish', 84, 72],
      ['tcg', 72, 72],
    ]);
    const again = await reportOf(inProcess('compare', ...study));
    expect([again.summary, again.findings]).toEqual([report.summary, report.findings]);
  });

  // Windows cannot send a child Ctrl-C.
  it.skipIf(process.platform === 'win32')(
    'reports what has ended at Ctrl-C, and saves nothing else',
    async () => {
      const { saved, args } = setUp();
      const { child, outcome } = start(...args);
      await heard(child, /\[3\/6\]/);
      child.kill('SIGINT');
      const { runs, warnings } = await reportOf(outcome, 130);
      expect(warnings[0]).toBe(`Incomplete: ${runs.length} of 6 runs have ended.`);
      expect(saved()).toHaveLength(runs.length);
      expect(runs).toMatchObject(runs.map(() => ({ moves: 200 })));
    },
  );
});
