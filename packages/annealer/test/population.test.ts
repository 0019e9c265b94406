import { defineProblem, Layout, Random, toCircuit, toPlacement, toResult } from '@floorplan/core';
import { chooseObjective } from '@floorplan/core';
import { polish } from '@floorplan/polish-expression';
import { randomProblem } from '@floorplan/testing';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { crossLayouts } from '../src/crossover.js';
import { anneal, optimizers } from '../src/index.js';

const PROBLEM = defineProblem(randomProblem(4, 15));
const genetic = optimizers.find(({ name }) => name === 'genetic');

/** Polish expressions, with some members of their states replaced. */
const polishWith = (members) => ({
  ...polish,
  create: (...given) => Object.assign(polish.create(...given), members),
});

test('a child has no overlap, and keeps a part of its first parent', () => {
  const circuit = toCircuit(PROBLEM);
  for (let seed = 1; seed <= 30; seed++) {
    const random = new Random(seed);
    const [first, second] = [new Layout(15), new Layout(15)];
    for (const layout of [first, second]) polish.create(circuit, random).place(layout);
    const child = crossLayouts(first, second, random);
    const checked = toResult(PROBLEM, toPlacement(circuit, child), chooseObjective(PROBLEM));
    expect(checked.violations).toEqual([]);
    const kept = circuit.blocks.filter((_, block) => child.agreesOn(block, first)).length;
    expect(kept).toBeGreaterThanOrEqual(4);
    expect(kept).toBeLessThan(15);
  }
});

test('an optimizer reads and replaces its states, at the price of a move each', async () => {
  const good = await anneal(PROBLEM, polish, { moves: 20_000, objective: 'area' });
  const optimizer = {
    ...genetic,
    *optimize({ chain, addChain }) {
      const other = addChain();
      other.fromText(good.encoding);
      expect([other.cost, other.toPlacement()]).toEqual([good.cost, good.modules]);
      chain.fromPlacement(other.toPlacement());
      chain.crossWith(other);
      expect(other.toText()).toBe(good.encoding);
      yield;
    },
  };
  const result = await anneal(PROBLEM, polish, { moves: 1000, objective: 'area', optimizer });
  const once = { proposed: 1, accepted: 1 };
  expect(result).toMatchObject({
    cost: good.cost,
    moveStats: { 'from-text': once, 'from-placement': once, crossover: once },
  });
});

test("an encoding's own crossover replaces the shared one, which needs startFrom", async () => {
  const options = { moves: 3000, optimizer: genetic };
  const mates = [];
  const own = polishWith({ startFrom: undefined, crossWith: (mate) => mates.push(mate) });
  const { moveStats } = await anneal(PROBLEM, own, options);
  expect(mates).toHaveLength(moveStats.crossover.proposed);
  expect(mates[0]).toMatch(/[+*]$/);
  await expect(anneal(PROBLEM, polishWith({ startFrom: undefined }), options)).rejects.toThrow(
    /no startFrom/,
  );
});

test('genetic imports only types of the public interface', () => {
  const read = (path) => readFileSync(new URL(`../src/${path}`, import.meta.url), 'utf8');
  const [only, ...others] = read('optimizers/genetic.ts').match(/^import [^;]*;/gm);
  expect(others).toEqual([]);
  for (const name of only.match(/^import type \{(.*)\}/)[1].match(/\w+/g))
    expect(read('index.ts')).toMatch(new RegExp(`export type \\{[^}]*\\b${name}\\b`));
});
