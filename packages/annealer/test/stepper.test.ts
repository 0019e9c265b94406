import { defineProblem, EncodingError, toResult } from '@floorplan/core';
import { polish } from '@floorplan/polish-expression';
import { randomProblem } from '@floorplan/testing';
import { expect, test } from 'vitest';
import { createStepper } from '../src/index.js';

const PROBLEM = randomProblem(2, 8);
const ABC = {
  modules: [
    { name: 'a', width: 4, height: 2, rotatable: false },
    { name: 'b', width: 4, height: 4, rotatable: false },
    { name: 'c', width: 3, height: 6, rotatable: false },
  ],
  outline: { width: 7, height: 6 },
};

test.each([
  {},
  { spacing: { x: 1, y: 1 }, aspect: [0.8, 1.2] },
  { keepouts: [{ x: 2, y: 2, width: 5, height: 5 }] },
])('its figures are those of the check, during a move and after it, with %j', (rules) => {
  const problem = defineProblem({ ...PROBLEM, ...rules });
  const state = createStepper(problem, polish, { lambda: 2 });
  const { objective } = state.toResult();
  const expectChecked = () => {
    const { cost, legal } = toResult(problem, state.toPlacement(), objective);
    expect([state.cost, state.legal]).toEqual([expect.closeTo(cost, 6), legal]);
  };
  const texts = new Set();
  for (let step = 0; step < 60; step++) {
    const before = state.toText();
    state.apply(state.moves[step % state.moves.length]);
    expectChecked();
    if (step % 7 < 4) state.keep();
    else {
      state.undo();
      expect(state.toText()).toBe(before);
    }
    expectChecked();
    texts.add(state.toText());
  }
  expect(texts.size).toBeGreaterThan(10);
});

test('goes to and from text and coordinates, and tells how far it is from legal', () => {
  const state = createStepper(ABC, polish);
  state.fromText('a b + c *');
  const [placement, copy] = [state.toPlacement(), state.clone()];
  state.fromText('a b * c *');
  expect([state.cost, state.legal, state.miss]).toEqual([66, false, expect.closeTo(4, 1)]);
  expect(copy.toResult()).toMatchObject({ encoding: 'a b + c *', area: 42, legal: true });
  state.fromPlacement(placement);
  expect([state.cost, state.legal, state.miss]).toEqual([42, true, 0]);
});

test('a seed repeats, and clones go their own ways', () => {
  const walk = (state) => {
    for (let step = 0; step < 20; step++) if (state.apply()) state.keep();
    return state.toText();
  };
  const [first, second] = [1, 2].map(() => createStepper(PROBLEM, polish, { seed: 7 }));
  expect(walk(first)).toBe(walk(second));
  expect(walk(first.clone())).not.toBe(walk(first.clone()));
});

test('misuse is an error that leaves the state whole', () => {
  const state = createStepper(ABC, polish, { moveSet: 'published' });
  state.fromText('a b + c *');
  expect(() => state.fromText('a b + z *')).toThrow(EncodingError);
  expect(() => state.apply('jump')).toThrow(/no move "jump"; there are "M1: /);
  expect(() => state.fromPlacement([])).toThrow(/leaves out "a"/);
  expect(state.apply('M1: swap operands')).toBe(true);
  for (const method of ['apply', 'clone', 'toText', 'fromText', 'fromPlacement', 'toResult'])
    expect(() => state[method]()).toThrow(/pending/);
  state.undo();
  state.undo();
  expect(state.toText()).toBe('a b + c *');
});
