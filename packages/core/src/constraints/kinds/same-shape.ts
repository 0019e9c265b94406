import { formatSize, haveSameSize } from '../../geometry/geometry.js';
import type { Module } from '../../model/bare-problem.js';
import type { ConstraintBase, ConstraintKind } from '../constraint-kind.js';
import { sameSize } from '../relation.js';
import { classify } from '../scene.js';

export interface SameShapeConstraint extends ConstraintBase<'same-shape'> {
  readonly modules: readonly string[];
}

const freedomOf = ({ fixed, kind, rotatable }: Module): number =>
  fixed ? 0 : kind === 'soft' ? 3 : rotatable ? 2 : 1;

export const sameShape: ConstraintKind<SameShapeConstraint> = {
  kind: 'same-shape',
  description: 'The placed widths are equal, and so are the placed heights.',
  parameters: { modules: { type: 'modules' } },

  check({ modules }, { find }) {
    const [usual, ...others] = classify(find(modules), (a, b) => haveSameSize(a.placed, b.placed));
    return others.map((at) => {
      const { placed } = usual[0];
      const model = `${formatSize(placed)} like ${JSON.stringify(placed.name)}`;
      return { at, complaint: `must be ${model}, and not ${formatSize(at[0].placed)}` };
    });
  },

  // The others follow the module that can least follow them.
  compile({ modules }, { problem, indexOf }) {
    const [model, ...others] = modules
      .map(indexOf)
      .sort((a, b) => freedomOf(problem.modules[a]) - freedomOf(problem.modules[b]));
    return others.map((other) => sameSize(model, other));
  },
};
