import { reviewPlacement } from '../constraints/check.js';
import { extentOf, TOLERANCE } from '../geometry/geometry.js';
import type { Vertex } from '../geometry/polygon.js';
import { log2, pow } from '../search/portable-math.js';
import type { PlacedModule, Placement } from './placement.js';
import type { Module } from './bare-problem.js';
import type { Problem } from './problem.js';

/** A coordinate that edges share because they touch, directly or through others. */
interface Seam {
  readonly at: number;
  readonly spans: Span[];
  joined?: Seam;
  value?: number;
  isPinned?: boolean;
}

/** A module along one axis: a seam for each coordinate that it has an edge at, in rising order. */
interface Span {
  readonly module: Module;
  readonly length: number;
  readonly seams: readonly Seam[];
}

/** An edge, and how far it reaches along the other axis. */
interface Edge {
  readonly seam: Seam;
  readonly from: number;
  readonly to: number;
}

const AXES = [
  { index: 0, start: 'x', length: 'width', across: 'y', breadth: 'height' },
  { index: 1, start: 'y', length: 'height', across: 'x', breadth: 'width' },
] as const;
type Axis = (typeof AXES)[number];

/** The modules, and the outline that they may touch. */
type Setting = Pick<Problem, 'modules' | 'outline'>;

/**
 * Makes edges that touch within the tolerance equal as doubles, as other tools join shapes exactly.
 * Fixed modules keep their places. A hard module keeps its size unless two rows of them end on one
 * edge with different roundings, where the last digits of one must yield. The placement is in the
 * modules' order.
 */
export function closeSeams(setting: Setting, placement: Placement): Placement {
  const isWhole = ({ x, y, width, height, polygon = [] }: PlacedModule): boolean =>
    [x, y, width, height, ...polygon.flat()].every(Number.isInteger);
  if (placement.every(isWhole)) return placement;
  return AXES.reduce((sofar, axis) => closeAlong(axis, setting, sofar), placement);
}

/** The placement with its seams closed, unless so small a change would break a constraint. */
export function withExactContacts(problem: Problem, placement: Placement): Placement {
  const exact = closeSeams(problem, placement);
  if (exact.every((placed, index) => placed === placement[index])) return placement;
  const countFaults = (own: Placement): number => {
    const { violations, unmet } = reviewPlacement(problem, own);
    return violations.length + unmet.length;
  };
  const faults = countFaults(exact);
  return faults === 0 || faults <= countFaults(placement) ? exact : placement;
}

function closeAlong(axis: Axis, { modules, outline }: Setting, placement: Placement): Placement {
  const chip = extentOf(placement);
  const size = Math.max(chip.width, chip.height);
  const walls = [0, outline?.[axis.length] ?? []].flat().map(newSeam);
  const edges: Edge[] = walls.map((seam) => ({ seam, from: -Infinity, to: Infinity }));
  const spans = placement.map((placed, index) => toSpan(modules[index], placed, axis, edges));
  joinTouching(edges, TOLERANCE * size);
  for (const span of spans) for (const seam of span.seams) rootOf(seam).spans.push(span);

  // Where fixed modules touch, their given corners count before the sums that are their far edges.
  const fixed = spans.filter(({ module }) => module.fixed);
  const pinned = [...fixed.map(({ seams }) => seams[0]), ...walls];
  const anchors = [...pinned, ...fixed.flatMap(({ seams }) => seams)];
  for (const seam of pinned) rootOf(seam).isPinned = true;
  for (const seam of anchors) rootOf(seam).value ??= seam.at;
  settleFrom(anchors.map(rootOf));
  for (const { seam } of edges) {
    if (rootOf(seam).value !== undefined) continue;
    rootOf(seam).value = seam.at;
    settleFrom([rootOf(seam)]);
  }
  avoidRoundingTies(spans, size);
  return placement.map((placed, index) => onSeams(placed, spans[index], axis));
}

const newSeam = (at: number): Seam => ({ at, spans: [] });
const valueOf = (seam: Seam): number => rootOf(seam).value ?? seam.at;
const endsOf = ({ seams }: Span): [Seam, Seam] => [seams[0], seams[seams.length - 1]];

function rootOf(seam: Seam): Seam {
  let root = seam;
  while (root.joined) root = root.joined;
  if (root !== seam) seam.joined = root;
  return root;
}

