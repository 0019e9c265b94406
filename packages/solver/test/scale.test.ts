import { layoutWirelength, toCircuit, toLayout, toNetlist } from '@floorplan/core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { defineProblem, generateProblem, solve, withConstraints } from '../src/index.js';
import { threadRunner, type ThreadOptions } from '../src/node/index.js';

const generated = (modules: number, whitespace = 0.15) =>
  withConstraints(defineProblem(generateProblem({ modules })), { whitespace });

function runnerWith(options: ThreadOptions) {
  const runner = threadRunner(options);
  onTestFinished(() => runner.close());
  return runner;
}

// The threads load the built package, so these tests need `pnpm build`.
describe('threads that share one search', () => {
  const problem = generated(400);

  it('give the floorplan of one thread for a budget in moves', async () => {
    // Enough for several starts of the global placement.
    const options = { moves: 2_000_000 };
    const { modules, moves, legal, notes } = await solve(problem, options);
    expect(legal).toBe(true);
    expect(notes.join()).not.toContain('ignores the wires');
    for (const pool of [{ threads: 2 }, { threads: 3, joinsIn: true }]) {
      const runner = runnerWith(pool);
      await runner.ready();
      expect(await solve(problem, { ...options, runner })).toMatchObject({ modules, moves });
    }
  });

  it('are all free again after a cancellation', async () => {
    const runner = runnerWith({ threads: 2, joinsIn: true });
    const controller = new AbortController();
    const onProgress = ({ moves }: { moves: number }) => moves > 300_000 && controller.abort();
    const stopped = await solve(problem, {
      time: 3600,
      runner,
      signal: controller.signal,
      onProgress,
    });
    expect(stopped.legal).toBe(true);
    expect(await solve(generated(10), { moves: 5000, runner })).toMatchObject({ legal: true });
  });
});

describe('thousands of modules', () => {
  const fixed = [{ name: 'm1', x: 900, y: 900 }];
  const keepouts = [{ x: 1500, y: 400, width: 300, height: 200 }];
  it.each([
    ['in an outline', generated(2500)],
    ['around obstacles', withConstraints(generated(2500), { fixed, keepouts })],
    ['with no outline', withConstraints(generated(2500), { outline: null })],
  ])('follow their wires with no budget at all: %s', async (_, problem) => {
    const result = await solve(problem, { moves: 0, objective: 'wirelength' });
    const blind = await solve(problem, { moves: 0, objective: 'area' });
    const circuit = toCircuit(problem);
    const netlist = toNetlist(circuit, result.objective);
    expect(result.legal).toBe(true);
    expect(result.wirelength).toBeLessThan(
      layoutWirelength(netlist, toLayout(circuit, blind.modules)) / 2,
    );
    expect(result.modules.flatMap(({ x, y }) => [x, y]).every(Number.isInteger)).toBe(true);
  });
});
