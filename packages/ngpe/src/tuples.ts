import {
  EncodingError,
  Layout,
  nameToText,
  shapeRects,
  type Corner,
  type Point,
  type Rect,
  type Shape,
} from '@floorplan/core';
import { CORNER } from '@floorplan/gpe/internal';
import type { TupleToken } from './grammar.js';
import type { NgpeFloorplan } from './ngpe-floorplan.js';
import { CORNERS, isGuestFirst } from './operators.js';

type PlacedShape = Shape & Point;

/**
 * The points that a tuple describes, in the paper's order. An L has the ends of its two short
 * outer edges, and then its inner corner.
 *
 *   0───1    0─1      0─────┐    ┌─────2      0─1
 *   │   │    │ 4─2    1─4   │    │   4─3    2─4 │
 *   2───3    └───3      2───3    0───1      3───┘
 *   type 1   type 2   type 3     type 4     type 5
 */
function cornerPoints({ x: left, y: bottom, width, height, notch }: PlacedShape): Point[] {
  const [right, top] = [left + width, bottom + height];
  const at = (x: number, y: number): Point => ({ x, y });
  if (!notch) return [at(left, top), at(right, top), at(left, bottom), at(right, bottom)];

  const x = notch.corner.endsWith('right') ? right - notch.width : left + notch.width;
  const y = notch.corner.startsWith('top') ? top - notch.height : bottom + notch.height;
  const edgeEnds: Record<Corner, Point[]> = {
    'top-right': [at(left, top), at(x, top), at(right, y), at(right, bottom)],
    'bottom-left': [at(left, top), at(left, y), at(x, bottom), at(right, bottom)],
    'bottom-right': [at(left, bottom), at(x, bottom), at(right, top), at(right, y)],
    'top-left': [at(x, top), at(right, top), at(left, y), at(left, bottom)],
  };
  return [...edgeEnds[notch.corner], at(x, y)];
}

function tupleToText(entries: TupleToken['entries']): string {
  const texts = entries.map((names) => [...new Set(names)].sort().map(nameToText).join(',') || '-');
  return `(${texts.join(';')})`;
}

/** The neighbours at the corner points of a floorplan's modules and super-modules. */
export class Tuples {
  private readonly layout: Layout;
  /** The modules' rectangles, filed under each upright strip of the chip that they touch. */
  private readonly strips: (Rect & { leaf: number })[][] = [];
  private readonly stripWidth: number;

  constructor(private readonly floorplan: NgpeFloorplan) {
    const { blocks, tree, tolerance } = floorplan;
    this.layout = new Layout(blocks.length);
    floorplan.place(this.layout);
    this.stripWidth = floorplan.widthOf(tree.root) / Math.sqrt(blocks.length);
    for (const leaf of blocks.keys()) {
      const shape = this.moduleShape(leaf);
      for (const rect of shapeRects(shape, shape)) {
        const last = this.stripAt(rect.x + rect.width + tolerance);
        for (let strip = this.stripAt(rect.x - tolerance); strip <= last; strip++) {
          (this.strips[strip] ??= []).push({ ...rect, leaf });
        }
      }
    }
  }

  /** A module's tuple. */
  toText(leaf: number): string {
    return this.derive(leaf, this.moduleShape(leaf), this.floorplan.tree.root);
  }

  checkModule(leaf: number, tuple: TupleToken): void {
    this.check(tuple, leaf, [this.toText(leaf)]);
  }

  /**
   * Five entries after a corner operator describe its host, and any other tuple the operand that
   * is placed. It may list the neighbours just after that operator, or those in the end.
   */
  checkOperator(node: number, tuple: TupleToken): void {
    const { tree } = this.floorplan;
    const operator = tree.label[node];
    const isOfHost = operator >= CORNER && tuple.entries.length === 5;
    const subject = isGuestFirst(operator) === isOfHost ? tree.right[node] : tree.left[node];
    const shape = tree.isLeaf(subject)
      ? this.moduleShape(subject)
      : this.superShape(subject, tuple);
    const derived = [node, tree.root].map((scope) => this.derive(subject, shape, scope));
    this.check(tuple, subject, derived);
  }

  private check(tuple: TupleToken, subject: number, derived: readonly string[]): void {
    if (derived.includes(tupleToText(tuple.entries))) return;
    const { tree, blocks } = this.floorplan;
    const name = tree.isLeaf(subject) ? JSON.stringify(blocks[subject].name) : 'the super-module';
    const reason = `this tuple contradicts the layout, in which ${name} has ${derived[0]}`;
    throw new EncodingError(reason, tuple.start, tuple.end);
  }

  /** The tuple of `subject`, counting only the other modules below `scope`. */
  private derive(subject: number, shape: PlacedShape, scope: number): string {
    const { tree, blocks } = this.floorplan;
    const isNeighbour = (leaf: number): boolean =>
      !tree.contains(subject, leaf) && (scope === tree.root || tree.contains(scope, leaf));
    const entries = cornerPoints(shape).map((point) =>
      this.modulesAt(point)
        .filter(isNeighbour)
        .map((leaf) => blocks[leaf].name),
    );
    return tupleToText(entries);
  }

  private modulesAt({ x, y }: Point): number[] {
    const { tolerance } = this.floorplan;
    const spans = (start: number, length: number, at: number): boolean =>
      start - tolerance <= at && at <= start + length + tolerance;
    return (this.strips[this.stripAt(x)] ?? [])
      .filter((rect) => spans(rect.x, rect.width, x) && spans(rect.y, rect.height, y))
      .map(({ leaf }) => leaf);
  }

  private stripAt(x: number): number {
    return Math.max(0, Math.floor(x / this.stripWidth));
  }

  private moduleShape(leaf: number): PlacedShape {
    const { tree, blocks } = this.floorplan;
    const variant = blocks[leaf].variants[tree.label[leaf]];
    return { ...variant, x: this.layout.x[leaf], y: this.layout.y[leaf] };
  }

  /** A super-module's bounding box or, for a tuple of five, its L. */
  private superShape(node: number, { entries, start, end }: TupleToken): PlacedShape {
    const { floorplan } = this;
    const { tree, staircases } = floorplan;
    let first = node;
    while (!tree.isLeaf(first)) first = tree.left[first];
    const { x, y, width, height } = floorplan.boxOf(node);
    const box = { x: this.layout.x[first] + x, y: this.layout.y[first] + y, width, height };
    if (entries.length === 4) return box;

    const operator = tree.label[tree.parent[node]];
    const notched = CORNERS.map((corner, index) => ({ corner, label: CORNER + index }))
      .filter(({ label }) => operator < CORNER || label === operator)
      .map(({ corner, label }) => ({ corner, stairs: floorplan.notchesOf(node, label) }))
      .filter(({ stairs }) => staircases.length[stairs] > 1);
    if (notched.length !== 1 || staircases.length[notched[0].stairs] !== 2) {
      throw new EncodingError('this super-module is not an L, so it has no 5-tuple', start, end);
    }
    const [{ corner, stairs }] = notched;
    const [upper, lower] = staircases.pointsOf(stairs);
    return { ...box, notch: { corner, width: lower.x - upper.x, height: upper.y - lower.y } };
  }
}
