import type { Constraint, Rect } from '@floorplan/core';
import type { Design, Instance } from '@floorplan/lefdef';
import { areaOf } from './rects.js';

/** What the DEF's regions ask of the macros, in its coordinates. */
export function fromRegions(
  { regions, instances }: Design,
  movable: readonly Instance[],
  warn: (reason: string) => void,
): { constraints: Constraint[]; keepouts: Rect[] } {
  const constraints: Constraint[] = [];
  const keepouts: Rect[] = [];
  for (const { name, type, rects, members } of regions) {
    const region = `the region ${JSON.stringify(name)}`;
    const macros = members
      .map((index) => instances[index])
      .filter(({ master }) => master.role === 'macro');
    if (macros.length < members.length)
      warn(`the estimate does not hold standard cells to ${region}`);
    if (macros.length === 0) {
      if (type === 'FENCE') keepouts.push(...rects);
      continue;
    }
    const largest = rects.reduce((a, b) => (areaOf([b]) > areaOf([a]) ? b : a));
    if (rects.length > 1) warn(`macros keep to the largest rectangle of ${region}`);
    const modules = [...new Set(macros.map((macro) => macro.name))];
    constraints.push({ kind: 'region', modules, ...largest, required: type !== 'GUIDE' });
    const others = movable.filter((macro) => !macros.includes(macro)).map((macro) => macro.name);
    if (type !== 'FENCE' || others.length === 0) continue;
    for (const rect of rects) constraints.push({ kind: 'outside', modules: others, ...rect });
  }
  return { constraints, keepouts };
}
