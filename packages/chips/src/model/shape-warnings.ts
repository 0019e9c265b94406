import type { Problem } from '@floorplan/core';
import type { Instance } from '@floorplan/lefdef';
import { listNames } from '@floorplan/lefdef/internal';
import { mustTurn, shapeOf } from './macro-problem.js';

/** Where the macros' shapes are not as the files have them, or cannot be. */
export function shapeWarnings(
  macros: readonly Instance[],
  problem: Problem,
  carriedBy: ReadonlyMap<Instance, unknown>,
): string[] {
  const boxed = [...new Set(macros.map(({ master }) => master))].filter(
    (master) => master.isRectilinear && !shapeOf(master).polygon,
  );
  const unturnable = problem.modules.filter(
    (module) =>
      !module.fixed &&
      mustTurn(module, problem) &&
      !module.orientations?.some((way) => /[EW]/.test(way)),
  );
  const warnings: [string, { name: string }[]][] = [
    ['an outline that is not one piece across its whole SIZE is taken as its box', boxed],
    ['a blockage of a macro that may move becomes part of its halo', [...carriedBy.keys()]],
    [
      'a macro fits only if it is turned, which R90 in its SYMMETRY or "orientations": ["E", "W"] in the constraints would allow',
      unturnable,
    ],
  ];
  return warnings.flatMap(([warning, things]) =>
    things.length > 0 ? `${warning}: ${listNames(things.map(({ name }) => name))}` : [],
  );
}
