import { constraintForms, defineProblem, toResult, type ProblemInput } from '@floorplan/core';
import { writeProblem, writeSolution } from '@floorplan/formats';
import { casePath, withEveryConstraint } from '@floorplan/testing';
import { Ajv } from 'ajv';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { expect, it } from 'vitest';
import problemSchema from '../schemas/problem.schema.json';
import resultSchema from '../schemas/result.schema.json';
import { constraintSchema } from './constraint-schema.js';
import { AREA, errorOf, inARow, read } from './helpers.js';
import { SAMPLES } from './samples.js';

const ajv = new Ajv({ allowUnionTypes: true });
const isProblem = ajv.compile(problemSchema);
// The published schema is open to later keys. Closing it shows that it describes all of today's.
const isResult = ajv.compile({ ...resultSchema, additionalProperties: false });

const folder = dirname(casePath('wheel'));
const cases = readdirSync(folder)
  .filter((name) => name.endsWith('.json'))
  .map((name) => readFileSync(join(folder, name), 'utf8'));
const problems = [...Object.values(SAMPLES), ...cases.map((text) => ({ 'p.json': text }))].map(
  (files) => read(files).problem,
);
problems.push(defineProblem(withEveryConstraint()));

it('has every kind of constraint (if not, run this file with `vitest run --update`)', async () => {
  const filepath = fileURLToPath(new URL('../schemas/problem.schema.json', import.meta.url));
  const definitions = { ...problemSchema.definitions, constraint: constraintSchema };
  const text = JSON.stringify({ ...problemSchema, definitions });
  const style = { ...(await resolveConfig(filepath)), filepath };
  await expect(await format(text, style)).toMatchFileSnapshot(filepath);
});

it('describes every problem that we read or write', () => {
  const written = problems.map((problem) => writeProblem(problem, 'p.json').files[0].content);
  for (const text of [...cases, ...written]) {
    expect(isProblem(JSON.parse(text)), ajv.errorsText(isProblem.errors)).toBe(true);
  }
});

it('describes every result that we write, legal or not', () => {
  const trace = [{ seconds: 0.1, moves: 9, cost: 3, legal: true }];
  const moveStats = { swap: { proposed: 9, accepted: 3, improving: 1, timeShare: 1 } };
  const provenance = {
    ...{ representation: 'gpe', seed: 1, encoding: 'a', counters: { n: 1 }, trace },
    ...{ optimizer: 'anneal', moveSet: 'tuned' as const, withoutMoves: ['rotate'], moveStats },
    steps: [{ name: 'anneal', seconds: 0.1, moves: 9, cost: 3, legal: true }],
    treatment: { start: true, refine: false, boxedModules: ['a'], metByCost: ['boundary'] },
  };
  for (const problem of problems) {
    const result = inARow(problem);
    for (const each of [
      { ...result, overrides: { outline: null } },
      toResult(problem, result.modules.slice(1), AREA, provenance),
    ]) {
      const written: unknown = JSON.parse(writeSolution(problem, each, 's.json').content);
      expect(isResult(written), ajv.errorsText(isResult.errors)).toBe(true);
    }
  }
});

it.each([
  { modules: [] },
  { modules: [{ name: 'a' }] },
  { modules: [{ name: 'a', width: 0, height: 1 }] },
  { modules: [{ name: 'a', area: 1, width: 1 }] },
  { modules: [{ name: 'a', width: 1, height: 1, aspect: [1, 2] }] },
  { modules: [{ name: 'a', area: 1, boundary: ['north'] }] },
  { modules: [{ name: 'a', area: 1, halo: [1, 2] }] },
  { modules: [{ name: 'a', area: 1, orientations: [] }] },
  { modules: [{ name: 'a', area: 1, attributes: { power: [1] } }] },
  { modules: [{ name: 'a', area: 1 }], attributes: { power: null } },
  { modules: [{ name: 'a', area: 1, power: 1 }] },
  { modules: [{ name: 'a', area: 1, orientations: ['N'], rotatable: false }] },
  { modules: [{ name: 'a', area: 1 }], constraints: [{ kind: 'near', modules: ['a'] }] },
  ...constraintForms.map(({ kind }) => ({
    modules: [{ name: 'a', area: 1 }],
    constraints: [{ kind, modules: ['a', 'a'] }],
  })),
  { modules: [{ name: 'a', area: 1 }], gird: { x: 1, y: 1 } },
])('refuses what the reader refuses: %j', (input) => {
  errorOf(() => defineProblem(input as ProblemInput));
  expect(isProblem(input)).toBe(false);
});
