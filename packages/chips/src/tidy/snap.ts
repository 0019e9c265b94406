import type { PlacedModule, Placement, Rect } from '@floorplan/core';
import { grow, rectsOverlap } from '@floorplan/core/internal';
import { LENGTH, type Axis, type Lattice } from '../routing/tracks.js';
import type { MacroRules } from './macro-rules.js';

type Range = readonly [low: number, high: number];
const ANYWHERE: Range = [-Infinity, Infinity];

/**
 * Moves each macro of a legal placement to the nearest place where its pins are on tracks and, with
 * `clearsEdges`, can be reached at the die's edge. It pushes its neighbours along. `missed` is the
 * share of the macros for which there was no such move.
 */
export function snapToTracks(
  rules: MacroRules,
  legal: Placement,
  clearsEdges: boolean,
): { placement: Placement; missed: number } {
  const holds = rules.guard(legal);
  const missed = new Set<number>();
  let placement = legal;
  const moveNear = (macro: number, axis: Axis, wanted: number, [low, high]: Range): boolean => {
    const lattice = latticeOf(rules, placement, macro, axis);
    return [lattice.atOrBelow(wanted), lattice.atOrAbove(wanted)]
      .filter((target) => target > low - rules.tolerance && target < high + rules.tolerance)
      .sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))
      .some((target) => {
        if (Math.abs(target - placement[macro][axis]) < rules.tolerance) return true;
        const pushed = push(rules, placement, macro, axis, target, clearsEdges);
        if (pushed && holds(pushed)) placement = pushed;
        return placement === pushed;
      });
  };
  for (const axis of ['x', 'y'] as const) {
    for (const macro of legal.keys()) {
      if (rules.isFixed(macro)) continue;
      const place = placement[macro][axis];
      const range = clearsEdges ? rules.rangeOf(macro, placement[macro], axis) : ANYWHERE;
      const clear = Math.max(range[0], Math.min(range[1], place));
      if (moveNear(macro, axis, clear, range)) continue;
      missed.add(macro);
      moveNear(macro, axis, place, ANYWHERE);
    }
  }
  return { placement, missed: missed.size / legal.length };
}

const latticeOf = (rules: MacroRules, placement: Placement, macro: number, axis: Axis): Lattice =>
  rules.tracks.latticeOf(rules.masters[macro], placement[macro].orientation, axis);

/** Undefined if the push ends at the core's edge, a keep-out or a fixed macro. */
function push(
  rules: MacroRules,
  start: Placement,
  first: number,
  axis: Axis,
  target: number,
  clearsEdges: boolean,
): Placement | undefined {
  const { model, tolerance } = rules;
  const length = LENGTH[axis];
  const isUp = target > start[first][axis];
  const placement: PlacedModule[] = [...start];
  const withHalo = (macro: number): Rect =>
    grow(placement[macro], rules.haloOf(macro, placement[macro].orientation));
  placement[first] = { ...start[first], [axis]: target };

  const moved = [first];
  for (let macro; (macro = moved.pop()) !== undefined;) {
    const [body, box] = [placement[macro], withHalo(macro)];
    const [low, high] =
      clearsEdges && macro !== first
        ? rules.rangeOf(macro, body, axis)
        : [0, model.frame.size[length] - body[length]];
    const isOutside = isUp ? body[axis] > high + tolerance : body[axis] < low - tolerance;
    if (isOutside || model.toSearch.keepouts.some((one) => rectsOverlap(one, body, tolerance)))
      return undefined;
    const near = grow(box, rules.widestHalo);
    for (let other = 0; other < placement.length; other++) {
      if (other === macro || !rectsOverlap(near, placement[other], 0)) continue;
      const met = withHalo(other);
      if (!rectsOverlap(box, met, tolerance)) continue;
      if (rules.isFixed(other) || start[other][axis] > start[macro][axis] !== isUp)
        return undefined;
      const lattice = latticeOf(rules, placement, other, axis);
      const place = isUp
        ? lattice.atOrAbove(placement[other][axis] + box[axis] + box[length] - met[axis])
        : lattice.atOrBelow(placement[other][axis] + box[axis] - met[axis] - met[length]);
      placement[other] = { ...placement[other], [axis]: place };
      moved.push(other);
    }
  }
  return placement;
}
