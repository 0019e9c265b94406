import {
  chooseObjective,
  defineProblem,
  toCircuit,
  toLayout,
  toProblemInput,
} from '@floorplan/core';
import { anchorsOf, Cost, layoutWirelength, toNetlist } from '@floorplan/core/internal';
import { planted } from '@floorplan/testing';
import { describe, expect, it } from 'vitest';
import { check, generateProblem, representations, solve, withConstraints } from '../src/index.js';

const problem = withConstraints(defineProblem(generateProblem({ modules: 70 })), {
  whitespace: 0.2,
});
const first = await solve(problem, { moves: 200_000 });

describe('on an unchanged problem, a search from a floorplan', () => {
  it.each(['auto', ...representations.map(({ name }) => name)])(
    'is no worse with %s',
    async (representation) => {
      const again = await solve(problem, { from: first, representation, moves: 300 });
      expect(again.legal).toBe(true);
      expect(again.cost).toBeLessThanOrEqual(first.cost);
    },
  );

  it('is no worse than any witness, whatever its features', async () => {
    for (let seed = 0; seed < 25; seed++) {
      const { problem, witness } = planted(seed, { kinds: seed % 2 ? ['abut'] : [] });
      const { legal, cost } = await solve(problem, { from: witness, moves: 500 });
      expect(legal, `seed ${seed}`).toBe(true);
      expect(cost, `seed ${seed}`).toBeLessThanOrEqual(check(problem, witness).cost);
    }
  });
});

describe('after modules were added, removed and resized', () => {
  const { modules, nets, ...rest } = toProblemInput(problem);
  const [removed, grown, ...others] = modules;
  const changed = defineProblem({
    ...rest,
    modules: [{ ...grown, width: grown.width * 1.1 }, ...others, { ...removed, name: 'added' }],
    nets: nets.filter(({ pins }) => !JSON.stringify(pins).includes(`"${removed.name}"`)),
  });

  it.each(['wirelength', 'area'] as const)(
    'the others stay where displacement costs, beside %s',
    async (objective) => {
      const weight = objective === 'area' ? problem.outline.width : 20;
      const options = { objective, from: first.modules, terms: { displacement: weight } };
      const result = await solve(changed, { ...options, moves: 60_000 });
      expect(result.legal).toBe(true);
      expect(result.displacement.mean).toBeLessThan(0.02 * problem.outline.width);
      expect(result.terms.displacement).toBeCloseTo(69 * result.displacement.mean, 6);
      expect(result.steps.at(-1).cost).toBeCloseTo(result.cost, 6);
      expect(check(changed, result.modules, result.objective).cost).toBe(result.cost);
    },
  );
});

it.each(['wirelength', 'area'] as const)(
  'the netlist prices anchors as their term does, beside %s',
  (objective) => {
    const anchors = anchorsOf(first.modules.toReversed()).map((own, at) => ({
      ...own,
      name: `m${at + 1}`,
      weight: at % 3,
    }));
    const chosen = chooseObjective(problem, { objective, anchors, terms: { displacement: 3 } });
    const circuit = toCircuit(problem);
    const cost = new Cost(chosen);
    const length = layoutWirelength(toNetlist(circuit, chosen), toLayout(circuit, first.modules));
    expect(cost.ofChip(first.width, first.height) + cost.wire * length).toBeCloseTo(
      check(problem, first.modules, chosen).cost,
      5,
    );
  },
);

it.each([
  [{ terms: { displacement: 1 } }, 'displacement needs a floorplan to start from'],
  [{ from: 'result.json' }, 'the option from must be a floorplan'],
  [{ from: [{ name: 'm1', x: 0 }] }, 'needs x, y, width and height'],
  [{ from: [{ ...first.modules[0], name: 'other' }] }, 'the start has no module of'],
])('refuses %j', (options, reason) => expect(solve(problem, options)).rejects.toThrow(reason));
