import type { ModuleBoxes } from '../../model/module-boxes.js';
import type { Placement } from '../../model/placement.js';
import type { Problem } from '../../model/problem.js';
import type { CostTerm } from '../cost-term.js';
import type { Anchor } from '../objective.js';

export const displacement: CostTerm = {
  name: 'displacement',
  description: 'How far the modules lie from their places in the start (--from)',
  meter(problem, { anchors = [] }) {
    const held = anchoredModules(problem, anchors);
    return {
      measure: (boxes) =>
        held.reduce((sum, own) => sum + (own.weight ?? 1) * distanceOf(own, boxes), 0),
    };
  },
};

/** Each module's centre. */
export function anchorsOf(placement: Placement): Anchor[] {
  return placement.map(({ name, x, y, width, height }) => ({
    name,
    x: x + width / 2,
    y: y + height / 2,
  }));
}

/** The anchors of modules that the problem has, with those modules' numbers. */
export function anchoredModules(
  { modules }: Problem,
  anchors: readonly Anchor[],
): (Anchor & { module: number })[] {
  const numbers = new Map(modules.map(({ name }, module) => [name, module]));
  return anchors.flatMap((anchor) => {
    const module = numbers.get(anchor.name);
    return module === undefined ? [] : { ...anchor, module };
  });
}

/** Along the axes, as wires are measured. */
export function distanceOf(
  { module, x, y }: Anchor & { module: number },
  boxes: ModuleBoxes,
): number {
  return (
    Math.abs(boxes.x[module] + boxes.width[module] / 2 - x) +
    Math.abs(boxes.y[module] + boxes.height[module] / 2 - y)
  );
}
