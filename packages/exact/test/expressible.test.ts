import { Layout, Random, toProblemInput, type Representation, type Task } from '@floorplan/core';
import { judge } from '@floorplan/core/internal';
import { cornerBlockList } from '@floorplan/corner-block-list';
import { gpe } from '@floorplan/gpe';
import { ngpe } from '@floorplan/ngpe';
import { polish } from '@floorplan/polish-expression';
import { sequencePair } from '@floorplan/sequence-pair';
import { loadCase } from '@floorplan/testing';
import { expect, it } from 'vitest';
import { prove, taskOf, tinyProblem } from './helpers.js';

const LISTED = Object.entries({ polish, gpe, ngpe, cornerBlockList });

function judgeText(task: Task, representation: Representation): (text: string) => number {
  const state = representation.create(task.circuit, new Random(1));
  const layout = new Layout(task.circuit.blocks.length);
  return (text) => {
    state.fromText(text);
    state.place(layout);
    const { cost, legal } = judge(task, layout);
    return legal ? cost : Infinity;
  };
}

it.each([
  ['polish', 84, polish],
  ['gpe', 72, gpe],
  ['ngpe', 72, ngpe],
  ['sequence-pair', 72, sequencePair],
])('gives the best wheel of %s, which is %i, with its text', (_, area, representation) => {
  const task = taskOf(toProblemInput(loadCase('wheel')), { objective: 'area' });
  const { best, bound, optimal } = prove(task, { representation });
  expect({ bound, optimal }).toEqual({ bound: area, optimal: true });
  expect(judgeText(task, representation)(best!.encoding!)).toBe(area);
});

it.each(LISTED)('finds the best of all texts of %s', (_, representation) => {
  for (const objective of ['area', 'width', 'wirelength'] as const) {
    for (let seed = 1; seed <= 8; seed++) {
      const task = taskOf(tinyProblem(seed, 3, objective), { objective });
      const costOf = judgeText(task, representation);
      let least = Infinity;
      for (const text of representation.exhaustive!.texts(task.circuit, () => true)) {
        if (text !== undefined) least = Math.min(least, costOf(text));
      }
      const { bound, optimal, infeasible } = prove(task, { representation });
      expect(optimal || infeasible).toBe(true);
      expect(bound, `${objective}, seed ${seed}`).toBe(least);
    }
  }
});

it('gives an interval for an encoding that can neither list its texts nor be given the optimum', () => {
  const task = taskOf(toProblemInput(loadCase('wheel')), { objective: 'area' });
  const proof = prove(task, { representation: { ...polish, exhaustive: undefined } });
  expect(proof).toMatchObject({
    bound: 72,
    optimal: false,
    notes: [expect.stringContaining('cannot list')],
  });
  expect(proof.best!.cost).toBeGreaterThanOrEqual(84);
});
