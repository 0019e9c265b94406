import type { Objective, Problem } from '@floorplan/core';
import { DOCKING } from './parameters.js';

/** The two-pin nets between two modules. */
interface Bundle {
  count: number;
  weight: number;
  /** The weighted sums of the pins' offsets: x and y on one module, and then on the other. */
  readonly offsets: number[];
}

/**
 * The share of the nets' weight in buses that dock: each end lies towards an edge of its module, so
 * the wires are short only where the two are mirrored and slid to face each other.
 */
export function dockingShare({ nets, modules }: Problem, objective: Objective): number {
  if (objective.pins !== 'offset' || objective.wirelength !== 'hpwl') return 0;
  const bundles = new Map<number, Bundle>();
  let total = 0;
  for (const { pins, terminals, weight } of nets) {
    total += weight;
    if (pins.length !== 2 || terminals.length > 0 || pins[0].module === pins[1].module) continue;
    const [from, to] = pins[0].module < pins[1].module ? pins : [pins[1], pins[0]];
    const ends = from.module * modules.length + to.module;
    const bundle = bundles.get(ends) ?? { count: 0, weight: 0, offsets: [0, 0, 0, 0] };
    bundles.set(ends, bundle);
    bundle.count++;
    bundle.weight += weight;
    [from.x, from.y, to.x, to.y].forEach((offset, at) => (bundle.offsets[at] += weight * offset));
  }
  const docking = [...bundles.values()].filter(docks).reduce((sum, { weight }) => sum + weight, 0);
  return docking && docking / total;
}

function docks({ count, weight, offsets: [fromX, fromY, toX, toY] }: Bundle): boolean {
  const isOffCentre = (x: number, y: number): boolean =>
    Math.abs(x) + Math.abs(y) >= DOCKING.leastOffset * weight;
  return count >= DOCKING.fewestWires && isOffCentre(fromX, fromY) && isOffCentre(toX, toY);
}
