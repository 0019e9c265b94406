import {
  isPolygonal,
  orientShape,
  placeModule,
  shapePolygon,
  totalModuleArea,
} from '@floorplan/core';
import type {
  Module,
  Objective,
  Orientation,
  PlacedModule,
  Point,
  Problem,
  Result,
} from '@floorplan/core';
import { costWeights, hasFill, placedShape } from '@floorplan/core/internal';
import { check, solve, type SolveOptions } from '@floorplan/solver';
import type { Floorplan } from '../work/project.js';

/** The name under which a floorplan is kept once the user has changed it. */
const ARRANGED = 'arranged';

/** How dearly the modules that are not pinned move, against what their moving could gain. */
const STIFFNESS = { free: 0, near: 0.1, still: 1 };
export type Stiffness = keyof typeof STIFFNESS;

/** These are shares of the chip's side: a key's step, and the reach of an edge that a drop snaps to. */
const KEY_STEP = 0.02;
const SNAP_REACH = 0.015;
const LENGTHS = { x: 'width', y: 'height' } as const;

const sideOf = (problem: Problem): number => Math.sqrt(totalModuleArea(problem));

/** A floorplan's changed modules are judged by the same rules. Pins are no part of those. */
function withModules(floorplan: Floorplan, modules: Result['modules']): Floorplan {
  const { problem, result } = floorplan;
  const checked = check(problem, modules, withoutAnchors(result.objective));
  return { ...floorplan, name: ARRANGED, result: { ...checked, overrides: result.overrides } };
}

function withoutAnchors(objective: Objective): Objective {
  const terms = Object.entries(objective.terms ?? {}).filter(([name]) => name !== 'displacement');
  return { ...objective, terms: Object.fromEntries(terms), anchors: undefined };
}

export function withPin(floorplan: Floorplan, name: string, isPinned: boolean): Floorplan {
  const others = (floorplan.pinned ?? []).filter((other) => other !== name);
  return { ...floorplan, name: ARRANGED, pinned: isPinned ? [...others, name] : others };
}

/** The module and its place, unless the problem fixes it or the floorplan lacks it. */
export function findMovable(
  { problem, result }: Floorplan,
  name?: string,
): { module: Module; placed: PlacedModule } | undefined {
  const module = problem.modules.find((other) => other.name === name);
  const placed = result.modules.find((other) => other.name === name);
  return module && placed && !module.fixed ? { module, placed } : undefined;
}

/** Puts a module's lower-left corner at a point, and pins it there. */
export function moveTo(floorplan: Floorplan, name: string, corner: Point): Floorplan {
  const found = findMovable(floorplan, name);
  if (!found) return floorplan;
  const { module, placed } = found;
  const box = placeModule(module, { ...placed, ...corner }, placed.orientation);
  const isCarved = hasFill(module) && placed.polygon;
  const moved = isCarved
    ? { ...box, polygon: shapePolygon(placedShape(module, placed), corner) }
    : box;
  const modules = floorplan.result.modules.map((other) => (other === placed ? moved : other));
  return withPin(withModules(floorplan, modules), name, true);
}

/** Moves a module to a round place inside the outline, or against a module that stays, if one is near. */
export function moveBy(floorplan: Floorplan, name: string, shift: Point): Floorplan {
  const placed = findMovable(floorplan, name)?.placed;
  if (!placed) return floorplan;
  const { problem, result, pinned = [] } = floorplan;
  const { outline, grid, spacing, modules } = problem;
  const staying = new Set([
    ...pinned,
    ...modules.filter(({ fixed }) => fixed).map((it) => it.name),
  ]);
  const others = result.modules.filter((other) => other !== placed && staying.has(other.name));
  const along = (axis: keyof Point): number => {
    if (shift[axis] === 0) return placed[axis];
    const length = placed[LENGTHS[axis]];
    const [wanted, gap] = [placed[axis] + shift[axis], spacing?.[axis] ?? 0];
    const step = grid?.[axis] ?? 10 ** Math.floor(Math.log10(sideOf(problem) * KEY_STEP));
    const edge = others
      .flatMap((other) => [other[axis] - gap - length, other[axis] + other[LENGTHS[axis]] + gap])
      .find((at) => Math.abs(at - wanted) < sideOf(problem) * SNAP_REACH);
    const room = (outline?.[LENGTHS[axis]] ?? Infinity) - length;
    const last = grid ? Math.floor(room / step) * step : room;
    const round = Number((Math.round(wanted / step) * step).toPrecision(12));
    return Math.max(0, Math.min(last, grid ? round : (edge ?? round)));
  };
  return moveTo(floorplan, name, { x: along('x'), y: along('y') });
}

/** As `moveBy`, by so many presses of a key. */
export function stepBy(floorplan: Floorplan, name: string, { x, y }: Point): Floorplan {
  const { problem } = floorplan;
  const stride = (axis: keyof Point): number =>
    Math.max(problem.grid?.[axis] ?? 0, sideOf(problem) * KEY_STEP);
  return moveBy(floorplan, name, { x: x * stride('x'), y: y * stride('y') });
}

/** The other orientations undo themselves. */
const UNDOING: Partial<Record<Orientation, Orientation>> = { E: 'W', W: 'E' };

/** The problem in which each pinned module is fixed, in the shape that it has. */
export function withPinsFixed({ problem, result, pinned = [] }: Floorplan): Problem {
  const places = new Map(result.modules.map((placed) => [placed.name, placed]));
  const modules = problem.modules.map((module): Module => {
    const placed = pinned.includes(module.name) && places.get(module.name);
    if (!placed) return module;
    const { x, y, orientation } = placed;
    const fixed = { x, y, orientation };
    if (isPolygonal(module)) return { ...module, fixed };
    const shape = orientShape(placedShape(module, placed), UNDOING[orientation] ?? orientation);
    return { ...module, kind: 'hard', shapes: [shape], fixed };
  });
  return { ...problem, modules };
}

/** The most that moving one module by a unit of length could gain, roughly. */
function gainPerLength(problem: Problem, objective: Objective): number {
  const { area, wire } = costWeights(objective);
  const wires = problem.nets.reduce((sum, { weight, pins }) => sum + weight * pins.length, 0);
  const chip = area * sideOf(problem) + Number(area === 0 && wire === 0);
  return (2 * wire * wires + chip) / problem.modules.length;
}

/** Searches on from a floorplan, around its pinned modules. */
export async function improve(
  floorplan: Floorplan,
  stiffness: Stiffness,
  options: SolveOptions,
): Promise<Floorplan> {
  const { problem, result } = floorplan;
  const objective = withoutAnchors(result.objective);
  const displacement = STIFFNESS[stiffness] * gainPerLength(problem, objective);
  const terms = { ...objective.terms, ...(displacement > 0 && { displacement }) };
  const found = await solve(withPinsFixed(floorplan), {
    ...options,
    ...objective,
    terms,
    from: result,
  });
  const improved = withModules(floorplan, found.modules);
  return { ...improved, result: { ...improved.result, displacement: found.displacement } };
}
