import { defineProblem, toProblemInput } from '@floorplan/core';
import { orientedX, layoutWirelength, Random, type ProblemInput, type Task } from '@floorplan/core';
import { withBuses } from '@floorplan/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SharedKernel } from '../src/annealing/shared-kernel.js';
import { Floor } from '../src/floor/floor.js';
import { toSiteNetlist } from '../src/floor/site-netlist.js';
import type { Phase } from '../src/kernel/kernel.js';
import { mixedProblem, scattered, taskFor } from './helpers.js';

const forSeeds = (numRuns: number, check: (seed: number) => void): void =>
  fc.assert(fc.property(fc.nat(), check), { numRuns });

/** The kernel's plain twin: every pair of items, and every net, from scratch. */
function plainCost({ netlist }: Task, floor: Floor, { wireWeight, clearance }: Phase): number {
  const { x, y, itemCount, blockCount } = floor;
  const depth = (a: number, lengthOfA: number, b: number, lengthOfB: number): number =>
    Math.max(0, Math.min(a + lengthOfA - b, b + lengthOfB - a) + clearance);
  let cost = wireWeight * layoutWirelength(netlist, floor.toLayout());
  for (let a = 0; a < blockCount; a++) {
    for (let b = a + 1; b < itemCount; b++) {
      for (const p of floor.parts(a, b)) {
        for (const q of floor.parts(b, a)) {
          const across = depth(x.centre[a] + p.x, p.width, x.centre[b] + q.x, q.width);
          // Each of the two weighs 1.
          cost += 2 * across * depth(y.centre[a] + p.y, p.height, y.centre[b] + q.y, q.height);
        }
      }
    }
  }
  return cost;
}

function setUp(seed: number, count: number, changes: Partial<ProblemInput> = {}) {
  const side = Math.ceil(5 * Math.sqrt(count));
  const problem = mixedProblem(seed, count, {
    outline: { width: side, height: side },
    keepouts: [{ x: 5, y: 5, width: 3, height: 3 }],
    modules: [
      { name: 'haloed', width: 3, height: 2, halo: [1, 0, 2, 1] },
      { name: 'held', width: 2, height: 3, boundary: ['right'] },
      { name: 'fixed', width: 2, height: 2, fixed: { x: 10, y: 2 } },
    ],
    ...changes,
  });
  const bused = seed % 2 ? problem : defineProblem(withBuses(toProblemInput(problem), seed));
  const task = taskFor(bused, 0, {}, seed);
  const floor = new Floor(task.circuit, scattered(task, side), { x: false, y: false });
  const { queue, annealer } = new SharedKernel(task, toSiteNetlist(task), floor);
  const phaseOf = (own: Partial<Phase>, { keepsWeights = false } = {}): Phase => {
    if (!keepsWeights) queue.after.resetWeights();
    for (let item = 0; item < floor.itemCount; item++) queue.after.take(item, floor, item);
    return {
      ...{ seed, width: floor.x.length, height: floor.y.length, stride: 2, moves: 0 },
      ...{ temperature: 0, wireWeight: 0.3, clearance: 0.05 },
      ...{
        mostTermGain: 0,
        largeWeight: 0,
        holdsLarge: 0,
        weightGrowth: 0,
        usualOverlap: 0,
        preferenceReach: 3,
        ...own,
      },
    };
  };
  const anneal = (own: Partial<Phase>): number => {
    queue.post(phaseOf(own), false);
    annealer.work();
    for (let block = 0; block < floor.blockCount; block++) queue.after.give(block, floor);
    return queue.awaitEnd();
  };
  return {
    floor,
    anneal,
    tileCount: queue.tileCount,
    measured: (own: Partial<Phase> = {}, options = {}) => annealer.measure(phaseOf(own, options)),
    plain: (own: Partial<Phase> = {}) => plainCost(task, floor, phaseOf(own)),
  };
}

