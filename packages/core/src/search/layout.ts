import { nearestVariant, type Block, type Variant } from './block.js';
import type { Circuit } from './circuit.js';
import type { Rect, Size } from '../geometry/geometry.js';
import { ORIENTATIONS } from '../geometry/orientation.js';
import { InputError } from '../model/errors.js';
import { withExactContacts } from '../model/exact-contacts.js';
import { placeModule, type PlacedModule, type Placement } from '../model/placement.js';

/** Where each of a circuit's blocks lies, in flat arrays that a search writes again and again. */
export class Layout {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** A variant's size or, for a block with a `soft` range, any size in that range. */
  readonly width: Float64Array;
  readonly height: Float64Array;
  /** Index into `ORIENTATIONS`: the variant's, or for a rotatable rectangle a flip of that. */
  readonly orientation: Uint8Array;
  /** By block, the places that carving gave, which no variant describes. Nothing moves such a layout's blocks. */
  declare carved?: ReadonlyMap<number, PlacedModule>;

  constructor(readonly count: number) {
    this.x = new Float64Array(count);
    this.y = new Float64Array(count);
    this.width = new Float64Array(count);
    this.height = new Float64Array(count);
    this.orientation = new Uint8Array(count);
  }

  put(block: number, x: number, y: number, variant: Variant): void {
    this.x[block] = x;
    this.y[block] = y;
    this.width[block] = variant.width;
    this.height[block] = variant.height;
    this.orientation[block] = variant.orientation;
  }

  copyFrom(other: Layout): this {
    this.x.set(other.x);
    this.y.set(other.y);
    this.width.set(other.width);
    this.height.set(other.height);
    this.orientation.set(other.orientation);
    if (this.carved ?? other.carved) this.carved = other.carved;
    return this;
  }

  /** Gives a block the place and pose that `source` has in another layout. */
  copyBlock(block: number, other: Layout, source: number): void {
    this.x[block] = other.x[source];
    this.y[block] = other.y[source];
    this.width[block] = other.width[source];
    this.height[block] = other.height[source];
    this.orientation[block] = other.orientation[source];
  }

  /** Whether a block has the same place and pose in another layout. */
  agreesOn(block: number, other: Layout): boolean {
    return (
      this.x[block] === other.x[block] &&
      this.y[block] === other.y[block] &&
      this.width[block] === other.width[block] &&
      this.height[block] === other.height[block] &&
      this.orientation[block] === other.orientation[block]
    );
  }

  boxOf(block: number): Rect {
    return {
      x: this.x[block],
      y: this.y[block],
      width: this.width[block],
      height: this.height[block],
    };
  }

  /** The size of the box from the origin to the farthest edges. */
  extent(): Size {
    let width = 0;
    let height = 0;
    for (let block = 0; block < this.count; block++) {
      width = Math.max(width, this.x[block] + this.width[block]);
      height = Math.max(height, this.y[block] + this.height[block]);
    }
    return { width, height };
  }

  /** The index of the variant that is most like the shape that `block` has here. */
  nearestVariant(block: number, variants: readonly Variant[]): number {
    return nearestVariant(variants, this.width[block], this.height[block], this.orientation[block]);
  }
}

/** A layout of these blocks alone, in this order. */
export function selectBlocks(whole: Layout, blocks: readonly number[]): Layout {
  const part = new Layout(blocks.length);
  for (const [index, block] of blocks.entries()) part.copyBlock(index, whole, block);
  return part;
}

/** The way back from `selectBlocks`: a copy of the whole, with these blocks as `part` has them. */
export function replaceBlocks(whole: Layout, blocks: readonly number[], part: Layout): Layout {
  const copy = new Layout(whole.count).copyFrom(whole);
  for (const [index, block] of blocks.entries()) copy.copyBlock(block, part, index);
  return copy;
}

/** The modules' own places: without the padding, and with the fixed ones. */
export function toPlacement(circuit: Circuit, layout: Layout): Placement {
  const { modules } = circuit.problem;
  const placement = new Array<PlacedModule>(modules.length);
  for (const [index, placed] of circuit.fixed) placement[index] = placed;
  for (const [index, block] of circuit.blocks.entries()) {
    const box = moduleBox(block, index, layout);
    const orientation = ORIENTATIONS[layout.orientation[index]];
    placement[block.module] =
      layout.carved?.get(index) ?? placeModule(modules[block.module], box, orientation);
  }
  return placement;
}

/** The places as a result gives them, in which edges that touch are equal to the last digit. */
export function toFinalPlacement(circuit: Circuit, layout: Layout): Placement {
  return withExactContacts(circuit.problem, toPlacement(circuit, layout));
}

/** The way back from `toPlacement`. Each block takes the shape that is nearest to its module's. */
export function toLayout({ blocks }: Circuit, placement: Placement): Layout {
  const byName = new Map(placement.map((placed) => [placed.name, placed]));
  const layout = new Layout(blocks.length);
  for (const [block, { name, variants, soft }] of blocks.entries()) {
    const placed = byName.get(name);
    if (!placed) throw new InputError(`the packing leaves out ${JSON.stringify(name)}`);
    const { x, y, width, height } = placed;
    layout.width[block] = width;
    layout.height[block] = height;
    layout.orientation[block] = ORIENTATIONS.indexOf(placed.orientation);
    const bodies = variants.map((variant) => ({ ...variant, ...variant.body }));
    const variant = variants[layout.nearestVariant(block, bodies)];
    const [left, bottom] = variant.halo ?? [0, 0];
    layout.put(block, x - left, y - bottom, soft ? { ...variant, width, height } : variant);
  }
  return layout;
}

function moduleBox({ variants }: Block, index: number, layout: Layout): Rect {
  const [x, y] = [layout.x[index], layout.y[index]];
  const [width, height] = [layout.width[index], layout.height[index]];
  const variant = variants[layout.nearestVariant(index, variants)];
  // Any other size passes through unchanged, so that the legality check judges it.
  if (variant.width !== width || variant.height !== height) return { x, y, width, height };
  const [left, bottom] = variant.halo ?? [0, 0];
  return { x: x + left, y: y + bottom, width: variant.body.width, height: variant.body.height };
}
