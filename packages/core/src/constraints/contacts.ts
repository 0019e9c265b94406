import { grow, type Halo, type Rect } from '../geometry/geometry.js';
import { ORIENTATIONS } from '../geometry/orientation.js';
import { orientShape, shapeRects } from '../geometry/shape.js';
import type { ModuleBoxes } from '../model/module-boxes.js';
import { isPolygonal, type Module } from '../model/bare-problem.js';
import { ACROSS, anchorOf, distance, edge, HIGH, LOW, MIDDLE, positionOf } from './relation.js';
import type { AxisName, Clause, Relation } from './relation.js';
import type { Entry } from './scene.js';

/** A new contact is made this share of the shorter edge long, so that it is more than a corner. */
export const CONTACT_SHARE = 0.1;
/** A contact that is there already counts from this share. */
export const LEAST_CONTACT_SHARE = 1e-4;

/** The gap of a part that is in the tree. */
const JOINED = -1;

/** The space between two rectangles along each axis, which is negative where they overlap. */
export const gapX = (a: Rect, b: Rect): number =>
  Math.max(a.x - b.x - b.width, b.x - a.x - a.width);
export const gapY = (a: Rect, b: Rect): number =>
  Math.max(a.y - b.y - b.height, b.y - a.y - a.height);

/** The modules in pieces that hang together, the largest first. */
export function piecesOf(entries: readonly Entry[], tolerance: number): Entry[][] {
  const shareEdge = (a: Rect, b: Rect): boolean =>
    Math.max(gapX(a, b), gapY(a, b)) <= tolerance && Math.min(gapX(a, b), gapY(a, b)) < -tolerance;
  const loose = new Set(entries);
  const pieces: Entry[][] = [];
  for (const first of loose) {
    loose.delete(first);
    const piece = [first];
    for (const { rects } of piece) {
      for (const other of loose) {
        if (!rects.some((a) => other.rects.some((b) => shareEdge(a, b)))) continue;
        loose.delete(other);
        piece.push(other);
      }
    }
    pieces.push(piece);
  }
  return pieces.sort((a, b) => b.length - a.length);
}

/** A rectangle of a module, where it lies now, and the nearest one that is joined up already. */
export class Part implements Rect {
  x = NaN;
  y = NaN;
  width = NaN;
  height = NaN;
  partner: Part | undefined;
  gap = Infinity;

  constructor(
    readonly module: number,
    /** By orientation, where it lies in the box of a module that has several. */
    private readonly within?: readonly Rect[],
    /** By orientation, a halo that counts as part of it. */
    private readonly halos?: readonly Halo[],
  ) {}

  follow({ x, y, width, height, orientation }: ModuleBoxes): void {
    const { module } = this;
    const own = this.within?.[orientation[module]];
    this.x = x[module] + (own?.x ?? 0);
    this.y = y[module] + (own?.y ?? 0);
    this.width = own?.width ?? width[module];
    this.height = own?.height ?? height[module];
    this.gap = Infinity;
    if (this.halos) Object.assign(this, grow(this, this.halos[orientation[module]]));
  }
}

export function partsOf(module: Module, index: number): Part[] {
  if (module.kind === 'soft' || !isPolygonal(module)) return [new Part(index)];
  const ways = ORIENTATIONS.map((way) =>
    shapeRects(orientShape(module.shapes[0], way), { x: 0, y: 0 }),
  );
  // A rotation can change the number of rectangles, and one that is there twice does no harm.
  const count = Math.max(...ways.map(({ length }) => length));
  return Array.from(
    { length: count },
    (_, part) =>
      new Part(
        index,
        ways.map((rects) => rects[part] ?? rects[0]),
      ),
  );
}

/** Holds `b` against the nearest side of `a`. */
function contact(a: Part, b: Part, boxes: ModuleBoxes): Clause {
  const x = gapX(a, b);
  const y = gapY(a, b);
  const along = x > y ? 'x' : 'y';
  const across = ACROSS[along];
  const breadth = x > y ? Math.min(a.height, b.height) : Math.min(a.width, b.width);
  const shared = contactLength(-Math.min(x, y), breadth);
  const isAfter = anchorOf(b, along, MIDDLE) > anchorOf(a, along, MIDDLE);
  return [
    isAfter ? reach(along, a, b, 0, 0, boxes) : reach(along, b, a, 0, 0, boxes),
    reach(across, a, b, shared, Infinity, boxes),
    reach(across, b, a, shared, Infinity, boxes),
  ];
}

/** The end of part `a` lies from `least` to `most` beyond the start of part `b`. */
function reach(
  axis: AxisName,
  a: Part,
  b: Part,
  least: number,
  most: number,
  boxes: ModuleBoxes,
): Relation {
  const from = edge(b.module, LOW);
  const to = edge(a.module, HIGH);
  const inset =
    anchorOf(b, axis, LOW) -
    positionOf(boxes, axis, from) +
    (positionOf(boxes, axis, to) - anchorOf(a, axis, HIGH));
  return distance(axis, from, to, least + inset, most + inset);
}

function contactLength(present: number, shorterEdge: number): number {
  const wanted = CONTACT_SHARE * shorterEdge;
  return present > LEAST_CONTACT_SHARE * shorterEdge ? Math.min(present, wanted) : wanted;
}

/** The contacts of a minimum spanning tree over the gaps between modules, by Prim's method. */
export function nearestContacts(parts: readonly Part[], boxes: ModuleBoxes): Clause[] {
  const contacts: Clause[] = [];
  for (const part of parts) part.follow(boxes);
  for (let next: Part | undefined = parts[0]; next;) {
    const { module } = next;
    for (const part of parts) if (part.module === module) part.gap = JOINED;
    next = undefined;
    for (const part of parts) {
      if (part.gap === JOINED) continue;
      for (const joined of parts) if (joined.module === module) approach(part, joined);
      if (!next || part.gap < next.gap) next = part;
    }
    if (next?.partner) contacts.push(contact(next.partner, next, boxes));
  }
  return contacts;
}

function approach(part: Part, joined: Part): void {
  const x = gapX(joined, part);
  const y = gapY(joined, part);
  // An overlap is as far from a contact as a gap, and a corner alone is farther than any shared edge.
  const corner = LEAST_CONTACT_SHARE * joined.width + Math.min(x, y);
  const gap = Math.abs(Math.max(x, y)) + Math.max(0, corner);
  if (gap >= part.gap) return;
  part.gap = gap;
  part.partner = joined;
}
