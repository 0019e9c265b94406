import type { Point, Rect } from '../../geometry/geometry.js';
import { ORIENTATIONS } from '../../geometry/orientation.js';
import type { CostTerm } from '../cost-term.js';
import type { Objective } from '../objective.js';
import { inProblemOrder, pinPosition, type Placement } from '../../model/placement.js';
import type { Net } from '../../model/bare-problem.js';
import type { Problem } from '../../model/problem.js';

export const wirelength: CostTerm = {
  name: 'wirelength',
  description: "The nets' weighted length",
  meter: (problem, objective) => ({
    measure(boxes) {
      const placement = problem.modules.map(({ name }, module) => ({
        name,
        ...boxes.rect(module),
        orientation: ORIENTATIONS[boxes.orientation[module]],
      }));
      return measureWirelength(problem, placement, objective);
    },
  }),
};

/** A placement's weighted wirelength, straight from the definition. Missing modules are skipped. */
export function measureWirelength(
  problem: Problem,
  placement: Placement,
  { wirelength: model, pins }: Pick<Objective, 'wirelength' | 'pins'>,
): number {
  const places = inProblemOrder(problem, placement);
  const bounds = new Bounds();
  const lengthOf = model === 'pairwise' ? pairwiseLength : halfPerimeter;
  let total = 0;
  for (const net of problem.nets) total += net.weight * lengthOf(net);
  return total;

  function pairwiseLength(net: Net): number {
    const centres = [...new Set(net.pins.map((pin) => pin.module))].flatMap((module) =>
      places[module] ? [centreOf(places[module])] : [],
    );
    return pairDistances(centres, 'x') + pairDistances(centres, 'y');
  }

  function halfPerimeter(net: Net): number {
    bounds.clear();
    for (const index of net.terminals) bounds.include(problem.terminals[index]);
    for (const pin of net.pins) {
      const placed = places[pin.module];
      const isOffset = pins === 'offset' && (pin.x !== 0 || pin.y !== 0);
      if (placed) bounds.include(isOffset ? pinPosition(pin, placed) : centreOf(placed));
    }
    return bounds.halfPerimeter;
  }
}

const centreOf = ({ x, y, width, height }: Rect): Point => ({
  x: x + width / 2,
  y: y + height / 2,
});

/** The box around some points. */
class Bounds {
  private left = Infinity;
  private right = -Infinity;
  private bottom = Infinity;
  private top = -Infinity;

  get halfPerimeter(): number {
    return Math.max(0, this.right - this.left) + Math.max(0, this.top - this.bottom);
  }

  clear(): void {
    this.left = this.bottom = Infinity;
    this.right = this.top = -Infinity;
  }

  include({ x, y }: Point): void {
    this.left = Math.min(this.left, x);
    this.right = Math.max(this.right, x);
    this.bottom = Math.min(this.bottom, y);
    this.top = Math.max(this.top, y);
  }
}

/** In sorted order, a value is added once for each below it and subtracted for each above. */
function pairDistances(points: readonly Point[], axis: keyof Point): number {
  const sorted = Float64Array.from(points, (point) => point[axis]).sort();
  return sorted.reduce((sum, value, rank) => sum + value * (2 * rank - sorted.length + 1), 0);
}
