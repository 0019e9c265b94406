import { constraintForms, constraintMembers, toProblemInput } from '@floorplan/core';
import type { ModuleInput, Problem, ProblemInput } from '@floorplan/core';
import { listNames } from '../text/wording.js';

/** The keys of problem JSON that a format has a place for. */
export interface Capacity {
  readonly problem: readonly (keyof ProblemInput)[];
  readonly module: readonly (keyof ModuleInput)[];
}

const PROBLEM_WORDS: Partial<Record<keyof ProblemInput, string>> = {
  aspect: "the limits on the chip's aspect",
  attributes: "the problem's attributes",
  keepouts: 'the keep-outs',
};

const MODULE_WORDS: Partial<Record<keyof ModuleInput, string>> = {
  boundary: 'the boundary constraints of',
  rotatable: 'the ban on turning',
  shapes: 'more than the smallest shape of',
};

/** What a format would lose of a problem. A key that it does not know of is among that. */
export function* lossesOf(problem: Problem, capacity: Capacity): Generator<string> {
  const { constraints = [], ...input } = toProblemInput({ ...problem, nets: [] });
  for (const key of keysBeyond(capacity.problem, [input])) yield PROBLEM_WORDS[key] ?? `the ${key}`;

  for (const key of keysBeyond(capacity.module, input.modules)) {
    const names = input.modules.filter((module) => key in module).map(({ name }) => name);
    yield `${MODULE_WORDS[key] ?? `the ${key} of`} ${listNames(names)}`;
  }

  if (problem.nets.some((net) => net.attributes)) yield "the nets' attributes";

  if (capacity.problem.includes('constraints')) return;
  for (const { kind } of constraintForms) {
    const members = constraints.filter((other) => other.kind === kind).flatMap(constraintMembers);
    if (members.length > 0) yield `the ${kind} constraints of ${listNames([...new Set(members)])}`;
  }
}

function keysBeyond<Key extends string>(held: readonly Key[], objects: readonly object[]): Key[] {
  const used = new Set(objects.flatMap((object) => Object.keys(object) as Key[]));
  return [...used].filter((key) => !held.includes(key));
}
