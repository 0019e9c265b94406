import { isPolygonal, shapeRects, SIDE_BITS } from '@floorplan/core';
import type { AspectRange, Block, Circuit, Placement, Point, Rect, Size } from '@floorplan/core';
import { haloBox, hasFill, log2, placedAspects, placedShape, pow } from '@floorplan/core/internal';
import { extentOf, roundDown, roundUp } from '@floorplan/core/internal';
import { ARM, LATTICE } from './parameters.js';

/** Along x and along y. */
export type Pair = readonly [number, number];

/** A block that carving moves. Its lengths are in steps of the lattice. */
export interface Piece {
  readonly block: number;
  readonly area: number;
  /** 0 for a rigid piece, which keeps all of its box. */
  readonly fill: number;
  readonly aspect: AspectRange;
  /** Of a square of its area. */
  readonly side: Pair;
  readonly arm: Pair;
  /** The sides of the frame that it must touch, as `SIDE_BITS`. */
  readonly sides: number;
}

/** What one round works on. All edges lie on a lattice, so that areas are exact and the grid is kept. */
export interface Site {
  readonly step: Pair;
  readonly frame: Pair;
  /** The spacing between pieces. The obstacles include theirs. */
  readonly gap: Pair;
  readonly pieces: readonly Piece[];
  /** Left, bottom, right and top of each piece's box at the start, and then of each obstacle. */
  readonly edges: readonly number[];
}

const RIGID = { fill: 0, aspect: [0, Infinity] } as const;

/** The blocks that may move. The others stay where they are, as carving cannot heed what binds them. */
export function freeBlocks({ problem, blocks, requirements = [] }: Circuit): number[] {
  const related = new Set(requirements.flatMap(({ modules }) => modules));
  const isFree = ({ module: index, sides }: Block): boolean => {
    const module = problem.modules[index];
    return (
      !related.has(index) && !module.halo && !isPolygonal(module) && (!sides || hasFill(module))
    );
  };
  return [...blocks.keys()].filter((block) => isFree(blocks[block]));
}

/** Where a round works, and whether the chip must keep reaching its top and right sides. */
export interface Frame extends Size {
  readonly isFilled?: boolean;
}

export function toSite(circuit: Circuit, start: Placement, frame: Frame): Site {
  const { problem, blocks, margin } = circuit;
  const free = freeBlocks(circuit);
  const least = Math.sqrt(free.reduce((area, at) => Math.min(area, blocks[at].area), Infinity));
  const chip = extentOf(start);
  const farthest = (axis: keyof Point, length: keyof Size): number | undefined =>
    frame.isFilled ? start.findIndex((own) => own[axis] + own[length] === chip[length]) : undefined;
  const [rightmost, topmost] = [farthest('x', 'width'), farthest('y', 'height')];
  const sidesOf = ({ module, sides }: Block): number =>
    sides | (module === rightmost ? SIDE_BITS.right : 0) | (module === topmost ? SIDE_BITS.top : 0);
  const isAnyHeld = (side: number): boolean => free.some((block) => sidesOf(blocks[block]) & side);
  const step = [
    stepAlong(frame.width, least, problem.grid?.x, isAnyHeld(SIDE_BITS.right)),
    stepAlong(frame.height, least, problem.grid?.y, isAnyHeld(SIDE_BITS.top)),
  ] as const;
  const up = (length: number, axis: number): number => roundUp(length / step[axis], 1);
  const down = (length: number, axis: number): number => roundDown(length / step[axis], 1);

  const edges: number[] = [];
  const pieces = free.map((block): Piece => {
    const [index, sides] = [blocks[block].module, sidesOf(blocks[block])];
    const [module, placed] = [problem.modules[index], start[index]];
    const [x, y] = [Math.round(placed.x / step[0]), Math.round(placed.y / step[1])];
    const [width, height] = [up(placed.width, 0), up(placed.height, 1)].map((own) => own || 1);
    edges.push(x, y, x + width, y + height);
    const stretch = step[0] / step[1];
    const [min, max] = hasFill(module) ? rangeNear(placedAspects(module), placed) : [0, Infinity];
    const aspect = [min * stretch, max * stretch] as const;
    // The lattice may hold no box of an aspect that is given exactly.
    const isFlexible =
      hasFill(module) && roundUp(width * aspect[0], 1) <= roundDown(width * aspect[1], 1);
    const area = isFlexible ? roundUp(module.area / step[0] / step[1], 1) || 1 : width * height;
    const side = [Math.sqrt(area / stretch), Math.sqrt(area * stretch)] as const;
    const arm = [Math.ceil(ARM * side[0]), Math.ceil(ARM * side[1])] as const;
    const freedom = isFlexible ? { fill: module.fill, aspect } : RIGID;
    return { block, area, fill: freedom.fill, aspect: freedom.aspect, side, arm, sides };
  });

  const moving = new Set(free.map((block) => blocks[block].module));
  const standing = problem.modules.flatMap((module, index) => {
    if (moving.has(index)) return [];
    const placed = start[index];
    const halo = haloBox(module, placed);
    const rects = shapeRects(placedShape(module, placed), placed);
    const spaced = rects.map((rect) => spacedOut(rect, margin));
    return halo ? [spaced.reduce(around, halo)] : spaced;
  });
  for (const { x, y, width, height } of [...standing, ...problem.keepouts])
    edges.push(down(x, 0), down(y, 1), up(x + width, 0), up(y + height, 1));

  const gap = [up(margin.x, 0), up(margin.y, 1)] as const;
  return { step, frame: [down(frame.width, 0), down(frame.height, 1)], gap, pieces, edges };
}

/** Whether a piece must touch the frame's low or high side along an axis. */
export function isHeld({ sides }: Piece, axis: number, isHigh: boolean): boolean {
  const { left, right, bottom, top } = SIDE_BITS;
  return (sides & (axis === 0 ? (isHigh ? right : left) : isHigh ? top : bottom)) !== 0;
}

function stepAlong(
  length: number,
  leastSide: number,
  grid: number | undefined,
  isWallNeeded: boolean,
): number {
  const finest = length / LATTICE.mostSteps;
  if (grid) return grid * Math.ceil(finest / grid);
  // A power of two keeps whole lengths exact, so that rows which just fit still do.
  const step = pow(2, Math.ceil(log2(Math.max(finest, leastSide / LATTICE.stepsAcrossBlock))));
  return isWallNeeded ? length / Math.ceil(length / step) : step;
}

/** Ranges that meet are one. Of two that do not, a piece keeps to that which it starts nearest to. */
function rangeNear([a, b = a]: readonly AspectRange[], { width, height }: Size): AspectRange {
  if (Math.max(a[0], b[0]) <= Math.min(a[1], b[1]))
    return [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
  return height > width === a[0] > 1 ? a : b;
}

function spacedOut({ x, y, width, height }: Rect, gap: Point): Rect {
  return { x: x - gap.x, y: y - gap.y, width: width + 2 * gap.x, height: height + 2 * gap.y };
}

function around(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  const width = Math.max(a.x + a.width, b.x + b.width) - x;
  return { x, y, width, height: Math.max(a.y + a.height, b.y + b.height) - y };
}
