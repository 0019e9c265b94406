import { placeModule, totalModuleArea } from '@floorplan/core';
import type { Circuit, CostTerm, Objective, Placement } from '@floorplan/core';
import { Cost, lengthWeights, randomWirelength } from '@floorplan/core/internal';
import { NEGLIGIBLE } from './parameters.js';

/** What of an objective matters to a search. */
export interface Weights {
  /** The objective without the terms whose share of the cost is negligible. */
  readonly objective: Objective;
  /** The wires' share of what they and the chip's size cost. */
  readonly wireShare: number;
  /** Whether that objective has terms that only a meter can measure. */
  readonly hasTerms: boolean;
}

/** Weighs an objective's terms by what they would cost in a random square floorplan. */
export function weigh(circuit: Circuit, given: Objective, terms: readonly CostTerm[]): Weights {
  const { problem } = circuit;
  const side = Math.sqrt(totalModuleArea(problem));
  const wirelength = side * randomWirelength(problem, given.wirelength);
  const whole = new Cost(given, terms);
  // Two random points of a square lie two thirds of its side apart.
  const displacement = ((given.anchors?.length ?? 0) * side * 2) / 3;
  const lengthCost = (objective: Objective): number => {
    const { wires, anchors } = lengthWeights(objective);
    return wires * wirelength + anchors * displacement;
  };
  const values: Record<string, number> = {
    ...(whole.metered.length > 0 && whole.valuesOf(problem, inRows(circuit, side), wirelength)),
    ...{ area: side ** 2, width: side, height: side, wirelength, displacement },
  };
  const total = whole.metered.reduce(
    (sum, { term, weight }) => sum + weight * values[term.name],
    whole.ofChip(side, side) + lengthCost(given),
  );
  // A term that happens to be zero here may be large elsewhere.
  const isNegligible = (name: string, weight: number): boolean =>
    weight === 0 || (values[name] > 0 && weight * values[name] < NEGLIGIBLE * total);

  const named = Object.entries(given.terms ?? {});
  const kept = named.filter(([name, weight]) => !isNegligible(name, weight));
  const lambda = given.lambda && isNegligible('wirelength', given.lambda) ? 0 : given.lambda;
  const isWhole = kept.length === named.length && lambda === given.lambda;
  const objective = isWhole ? given : { ...given, lambda, terms: Object.fromEntries(kept) };
  const cost = new Cost(objective, terms);
  const wires = lengthCost(objective);
  return {
    objective,
    wireShare: wires && wires / (wires + cost.ofChip(side, side)),
    hasTerms: cost.metered.length > 0,
  };
}

/** The blocks in rows of about this length. They may overlap the fixed modules. */
function inRows({ problem, blocks, fixed }: Circuit, length: number): Placement {
  let [x, y, top] = [0, 0, 0];
  const placed = blocks.map(({ module, variants: [{ body }] }) => {
    if (x > length) [x, y] = [0, top];
    top = Math.max(top, y + body.height);
    x += body.width;
    return placeModule(problem.modules[module], { ...body, x: x - body.width, y }, 'N');
  });
  return [...placed, ...fixed.values()];
}
