import { isRequired } from '../constraints/constraints.js';
import { roundUp, type Size } from '../geometry/geometry.js';
import type { Problem } from '../model/problem.js';

/** By module, the size of the box that the outline and its required regions leave it. It may be infinite. */
export function roomsOf({ modules, constraints = [], outline, grid }: Problem): Size[] {
  const { width = Infinity, height = Infinity } = outline ?? {};
  const chip = { left: 0, bottom: 0, right: width, top: height };
  const boxes = new Map<string, typeof chip>();
  for (const region of constraints) {
    if (region.kind !== 'region' || !isRequired(region)) continue;
    for (const name of region.modules) {
      const { left, bottom, right, top } = boxes.get(name) ?? chip;
      boxes.set(name, {
        left: Math.max(left, roundUp(region.x, grid?.x)),
        bottom: Math.max(bottom, roundUp(region.y, grid?.y)),
        right: Math.min(right, region.x + region.width),
        top: Math.min(top, region.y + region.height),
      });
    }
  }
  return modules.map(({ name }) => {
    const { left, bottom, right, top } = boxes.get(name) ?? chip;
    return { width: right - left, height: top - bottom };
  });
}