describe('the kernel', () => {
  it.each([
    [12, 1, 20],
    [330, 4, 1],
  ])('measures %i blocks in %i tiles as its plain twin does', (count, tiles, runs) => {
    forSeeds(runs, (seed) => {
      const { tileCount, anneal, measured, plain } = setUp(seed, count);
      expect(tileCount).toBe(tiles);
      expect(measured({ wireWeight: 0 }) / plain({ wireWeight: 0 })).toBeCloseTo(1, 5);
      // It leaves out the wires that never change.
      const [before, plainBefore] = [measured(), plain()];
      expect(anneal({ moves: 20 * count + 1, temperature: 1 })).toBe(20 * count + 1);
      expect((measured() - before) / (plain() - plainBefore)).toBeCloseTo(1, 3);
    });
  });

  it('makes no move that costs more, by a count from scratch, when it has no heat', () => {
    forSeeds(6, (seed) => {
      const { floor, anneal, plain } = setUp(seed, 12);
      const restore = floor.checkpoint();
      // A phase of more moves begins with those of a shorter one.
      const costs = Array.from({ length: 160 }, (_, moves) => {
        restore();
        anneal({ moves });
        return plain();
      });
      costs.slice(1).forEach((cost, earlier) => expect(cost).toBeLessThan(costs[earlier] + 1e-3));
      expect(costs.at(-1)).toBeLessThan(costs[0]);
    });
  });

  it.each([0, 1])('moves a large block unless it is held: %i', (holdsLarge) => {
    const { floor, anneal } = setUp(1, 40, { modules: [{ name: 'large', width: 20, height: 20 }] });
    const large = floor.blocks.findIndex(({ name }) => name === 'large');
    const boxOf = (block: number) => JSON.stringify(floor.toLayout().boxOf(block));
    const before = floor.blocks.map((_, block) => boxOf(block));
    anneal({ moves: 2000, temperature: 100, holdsLarge });
    const stayed = [...floor.blocks.keys()].filter((block) => boxOf(block) === before[block]);
    expect(stayed).toEqual(holdsLarge ? [large] : []);
  });

  it('flips a held block within its box, so that its pin faces its terminal', () => {
    const { floor, anneal } = setUp(1, 40, {
      modules: [{ name: 'large', width: 20, height: 20 }],
      terminals: [{ name: 'west', x: -100, y: 15 }],
      nets: [{ pins: [{ name: 'large', offset: [0.5, 0] }, 'west'] }],
    });
    const large = floor.blocks.findIndex(({ name }) => name === 'large');
    const box = floor.toLayout().boxOf(large);
    anneal({ moves: 20_000, holdsLarge: 1 });
    expect(floor.toLayout().boxOf(large)).toEqual(box);
    expect(orientedX(floor.orientation[large], 0.5, 0)).toBe(-0.5);
  });

  it('puts blocks only where the floor allows them, on a grid too', () => {
    forSeeds(20, (seed) => {
      const grid = seed % 2 ? { x: 0.5, y: 1 } : undefined;
      const { floor, anneal } = setUp(seed, 12, { grid });
      anneal({ moves: 500, temperature: 100 });
      for (const axis of [floor.x, floor.y]) {
        floor.blocks.forEach((_, block) => {
          const centre = axis.centre[block];
          expect(axis.allowed(block, centre, axis.half[block])).toBeCloseTo(centre, 9);
        });
      }
    });
  });

  it('measures a net of very many pins by its outermost ones', () => {
    forSeeds(5, (seed) => {
      const pins = [...new Random(seed).permutation(100).slice(20)].map((index) => `m${index}`);
      const { anneal, measured, plain } = setUp(seed, 100, { nets: [{ pins }] });
      anneal({ moves: 1000, temperature: 1 });
      expect(measured({ wireWeight: 100 }) / plain({ wireWeight: 100 })).toBeCloseTo(1, 5);
    });
  });
});

it("raises the weights in a tile by the whole floor's overlap, and not by its own", () => {
  const { floor, anneal, measured } = setUp(1, 330);
  const weighted = (usualOverlap: number): number => {
    const restore = floor.checkpoint();
    anneal({ moves: floor.blockCount, weightGrowth: 0.5, usualOverlap });
    const cost = measured({ wireWeight: 0 }, { keepsWeights: true }) / measured({ wireWeight: 0 });
    restore();
    return cost;
  };
  // Where the floor's usual overlap is far above a tile's own, nothing there grows.
  expect(weighted(1e9)).toBeCloseTo(1, 5);
  expect(weighted(1e-9)).toBeGreaterThan(2);
});
