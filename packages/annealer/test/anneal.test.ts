import { chooseObjective, defineProblem, layoutWirelength, Random } from '@floorplan/core';
import { toCircuit, toNetlist } from '@floorplan/core';
import { polish } from '@floorplan/polish-expression';
import { loadCase, randomProblem, scatter, withBuses } from '@floorplan/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anneal } from '../src/index.js';
import { WireMeter } from '../src/pricing/wire-meter.js';

test('the wire meter agrees with a measurement from scratch', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const problem = defineProblem(withBuses(randomProblem(seed, 15), seed));
      const circuit = toCircuit(problem);
      const netlist = toNetlist(circuit, chooseObjective(problem));
      const random = new Random(seed);
      const meter = new WireMeter(netlist, circuit.blocks);
      let accepted = scatter(circuit, random);
      meter.reset(accepted);
      for (let round = 0; round < 20; round++) {
        const layout = scatter(circuit, random);
        if (random.chance(0.8)) {
          layout.copyFrom(accepted);
          layout.x[random.below(15)] += 3;
          layout.orientation[random.below(15)] ^= 2;
        }
        expect(meter.measure(layout)).toBeCloseTo(layoutWirelength(netlist, layout));
        if (random.chance(0.5)) meter.accept((accepted = layout));
      }
    }),
    { numRuns: 40 },
  );
});

test.each([
  ['wheel', 84],
  ['twins', 32],
  ['exact-fit', 24],
])('finds the best slicing floorplan of %s', async (name, area) => {
  const result = await anneal(loadCase(name), polish, { moves: 20_000 });
  expect(result).toMatchObject({ legal: true, area, moves: 20_000 });
});

test('a change of units changes nothing else', async () => {
  const scaled = (factor) => {
    const { modules, nets, terminals } = randomProblem(3, 12);
    return {
      nets,
      terminals: terminals!.map((t) => ({ ...t, x: t.x * factor, y: t.y * factor })),
      modules: modules.map((m) => ({ ...m, width: m.width! * factor, height: m.height! * factor })),
      aspect: [0.8, 1.25] as const,
    };
  };
  // Powers of two scale without rounding.
  const [tiny, huge] = await Promise.all(
    [2 ** -24, 2 ** 24].map((factor) =>
      anneal(scaled(factor), polish, { moves: 10_000, lambda: factor }),
    ),
  );
  expect(tiny.legal).toBe(true);
  expect(tiny.encoding).toBe(huge.encoding);
});

test('the trace falls to the cost of the result, which a seed repeats', async () => {
  const run = (seed) => anneal(randomProblem(5, 15), polish, { moves: 20_000, seed });
  const { trace, cost, modules } = await run(1);
  const costs = trace!.map((point) => point.cost);
  expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  expect(costs.at(-1)).toBeCloseTo(cost);
  expect(cost).toBeLessThan(0.8 * costs[0]);
  expect((await run(1)).modules).toEqual(modules);
  expect((await run(2)).modules).not.toEqual(modules);
});

test('cancelling gives the best floorplan so far', async () => {
  const controller = new AbortController();
  let reported = Infinity;
  const result = await anneal(randomProblem(5, 15), polish, {
    time: 3600,
    signal: controller.signal,
    onProgress({ best, moves }) {
      reported = best!.cost;
      if (moves > 0) setTimeout(() => controller.abort());
    },
  });
  expect(result.legal).toBe(true);
  expect(result.cost).toBeLessThanOrEqual(reported * (1 + 1e-9));
});

test('with nothing legal, it gives the nearest miss', async () => {
  const result = await anneal(loadCase('cannot-fit'), polish, { moves: 1000 });
  expect(result.legal).toBe(false);
  expect(result.violations.map(({ kind }) => kind)).toEqual(['outline']);
});
