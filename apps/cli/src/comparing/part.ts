import { chooseObjective, InputError } from '@floorplan/core';
import { planComparison, type Plan } from '@floorplan/solver';
import type { Study } from '@floorplan/study/node';
import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { loadProblem } from '../input.js';

/** The name under which a study has the problem that an argument names, or is the file of. */
export function nameInStudy(argument: string, { problems }: Plan): string {
  const isName = problems.some(({ name }) => name === argument);
  return isName ? argument : loadProblem(argument).problem.name;
}

/**
 * Whether problems without any flag for new runs ask for a report on them. They ask for runs only
 * as files, and only of a study that has the default settings, which such runs would get.
 */
export function asksForPart(problems: readonly string[], { plan, runs }: Study): boolean {
  const isBareName = (argument: string): boolean =>
    !existsSync(argument) && plan.problems.some(({ name }) => name === argument);
  if (problems.some(isBareName)) return true;
  const { limits, budgets, start, refine } = planComparison(plan.problems.slice(0, 1));
  const names = problems.map((argument) => nameInStudy(argument, plan));
  const hasDefaultCosts = plan.problems
    .filter(({ name }) => names.includes(name))
    .every((problem) =>
      plan.cells
        .filter((cell) => cell.problem === problem.name)
        .every(({ objective }) => isDeepStrictEqual(objective, chooseObjective(problem))),
    );
  const hasDefaults = isDeepStrictEqual(
    [plan.limits, plan.budgets, plan.start, plan.refine],
    [limits, budgets, start, refine],
  );
  return runs.length > 0 && !(hasDefaults && hasDefaultCosts);
}

/** The plan of a study, cut down to some problems and representations. An empty list keeps all. */
export function partOf(
  plan: Plan,
  problems: readonly string[],
  representations: readonly string[],
): Plan {
  let { cells } = plan;
  const wanted = { problem: problems, representation: representations };
  for (const key of ['problem', 'representation'] as const) {
    const known = [...new Set(cells.map((cell) => cell[key]))];
    const absent = wanted[key].find((name) => !known.includes(name));
    if (absent !== undefined) {
      throw new InputError(
        `the study has no ${key} ${JSON.stringify(absent)}; it has ${known.join(', ')}. ` +
          'To add runs, give the problem files and the budget',
      );
    }
    if (wanted[key].length > 0) cells = cells.filter((cell) => wanted[key].includes(cell[key]));
  }
  const isLeft = (name: string): boolean => cells.some(({ problem }) => problem === name);
  return { ...plan, cells, problems: plan.problems.filter(({ name }) => isLeft(name)) };
}
