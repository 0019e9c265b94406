import { defineProblem, toProblemInput, type Attributes } from '@floorplan/core';
import { collectComparison, runComparison, type FinishedRun } from '@floorplan/solver';
import { copyFileSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createReport, type Origin } from '../src/index.js';
import { openStudy, readStudy } from '../src/node/index.js';
import { origin, pair, planOf, runOf } from './fixtures.js';

const plan = planOf();
const withPlugin = (digit: string): Origin => ({
  ...origin,
  inputs: [{ kind: 'plugin', name: 'mine', sha256: digit.repeat(64) }],
});

function begin(runs = [runOf(plan, 0, 1, 3)], planned = plan) {
  const folder = mkdtempSync(join(tmpdir(), 'study '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const study = openStudy(folder, planned, withPlugin('a'));
  runs.forEach(study.save);
  const files = readdirSync(join(folder, 'runs')).map((name) => join(folder, 'runs', name));
  return { folder, study, files };
}

describe('a study', () => {
  it('gives back its plan and its legal, illegal and failed runs', () => {
    const runs = [3, 1.5, 'threw'].map((fate, index) => runOf(plan, 0, index + 1, fate));
    const { folder, study } = begin(runs);
    const { id, plan: read, runs: saved, warnings } = readStudy(folder);
    expect({ id, read, saved, warnings }).toEqual({
      id: study.id,
      read: plan,
      saved: runs,
      warnings: [],
    });
  });

  it("does not keep a failure that was the runner's", () => {
    const run = { ...runOf(plan, 0, 1, 3), legal: false, error: 'no worker', retry: true } as const;
    expect(begin([run]).files).toEqual([]);
  });

  it('refuses runs whose attributes differ, but not for their order', () => {
    const withOwn = (attributes: Attributes) =>
      planOf({}, [defineProblem({ ...toProblemInput(plan.problems[0]), attributes })]);
    const first = withOwn({ power: 1, domain: 'core' });
    const { folder } = begin([runOf(first, 0, 1, 3)], first);
    expect(openStudy(folder, withOwn({ domain: 'core', power: 1 }), origin).runs).toHaveLength(1);
    for (const other of [withOwn({ power: 2, domain: 'core' }), plan])
      expect(() => openStudy(folder, other, origin)).toThrow(/pair has changed.*attributes/);
  });

  it('of version 1.4 still serves the files that it read without their attributes', () => {
    const { folder } = begin([]);
    const once = planOf({ seeds: 1, representations: ['polish'] });
    openStudy(folder, once, { ...origin, version: '1.4.0' }).save(runOf(once, 0, 1, 3));
    const modules = pair().modules.map((module) => ({ ...module, attributes: { power: 1 } }));
    const richer = { ...once, problems: [{ ...pair(), modules }] };
    expect(openStudy(folder, richer, { ...origin, version: '1.5.0' }).runs).toHaveLength(1);
  });

  it('keeps a proof, but not one that its own floorplan refutes', () => {
    const { folder, study } = begin();
    const { problem, objective } = plan.cells[0];
    const best = runOf(plan, 0, 1, 3) as FinishedRun;
    study.saveProof!({ problem, objective, bound: 2, best, cutShortAt: { time: 1 } });
    study.saveProof!({ problem, objective, representation: 'polish', bound: 4, best });
    const { proofs, warnings } = readStudy(folder);
    expect(proofs).toMatchObject([{ bound: 2, best: { cost: 3 }, cutShortAt: { time: 1 } }]);
    expect(warnings).toEqual([expect.stringMatching(/pair\.polish\..* is damaged/)]);
  });

  it('takes more seeds, encodings and problems', () => {
    const { folder } = begin();
    const more = planOf({ representations: ['auto'], seed: 5, seeds: 2 }, [pair(), pair('../x')]);
    const study = openStudy(folder, more, { ...origin, command: 'more' });
    expect(study.runs).toHaveLength(1);
    expect(study.plan.seeds).toEqual([1, 2, 3, 4, 5, 6]);
    expect(study.plan.cells).toHaveLength(4);
    expect(study.origin.command).toBe(`${origin.command} && more`);
    study.save(runOf(more, 1, 5, 3));
    expect(readStudy(folder).runs).toHaveLength(2);
  });

  it('takes more budgets, and knows that of the runs that record none', () => {
    const { folder } = begin();
    const [file] = readdirSync(join(folder, 'runs')).map((name) => join(folder, 'runs', name));
    writeFileSync(file, JSON.stringify({ ...runOf(plan, 0, 1, 3), budget: undefined }));
    const longer = planOf({ time: 2 });
    const study = openStudy(folder, longer, { ...origin, command: 'longer' });
    expect(collectComparison(longer, study.runs).runs).toEqual([]);
    study.save({ ...runOf(longer, 0, 1, 4), budget: undefined });

    const { plan: both, runs, origin: madeBy } = readStudy(folder);
    expect(both).toMatchObject({ limits: { time: 2 }, budgets: [{ time: 1 }, { time: 2 }] });
    expect(madeBy.command).toBe(`${origin.command} && longer`);
    expect(collectComparison(both, runs).runs).toEqual([
      runOf(plan, 0, 1, 3),
      runOf(longer, 0, 1, 4),
    ]);
  });

  it('keeps the runs of each method apart, with what they were given', () => {
    const { folder } = begin();
    const more = [
      { moveSets: ['published' as const] },
      { optimizers: ['tempering'] },
      { withoutMoves: ['turn-cut'] },
    ].map((method) => {
      const planned = planOf({ representations: ['polish'], ...method });
      const run = {
        ...runOf(planned, 0, 1, 4),
        moveStats: { swap: { proposed: 9, accepted: 3, improving: 1, timeShare: 1 } },
        treatment: { start: false, refine: false, boxedModules: ['a'], metByCost: ['boundary'] },
      };
      openStudy(folder, planned, origin).save(run);
      return run;
    });
    const study = readStudy(folder);
    const { runs, summary } = createReport(study.plan, collectComparison(study.plan, study.runs));
    expect(runs).toEqual([runOf(plan, 0, 1, 3), ...more]);
    expect(summary.map(({ contestant }) => contestant)).toContain(
      'polish/tuned/anneal/without turn-cut',
    );
  });

  describe('with cost terms', () => {
    const mine = { name: 'mine', description: '', meter: () => ({ measure: () => 7 }) };
    const extensions = { terms: [mine] };
    const planWith = (terms: Record<string, number>) =>
      planOf({ representations: ['auto'], seeds: 1, moves: 50, terms, extensions });
    const termed = planWith({ mine: 2, width: 1 });
    const runsOf = async (planned: typeof plan) => [
      ...(await runComparison(planned, { extensions })).runs,
    ];

    it("gives back its runs without the plug-in's code, in any order of the terms", async () => {
      const runs = await runsOf(termed);
      const { folder } = begin(runs, termed);
      expect(runs).toMatchObject([{ terms: { area: 2, mine: 7, width: 1 }, cost: 17 }]);
      expect(readStudy(folder).runs).toEqual(runs);
      expect(openStudy(folder, planWith({ width: 1, mine: 2 }), withPlugin('a')).runs).toEqual(
        runs,
      );
      expect(() => openStudy(folder, planWith({ mine: 3, width: 1 }), origin)).toThrow('3 × mine');
    });

    it("passes over a run that lacks the plug-in's value, or had other weights", async () => {
      const [run] = await runsOf(termed);
      const { folder, files } = begin([run], termed);
      for (const change of [
        { terms: {} },
        { objective: planWith({ mine: 3 }).cells[0].objective },
      ]) {
        writeFileSync(files[0], JSON.stringify({ ...run, ...change }));
        expect(readStudy(folder)).toMatchObject({ runs: [], warnings: [expect.any(String)] });
      }
    });
  });

  it('resumes files that name no method as those of anneal with tuned moves', () => {
    const { folder, files } = begin();
    for (const file of [join(folder, 'study.json'), ...files]) {
      const content = JSON.parse(readFileSync(file, 'utf8'), (key, value) =>
        ['moveSet', 'optimizer'].includes(key) ? undefined : value,
      );
      writeFileSync(file, JSON.stringify(content));
    }
    const study = openStudy(folder, planOf({ moveSets: ['published', 'tuned'] }), origin);
    expect(study.plan.cells).toHaveLength(4);
    expect(collectComparison(study.plan, study.runs).runs).toEqual([runOf(plan, 0, 1, 3)]);
  });

  it.each([
    ['was 1 s, and is now 5 moves', planOf({ time: undefined, moves: 5 }), origin],
    ['was 1 s, and is now 1 s or 5 moves', planOf({ moves: 5 }), origin],
    ['refine was false, and is now true', planOf({ refine: true }), origin],
    ['the cost on pair was area', planOf({ objective: 'wirelength' }), origin],
    ['is now area + 2 × height', planOf({ terms: { height: 2 } }), origin],
    ['is now width', planOf({ objective: 'width' }), origin],
    ['center pins', planOf({ pins: 'center' }), origin],
    ['the problem pair has changed', planOf({}, [pair('pair', 2)]), origin],
    ['the plug-in mine has changed', plan, withPlugin('b')],
  ])('refuses a change, and stays as it is: %s', (message, changed, changedOrigin) => {
    const { folder } = begin();
    const before = readFileSync(join(folder, 'study.json'), 'utf8');
    expect(() => openStudy(folder, changed, changedOrigin)).toThrow(message);
    expect(readFileSync(join(folder, 'study.json'), 'utf8')).toBe(before);
  });

  describe('of another version', () => {
    const later = { ...origin, version: '2.0.0' };
    const advice = /Floorplan 1.2.3 made this study[^]*no problem files[^]*another folder/;
    const done = planOf({ representations: ['polish'], seeds: 1 });

    it('gives the runs that it has, under the version that made them, and takes none', () => {
      const { folder, study } = begin([runOf(done, 0, 1, 3)], done);
      const reopened = openStudy(folder, done, later);
      expect(reopened.runs).toHaveLength(1);
      expect(reopened.origin).toEqual(study.origin);
      expect(() => reopened.save(runOf(done, 0, 2, 3))).toThrow(advice);
    });

    it.each([
      { representations: ['polish'], seeds: 2 },
      { representations: ['polish', 'gpe'], seeds: 1 },
      { representations: ['polish'], seeds: 1, time: 2 },
      { representations: ['polish'], seeds: 1, optimizers: ['tempering'] },
    ])('refuses new runs, and stays as it is: %j', (options) => {
      const { folder } = begin([runOf(done, 0, 1, 3)], done);
      const before = readFileSync(join(folder, 'study.json'), 'utf8');
      expect(() => openStudy(folder, planOf(options), later)).toThrow(advice);
      expect(readFileSync(join(folder, 'study.json'), 'utf8')).toBe(before);
    });

    it('begins afresh while it has no run', () => {
      expect(openStudy(begin([]).folder, plan, later).origin.version).toBe('2.0.0');
    });
  });

  it('begins afresh after a change while it has no run', () => {
    const { folder } = begin([]);
    expect(openStudy(folder, planOf({ time: 2 }), origin).plan).toEqual(planOf({ time: 2 }));
  });

  it('passes over half-written, damaged and foreign runs', () => {
    const { folder, files } = begin([runOf(plan, 0, 1, 3), runOf(plan, 0, 2, 3)]);
    writeFileSync(files[0], readFileSync(files[0], 'utf8').slice(0, 100));
    writeFileSync(`${files[0]}.12345`, '{');
    const longer = planOf({ time: 9 });
    const [foreign] = begin([runOf(longer, 0, 3, 3)], longer).files;
    copyFileSync(foreign, join(folder, 'runs', foreign.split(/[\\/]/).at(-1)!));
    const { runs, warnings } = readStudy(folder);
    expect(runs.map(({ seed }) => seed)).toEqual([2]);
    expect(warnings).toHaveLength(2);
  });

  it('checks saved floorplans again', () => {
    const { folder } = begin([{ ...runOf(plan, 0, 1, 1.5), legal: true, cost: 0 } as never]);
    expect(readStudy(folder).runs[0]).toMatchObject({ legal: false, cost: 1.5 });
  });

  it.each([
    ['{"version": 2}', 'needs a newer Floorplan'],
    ['{"version": 1}', 'damaged: id'],
    ['{"vers', 'not JSON'],
  ])('explains a manifest that reads %s', (text, message) => {
    const { folder } = begin();
    writeFileSync(join(folder, 'study.json'), text);
    expect(() => openStudy(folder, plan, origin)).toThrow(message);
  });
});
