import { defineProblem, toProblemInput } from '@floorplan/core';
import type { Constraint, Problem, Result } from '@floorplan/core';
import { readSolution } from '@floorplan/formats';
import { check } from '@floorplan/solver';
import { join } from 'node:path';
import { loadProblem, sourceFile } from '../files.js';
import type { DerivedProblem } from '../measuring/job.js';

/** The cases that we have, each by its number of modules. */
export const FLOORSET = [
  ...Array.from({ length: 24 }, (_, pair) => [21 + 3 * pair, 22 + 3 * pair]).flat(),
  ...[96, 100, 102, 105, 108, 109, 111, 114],
];

/** Every third case is left alone while the search is tuned. */
export const isSetAside = (size: number): boolean => FLOORSET.indexOf(size) % 3 === 2;

const nameOf = (size: number): string => `lite${String(size).padStart(3, '0')}`;
export const floorSetCase = (size: number): string => `floorset/${nameOf(size)}.json`;

export function loadCase(
  benchmarks: string,
  size: number,
): { problem: Problem; reference: Result } {
  const problem = loadProblem(join(benchmarks, floorSetCase(size)));
  const file = sourceFile(join(benchmarks, `floorset/solutions/${nameOf(size)}.json`));
  return { problem, reference: check(problem, readSolution(file, problem).placement) };
}

/** A case in its reference's bounding box, with no preferences. It may require the sides that the reference meets. */
export function inReferenceBox(size: number, withSides: boolean): DerivedProblem {
  return {
    name: `${nameOf(size)}-boxed${withSides ? '-sides' : ''}`,
    folder: 'floorset',
    make(benchmarks) {
      const { problem, reference } = loadCase(benchmarks, size);
      const boxed = (constraints: Constraint[]): Problem =>
        defineProblem({
          ...toProblemInput(problem),
          outline: { width: reference.width, height: reference.height },
          constraints,
        });
      const sides = (problem.constraints ?? [])
        .flatMap((own) =>
          withSides && own.kind === 'boundary'
            ? own.sides.map((side) => ({ ...own, sides: [side], required: true }))
            : [],
        )
        .filter((own) => check(boxed([own]), reference.modules).legal);
      return boxed(sides);
    },
  };
}
