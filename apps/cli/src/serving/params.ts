import { defineProblem, InputError, type Problem, type ProblemInput } from '@floorplan/core';
import type { Field } from '@floorplan/core/internal';
import { readSolution, type Solution } from '@floorplan/formats';
import { readSourceFile } from '../files.js';
import { loadProblem } from '../input.js';
import { warn } from '../showing/terminal.js';

/** Problem JSON, or the path of a problem file. */
export function problemIn({ value }: Field): Problem {
  return typeof value === 'string'
    ? loadProblem(value).problem
    : defineProblem(value as ProblemInput);
}

/** They pass as they are, since the library checks its own options. */
export const optionsIn = (params: Field): object => params.optional('options', objectIn) ?? {};

/** Result JSON, a list of placed modules, or the path of a solution file. */
export function solutionIn(field: Field, problem: Problem): Solution {
  const { value } = field;
  if (typeof value !== 'string') {
    return readResult(Array.isArray(value) ? { modules: value } : objectIn(field), problem);
  }
  const { warnings, ...solution } = readSolution(readSourceFile(value), problem);
  warn(warnings);
  return solution;
}

/** Checks a value as result JSON. It comes from no file, so errors name no line. */
export function readResult(value: object, problem: Problem): Solution {
  const file = { name: 'result.json', content: JSON.stringify(value) };
  try {
    return readSolution(file, problem, { checksFigures: false });
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason) : error;
  }
}

function objectIn(field: Field): object {
  return field.object(Object.keys(field.value ?? {})).value as object;
}
