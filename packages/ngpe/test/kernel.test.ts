import { chooseObjective, defineProblem, Layout, Random, toCircuit } from '@floorplan/core';
import type { ModuleInput, Problem, SearchState } from '@floorplan/core';
import { gpe } from '@floorplan/gpe';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { ngpe } from '../src/index.js';
import { CORNERS, shape } from './helpers.js';

/** Small whole sizes make many ties, and the scale makes rounding errors of them. */
function problemOf(count: number, scale: number, hasLShapes: boolean, random: Random): Problem {
  const modules = Array.from({ length: count }, (_, index): ModuleInput => {
    const [width, height] = [scale * (2 + random.below(6)), scale * (2 + random.below(6))];
    if (random.chance(0.1)) return { name: `m${index}`, area: width * height, aspect: [0.5, 2] };
    return hasLShapes && random.chance(0.3)
      ? shape(`m${index}`, width, height, CORNERS[random.below(4)], scale, height - scale)
      : shape(`m${index}`, width, height);
  });
  return defineProblem({ modules });
}

/** The box after each move of a walk, some of which are cut short or undone, and where it ends. */
function walk(state: SearchState, count: number, seed: number) {
  const random = new Random(seed);
  const boxes: string[] = [];
  for (let move = 0; move < 300; move++) {
    const maxArea = random.chance(0.2) ? Infinity : 1.02 * state.width * state.height;
    const isMade = state.propose(random, maxArea);
    boxes.push(`${isMade} ${state.width} ${state.height}`);
    if (isMade && random.chance(0.7)) state.commit();
    else if (isMade) state.revert();
  }
  const layout = new Layout(count);
  state.place(layout);
  return { boxes, layout, text: state.toText() };
}

afterEach(() => vi.restoreAllMocks());

describe.each([gpe, ngpe])('the kernel of $name', (representation) => {
  function stateOf(problem: Problem, hasKernel: boolean): SearchState {
    const grow = vi.spyOn(WebAssembly.Memory.prototype, 'grow').mockClear();
    if (!hasKernel)
      grow.mockImplementationOnce(() => {
        throw new RangeError('out of memory');
      });
    const objective = chooseObjective(problem, { objective: 'area' });
    const state = representation.create(toCircuit(problem), new Random(1), objective);
    expect(grow).toHaveBeenCalledOnce();
    return state;
  }

  it('makes the moves that JavaScript makes where there is no memory for it', () => {
    const counts = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 13, max: 90 }));
    fc.assert(
      fc.property(counts, fc.constantFrom(1, 0.1, 1e7 / 3), fc.nat(), (count, scale, seed) => {
        const problem = problemOf(count, scale, representation === ngpe, new Random(seed));
        expect(walk(stateOf(problem, true), count, seed)).toEqual(
          walk(stateOf(problem, false), count, seed),
        );
      }),
      { numRuns: 40, seed: 1 },
    );
  });

  it('has room for every size of tree', () => {
    for (const count of [1, 2, 32, 33, 1000, 1001]) {
      const problem = problemOf(count, 1, false, new Random(count));
      expect(stateOf(problem, true).width).toBeGreaterThan(0);
    }
  });
});
