import type { Rect, Size } from '@floorplan/core';
import { coveredArea } from '@floorplan/core/internal';
import { keyOf, type Piece, type PlacedPiece, type Stock } from './lattice.js';

/** Areas of fine units are too large to be exact, and rounding must never rule a packing out. */
const AREA_MARGIN = 1 + 1e-13;

export function spareArea({ pieces, obstacles }: Stock, box: Size): number {
  const taken = pieces.reduce((sum, { area }) => sum + area, coveredArea(obstacles, box));
  return box.width * box.height * AREA_MARGIN - taken;
}

/**
 * Finds every way to give the pieces a pose and an x such that no column of a box is overfull.
 * It sweeps from left to right, and starts pieces only where another or an obstacle ends.
 * What a column leaves free is lost for good, and the box has only so much to spare.
 *
 *     ┌──────┬───┐
 *     │      ├───┴──┐ ╷
 *     ├────┬─┴──────┤ ╷     the sweep is at x, where one piece has ended and `gap` is free
 *     │    │        └─┴─┐
 *     └────┴────────────┘
 *                   x
 */
export class ColumnSweep {
  nodes = 0;

  /** Pieces that can change places form a kind. Narrowest first. */
  private readonly kinds: Piece[][];
  private readonly unplaced: Int32Array;
  private readonly leastWidth: Float64Array;
  private readonly leastArea: Float64Array;
  /** The poses of all kinds, tallest first. */
  private readonly kind: Int32Array;
  private readonly width: Float64Array;
  private readonly height: Float64Array;

  /** The placed pieces' right edges in ascending order, and their heights. */
  private readonly ends: Float64Array;
  private readonly endHeights: Float64Array;
  /** The obstacles' edges in ascending order, and by how much each changes the gap. */
  private readonly edges: Float64Array;
  private readonly edgeChanges: Float64Array;

  // By the number of pieces placed: where the sweep is, and what it tries next.
  private readonly xs: Float64Array;
  private readonly gaps: Float64Array;
  private readonly wastes: Float64Array;
  private readonly nextEnds: Int32Array;
  private readonly nextEdges: Int32Array;
  private readonly nextPoses: Int32Array;
  private readonly slots: Int32Array;
  private depth = 0;

  private readonly boxWidth: number;
  private readonly boxHeight: number;
  private readonly spare: number;
  /** Of a packing and its mirror image, one has at most half of the dead space left of the middle. */
  private readonly middle: number;

  constructor(stock: Stock, box: Size) {
    const { pieces, obstacles } = stock;
    const byKey = new Map<string, Piece[]>();
    for (const piece of pieces)
      byKey.set(keyOf(piece), [...(byKey.get(keyOf(piece)) ?? []), piece]);
    const fitting = ({ poses }: Piece): Size[] =>
      poses.filter(({ width, height }) => width <= box.width && height <= box.height);
    const narrowest = ([piece]: Piece[]): number => fitting(piece)[0]?.width ?? box.width + 1;
    this.kinds = [...byKey.values()].sort((a, b) => narrowest(a) - narrowest(b));
    this.unplaced = Int32Array.from(this.kinds, (twins) => twins.length);
    this.leastWidth = Float64Array.from(this.kinds, narrowest);
    this.leastArea = Float64Array.from(this.kinds, ([{ area }]) => area);
    const poses = this.kinds
      .flatMap(([piece], kind) => fitting(piece).map((pose) => ({ ...pose, kind })))
      .sort((a, b) => b.height - a.height || b.width - a.width);
    this.kind = Int32Array.from(poses, (pose) => pose.kind);
    this.width = Float64Array.from(poses, (pose) => pose.width);
    this.height = Float64Array.from(poses, (pose) => pose.height);

    const edges = edgesOf(obstacles, box);
    this.edges = Float64Array.from(edges, ([x]) => x);
    this.edgeChanges = Float64Array.from(edges, ([, change]) => change);
    const levels = pieces.length + 1;
    this.ends = new Float64Array(levels);
    this.endHeights = new Float64Array(levels);
    this.xs = new Float64Array(levels);
    this.gaps = new Float64Array(levels);
    this.wastes = new Float64Array(levels);
    this.nextEnds = new Int32Array(levels);
    this.nextEdges = new Int32Array(levels);
    this.nextPoses = new Int32Array(levels);
    this.slots = new Int32Array(levels);

    this.boxWidth = box.width;
    this.boxHeight = box.height;
    this.spare = spareArea(stock, box);
    this.middle = obstacles.length > 0 ? 0 : box.width / 2;
    this.gaps[0] = box.height;
    for (const [x, change] of edges) {
      if (x > 0) break;
      this.gaps[0] += change;
      this.nextEdges[0]++;
    }
    if (this.spare < 0 || narrowest(this.kinds[this.kinds.length - 1]) > box.width) this.depth = -1;
  }

  get isDone(): boolean {
    return this.depth < 0;
  }

