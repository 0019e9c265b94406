import type { Point, Rect } from '../../geometry/geometry.js';
import { ORIENTATIONS } from '../../geometry/orientation.js';
import type { CostTerm } from '../cost-term.js';
import type { Objective } from '../objective.js';
import { inProblemOrder, pinPosition, type Placement } from '../../model/placement.js';
import type { Net, Problem } from '../../model/problem.js';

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
    const points = net.terminals.map((index): Point => problem.terminals[index]);
    for (const pin of net.pins) {
      const placed = places[pin.module];
      const isOffset = pins === 'offset' && (pin.x !== 0 || pin.y !== 0);
      if (placed) points.push(isOffset ? pinPosition(pin, placed) : centreOf(placed));
    }
    return span(points.map(({ x }) => x)) + span(points.map(({ y }) => y));
  }
}

const centreOf = ({ x, y, width, height }: Rect): Point => ({
  x: x + width / 2,
  y: y + height / 2,
});

function span(positions: readonly number[]): number {
  let low = Infinity;
  let high = -Infinity;
  for (const position of positions) {
    low = Math.min(low, position);
    high = Math.max(high, position);
  }
  return Math.max(0, high - low);
}

/** In sorted order, a value is added once for each below it and subtracted for each above. */
function pairDistances(points: readonly Point[], axis: keyof Point): number {
  const sorted = Float64Array.from(points, (point) => point[axis]).sort();
  return sorted.reduce((sum, value, rank) => sum + value * (2 * rank - sorted.length + 1), 0);
}
