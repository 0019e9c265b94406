import type { Problem, Rect, Result, Side } from '@floorplan/core';
import { sum } from 'd3-array';

const ILLEGAL_COST = 10;
const AREA_TOLERANCE = 0.01;

/** A case's cost in the ICCAD 2026 contest, without its factor for time. */
export function contestCost(problem: Problem, reference: Result, result?: Result): number {
  if (!result?.legal || !keepsAreas(problem, result)) return ILLEGAL_COST;
  const gap = (measure: (own: Result) => number): number =>
    Math.max(0, measure(result) / measure(reference) - 1);
  const links = (problem.constraints ?? []).reduce(
    (total, { kind, modules = [] }) => total + modules.length - (kind === 'boundary' ? 0 : 1),
    0,
  );
  const quality = 1 + (gap(({ wirelength }) => wirelength) + gap(boundingArea)) / 2;
  return quality * Math.exp((2 * countViolations(problem, result)) / Math.max(1, links));
}

/** By the case's own areas, as the result may be one of the case with the contest's freedoms. */
function keepsAreas({ modules }: Problem, result: Result): boolean {
  return modules.every((module, index) => {
    const { width, height } = result.modules[index];
    return module.kind === 'hard' || Math.abs((width * height) / module.area - 1) <= AREA_TOLERANCE;
  });
}

/** The contest's evaluator takes a side as touched within this length, and shapes as equal to this many decimals. */
const [SIDE_TOLERANCE, SHAPE_DECIMALS] = [1e-6, 4];

/** The unmet preferences as the contest counts them, which is not as our check does. */
export function countViolations({ constraints = [] }: Problem, { modules }: Result): number {
  const byName = new Map(modules.map((placed) => [placed.name, edgesOf(placed)]));
  const all = [...byName.values()];
  const chip: Edges = {
    left: Math.min(...all.map(({ left }) => left)),
    right: Math.max(...all.map(({ right }) => right)),
    bottom: Math.min(...all.map(({ bottom }) => bottom)),
    top: Math.max(...all.map(({ top }) => top)),
  };
  return sum(constraints, (constraint) => {
    const names = constraint.modules ?? [];
    const boxes = names.flatMap((name) => byName.get(name) ?? []);
    if (constraint.kind === 'abut') return countPieces(boxes) - 1;
    if (constraint.kind === 'boundary') {
      const misses = (box: Edges): boolean =>
        constraint.sides.some(
          (side) => side !== 'any' && Math.abs(box[side] - chip[side]) >= SIDE_TOLERANCE,
        );
      return boxes.filter(misses).length;
    }
    const shapes = modules
      .filter(({ name }) => names.includes(name))
      .map(
        ({ width, height }) => `${width.toFixed(SHAPE_DECIMALS)} ${height.toFixed(SHAPE_DECIMALS)}`,
      );
    return new Set(shapes).size - 1;
  });
}

type Edges = Record<Side, number>;

const edgesOf = ({ x, y, width, height }: Rect): Edges => ({
  left: x,
  right: x + width,
  bottom: y,
  top: y + height,
});

/** The pieces of the boxes' exact union: a gap of any size parts two boxes, and so does a mere corner. */
function countPieces(boxes: readonly Edges[]): number {
  const areJoined = (a: Edges, b: Edges): boolean => {
    const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
    const up = Math.min(a.top, b.top) - Math.max(a.bottom, b.bottom);
    return across >= 0 && up >= 0 && across + up > 0;
  };
  let pieces: Edges[][] = [];
  for (const box of boxes) {
    const touched = pieces.filter((piece) => piece.some((other) => areJoined(box, other)));
    pieces = [...pieces.filter((piece) => !touched.includes(piece)), [box, ...touched.flat()]];
  }
  return pieces.length;
}

/** The contest's total, in which large cases weigh most. */
export function contestTotal(cases: readonly { size: number; cost: number }[]): number {
  const weightOf = (size: number): number => Math.exp(size / 12);
  return (
    sum(cases, ({ size, cost }) => weightOf(size) * cost) / sum(cases, ({ size }) => weightOf(size))
  );
}

function boundingArea({ modules, width, height }: Result): number {
  return (
    (width - Math.min(...modules.map(({ x }) => x))) *
    (height - Math.min(...modules.map(({ y }) => y)))
  );
}
