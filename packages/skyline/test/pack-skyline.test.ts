import {
  Budget,
  chooseObjective,
  defineProblem,
  Layout,
  Random,
  toCircuit,
  toNetlist,
  toPlacement,
  toResult,
  totalModuleArea,
  type Problem,
  type ProblemInput,
  type Result,
  type Side,
  type Task,
} from '@floorplan/core';
import { anyProblem, loadCase } from '@floorplan/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packByRegions, packNear, packSkyline } from '../src/index.js';

function toTask(problem: Problem, budget: Budget, seed = 1): Task {
  const circuit = toCircuit(problem);
  const objective = chooseObjective(problem);
  return {
    circuit,
    objective,
    budget,
    netlist: toNetlist(circuit, objective),
    random: new Random(seed),
  };
}

function run(task: Task, search = packSkyline(task)): Result | undefined {
  let step = search.next();
  while (!step.done) step = search.next();
  if (!step.value) return undefined;
  const { circuit, objective } = task;
  const result = toResult(circuit.problem, toPlacement(circuit, step.value.layout), objective);
  expect(step.value.legal).toBe(result.legal);
  return result;
}

const pack = (problem: Problem, moves: number, seed?: number): Result =>
  run(toTask(problem, new Budget({ moves }), seed))!;

function randomModules(count: number): ProblemInput['modules'] {
  const random = new Random(count);
  const side = () => 10 + random.below(50);
  return Array.from({ length: count }, (_, index) => ({
    name: `m${index}`,
    width: side(),
    height: side(),
  }));
}

test('is legal with any modules, keep-outs and aspect range, at any scale', () => {
  const aspect = fc.constantFrom<Problem['aspect']>(undefined, [0.5, 0.8], [2, 3]);
  fc.assert(
    fc.property(anyProblem({ maxKeepouts: 3 }), aspect, fc.nat(), (problem, aspect, seed) => {
      expect(pack({ ...problem, aspect }, 2000, seed).violations).toEqual([]);
    }),
  );
});

test('is legal with spacing and a grid', () => {
  const rules = { spacing: { x: 1, y: 2.5 }, grid: { x: 4, y: 3 }, aspect: [0.9, 1.1] } as const;
  const problem = defineProblem({ modules: randomModules(20), ...rules });
  expect(pack(problem, 5000).violations).toEqual([]);
});

test.each([
  ['wheel', 72],
  ['twins', 32],
  ['exact-fit', 24],
  ['fixed-centre', 36],
  ['gpe-example', 108],
])('finds the perfect packing of %s, and stops there', (name, area) => {
  const task = toTask(loadCase(name), new Budget({ moves: 1e6 }));
  expect(run(task)).toMatchObject({ legal: true, area });
  expect(task.budget.exhausted).toBe(false);
});

test.each(['tight-outline', 'spacing', 'interlock'])('solves %s', (name) => {
  expect(pack(loadCase(name), 5000).violations).toEqual([]);
});

test('gives the nearest miss, without overlaps, where nothing fits', () => {
  const { violations } = pack(loadCase('cannot-fit'), 5000);
  expect(new Set(violations.map(({ kind }) => kind))).toEqual(new Set(['outline']));
});

test.each([1 / 3, 1, 3])('meets an outline of aspect %d with 3% whitespace', (aspect) => {
  const modules = randomModules(60);
  const width = Math.sqrt((totalModuleArea(defineProblem({ modules })) * 1.03) / aspect);
  const problem = defineProblem({ modules, outline: { width, height: width * aspect } });
  expect(pack(problem, 50_000).violations).toEqual([]);
});

test('leaves little whitespace, in a chip that is no sliver', () => {
  const { whitespace, width, height } = pack(defineProblem({ modules: randomModules(100) }), 1e5);
  expect(whitespace).toBeLessThan(0.01);
  expect(Math.max(width / height, height / width)).toBeLessThan(5);
});

test('shapes soft modules to fill their gaps', () => {
  const modules = [2, 3, 5, 7, 11, 13].map((area) => ({
    name: `m${area}`,
    area,
    aspect: [0.3, 3] as const,
  }));
  expect(pack(defineProblem({ modules }), 50_000).whitespace).toBeLessThan(1e-4);
});

test('keeps to a budget in moves, and then depends only on the seed', () => {
  const problem = defineProblem({ modules: randomModules(30) });
  const task = toTask(problem, new Budget({ moves: 12_345 }));
  expect(run(task)).toEqual(pack(problem, 12_345));
  expect(task.budget.moves).toBe(12_345);
});

