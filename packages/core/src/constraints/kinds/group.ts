import { orientHalo, ORIENTATIONS } from '../../geometry/orientation.js';
import type { Module } from '../../model/bare-problem.js';
import type { ConstraintBase, ConstraintKind } from '../constraint-kind.js';
import { nearestContacts, Part, partsOf, piecesOf } from '../contacts.js';
import { haloBox } from '../rules/clearance.js';
import { namesOf } from '../scene.js';

export interface GroupConstraint extends ConstraintBase<'group'> {
  readonly modules: readonly string[];
}

function partsWithHalo(module: Module, index: number): Part[] {
  const { halo } = module;
  if (!halo) return partsOf(module, index);
  return [
    new Part(
      index,
      undefined,
      ORIENTATIONS.map((way) => orientHalo(halo, way)),
    ),
  ];
}

export const group: ConstraintKind<GroupConstraint> = {
  kind: 'group',
  description: 'The modules with their halos form one piece, through shared lengths of edge.',
  parameters: { modules: { type: 'modules' } },

  check({ modules }, { find, tolerance }) {
    const entries = find(modules).map((entry) => {
      const box = haloBox(entry.module, entry.placed);
      return box ? { ...entry, rects: [box] } : entry;
    });
    const [main, ...others] = piecesOf(entries, tolerance);
    return others.map((at) => ({
      at,
      complaint: `must lie halo to halo with one of ${namesOf(main.map(({ module }) => module))}`,
    }));
  },

  compile({ modules }, { problem, indexOf }) {
    const parts = modules
      .map(indexOf)
      .flatMap((index) => partsWithHalo(problem.modules[index], index));
    return (boxes) => nearestContacts(parts, boxes);
  },
};
