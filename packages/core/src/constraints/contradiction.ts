import { TOLERANCE } from '../geometry/geometry.js';
import { extremeSizes } from '../model/module-shapes.js';
import { hasFill, isRectangular } from '../model/bare-problem.js';
import { totalModuleArea, type Problem } from '../model/problem.js';
import { describeConstraint } from './constraints.js';
import {
  edge,
  AXES,
  HIGH,
  LENGTH_ALONG,
  LOW,
  MIDDLE,
  type AxisName,
  type Edge,
} from './relation.js';
import type { Requirement } from './requirement.js';

/** Comparing every pair of modules stays quick up to this many. */
const MOST_MODULES_PAIRED = 200;

/** `to` lies at least `gap` beyond `from`, for this reason. */
interface Arc {
  readonly from: number;
  readonly to: number;
  readonly gap: number;
  readonly reason?: string;
}

interface Paths {
  readonly length: Float64Array;
  readonly last: readonly (Arc | undefined)[];
  /** A node that lies on or after a cycle that would have to lie beyond itself. */
  readonly endless?: number;
}

/** What the constraints demand of the boxes' edges along one axis. */
class EdgeGraph {
  private readonly nodes = new Map<string, number>();
  private readonly arcs: Arc[] = [];

  constructor(private readonly tolerance: number) {}

  nodeOf({ box, anchor }: Edge): number {
    const key = `${box} ${anchor}`;
    if (!this.nodes.has(key)) this.nodes.set(key, this.nodes.size);
    return this.nodes.get(key) ?? 0;
  }

  hold(start: Edge, end: Edge, least: number, most: number, reason?: string): void {
    const [from, to] = [this.nodeOf(start), this.nodeOf(end)];
    if (least > -Infinity) this.arcs.push({ from, to, gap: least, reason });
    if (most < Infinity) this.arcs.push({ from: to, to: from, gap: -most, reason });
  }

  /** The longest paths from an edge, by Bellman and Ford's method. */
  pathsFrom(start: Edge): Paths {
    const { size } = this.nodes;
    const length = new Float64Array(size).fill(-Infinity);
    const last = new Array<Arc | undefined>(size);
    length[this.nodeOf(start)] = 0;
    for (let pass = 0; ; pass++) {
      let changed: number | undefined;
      for (const arc of this.arcs) {
        if (length[arc.from] + arc.gap <= length[arc.to] + this.tolerance) continue;
        length[arc.to] = length[arc.from] + arc.gap;
        last[(changed = arc.to)] = arc;
      }
      if (changed === undefined || pass === size) return { length, last, endless: changed };
    }
  }
}

/** The reasons of the path to a node or, if that leads back into a cycle, of the cycle. */
function reasonsTo(node: number, { last }: Paths): string[] {
  const arcs = new Set<Arc>();
  let arc = last[node];
  for (; arc && !arcs.has(arc); arc = last[arc.from]) arcs.add(arc);
  const path = [...arcs];
  return path.slice(arc ? path.indexOf(arc) : 0).flatMap(({ reason }) => reason ?? []);
}

function toGraph(
  problem: Problem,
  requirements: readonly Requirement[],
  modules: readonly number[],
  axis: AxisName,
  tolerance: number,
): EdgeGraph {
  const graph = new EdgeGraph(tolerance);
  const frame = problem.modules.length;
  const length = LENGTH_ALONG[axis];
  const [origin, end]: Edge[] = [edge(frame, LOW), edge(frame, HIGH)];
  const side = problem.outline?.[length];
  graph.hold(origin, end, side ?? 0, side ?? Infinity, side ? 'the outline' : undefined);
  for (const index of modules) {
    const { fixed, name } = problem.modules[index];
    const halves = extremeSizes(problem.modules[index]).map((size) => size[length] / 2);
    const most = hasFill(problem.modules[index]) ? Infinity : Math.max(...halves);
    graph.hold(edge(index, LOW), edge(index, MIDDLE), Math.min(...halves), most);
    graph.hold(edge(index, MIDDLE), edge(index, HIGH), Math.min(...halves), most);
    if (fixed) {
      const reason = `the fixed place of ${JSON.stringify(name)}`;
      graph.hold(origin, edge(index, LOW), fixed[axis], fixed[axis], reason);
    } else {
      graph.hold(origin, edge(index, LOW), 0, Infinity);
      graph.hold(edge(index, HIGH), end, 0, Infinity);
    }
  }
  for (const { constraint, fixedClauses = [] } of requirements) {
    const reason = describeConstraint(constraint);
    let line: Edge | undefined;
    for (const { type, from, to, least, most, axis: along } of fixedClauses.flat()) {
      // A fixed module may overhang its side, and so is left to the check.
      if (along !== axis || (from.box === frame && problem.modules[to.box].fixed)) continue;
      if (type === 'distance') graph.hold(from, to, least, most, reason);
      if (type === 'mirror' && from.box === to.box) graph.hold((line ??= from), to, 0, 0, reason);
    }
  }
  return graph;
}

const list = (reasons: readonly string[]): string => [...new Set(reasons)].join('; ');

/** Names required constraints that no floorplan can meet together, if their relations show any. */
export function findContradiction(
  problem: Problem,
  requirements: readonly Requirement[],
): string | undefined {
  const certain = requirements.filter(({ isRequired, fixedClauses }) => isRequired && fixedClauses);
  const modules = [...new Set(certain.flatMap((requirement) => requirement.modules))];
  const tolerance = 100 * TOLERANCE * Math.sqrt(totalModuleArea(problem));
  const graphs = AXES.map((axis) => toGraph(problem, certain, modules, axis, tolerance));
  for (const graph of graphs) {
    const paths = graph.pathsFrom(edge(problem.modules.length, LOW));
    if (paths.endless === undefined) continue;
    return `these cannot hold together, with the modules' sizes: ${list(reasonsTo(paths.endless, paths))}`;
  }
  if (modules.length > MOST_MODULES_PAIRED) return undefined;

  // Two rectangles overlap if, along both axes, each must end beyond where the other starts.
  const rectangles = modules.filter((index) => isRectangular(problem.modules[index]));
  const paths = graphs.map((graph) => rectangles.map((index) => graph.pathsFrom(edge(index, LOW))));
  for (let a = 0; a < rectangles.length; a++) {
    for (let b = 0; b < a; b++) {
      const proofs = graphs.flatMap((graph, axis) => [
        { from: paths[axis][a], end: graph.nodeOf(edge(rectangles[b], HIGH)) },
        { from: paths[axis][b], end: graph.nodeOf(edge(rectangles[a], HIGH)) },
      ]);
      if (!proofs.every(({ from, end }) => from.length[end] > tolerance)) continue;
      const names = [b, a].map((at) => JSON.stringify(problem.modules[rectangles[at]].name));
      const reasons = proofs.flatMap(({ from, end }) => reasonsTo(end, from));
      return `${names.join(' and ')} would have to overlap, because of: ${list(reasons)}`;
    }
  }
  return undefined;
}
