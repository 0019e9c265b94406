import { Budget, chooseObjective, defineProblem, Layout, Random } from '@floorplan/core';
import { toCircuit, toNetlist } from '@floorplan/core';
import { placeGlobally } from '@floorplan/global-placement/internal';
import { expect, it, vi } from 'vitest';
import { globalPlacement } from '../src/steps/global-placement.js';

vi.mock('@floorplan/global-placement/internal', async (original) => ({
  ...(await original<object>()),
  placeGlobally: vi.fn(),
}));

const problem = defineProblem({
  outline: { width: 100, height: 100 },
  modules: [
    ...['a', 'b'].map((name) => ({ name, width: 30, height: 30 })),
    ...Array.from({ length: 20 }, (_, at) => ({ name: `small${at}`, width: 2, height: 2 })),
  ],
  terminals: [{ name: 'pad', x: 0, y: 0 }],
  nets: [{ pins: ['a', 'pad'] }, { pins: ['b', 'pad'] }],
});
type Corners = [number, number][];
const PILED: Corners = [
  [60, 60],
  [60, 61],
];
const APART: Corners = [
  [0, 0],
  [30, 0],
];
const PILED_AT_PAD: Corners = [
  [0, 0],
  [1, 0],
];

/** Spreads out from global placements that have the two large modules at these corners. */
function spreadFrom(placements: Corners[], spent = 0) {
  const circuit = toCircuit(problem);
  const objective = chooseObjective(problem);
  const budget = new Budget({ moves: 1e6 });
  budget.spend(spent);
  const left = [...placements];
  vi.mocked(placeGlobally).mockImplementation(function* () {
    const corners = left.shift() ?? PILED;
    const layout = new Layout(circuit.blocks.length);
    circuit.blocks.forEach(({ variants }, block) => {
      const [x, y] = corners[block] ?? [4 * block, 95];
      layout.put(block, x, y, variants[0]);
    });
    yield undefined;
    return layout;
  });
  const netlist = toNetlist(circuit, objective);
  const search = globalPlacement.run(
    { circuit, objective, netlist, budget, random: new Random(1) },
    {},
  );
  let step = search.next();
  while (!step.done) step = search.next();
  return { ...step.value.placement, unused: left.length };
}

it('keeps a placement whose large modules are legal as they are', () => {
  const { layout, settled, unused } = spreadFrom([APART, APART]);
  expect([layout.x[1], settled, unused]).toEqual([30, [0, 1], 1]);
});

it('places anew where parting the large modules costs wire, and keeps the shorter', () => {
  const { layout, unused } = spreadFrom([PILED_AT_PAD, PILED, APART]);
  expect(unused).toBe(1);
  expect(layout.x[0] + layout.y[0]).toBeLessThan(1);
});

it('does not place anew when the budget is short', () => {
  expect(spreadFrom([PILED_AT_PAD, APART], 200_000).unused).toBe(1);
});
