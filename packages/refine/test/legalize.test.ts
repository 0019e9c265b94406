import { defineProblem, judge, Layout, type ProblemInput } from '@floorplan/core';
import { expect, it } from 'vitest';
import { Floor } from '../src/floor/floor.js';
import { legalize, legalizeAtLast } from '../src/legalization/legalize.js';
import { slackAlong } from '../src/legalization/longest-paths.js';
import { Awake } from '../src/relaxation/awake.js';
import { Contacts } from '../src/relaxation/contacts.js';
import { Forces } from '../src/relaxation/forces.js';
import { finish, mixedProblem, scattered, taskFor } from './helpers.js';

const RIGID = { x: false, y: false };
const URGENT = { urgency: 0.1 };

/** The floor with each module at its corner, in its squarest shape. */
function floorOf(input: ProblemInput, corners: [number, number][]) {
  const task = taskFor(defineProblem(input), 1e6);
  const layout = new Layout(corners.length);
  corners.forEach(([x, y], block) =>
    layout.put(block, x, y, task.circuit.blocks[block].variants[0]),
  );
  return { task, floor: new Floor(task.circuit, layout, RIGID) };
}

const square = (name: string, side: number) => ({ name, width: side, height: side });

it('reshapes the soft blocks of a row that is too long', () => {
  const modules = ['a', 'b', 'c'].map((name) => ({ name, area: 16, aspect: [0.5, 2] as const }));
  const { task, floor } = floorOf({ outline: { width: 10, height: 5 }, modules }, [
    [0, 0],
    [3, 0],
    [6, 0],
  ]);
  expect(finish(legalize(task, floor, { onlySlides: true }))).toBe(false);
  expect(finish(legalize(task, floor))).toBe(true);
  expect(judge(task, floor.toLayout()).legal).toBe(true);
});

it('evicts the small block from a jam, and leaves the rest where they are', () => {
  const modules = [square('a', 10), square('wedge', 2), square('b', 10), square('far', 3)];
  const { task, floor } = floorOf({ outline: { width: 21, height: 20 }, modules }, [
    [0, 0],
    [9.5, 4],
    [11, 0],
    [18, 17],
  ]);
  expect(finish(legalize(task, floor, URGENT))).toBe(true);
  const layout = floor.toLayout();
  expect(judge(task, layout).legal).toBe(true);
  expect([layout.x[3], layout.y[3], layout.y[0] < 1, layout.y[2] < 1]).toEqual([
    18,
    17,
    true,
    true,
  ]);
});

/** Rows of three that are a hair too long, below free room. */
function fullRows(rows: number) {
  const names = Array.from({ length: 3 * rows }, (_, at) => at);
  return floorOf(
    {
      outline: { width: 29.99, height: 20 * rows + 30 },
      modules: names.map((at) => square(`m${at}`, 10)),
    },
    names.map((at) => [9.995 * (at % 3), 10 * Math.floor(at / 3)]),
  );
}

it('takes a block right out of a row that is a hair too long', () => {
  const { task, floor } = fullRows(1);
  expect(finish(legalize(task, floor, URGENT))).toBe(true);
  expect(judge(task, floor.toLayout()).legal).toBe(true);
});

it('leaves a jam to the annealing while nothing is urgent', () => {
  const { task, floor } = fullRows(1);
  expect(finish(legalize(task, floor))).toBe(false);
  expect([...floor.toLayout().y]).toEqual([0, 0, 0]);
});

it('clears every row that is too long, where no annealing will follow', () => {
  const { task, floor } = fullRows(3);
  expect(finish(legalize(task, floor, { onlySlides: true }))).toBe(false);
  expect(finish(legalizeAtLast(task, floor))).toBe(true);
  expect(judge(task, floor.toLayout()).legal).toBe(true);
});

it('gives up only the preference that stands in the way', () => {
  const { task, floor } = floorOf(
    {
      outline: { width: 21, height: 10 },
      modules: [square('a', 10), square('b', 10)],
      constraints: [
        { kind: 'boundary', modules: ['a'], sides: ['left'], required: false },
        { kind: 'boundary', modules: ['b'], sides: ['right'], required: false },
        { kind: 'abut', modules: ['a', 'b'], required: false },
      ],
    },
    [
      [0.2, 0],
      [10.5, 0],
    ],
  );
  expect(finish(legalize(task, floor, { urgency: 0.3 }))).toBe(true);
  expect(judge(task, floor.toLayout())).toMatchObject({ legal: true, unmet: 1 });
});

it('feels the overlap of every pair of rectangles, as the blocks drift', () => {
  for (let seed = 0; seed < 10; seed++) {
    const task = taskFor(
      mixedProblem(seed, 20, { outline: { width: 200, height: 200 } }),
      0,
      {},
      seed,
    );
    const floor = new Floor(task.circuit, scattered(task, 20), RIGID);
    const { x, y, blockCount } = floor;
    const awake = new Awake(blockCount, floor.itemCount);
    const contacts = new Contacts(floor, new Forces(x, awake), new Forces(y, awake), awake);
    for (let step = 0; step < 20; step++) {
      for (const { centre } of [x, y]) centre.set(centre.map((at) => at + task.random.next() / 2));
      let energy = 0;
      for (let a = 0; a < blockCount; a++) {
        for (let b = 0; b < a; b++) {
          const [across, up] = [x, y].map(({ centre }) => centre[b] - centre[a]);
          for (const p of floor.parts(a, b)) {
            for (const q of floor.parts(b, a)) {
              const ways = [
                p.x + p.width - across - q.x,
                across + q.x + q.width - p.x,
                p.y + p.height - up - q.y,
                up + q.y + q.height - p.y,
              ];
              energy += Math.max(0, Math.min(...ways)) ** 2;
            }
          }
        }
      }
      expect(contacts.press()).toBeCloseTo(energy, 8);
    }
  }
});

it('exchanges a block of a row that is too long for a shorter one from a row with slack', () => {
  const block = (name: string, width: number) => ({ name, width, height: 5, rotatable: false });
  const modules = [block('a', 6), block('b', 5), block('c', 4), block('d', 5)];
  const { task, floor } = floorOf({ outline: { width: 10, height: 10 }, modules }, [
    [0, 0],
    [5, 0],
    [0, 5],
    [5, 5],
  ]);
  expect([...slackAlong(floor, floor.x)]).toEqual([-1, -1, 1, 1]);
  // Without urgency, nothing is evicted.
  expect(finish(legalize(task, floor))).toBe(true);
  expect(judge(task, floor.toLayout()).legal).toBe(true);
});