function toSpan(module: Module, placed: PlacedModule, axis: Axis, edges: Edge[]): Span {
  const { [axis.start]: start, [axis.length]: length, polygon } = placed;
  if (!polygon) {
    const [from, to] = [placed[axis.across], placed[axis.across] + placed[axis.breadth]];
    const seams = [newSeam(start), newSeam(start + length)];
    for (const seam of seams) edges.push({ seam, from, to });
    return { module, length, seams };
  }
  const seams = new Map<number, Seam>();
  for (const [corner, vertex] of polygon.entries()) {
    const next = polygon[(corner + 1) % polygon.length];
    const at = vertex[axis.index];
    if (at !== next[axis.index]) continue;
    const seam = seams.get(at) ?? newSeam(at);
    seams.set(at, seam);
    const ends = [vertex[1 - axis.index], next[1 - axis.index]];
    edges.push({ seam, from: Math.min(...ends), to: Math.max(...ends) });
  }
  return { module, length, seams: [...seams.values()].sort((a, b) => a.at - b.at) };
}

/** Joins the seams of edges that lie on one line and share a length. It sorts the edges by place. */
function joinTouching(edges: Edge[], tolerance: number): void {
  edges.sort((a, b) => a.seam.at - b.seam.at);
  for (let first = 0, end = 1; first < edges.length; first = end++) {
    while (end < edges.length && edges[end].seam.at - edges[end - 1].seam.at <= tolerance) end++;
    let farthest: Edge | undefined;
    for (const edge of edges.slice(first, end).sort((a, b) => a.from - b.from)) {
      if (farthest && edge.from < farthest.to - tolerance) {
        const [kept, other] = [rootOf(farthest.seam), rootOf(edge.seam)];
        if (kept !== other) other.joined = kept;
      }
      if (!farthest || edge.to > farthest.to) farthest = edge;
    }
  }
}

/** Gives values to all seams that hard modules hold at a distance from these. */
function settleFrom(settled: Seam[]): void {
  for (const known of settled) {
    for (const span of known.spans) {
      if (span.module.kind === 'soft') continue;
      const [low, high] = endsOf(span);
      const offsetOf = (seam: Seam): number => (seam === high ? span.length : seam.at - low.at);
      const held = span.seams.find((seam) => rootOf(seam) === known) ?? low;
      const stays = valueOf(held) === held.at;
      const start = rootOf(low).value ?? (stays ? low.at : valueOf(held) - offsetOf(held));
      for (const seam of span.seams) {
        const root = rootOf(seam);
        if (root.value !== undefined) continue;
        root.value = start === low.at ? seam.at : start + offsetOf(seam);
        settled.push(root);
      }
    }
  }
}

/** A length that gives `end` when it is added to `start`: the module's own, if that does. */
function lengthBetween(start: number, end: number, own: number): number {
  return start + own === end ? own : end - start;
}

/** Rounding to even skips some sums altogether, unless the start has no digits beyond the end's. */
function avoidRoundingTies(spans: readonly Span[], size: number): void {
  const lastDigit = pow(2, Math.ceil(log2(size))) * Number.EPSILON;
  const fromTheFarEnd = spans.toSorted((a, b) => endsOf(b)[1].at - endsOf(a)[1].at);
  for (const span of fromTheFarEnd) {
    const [start, end] = endsOf(span).map(valueOf);
    const low = rootOf(span.seams[0]);
    if (low.isPinned || start + lengthBetween(start, end, span.length) === end) continue;
    low.value = Math.round(start / lastDigit) * lastDigit;
  }
}

function onSeams(placed: PlacedModule, span: Span, axis: Axis): PlacedModule {
  const [start, end] = endsOf(span).map(valueOf);
  const length = lengthBetween(start, end, span.length);
  const isUnmoved = span.seams.every((seam) => valueOf(seam) === seam.at);
  if (isUnmoved && length === span.length) return placed;
  const moved = new Map(span.seams.map((seam) => [seam.at, valueOf(seam)]));
  const polygon = placed.polygon?.map((vertex): Vertex => {
    const value = moved.get(vertex[axis.index]) ?? vertex[axis.index];
    return axis.index === 0 ? [value, vertex[1]] : [vertex[0], value];
  });
  return { ...placed, [axis.start]: start, [axis.length]: length, ...(polygon && { polygon }) };
}
