import {
  Budget,
  chooseObjective,
  defineProblem,
  Layout,
  layoutWirelength,
  Random,
  sharedArea,
  toCircuit,
  toNetlist,
  type ProblemInput,
  type Task,
} from '@floorplan/core';
import { describe, expect, it } from 'vitest';
import { assistPlacement, placeGlobally, spreadAround } from '../src/index.js';

const SIDE = 6;

/** Unit squares on nets that join each to its neighbours in a square, with pads at its corners. */
function mesh(scale = 1): ProblemInput {
  const name = (column: number, row: number): string => `${column},${row}`;
  const cells = Array.from({ length: SIDE ** 2 }, (_, at) => [at % SIDE, Math.floor(at / SIDE)]);
  const corners = cells.filter((cell) => cell.every((at) => at === 0 || at === SIDE - 1));
  return {
    outline: { width: 1.05 * SIDE * scale, height: 1.05 * SIDE * scale },
    modules: cells.map(([x, y]) => ({ name: name(x, y), width: scale, height: scale })),
    terminals: corners.map(([x, y]) => ({
      name: `pad ${name(x, y)}`,
      x: (x + 0.5) * scale,
      y: (y + 0.5) * scale,
    })),
    nets: [
      ...cells.filter(([x]) => x > 0).map(([x, y]) => [name(x - 1, y), name(x, y)]),
      ...cells.filter(([, y]) => y > 0).map(([x, y]) => [name(x, y - 1), name(x, y)]),
      ...corners.map(([x, y]) => [`pad ${name(x, y)}`, name(x, y)]),
    ].map((pins) => ({ pins })),
  };
}

function taskFor(input: ProblemInput, moves = 50_000): Task {
  const circuit = toCircuit(defineProblem(input));
  const objective = chooseObjective(circuit.problem);
  const netlist = toNetlist(circuit, objective);
  return { circuit, objective, netlist, random: new Random(1), budget: new Budget({ moves }) };
}

function place(task: Task, helpers: Task['helpers'] = []): Layout {
  const search = placeGlobally(task, helpers);
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
  }
}

it('spreads the other blocks off one that is settled on top of them', () => {
  const input = mesh();
  const large = { name: 'large', width: 4, height: 4 };
  const task = taskFor({
    ...input,
    outline: { width: 8, height: 8 },
    modules: [...input.modules, large],
  });
  const block = SIDE ** 2;
  const given = place(task);
  [given.x[block], given.y[block]] = [1, 1];
  const covered = (layout: Layout) =>
    input.modules.reduce(
      (sum, _, other) => sum + sharedArea(layout.boxOf(other), layout.boxOf(block)),
      0,
    );
  const search = spreadAround({ ...task, budget: new Budget({ moves: 1e6 }) }, given, [block]);
  let step = search.next();
  while (!step.done) step = search.next();
  expect(step.value.boxOf(block)).toEqual(given.boxOf(block));
  expect(covered(step.value)).toBeLessThan(covered(given) / 3);
});

describe('several starts', () => {
  // Unequal modules on random nets, which have many arrangements to end in.
  function tangle(seed: number): ProblemInput {
    const random = new Random(seed);
    const side = () => 1 + random.below(3) ** 3;
    const modules = Array.from({ length: 40 }, (_, at) => ({
      name: `m${at}`,
      width: side(),
      height: side(),
    }));
    const nets = Array.from({ length: 70 }, () => ({
      pins: Array.from(random.permutation(40).subarray(0, 2), (at) => `m${at}`),
    }));
    return { modules, nets };
  }
  const ONE_START = 400 * 40;
  const lengthWith = (seed: number, moves: number) => {
    const task = taskFor(tangle(seed), moves);
    return layoutWirelength(task.netlist, place(task));
  };

  it('never end with longer wires than the first alone, and mostly with shorter ones', () => {
    const gains = [1, 2, 3, 4, 5].map(
      (seed) => lengthWith(seed, ONE_START) - lengthWith(seed, 1e9),
    );
    expect(Math.min(...gains)).toBeGreaterThanOrEqual(0);
    expect(gains.filter((gain) => gain > 0).length).toBeGreaterThan(2);
  });

  it.each([0.5, 3.5, 100])('do not depend on the helpers, with moves for %d of them', (starts) => {
    let errands = 0;
    const prompt = {
      postMessage(message: unknown) {
        errands++;
        Array.from(assistPlacement(message)!);
      },
    };
    const idle = { postMessage() {} };
    const outcome = (helpers: Task['helpers']) => {
      const task = taskFor(tangle(1), starts * ONE_START);
      return [place(task, helpers), task.budget.moves];
    };
    const alone = outcome([]);
    for (const helpers of [[prompt], [idle], [prompt, idle, prompt], Array(9).fill(prompt)])
      expect(outcome(helpers)).toEqual(alone);
    expect(errands).toBeGreaterThan(0);
  });
});

describe('placeGlobally', () => {
  it.each([1e-6, 1, 1e9])('unfolds a mesh in units of %d', (scale) => {
    const { x, y } = place(taskFor(mesh(scale)));
    for (let block = 0; block < SIDE ** 2; block++) {
      expect(Math.abs(x[block] / scale - (block % SIDE))).toBeLessThan(0.75);
      expect(Math.abs(y[block] / scale - Math.floor(block / SIDE))).toBeLessThan(0.75);
    }
  });

  it('keeps blocks off obstacles and on their sides', () => {
    const input = mesh();
    const layout = place(
      taskFor({
        ...input,
        outline: { width: 11, height: 6 },
        keepouts: [{ x: 0, y: 0, width: 4, height: 6 }],
        modules: [...input.modules, { name: 'north', area: 1, boundary: ['top'] }],
      }),
    );
    expect(Math.min(...layout.x)).toBeGreaterThan(3);
    expect(layout.y[SIDE ** 2] + layout.height[SIDE ** 2]).toBeCloseTo(6);
  });

  it('chooses a snug box of an allowed aspect where there is no outline', () => {
    const { width, height } = place(taskFor({ modules: mesh().modules, aspect: [2, 3] })).extent();
    expect(height / width).toBeCloseTo(2, 0);
    expect((width * height) / SIDE ** 2).toBeCloseTo(1, 0);
  });

  it.each([0, 100, 1e9])('returns places within a budget of %d moves', (moves) => {
    const task = taskFor(mesh(), moves);
    expect(layoutWirelength(task.netlist, place(task))).toBeGreaterThan(0);
    expect(task.budget.moves).toBeLessThanOrEqual(Math.min(moves, 1e6));
  });

  it('takes a problem in which every module is fixed', () => {
    const modules = [{ name: 'a', width: 1, height: 1, fixed: { x: 0, y: 0 } }];
    expect(place(taskFor({ modules })).count).toBe(0);
  });
});
