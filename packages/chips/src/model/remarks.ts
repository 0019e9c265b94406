import { checkPlacement, ORIENTATIONS, type Placement } from '@floorplan/core';
import { plainName } from '@floorplan/core/internal';
import { listNames } from '@floorplan/lefdef/internal';
import { mustTurn } from './macro-problem.js';
import type { Model } from './model.js';

/** What a legal placement may do, though the files do not say so. */
export function remarksOn({ design, macros, problem }: Model, placement: Placement): string[] {
  const ways = new Map(placement.map(({ name, orientation }) => [name, orientation]));
  const moved = problem.modules.flatMap((module, index) => {
    const way = ways.get(module.name);
    return way && !module.fixed
      ? { module, way, master: design.instances[macros[index]].master }
      : [];
  });
  const mirrored = moved.filter(({ master, way }) => master.lacksSymmetry && way !== 'N');
  const turned = moved.filter(
    ({ module, way }) => mustTurn(module, problem) && ORIENTATIONS.indexOf(way) % 2 === 1,
  );
  const isFixed = new Set(problem.modules.flatMap(({ name, fixed }) => (fixed ? name : [])));
  const waived = checkPlacement(
    { ...problem, waivedForFixed: undefined, constraints: undefined },
    placement.filter(({ name }) => isFixed.has(name)),
  );
  const breaking = (rule: 'halo' | 'grid'): string[] =>
    waived.flatMap(({ kind, modules }) =>
      kind === rule && problem.waivedForFixed?.includes(rule) ? modules : [],
    );
  const remarks: [string, string[]][] = [
    [
      'masters without SYMMETRY are taken to allow mirroring',
      mirrored.map(({ master }) => master.name),
    ],
    ['macros that fit in no other way are turned', turned.map(({ module }) => module.name)],
    ['fixed macros may stay closer to each other than their halos', breaking('halo')],
    ['fixed macros may stay off the grid', breaking('grid')],
  ];
  return remarks.flatMap(([remark, names]) =>
    names.length > 0 ? `${remark}: ${listNames([...new Set(names)].map(plainName))}` : [],
  );
}
