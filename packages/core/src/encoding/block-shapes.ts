import type { Block } from '../search/block.js';
import { blockToText, type BlockToken } from './encoding-text.js';
import type { Layout } from '../search/layout.js';
import type { Random } from '../search/random.js';
import { exp, pow } from '../search/portable-math.js';

/** Stands for the variant of a soft block whose width lies between its variants. */
const STRETCHED = -1;
/** A soft block's width changes by a factor between these powers of e, small steps as often as large. */
const LEAST_STRETCH = 0.005;
const MOST_STRETCH = 0.5;

interface Choice {
  readonly variant: Int32Array;
  readonly width: Float64Array;
}

/**
 * The shape of every block, for encodings that choose shapes by moves. Changes are pending until
 * `commit` or `revert`, like those of a `SearchState`.
 */
export class BlockShapes {
  /** To read only. */
  readonly width: Float64Array;
  readonly height: Float64Array;
  private readonly variant: Int32Array;
  private readonly committed: Choice;
  private readonly saved: Choice;
  private readonly pending: number[] = [];
  private pendingCount = 0;

  /** Every block begins in its first variant. */
  constructor(private readonly blocks: readonly Block[]) {
    this.width = Float64Array.from(blocks, ({ variants }) => variants[0].width);
    this.height = Float64Array.from(blocks, ({ variants }) => variants[0].height);
    this.variant = new Int32Array(blocks.length);
    this.committed = { variant: this.variant.slice(), width: this.width.slice() };
    this.saved = { variant: this.variant.slice(), width: this.width.slice() };
  }

  /** Gives a block another variant or, if it is soft, a width near its own. False: it has none. */
  change(block: number, random: Random): boolean {
    const { variants, soft } = this.blocks[block];
    if (soft) {
      const stretch = LEAST_STRETCH * pow(MOST_STRETCH / LEAST_STRETCH, random.next());
      return this.stretch(block, this.width[block] * exp(random.chance(0.5) ? stretch : -stretch));
    }
    if (variants.length === 1) return false;
    const other = (this.variant[block] + 1 + random.below(variants.length - 1)) % variants.length;
    this.set(block, other, 0);
    return true;
  }

  /** Makes a soft block as wide or as high as another, as far as it can be. False: no change. */
  align(block: number, other: number, random: Random): boolean {
    const { area } = this.blocks[block];
    return this.stretch(block, random.chance(0.5) ? this.width[other] : area / this.height[other]);
  }

  /** Gives each of two blocks the shape that best fills the other's place. */
  exchange(a: number, b: number, random: Random): void {
    const width = this.width[a];
    const height = this.height[a];
    const keepsWidth = random.chance(0.5);
    this.imitate(a, this.width[b], this.height[b], keepsWidth);
    this.imitate(b, width, height, keepsWidth);
  }

  commit(): void {
    while (this.pendingCount > 0) {
      const block = this.pending[--this.pendingCount];
      this.committed.variant[block] = this.variant[block];
      this.committed.width[block] = this.width[block];
    }
  }

  revert(): void {
    const { variant, width } = this.committed;
    while (this.pendingCount > 0) {
      const block = this.pending[--this.pendingCount];
      this.write(block, variant[block], width[block]);
    }
  }

  save(): void {
    this.saved.variant.set(this.variant);
    this.saved.width.set(this.width);
  }

  /** Returns to the saved shapes, and commits. */
  restore(): void {
    this.saved.variant.forEach((variant, block) =>
      this.set(block, variant, this.saved.width[block]),
    );
    this.commit();
  }

  /** Takes the shapes that `resolveBlocks` found in a text, and commits. */
  read(tokens: readonly BlockToken[]): void {
    for (const { block, variant, softWidth } of tokens) {
      this.set(block, softWidth === undefined ? variant : STRETCHED, softWidth ?? 0);
    }
    this.commit();
  }

  /** Takes the shapes that come nearest to those in a layout, and commits. */
  takeFrom(layout: Layout): void {
    this.blocks.forEach(({ variants }, block) => {
      this.set(block, layout.nearestVariant(block, variants), 0);
      this.stretch(block, layout.width[block]);
    });
    this.commit();
  }

  /** Writes every block's size and orientation. */
  place(layout: Layout): void {
    const { blocks, variant } = this;
    layout.width.set(this.width);
    layout.height.set(this.height);
    for (let block = 0; block < blocks.length; block++) {
      layout.orientation[block] = blocks[block].variants[Math.max(0, variant[block])].orientation;
    }
  }

  /** A block's name with its shape. */
  toText(block: number): string {
    const variant = this.variant[block];
    const softWidth = variant === STRETCHED ? this.width[block] : undefined;
    return blockToText(this.blocks[block], variant, softWidth);
  }

  private imitate(block: number, width: number, height: number, keepsWidth: boolean): void {
    const { variants, soft, area } = this.blocks[block];
    if (soft) return void this.stretch(block, keepsWidth ? width : area / height);
    let nearest = this.variant[block];
    let least = Math.abs(this.width[block] - width) + Math.abs(this.height[block] - height);
    for (let variant = 0; variant < variants.length; variant++) {
      const size = variants[variant];
      const distance = Math.abs(size.width - width) + Math.abs(size.height - height);
      if (distance >= least) continue;
      nearest = variant;
      least = distance;
    }
    this.set(block, nearest, 0);
  }

  private stretch(block: number, wanted: number): boolean {
    const { soft } = this.blocks[block];
    if (!soft) return false;
    const width = Math.max(soft.minWidth, Math.min(soft.maxWidth, wanted));
    if (width === this.width[block]) return false;
    this.set(block, STRETCHED, width);
    return true;
  }

  private set(block: number, variant: number, softWidth: number): void {
    this.pending[this.pendingCount++] = block;
    this.write(block, variant, softWidth);
  }

  private write(block: number, variant: number, softWidth: number): void {
    const { variants, area } = this.blocks[block];
    this.variant[block] = variant;
    this.width[block] = variant === STRETCHED ? softWidth : variants[variant].width;
    this.height[block] = variant === STRETCHED ? area / softWidth : variants[variant].height;
  }
}
