import { defineProblem, Layout, toCircuit } from '@floorplan/core';
import { expect, test } from 'vitest';
import { Overhang } from '../src/pricing/overhang.js';

const modules = ['a', 'b', 'c'].map((name) => ({ name, width: 4, height: 4 }));
const circuit = toCircuit(defineProblem({ modules, outline: { width: 12, height: 12 } }));

/** Three rows that end where given. */
function overhangOf(...ends) {
  const layout = new Layout(3);
  ends.forEach((end, row) => layout.put(row, end - 4, 4 * row, circuit.blocks[row].variants[0]));
  return new Overhang(circuit).measure(layout, Math.max(...ends), 12);
}

test('it is nothing inside the outline, or where one row makes the whole miss', () => {
  expect(overhangOf(12, 12, 12)).toBe(0);
  expect(overhangOf(14, 12, 9)).toBeCloseTo(0, 9);
});

test('it rewards shortening any of the rows that stick out', () => {
  const steps = [overhangOf(14, 14, 14), overhangOf(14, 14, 13), overhangOf(14, 14, 12)];
  expect(steps[0]).toBeGreaterThan(steps[1]);
  expect(steps[1]).toBeGreaterThan(steps[2]);
  expect(steps[2]).toBeGreaterThan(0);
});

test('rows well short of the longest keep their slack', () => {
  expect(overhangOf(30, 14, 20)).toBe(overhangOf(30, 16, 13));
});
