import { Budget, chooseObjective, judge, Random, toCircuit, toNetlist } from '@floorplan/core';
import { planted } from '@floorplan/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Filler } from '../src/filler.js';
import { Shortlist } from '../src/beam/shortlist.js';
import { Skyline } from '../src/beam/skyline.js';
import { View, VIEWS } from '../src/view.js';

test('a shortlist keeps what sorting would', () => {
  fc.assert(
    fc.property(
      fc.array(fc.nat(50), { size: 'medium' }),
      fc.integer({ min: 1, max: 20 }),
      (scores, capacity) => {
        const shortlist = new Shortlist(20);
        shortlist.reset(capacity);
        for (const score of scores)
          if (score < shortlist.bar) shortlist.admit(score, 0, 0, 0, 0, 0, 0, score);
        const ascending = (a: number, b: number) => a - b;
        const kept = shortlist.offers.slice(0, shortlist.size).map(({ value }) => value);
        expect(kept.sort(ascending)).toEqual(scores.toSorted(ascending).slice(0, capacity));
      },
    ),
  );
});

test('a skyline equals an array of column heights', () => {
  const box = { width: 12, height: 100 };
  const raise = fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.integer({ min: 1, max: 3 }));
  fc.assert(
    fc.property(fc.array(raise, { maxLength: 30, size: 'max' }), (raises) => {
      const skyline = new Skyline(1e-9);
      skyline.reset(box);
      const columns = new Array<number>(box.width).fill(0);
      for (const [which, offset, length, rise] of raises) {
        const segment = 1 + (which % (skyline.count - 2));
        const from = skyline.x[segment] + (offset % skyline.widthOf(segment));
        const to = from + 1 + (length % (skyline.x[segment + 1] - from));
        columns.fill(skyline.y[segment] + rise, from, to);
        skyline.raisePart(segment, from, to, columns[from]);
      }
      const starts = [...columns.keys()].filter((x) => columns[x] !== columns[x - 1]);
      expect(skyline.x.slice(1, skyline.count - 1)).toEqual(starts);
      expect(skyline.y.slice(1, skyline.count - 1)).toEqual(starts.map((x) => columns[x]));
    }),
  );
});

test('a skyline raises and measures any span as an array of column heights does', () => {
  const box = { width: 12, height: 100 };
  const span = fc.tuple(fc.nat(11), fc.nat(), fc.nat(2));
  fc.assert(
    fc.property(fc.array(span, { maxLength: 30, size: 'max' }), (spans) => {
      const skyline = new Skyline(1e-9);
      skyline.reset(box);
      const columns = new Array<number>(box.width).fill(0);
      for (const [from, length, rise] of spans) {
        const to = from + 1 + (length % (box.width - from));
        const met = columns.slice(from, to);
        const top = Math.max(...met) + rise;
        expect(skyline.heightOver(from, to)).toBe(top - rise);
        expect(skyline.raiseSpan(from, to, top)).toBe(met.reduce((sum, y) => sum + top - y, 0));
        columns.fill(top, from, to);
      }
      expect([skyline.heightOver(-1, 1), skyline.heightOver(11, 13)]).toEqual([100, 100]);
    }),
  );
});

test('a packing in any view comes back as a legal floorplan', () => {
  let fits = 0;
  for (let seed = 0; seed < 8 * VIEWS; seed++) {
    const features = ['outline', 'sides', 'keepouts', 'lShapes', 'soft'] as const;
    const { problem } = planted(seed, { features, modules: 8, whitespace: 0.6 });
    const circuit = toCircuit(problem);
    const objective = chooseObjective(problem);
    const task = {
      circuit,
      objective,
      netlist: toNetlist(circuit, objective),
      random: new Random(seed),
      budget: new Budget({ moves: 1e6 }),
    };
    const view = new View(circuit, circuit.outline!, seed % VIEWS);
    const filler = new Filler({ ...task, circuit: view.circuit });
    task.budget.spend(1e5);
    const filling = filler.fill(filler.boxes.largest, {});
    let step = filling.next();
    while (!step.done) step = filling.next();
    if (!step.value) continue;
    fits++;
    expect(judge(task, view.restore(step.value)).legal, `seed ${seed}`).toBe(true);
  }
  expect(fits).toBeGreaterThan(7 * VIEWS);
});
