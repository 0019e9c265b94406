import { defineProblem, Random, type ProblemInput } from '@floorplan/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SharedKernel } from '../src/annealing/shared-kernel.js';
import { TiePenalty } from '../src/costs/tie-penalty.js';
import { Floor } from '../src/floor/floor.js';
import { toSiteNetlist } from '../src/floor/site-netlist.js';
import type { Phase } from '../src/kernel/kernel.js';
import { scattered, taskFor } from './helpers.js';

const SIDE = 30;
/** In sides of a typical block. */
const REACH = 2;

function setUp(seed: number, changes: Partial<ProblemInput> = {}) {
  const random = new Random(seed);
  const length = (): number => 2 + 3 * random.next();
  const required = (): boolean => random.chance(0.5);
  const problem = defineProblem({
    ...(seed % 2 === 1 && { outline: { width: SIDE, height: SIDE } }),
    modules: [
      { name: 'fixed', width: 3, height: 2, fixed: { x: 9, y: 11 } },
      ...[...'abcd'].map((name) => ({ name, width: length(), height: length() })),
      ...[...'efgh'].map((name) => ({ name, area: 12, aspect: [0.5, 2] as const })),
    ],
    constraints: [
      { kind: 'abut', modules: ['a', 'fixed', 'b', 'e', 'f'], required: required() },
      { kind: 'abut', modules: ['c', 'g'], required: required() },
      { kind: 'same-shape', modules: ['e', 'g', 'h'], required: required() },
      { kind: 'boundary', modules: ['d'], sides: ['right', 'top'], required: false },
      { kind: 'boundary', modules: ['h'], sides: ['left'], required: false },
    ],
    ...changes,
  });
  const task = taskFor(problem, 0, {}, seed);
  const floor = new Floor(task.circuit, scattered(task, SIDE), { x: false, y: false });
  return { floor, shared: new SharedKernel(task, toSiteNetlist(task), floor) };
}

/** What the kernel and its twin charge for the ties, before and after some moves. */
function penalties(seed: number, own: Partial<Phase>) {
  const { floor, shared } = setUp(seed);
  const { kernel, queue, annealer } = shared;
  const twin = floor.ties && new TiePenalty(floor, floor.ties);
  // With this clearance, nothing overlaps.
  const phase: Phase = {
    ...{ seed, width: floor.x.length, height: floor.y.length, stride: 2, moves: 0 },
    ...{ temperature: 0, wireWeight: 0, clearance: -10 * SIDE, mostTermGain: 0, largeWeight: 0 },
    ...{ holdsLarge: 0, weightGrowth: 0, usualOverlap: 0, preferenceReach: REACH * floor.unit },
  };
  const measure = () => {
    for (let item = 0; item < floor.itemCount; item++) queue.after.take(item, floor, item);
    twin?.reweigh(0, REACH);
    return { fast: annealer.measure(phase), plain: twin?.total ?? NaN };
  };
  kernel.resetTieWeights();
  queue.after.resetWeights();
  const before = measure();
  queue.post({ ...phase, ...own }, false);
  annealer.work();
  for (let block = 0; block < floor.blockCount; block++) queue.after.give(block, floor);
  return { before, after: measure() };
}

describe("the kernel's ties", () => {
  it('cost what their plain twin says, and the moves lower that', () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const { before, after } = penalties(seed, { moves: 100 });
        expect(before.fast).toBeCloseTo(before.plain, 6);
        expect(after.fast).toBeCloseTo(after.plain, 6);
        expect(after.plain).toBeLessThan(before.plain);
      }),
      { numRuns: 40, seed: 1 },
    );
  });

  it('are met exactly, which chance alone would not do', () => {
    expect(penalties(1, { moves: 5000 }).after.plain).toBe(0);
  });

  it.each<[string, Partial<ProblemInput>, boolean]>([
    ['plain ties', {}, false],
    ['a grid', { grid: { x: 0.5, y: 0.5 } }, true],
    ['a choice', { constraints: [{ kind: 'boundary', modules: ['a'], sides: ['any'] }] }, true],
  ])('are left to the host only where it must: %s', (_, changes, hasHostTies) => {
    expect(setUp(1, changes).shared.hasHostTies).toBe(hasHostTies);
  });
});
