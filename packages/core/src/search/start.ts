import { anchoredModules, anchorsOf, distanceOf } from '../costs/terms/displacement.js';
import { ORIENTATIONS } from '../geometry/orientation.js';
import { InputError } from '../model/errors.js';
import { ModuleBoxes } from '../model/module-boxes.js';
import { inProblemOrder, type Placement } from '../model/placement.js';
import type { Problem } from '../model/problem.js';
import type { Result } from '../model/result.js';

/** The places of those of a problem's modules that a start has, in the problem's order. */
export function placesIn(start: Placement | Pick<Result, 'modules'>, problem: Problem): Placement {
  const given = 'modules' in start ? start.modules : start;
  const places = given.map((placed) => {
    const { x, y, width, height, orientation = 'N' } = placed ?? {};
    if ([x, y, width, height].every(Number.isFinite) && ORIENTATIONS.includes(orientation))
      return { ...placed, orientation };
    throw new InputError(
      `a module of the start needs x, y, width and height, unlike ${JSON.stringify(placed)}`,
    );
  });
  const known = inProblemOrder(problem, places).filter((placed) => placed !== undefined);
  if (known.length > 0) return known;
  throw new InputError(`the start has no module of ${JSON.stringify(problem.name)}`);
}

export function displacementFrom(
  start: Placement,
  problem: Problem,
  placement: Placement,
): NonNullable<Result['displacement']> {
  const boxes = ModuleBoxes.of(problem, placement);
  const lengths = anchoredModules(problem, anchorsOf(start)).map((own) => distanceOf(own, boxes));
  return {
    mean: lengths.reduce((sum, length) => sum + length, 0) / lengths.length,
    max: lengths.reduce((most, length) => Math.max(most, length), 0),
  };
}
