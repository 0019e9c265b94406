import type { Block, Circuit } from '@floorplan/core';
import { toProfile, type Profile } from './profile.js';

/** One shape of a block. A soft block has a single piece, at its narrowest. */
interface Piece {
  readonly block: number;
  readonly variant: number;
  /** Of its foot, if it has a profile. */
  readonly width: number;
  readonly height: number;
  readonly profile?: Profile;
  /** Equal for pieces of one shape. */
  readonly outline: string;
}

/**
 * The shapes of a circuit's blocks. The free ones come first, from the widest down, so that those
 * that fit a gap form one run. Those held to a side follow.
 */
export class Stock {
  readonly pieceCount: number;
  readonly freePieceCount: number;
  readonly block: Int32Array;
  readonly variant: Int32Array;
  readonly width: Float64Array;
  readonly height: Float64Array;
  readonly profile: readonly (Profile | undefined)[];
  /** How wide a soft piece may be stretched; 0 for a hard one. */
  readonly maxWidth: Float64Array;
  /** Equal for pieces of one size whose blocks are interchangeable. */
  readonly shapeClass: Int32Array;

  readonly piecesOf: readonly number[][];
  /** Equal for interchangeable blocks. */
  readonly kind: Int32Array;
  /** The sides that each block must touch, as `SIDE_BITS`. */
  readonly sides: Uint8Array;
  readonly heldBlocks: readonly number[];
  /** Whether each block has relations, and those that have. */
  readonly isRelated: Uint8Array;
  readonly relatedBlocks: readonly number[];
  readonly leastArea: Float64Array;
  readonly leastWidth: Float64Array;
  readonly leastHeight: Float64Array;
  /** These two are less than the two above where a rectilinear block has a thin arm. */
  readonly leastFoot: Float64Array;
  readonly leastThickness: Float64Array;
  readonly blocksByWidth: Int32Array;
  readonly blocksByHeight: Int32Array;
  readonly totalArea: number;
  /** The side of a square of the mean area. */
  readonly meanSide: number;

  constructor({ blocks, requirements = [], tolerance }: Circuit) {
    const related = new Set(requirements.flatMap(({ modules }) => modules));
    this.isRelated = Uint8Array.from(blocks, ({ module }) => Number(related.has(module)));
    this.relatedBlocks = [...blocks.keys()].filter((block) => this.isRelated[block]);
    const shapes = blocks.map((block, index) => toPieces(block, index, tolerance));
    const kind = numberAlike(
      blocks.map(({ sides, soft, module }, block) =>
        [
          related.has(module) && module,
          sides,
          soft?.maxWidth,
          ...shapes[block].map(({ outline }) => outline).sort(),
        ].join(),
      ),
    );
    const sides = Uint8Array.from(blocks, (block) => block.sides);
    const unsorted: Piece[] = [];
    for (const own of shapes) unsorted.push(...own);
    const pieces = unsorted.sort(
      (a, b) =>
        sides[a.block] - sides[b.block] ||
        b.width - a.width ||
        b.height - a.height ||
        kind[a.block] - kind[b.block] ||
        a.variant - b.variant,
    );
    this.sides = sides;
    this.heldBlocks = [...blocks.keys()].filter((block) => sides[block] !== 0);
    this.freePieceCount = pieces.filter(({ block }) => sides[block] === 0).length;
    this.kind = kind;
    this.pieceCount = pieces.length;
    this.block = new Int32Array(pieces.map((piece) => piece.block));
    this.variant = new Int32Array(pieces.map((piece) => piece.variant));
    this.width = new Float64Array(pieces.map((piece) => piece.width));
    this.height = new Float64Array(pieces.map((piece) => piece.height));
    this.profile = pieces.map((piece) => piece.profile);
    this.maxWidth = new Float64Array(
      pieces.map((piece) => blocks[piece.block].soft?.maxWidth ?? 0),
    );
    this.shapeClass = numberAlike(pieces.map((piece) => `${kind[piece.block]} ${piece.outline}`));

    const piecesOf = blocks.map((): number[] => []);
    pieces.forEach(({ block }, piece) => piecesOf[block].push(piece));
    this.piecesOf = piecesOf;

    const least = (measure: (piece: Piece) => number): Float64Array =>
      new Float64Array(
        shapes.map((own) => own.reduce((a, b) => Math.min(a, measure(b)), Infinity)),
      );
    const heightOf = ({ block, height }: Piece): number => {
      const { soft, area } = blocks[block];
      return soft ? area / soft.maxWidth : height;
    };
    const thicknessOf = ({ columns }: Profile): number =>
      Math.min(...columns.map(({ bottom, top }) => top - bottom));
    this.leastArea = least(({ width, height, profile }) => profile?.area ?? width * height);
    this.leastWidth = least(({ width, profile }) => profile?.width ?? width);
    this.leastHeight = least(heightOf);
    this.leastFoot = least(({ width }) => width);
    this.leastThickness = least((own) => (own.profile ? thicknessOf(own.profile) : heightOf(own)));
    this.blocksByWidth = ascending(this.leastFoot);
    this.blocksByHeight = ascending(this.leastThickness);
    this.totalArea = this.leastArea.reduce((sum, area) => sum + area, 0);
    this.meanSide = Math.sqrt(this.totalArea / blocks.length);
  }

  get blockCount(): number {
    return this.kind.length;
  }

  /** The first free piece that is at most this wide; `freePieceCount` if there is none. */
  firstWithin(width: number): number {
    let low = 0;
    let high = this.freePieceCount;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.width[middle] > width) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function toPieces({ variants, soft, area }: Block, block: number, tolerance: number): Piece[] {
  if (soft) return [toPiece(block, 0, soft.minWidth, area / soft.minWidth)];
  const pieces: Piece[] = [];
  variants.forEach(({ width, height, parts, missesSide }, variant) => {
    const profile = parts && toProfile(parts, tolerance);
    const foot = profile ? profile.foot.end - profile.foot.start : width;
    const piece = toPiece(block, variant, foot, height, profile);
    if (!missesSide && !pieces.some(({ outline }) => outline === piece.outline)) pieces.push(piece);
  });
  return pieces;
}

function toPiece(
  block: number,
  variant: number,
  width: number,
  height: number,
  profile?: Profile,
): Piece {
  const outline = profile ? JSON.stringify(profile.columns) : `${width}x${height}`;
  return { block, variant, width, height, profile, outline };
}

function numberAlike(keys: readonly string[]): Int32Array {
  const numbers = new Map<string, number>();
  keys.forEach((key, index) => numbers.set(key, index));
  return new Int32Array(keys.map((key) => numbers.get(key) ?? 0));
}

function ascending(values: Float64Array): Int32Array {
  return new Int32Array(values.length)
    .map((_, index) => index)
    .sort((a, b) => values[a] - values[b]);
}
