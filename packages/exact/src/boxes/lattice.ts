import type { Circuit, Rect, Size } from '@floorplan/core';
import { disjoint } from '@floorplan/core/internal';
import { BOXES } from '../parameters.js';

/** What doubles lose in a few additions, as a share of the chip's side. */
const NOISE = 1e-13;

export interface Pose extends Size {
  /** Index into its block's variants. */
  readonly variant: number;
}

export interface Piece {
  readonly block: number;
  /** Narrowest first, without those that cover another. */
  readonly poses: readonly Pose[];
  /** That of its smallest pose. */
  readonly area: number;
}

/** What is to be packed, in whole numbers. */
export interface Stock {
  /** Largest first. */
  readonly pieces: readonly Piece[];
  /** They do not overlap, and lie right of and above the origin. */
  readonly obstacles: readonly Rect[];
}

export interface PlacedPiece extends Rect, Pose {
  readonly block: number;
}

/**
 * Counts a circuit's lengths in whole units, so that a proof adds and compares them exactly.
 * Any packing can be pushed left and down until every block starts at a sum of lengths.
 */
export class Lattice {
  readonly stock: Stock;
  /** The unit is `step / scale`, which keeps a length such as 0.3 the double that users typed. */
  private readonly step: number;
  private readonly scale: number;

  constructor(private readonly circuit: Circuit) {
    const { blocks, obstacles } = circuit;
    const sizes = blocks.flatMap(({ variants }) => variants);
    const side = Math.sqrt(blocks.reduce((sum, { area }) => sum + area, 0));
    const lengths = [
      ...sizes.flatMap(({ width, height }) => [width, height]),
      ...obstacles.flatMap(({ x, y, width, height }) => [x + width, y + height]),
    ].filter((length) => length > 0);
    [this.step, this.scale] = commonUnit(lengths, side);

    const units = (length: number): number => this.roundDown(length + NOISE * side);
    const pieces = blocks.map(({ variants }, block) =>
      toPiece(
        block,
        variants.map(({ width, height }, variant) => ({
          width: Math.max(1, units(width)),
          height: Math.max(1, units(height)),
          variant,
        })),
      ),
    );
    const rects = obstacles.map((rect) => {
      const [x, y] = [this.room(Math.max(0, rect.x)), this.room(Math.max(0, rect.y))];
      return {
        x,
        y,
        width: units(rect.x + rect.width) - x,
        height: units(rect.y + rect.height) - y,
      };
    });
    this.stock = {
      pieces: pieces.sort((a, b) => b.area - a.area),
      obstacles: disjoint(rects.filter(({ width, height }) => width > 0 && height > 0)),
    };
  }

  toLength(units: number): number {
    return (units * this.step) / this.scale;
  }

  /** The units that fit before an edge. */
  private room(length: number): number {
    return this.roundDown(length + this.circuit.tolerance);
  }

  private roundDown(length: number): number {
    return Math.floor((length * this.scale) / this.step);
  }
}

/** The greatest decimal that divides all lengths, or else a unit far below the check's tolerance. */
function commonUnit(lengths: readonly number[], side: number): [step: number, scale: number] {
  const finest = side * BOXES.finestUnit;
  for (let scale = 1; scale * finest < 1; scale *= 10) {
    const wholes = lengths.map((length) => Math.round(length * scale));
    if (wholes.every((whole, at) => Math.abs(whole / scale - lengths[at]) < (NOISE * side) / 2)) {
      return [wholes.reduce(greatestDivisor, 0) || 1, scale];
    }
  }
  return [finest, 1];
}

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

function toPiece(block: number, all: readonly Pose[]): Piece {
  const poses: Pose[] = [];
  for (const pose of all.toSorted((a, b) => a.width - b.width || a.height - b.height)) {
    if (pose.height < (poses.at(-1)?.height ?? Infinity)) poses.push(pose);
  }
  return { block, poses, area: Math.min(...poses.map(({ width, height }) => width * height)) };
}

export function transposeRect<Box extends Rect>(rect: Box): Box {
  return { ...rect, x: rect.y, y: rect.x, width: rect.height, height: rect.width };
}

/** The same stock, mirrored in the diagonal. */
export function transposeStock({ pieces, obstacles }: Stock): Stock {
  const turn = (pose: Pose): Pose => ({ ...pose, width: pose.height, height: pose.width });
  return {
    pieces: pieces.map(({ block, poses }) => toPiece(block, poses.map(turn))),
    obstacles: obstacles.map(transposeRect),
  };
}

/** Pieces with equal keys can change places. */
export const keyOf = ({ poses }: Piece): string =>
  poses.map(({ width, height }) => `${width}×${height}`).join();
