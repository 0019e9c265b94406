import { randomProblem, scatter, withBuses } from '@floorplan/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chooseObjective, defineProblem, Random, toCircuit } from '../src/index.js';
import { busLength, findBuses, layoutWirelength, toNetlist } from '../src/internal/index.js';

it('measures buses and the other nets as the whole netlist does', () => {
  let busCount = 0;
  const padding = fc.constantFrom({}, { spacing: { x: 1, y: 2 } }, { grid: { x: 3, y: 2 } });
  fc.assert(
    fc.property(fc.nat(), padding, (seed, rules) => {
      const problem = defineProblem({ ...withBuses(randomProblem(seed, 6), seed), ...rules });
      const circuit = toCircuit(problem);
      const netlist = toNetlist(circuit, chooseObjective(problem));
      const { buses, rest } = findBuses(netlist, circuit.blocks);
      const random = new Random(seed);
      busCount += buses.length;
      for (let round = 0; round < 10; round++) {
        const layout = scatter(circuit, random);
        for (let block = 0; block < layout.count; block++) {
          // Near each other, so that the wires of a bus point both ways.
          layout.x[block] = 5 * random.next();
          layout.y[block] = 5 * random.next();
          layout.orientation[block] ^= 2 * random.below(4);
        }
        const ofBuses = buses.reduce((sum, bus) => sum + busLength(bus, layout), 0);
        expect(layoutWirelength(rest, layout) + ofBuses).toBeCloseTo(
          layoutWirelength(netlist, layout),
          8,
        );
      }
    }),
    { numRuns: 30 },
  );
  expect(busCount).toBeGreaterThan(20);
});