  /** Goes on until all pieces have an x, which gives true, or until `nodes` reaches `pauseAt`. */
  advance(pauseAt: number): boolean {
    const { kind, width, height, unplaced, xs, gaps, nextPoses } = this;
    const pieceCount = xs.length - 1;
    if (this.depth === pieceCount) this.takeBack();
    while (this.depth >= 0 && this.nodes < pauseAt) {
      const { depth } = this;
      const gap = gaps[depth];
      const room = this.boxWidth - xs[depth];
      let pose = nextPoses[depth];
      while (
        pose < kind.length &&
        (height[pose] > gap || unplaced[kind[pose]] === 0 || width[pose] > room)
      ) {
        pose++;
      }
      if (pose < kind.length) {
        this.start(pose);
        if (this.depth === pieceCount) return true;
      } else if (!this.moveRight()) this.takeBack();
    }
    return false;
  }

  /** What `advance` has found, all at y = 0. */
  placed(): PlacedPiece[] {
    const left = this.kinds.map((twins) => [...twins]);
    return Array.from(this.nextPoses.subarray(0, this.depth), (next, level) => {
      const [{ block, poses }] = left[this.kind[next - 1]].splice(-1);
      const [pose] = poses.filter(({ width }) => width === this.width[next - 1]);
      return { ...pose, block, x: this.xs[level], y: 0 };
    });
  }

  private start(pose: number): void {
    const { ends, endHeights, xs, gaps, wastes, nextEnds, nextEdges, nextPoses } = this;
    const depth = this.depth++;
    const kind = this.kind[pose];
    const height = this.height[pose];
    const end = xs[depth] + this.width[pose];
    let slot = depth;
    for (; slot > 0 && ends[slot - 1] > end; slot--) {
      ends[slot] = ends[slot - 1];
      endHeights[slot] = endHeights[slot - 1];
    }
    ends[slot] = end;
    endHeights[slot] = height;
    this.slots[depth] = slot;
    this.unplaced[kind]--;
    this.nodes++;
    nextPoses[depth] = pose + 1;
    // The pieces that start at one x are chosen in the order of their poses.
    nextPoses[depth + 1] = pose;
    xs[depth + 1] = xs[depth];
    gaps[depth + 1] = gaps[depth] - height;
    wastes[depth + 1] = wastes[depth];
    nextEnds[depth + 1] = nextEnds[depth];
    nextEdges[depth + 1] = nextEdges[depth];
  }

  private takeBack(): void {
    const { ends, endHeights } = this;
    const depth = --this.depth;
    if (depth < 0) return;
    this.unplaced[this.kind[this.nextPoses[depth] - 1]]++;
    for (let slot = this.slots[depth]; slot < depth; slot++) {
      ends[slot] = ends[slot + 1];
      endHeights[slot] = endHeights[slot + 1];
    }
  }

  /** Starts nothing more here, and goes to the next edge. False: no packing goes on like this. */
  private moveRight(): boolean {
    const { depth, ends, edges, middle, spare } = this;
    let end = this.nextEnds[depth];
    let edge = this.nextEdges[depth];
    let gap = this.gaps[depth];
    const from = this.xs[depth];
    const x = end < depth && ends[end] < edges[edge] ? ends[end] : edges[edge];
    const waste = this.wastes[depth] + gap * (x - from);
    if (waste > spare || x >= this.boxWidth) return false;
    if (from < middle && 2 * (x > middle ? waste - gap * (x - middle) : waste) > spare)
      return false;
    while (end < depth && ends[end] === x) gap += this.endHeights[end++];
    while (edges[edge] === x) gap += this.edgeChanges[edge++];
    if (gap < 0 || !this.rowsHoldTheRest(x, gap, end)) return false;
    this.xs[depth] = x;
    this.gaps[depth] = gap;
    this.wastes[depth] = waste;
    this.nextEnds[depth] = end;
    this.nextEdges[depth] = edge;
    this.nextPoses[depth] = 0;
    return true;
  }

  /** A piece needs rows that are free for its whole width. Whether the widest have enough of them. */
  private rowsHoldTheRest(x: number, gap: number, firstEnd: number): boolean {
    const { depth, ends, endHeights, unplaced, leastWidth, leastArea, boxWidth } = this;
    let rows = gap;
    if (this.middle === 0) {
      // An obstacle's rows are free again behind it.
      rows = this.boxHeight;
      for (let end = firstEnd; end < depth; end++) rows -= endHeights[end];
    }
    let free = rows * (boxWidth - x);
    let needed = 0;
    let end = firstEnd;
    for (let kind = unplaced.length - 1; kind >= 0; kind--) {
      if (unplaced[kind] === 0) continue;
      const lastStart = boxWidth - leastWidth[kind];
      if (x > lastStart) return false;
      for (; end < depth && ends[end] <= lastStart; end++) {
        free += endHeights[end] * (boxWidth - ends[end]);
      }
      needed += unplaced[kind] * leastArea[kind];
      if (needed > free * AREA_MARGIN) return false;
      if (end === depth) break;
    }
    return true;
  }
}

/** Ends with the box's right side. */
function edgesOf(obstacles: readonly Rect[], box: Size): [x: number, change: number][] {
  const edges = obstacles.flatMap(({ x, y, width, height }): [number, number][] => {
    const inside = Math.min(height, box.height - y);
    // prettier-ignore
    return inside > 0 ? [[x, -inside], [x + width, inside]] : [];
  });
  return [...edges.filter(([x]) => x < box.width).sort(([a], [b]) => a - b), [box.width, 0]];
}
