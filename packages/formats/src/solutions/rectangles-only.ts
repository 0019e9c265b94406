import { isLShaped, isPolygonal, type Problem } from '@floorplan/core';
import { hasFill } from '@floorplan/core/internal';
import { nameRefusal } from '../text/plain-names.js';
import { listNames } from '../text/wording.js';

/** The refusal of a format in which a module's shape must follow from its box and orientation. */
export function fillRefusal({ modules }: Problem): string | undefined {
  const names = modules.filter(hasFill).map(({ name }) => name);
  if (names.length === 0) return undefined;
  return `this format cannot hold the shapes of modules with fill: ${listNames(names)}; write JSON or .iccad instead`;
}

/** The refusal of a format that holds a plain name and a rectangle for each module. */
export function rectanglesOnly(problem: Problem): string | undefined {
  const { modules } = problem;
  const polygons = modules.filter(isPolygonal);
  if (polygons.length === 0) return fillRefusal(problem) ?? nameRefusal(modules);
  const what = polygons.every(isLShaped) ? 'L-shapes' : 'polygons';
  const names = listNames(polygons.map(({ name }) => name));
  return `this format cannot hold ${what}: ${names}; write JSON, .pl or CSV instead`;
}