test('completes one packing of many modules, even if cancelled', () => {
  const problem = defineProblem({ modules: randomModules(3000) });
  const result = run(toTask(problem, new Budget({ time: 100 }, { aborted: true })))!;
  expect(result.legal).toBe(true);
  expect(result.whitespace).toBeLessThan(0.03);
});

const PLACES: Side[][] = [
  ['left'],
  ['right'],
  ['top'],
  ['bottom'],
  ['left', 'top'],
  ['right', 'top'],
  ['left', 'bottom'],
  ['right', 'bottom'],
];

/** Holds the first modules to the given sides. */
function hold(problem: Problem, places: Side[][]): Problem {
  const modules = problem.modules.map((module, at) => ({ ...module, boundary: places[at] ?? [] }));
  return { ...problem, modules };
}

test('brings any modules to their sides and corners', () => {
  fc.assert(
    fc.property(anyProblem(), fc.shuffledSubarray(PLACES), fc.nat(), (problem, places, seed) => {
      expect(pack(hold(problem, places), 20_000, seed).violations).toEqual([]);
    }),
  );
});

test('overlaps nothing where keep-outs or an aspect range stand against the sides', () => {
  const aspect = fc.constantFrom<Problem['aspect']>(undefined, [0.5, 0.8], [2, 3]);
  const places = fc.shuffledSubarray(PLACES);
  fc.assert(
    fc.property(anyProblem({ maxKeepouts: 3 }), aspect, places, (problem, aspect, places) => {
      const violations = pack({ ...hold(problem, places), aspect }, 2000)?.violations ?? [];
      expect(violations.filter(({ kind }) => kind !== 'boundary')).toEqual([]);
    }),
  );
});

test('meets sides and corners in an outline with 5% whitespace', () => {
  const free = defineProblem({ modules: randomModules(60) });
  const side = Math.sqrt(totalModuleArea(free) * 1.05);
  const held = hold(free, [...PLACES, ...PLACES.slice(0, 4)]);
  expect(pack({ ...held, outline: { width: side, height: side } }, 2e5).violations).toEqual([]);
});

test('packs near a guide: equal squares go exactly to their places', () => {
  const modules = Array.from({ length: 16 }, (_, i) => ({ name: `m${i}`, width: 2, height: 2 }));
  const problem = defineProblem({ modules, outline: { width: 8, height: 8 } });
  const task = toTask(problem, new Budget({ moves: 2000 }));
  const places = modules.map((_, i) => ({ x: 2 * ((7 * i) % 4), y: 2 * (3 - (i >> 2)) }));
  const guide = new Layout(16);
  places.forEach(({ x, y }, block) =>
    guide.put(block, x + 0.3, y - 0.2, task.circuit.blocks[block].variants[0]),
  );
  expect(run(task, packNear(task, guide))!.modules).toMatchObject(places);
});

test('packs legally near any guide, in an outline that has room or in none', () => {
  fc.assert(
    fc.property(anyProblem({ maxKeepouts: 3 }), fc.boolean(), (free, isFree) => {
      const { width, height } = pack(free, 500);
      const problem = isFree
        ? free
        : { ...free, outline: { width: 2 * width, height: 2 * height } };
      const task = toTask(problem, new Budget({ moves: 2000 }));
      const heap = new Layout(task.circuit.blocks.length);
      task.circuit.blocks.forEach(({ variants }, block) => heap.put(block, 0, 0, variants[0]));
      expect(run(task, packNear(task, heap))!.violations).toEqual([]);
    }),
  );
});

test('fills regions around the blocks that are settled', () => {
  const large = { name: 'large', width: 400, height: 300 };
  const problem = defineProblem({
    outline: { width: 800, height: 800 },
    modules: [large, ...randomModules(320)],
  });
  const task = toTask(problem, new Budget({ moves: 0 }));
  const guide = new Layout(task.circuit.blocks.length);
  const somewhere = () => 740 * task.random.next();
  task.circuit.blocks.forEach(({ variants }, block) =>
    guide.put(block, somewhere(), somewhere(), variants[0]),
  );
  [guide.x[0], guide.y[0]] = [130, 250];
  const result = run(task, packByRegions(task, guide, [0]))!;
  expect(result.violations).toEqual([]);
  expect(result.modules[0]).toMatchObject({ ...large, x: 130, y: 250 });
});
