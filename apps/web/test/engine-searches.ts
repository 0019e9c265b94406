import { readChip } from '@floorplan/chips';
import { compare, generateProblem, representations, solve } from '@floorplan/solver';
import type { ProblemInput } from '@floorplan/solver';
import {
  GENERATED_LEF,
  generatedDef,
  streamOf,
} from '../../../tooling/testing/src/generated-chip.js';

const TIMES = /second|timeShare/i;

/** Searches that pass through every step, as JSON without their times. It runs in browsers too. */
export async function searchEveryWay(examples: readonly ProblemInput[]): Promise<string[]> {
  const names = representations.map(({ name }) => name);
  const outcomes: unknown[] = [];
  for (const problem of examples) {
    outcomes.push(await solve(problem, { moves: 10_000 }));
    outcomes.push(await compare([problem], { representations: names, moves: 800, seeds: 1 }));
  }
  const [first] = examples;
  for (const optimizer of ['late-acceptance', 'tempering'])
    outcomes.push(await solve(first, { representation: 'gpe', optimizer, moves: 5000 }));
  outcomes.push(await solve(first, { terms: { congestion: 1 }, moves: 5000 }));
  const many = generateProblem({ modules: 400, seed: 1 });
  outcomes.push(await solve(many, { moves: 100_000 }));
  outcomes.push(await solve(many, { objective: 'area', moves: 20_000 }));
  const chip = readChip({
    def: streamOf('chip.def', [...generatedDef({ macros: 6, cells: 600 })].join('')),
    lefs: [streamOf('chip.lef', GENERATED_LEF)],
  });
  outcomes.push((await chip.place({ moves: 100_000, seed: Number.MAX_SAFE_INTEGER })).result);
  return outcomes.map((outcome) =>
    JSON.stringify(outcome, (key, value: unknown) => (TIMES.test(key) ? undefined : value)),
  );
}
