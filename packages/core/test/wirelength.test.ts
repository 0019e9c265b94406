import { randomProblem, scatter } from '@floorplan/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  chooseObjective,
  defineProblem,
  layoutWirelength,
  Random,
  toCircuit,
  toNetlist,
  toPlacement,
  toResult,
} from '../src/index.js';

const problem = defineProblem({
  modules: ['a', 'b', 'c'].map((name) => ({ name, width: 4, height: 2 })),
  terminals: [{ name: 't', x: -2, y: 0 }],
  nets: [{ pins: [{ name: 'a', offset: [0.5, 0] }, 'b', 'c'], weight: 2 }, { pins: ['t', 'c'] }],
});
const placement = [
  { name: 'a', x: 0, y: 0, width: 2, height: 4, orientation: 'E' },
  { name: 'b', x: 2, y: 2, width: 4, height: 2, orientation: 'N' },
  { name: 'c', x: 2, y: 4, width: 4, height: 2, orientation: 'N' },
] as const;

test.each([
  // A quarter turn clockwise takes a's pin from its right side to (1, 0).
  [{}, 2 * (3 + 5) + (6 + 5)],
  [{ pins: 'center' }, 2 * (3 + 3) + (6 + 5)],
  [{ wirelength: 'pairwise' }, 2 * (4 + 6 + 2)],
] as const)('measures a worked example with %j', (options, length) => {
  expect(toResult(problem, placement, chooseObjective(problem, options)).wirelength).toBe(length);
});

test('a module that a net names twice counts once, unless its pins differ', () => {
  const repeating = defineProblem({
    modules: ['a', 'b'].map((name) => ({ name, width: 4, height: 2 })),
    nets: [
      { pins: ['a', 'b', 'a'] },
      { pins: ['b', 'a'] },
      { pins: ['b', 'b'] },
      { pins: ['a', { name: 'a', offset: [0.5, 0] }] },
    ],
  });
  const netlist = toNetlist(toCircuit(repeating), chooseObjective(repeating));
  expect(netlist.linkCount).toBe(1);
  expect([...netlist.weight]).toEqual([2, 1]);
  expect([...netlist.pinBlock]).toEqual([0, 1, 0, 0]);
});

test('the merged and folded netlist has the wirelength of the definition', () => {
  const options = fc.constantFrom({}, { pins: 'center' }, { wirelength: 'pairwise' });
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 2, max: 9 }), options, (seed, count, model) => {
      const input = randomProblem(seed, count, 0.3);
      const [first, ...rest] = input.modules;
      const fixed = { x: 3, y: 4, orientation: 'FW' } as const;
      const problem = defineProblem({ ...input, modules: [{ ...first, fixed }, ...rest] });
      const circuit = toCircuit(problem);
      const objective = chooseObjective(problem, model);
      const layout = scatter(circuit, new Random(seed));
      const placement = toPlacement(circuit, layout);
      expect(layoutWirelength(toNetlist(circuit, objective), layout)).toBeCloseTo(
        toResult(problem, placement, objective).wirelength,
      );
    }),
  );
});
