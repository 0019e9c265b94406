import { defineProblem, judge, Random, toProblemInput } from '@floorplan/core';
import { withBuses } from '@floorplan/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DifferenceProgram, ORIGIN } from '../src/legalization/difference-program.js';
import { Floor } from '../src/floor/floor.js';
import { legalize } from '../src/legalization/legalize.js';
import { slide } from '../src/legalization/slide.js';
import { toSiteNetlist } from '../src/floor/site-netlist.js';
import { finish, mixedProblem, scattered, taskFor } from './helpers.js';

const RIGID = { x: false, y: false };

const forSeeds = (numRuns: number, check: (seed: number) => void): void =>
  fc.assert(fc.property(fc.nat(), check), { numRuns });

describe('findNear', () => {
  it('finds once each item that a plain search finds, and few others', () => {
    forSeeds(20, (seed) => {
      const task = taskFor(mixedProblem(seed, 70), 0, {}, seed);
      const floor = new Floor(task.circuit, scattered(task, 60), RIGID);
      const item = task.random.below(70);
      const found = [...floor.found.subarray(0, floor.findNear(item, 3, 1))];
      const near = [...floor.blocks.keys()].filter(
        (other) => floor.x.gap(item, other) <= 3 && floor.y.gap(item, other) <= 1,
      );
      expect(found).toEqual(expect.arrayContaining(near));
      expect(new Set(found).size).toBe(found.length);
      expect(found.length).toBeLessThan(35);
    });
  });
});

describe('DifferenceProgram', () => {
  it('reaches the optimum that trying every whole position finds', () => {
    const [count, span] = [4, 5];
    forSeeds(60, (seed) => {
      const random = new Random(seed);
      const start = [0, ...Array.from({ length: count }, () => random.below(span))];
      const slopes = start.map(() => random.next() - 0.5);
      const pair = () => ({ a: random.below(count + 1), b: random.below(count + 1) });
      const pulls = Array.from({ length: 6 }, () => ({
        ...pair(),
        gap: random.below(5) - 2,
        weight: random.next(),
      }));
      const limits = Array.from({ length: 4 }, pair).map(({ a, b }) => ({
        a,
        b,
        gap: start[b] - start[a] - random.below(2),
      }));
      for (let b = 1; b <= count; b++)
        limits.push({ a: ORIGIN, b, gap: 0 }, { a: b, b: ORIGIN, gap: 1 - span });
      const cost = (at: number[]): number =>
        limits.some(({ a, b, gap }) => at[b] - at[a] < gap)
          ? Infinity
          : pulls.reduce(
              (sum, { a, b, gap, weight }) => sum + weight * Math.abs(at[b] - at[a] - gap),
              0,
            ) + slopes.reduce((sum, slope, node) => sum + slope * at[node], 0);

      const program = new DifferenceProgram();
      for (let node = 1; node <= count; node++) program.variable(start[node], slopes[node]);
      for (const { a, b, gap, weight } of pulls) program.attract(a, b, gap, weight);
      for (const { a, b, gap } of limits) program.separate(a, b, gap);
      for (const steps = program.solve(); !steps.next().done;) {
        expect(cost(program.position)).toBeLessThan(Infinity);
      }

      const costs = Array.from({ length: span ** count }, (_, code) =>
        cost(
          start.map((_, node) =>
            node === ORIGIN ? 0 : Math.floor(code / span ** (node - 1)) % span,
          ),
        ),
      );
      expect(cost(program.position)).toBeCloseTo(Math.min(...costs), 9);
    });
  });
});

describe('legalize and slide', () => {
  it('part scattered blocks, and then lower the cost without an overlap', () => {
    let gains = 0;
    forSeeds(20, (seed) => {
      const task = taskFor(mixedProblem(seed, 15), 1e6, {}, seed);
      const floor = new Floor(task.circuit, scattered(task, 30), { x: true, y: true });
      const before = floor.toLayout();
      if (!finish(legalize(task, floor, { onlySlides: true }))) {
        expect(floor.toLayout()).toEqual(before);
        return;
      }
      const parted = judge(task, floor.toLayout());
      for (const axis of [floor.x, floor.y]) finish(slide(task, toSiteNetlist(task), floor, axis));
      const slid = judge(task, floor.toLayout());
      expect([parted.legal, slid.legal]).toEqual([true, true]);
      if (slid.cost < parted.cost) gains++;
    });
    expect(gains).toBeGreaterThan(15);
  });

  it('slide as far for a bus as for its wires one by one', () => {
    forSeeds(10, (seed) => {
      const problem = defineProblem(withBuses(toProblemInput(mixedProblem(seed, 5)), seed));
      const task = taskFor(problem, 1e6, { objective: 'wirelength' }, seed);
      const layout = scattered(task, 60);
      // The pins of a soft block form no bus.
      const soft = { minWidth: 1, maxWidth: 2 };
      const blocks = task.circuit.blocks.map((block) => ({ ...block, soft }));
      const [quick, plain] = [task.circuit, { ...task.circuit, blocks }].map((circuit) => {
        const floor = new Floor(task.circuit, layout, { x: true, y: true });
        if (!finish(legalize(task, floor, { onlySlides: true }))) return 0;
        const sites = toSiteNetlist({ circuit, netlist: task.netlist });
        finish(slide(task, sites, floor, seed % 2 ? floor.x : floor.y));
        return judge(task, floor.toLayout()).cost;
      });
      expect(quick).toBeCloseTo(plain, 6);
    });
  });
});
