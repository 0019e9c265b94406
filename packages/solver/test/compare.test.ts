import { InputError, type Representation } from '@floorplan/core';
import { loadCase } from '@floorplan/testing';
import { describe, expect, it } from 'vitest';
import { compare, executeRun, findRepresentation, ImpossibleError } from '../src/index.js';
import { listMoves, localRunner, representations, RunnerError } from '../src/index.js';
import type { ComparedRun, Run, Runner } from '../src/index.js';

const wheel = loadCase('wheel');
const quick = { representations: ['polish', 'wong-liu'], moves: 300, seeds: 2 };
const label = (run: Run | ComparedRun) => `${run.representation} ${run.seed}`;
const plugin = (name: string, changes: Partial<Representation>): Representation => ({
  ...findRepresentation('polish'),
  name,
  ...changes,
});

function recorder(concurrency = 1): Runner & { seen: Run[] } {
  const seen: Run[] = [];
  return { seen, concurrency, run: (run, hooks) => (seen.push(run), executeRun(run, hooks)) };
}

describe('compare', () => {
  it('runs every representation by default', async () => {
    const { summary } = await compare(wheel, { moves: 50, seeds: 1 });
    expect(summary.map((cell) => cell.representation)).toEqual(representations.map((r) => r.name));
    expect(summary.every(({ legal }) => legal === 1)).toBe(true);
  });

  it('gives all the same terms, in turns, and lists the runs by cell', async () => {
    const runner = recorder();
    const { runs } = await compare(wheel, { ...quick, seed: 7, runner });
    expect(runner.seen.map(label)).toEqual(['polish 7', 'wong-liu 7', 'wong-liu 8', 'polish 8']);
    expect(runs.map(label)).toEqual(['polish 7', 'polish 8', 'wong-liu 7', 'wong-liu 8']);
    for (const run of runner.seen) {
      expect(run).toMatchObject({ limits: { moves: 300 }, start: false, refine: false });
    }
  });

  it('switches the stages on for all alike, and keeps auto in a cell of its own', async () => {
    const runner = recorder(2);
    const options = { ...quick, representations: ['auto', 'polish'], start: true, refine: true };
    const { summary } = await compare(wheel, { ...options, runner });
    expect(runner.seen.every(({ start, refine }) => start && refine)).toBe(true);
    expect(summary).toMatchObject([
      { representation: 'auto', runs: 2 },
      { representation: 'polish', runs: 2 },
    ]);
  });

  it('runs each move set with each optimizer, and sums up the moves', async () => {
    const { runs, summary } = await compare(wheel, {
      ...{ ...quick, representations: ['polish'] },
      ...{ moveSets: ['published', 'tuned'], optimizers: ['anneal', 'tempering'] },
    });
    expect(summary.map((cell) => `${cell.moveSet} ${cell.optimizer} ${cell.runs}`)).toEqual([
      'published anneal 2',
      'published tempering 2',
      'tuned anneal 2',
      'tuned tempering 2',
    ]);
    expect(new Set(runs.map((run) => run.legal && run.encoding)).size).toBeGreaterThan(4);
    const moves = listMoves(findRepresentation('polish'), wheel);
    for (const { moveSet, moveStats } of summary) {
      expect(moves[moveSet!]).toEqual(expect.arrayContaining(Object.keys(moveStats!)));
      const kinds = Object.values(moveStats!);
      expect(kinds.reduce((sum, { proposed }) => sum + proposed, 0)).toBe(600);
      expect(kinds.reduce((sum, { timeShare }) => sum + timeShare, 0)).toBeCloseTo(1);
    }
  });

  it('leaves a move out, and declines an encoding that lacks it', async () => {
    const options = { ...quick, withoutMoves: ['turn-cut'] };
    const [polish, wongLiu] = (await compare(wheel, options)).summary;
    expect(polish).toMatchObject({ runs: 2, withoutMoves: ['turn-cut'] });
    expect(Object.keys(polish.moveStats!)).not.toContain('turn-cut');
    expect(wongLiu.declined).toMatch(/wong-liu has no tuned move "turn-cut"; it has "/);
  });

  it('ranks illegal and failed runs last, and sums the counters', async () => {
    const fates = [30, 10, 'illegal', 20, 'failed'];
    const run: Runner['run'] = async (run) => {
      const fate = fates[run.seed - 1];
      if (fate === 'failed') throw new Error('broken');
      const result = { ...(await executeRun(run)), counters: { repairs: 2 }, notes: ['odd'] };
      if (typeof fate === 'number') return { ...result, cost: fate };
      const violation = { kind: 'overlap' as const, message: '', modules: [] };
      return { ...result, cost: 1, legal: false, violations: [violation] };
    };
    const options = {
      representations: ['polish'],
      moves: 10,
      seeds: 5,
      runner: { concurrency: 3, run },
    };
    expect((await compare(wheel, options)).summary).toMatchObject([
      {
        ...{ runs: 5, legal: 3, failed: 1, bestSeed: 2 },
        ...{ best: 10, lowerQuartile: 20, median: 30, upperQuartile: null, worst: null },
        ...{ counters: { repairs: 8 }, notes: ['odd'], errors: ['broken'] },
      },
    ]);
  });

  it('fails only the runs of a plug-in that throws', async () => {
    const broken = (): never => {
      throw new Error('no such luck');
    };
    const plugins = [plugin('creates', { create: broken }), plugin('asks', { declines: broken })];
    const names = ['creates', 'asks', 'polish'];
    const { summary } = await compare(wheel, { ...quick, representations: names, plugins });
    expect(summary.map(({ failed }) => failed)).toEqual([2, 2, 0]);
    expect(summary[0].errors).toEqual(['no such luck']);
  });

  it("marks a failure of the runner's own", async () => {
    const runner = { concurrency: 1, run: () => Promise.reject(new RunnerError('no worker')) };
    const { runs } = await compare(wheel, { ...quick, runner });
    expect(runs[0]).toMatchObject({ legal: false, error: 'no worker', retry: true });
  });

  it('shows why one declines, and refuses if all do', async () => {
    const plugins = [plugin('picky', { declines: () => 'too round' })];
    const options = { ...quick, plugins, representations: ['picky', 'polish'] };
    expect((await compare(wheel, options)).summary[0]).toMatchObject({
      declined: 'too round',
      runs: 0,
    });
    await expect(compare(wheel, { ...options, representations: ['picky'] })).rejects.toThrow(
      'too round',
    );
  });

  it('makes only the runs that are missing', async () => {
    const { runs: earlier } = await compare(wheel, quick);
    const runner = recorder();
    const { runs } = await compare(wheel, { ...quick, seed: 2, earlier, runner });
    expect(runner.seen.map(({ seed }) => seed)).toEqual([3, 3]);
    expect(runs.map(({ seed }) => seed)).toEqual([2, 3, 2, 3]);
  });

  it('neither counts nor reports a run that was cut short', async () => {
    const controller = new AbortController();
    const reported: ComparedRun[] = [];
    const run: Runner['run'] = (run, hooks) => {
      if (reported.length === 1) controller.abort();
      return localRunner().run(run, hooks);
    };
    const { runs, unfinished } = await compare(wheel, {
      ...quick,
      runner: { concurrency: 1, run },
      signal: controller.signal,
      onRun: (run) => reported.push(run),
    });
    expect(runs).toEqual(reported);
    expect([runs.length, unfinished.length]).toEqual([1, 1]);
  });

  it('keeps namesakes and values of λ apart', async () => {
    const options = { representations: ['polish'], moves: 10, seeds: 1, lambdas: [1, 0] };
    const { summary } = await compare([wheel, wheel], options);
    expect(summary.map((cell) => [cell.problem, cell.objective.lambda, cell.runs])).toEqual([
      [wheel.name, 0, 1],
      [wheel.name, 1, 1],
      [`${wheel.name} (2)`, 0, 1],
      [`${wheel.name} (2)`, 1, 1],
    ]);
  });

  it('runs each budget, from the shortest, and records it', async () => {
    const budgets = [{ moves: 300 }, { moves: 20 }, { moves: 300 }];
    const { runs, summary } = await compare(wheel, { representations: ['gpe'], seeds: 1, budgets });
    const expected = [20, 300].map((moves) => ({ budget: { moves } }));
    expect(summary).toMatchObject(expected.map((row) => ({ ...row, runs: 1 })));
    expect(runs).toMatchObject(expected.map((row) => ({ ...row, ...row.budget })));
    const mixed = { budgets: [{ moves: 20 }, { time: 1 }] };
    await expect(compare(wheel, mixed)).rejects.toThrow('must differ only in');
    await expect(compare(wheel, { ...quick, budgets })).rejects.toThrow('not both');
  });

  it('notes an unknown option, and refuses one of the wrong type', async () => {
    const { summary } = await compare(wheel, { ...quick, ...{ sedes: 3 } });
    expect(summary[0].notes).toEqual([expect.stringContaining('no option "sedes"')]);
    await expect(compare(wheel, { moves: [1, 2] as never })).rejects.toThrow('must be a number');
  });

  it('refuses bad options and impossible problems before any run', async () => {
    for (const bad of [{ seeds: 0 }, { seed: 0.5 }, { moves: -1 }, { representations: ['no'] }]) {
      await expect(compare(wheel, { ...quick, ...bad })).rejects.toThrow(InputError);
    }
    for (const list of ['optimizers', 'moveSets', 'withoutMoves']) {
      await expect(compare(wheel, { ...quick, [list]: ['typo'] })).rejects.toThrow('"typo"');
    }
    await expect(compare(wheel, { ...quick, terms: { typo: 1 } })).rejects.toThrow('no cost term');
    await expect(compare(loadCase('cannot-fit'), quick)).rejects.toThrow(ImpossibleError);
  });
});
