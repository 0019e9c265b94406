import { Layout, SIDE_BITS, type Block, type Circuit, type Rect, type Size } from '@floorplan/core';

/** Bits that together number the eight ways to look at an outline. */
const [MIRRORED, UPSIDE_DOWN, TRANSPOSED] = [1, 2, 4];
export const VIEWS = 8;

/**
 * A circuit, mirrored or turned within its outline. A skyline rises from the bottom, so obstacles
 * and sides that hinder it in one view may suit it in another.
 */
export class View {
  readonly circuit: Circuit;

  constructor(
    private readonly given: Circuit,
    private readonly box: Size,
    private readonly way: number,
  ) {
    const { width, height } = this.see({ x: 0, y: 0, ...box }, box);
    this.circuit = {
      ...given,
      problem: { ...given.problem, aspect: undefined },
      requirements: undefined,
      outline: { width, height },
      minimum: { width: 0, height: 0 },
      obstacles: given.obstacles.map((obstacle) => this.see(obstacle, box)),
      blocks: given.blocks.map((block) => this.seeBlock(block)),
    };
  }

  /** A layout of this view's circuit, as one of the given circuit. */
  restore(seen: Layout): Layout {
    const { box, way } = this;
    const layout = new Layout(seen.count).copyFrom(seen);
    const { x, y, width, height } = layout;
    if (way & TRANSPOSED) {
      x.set(seen.y);
      y.set(seen.x);
      width.set(seen.height);
      height.set(seen.width);
    }
    const mirror = (start: number, length: number, whole: number): number => {
      const image = whole - start - length;
      return image > this.given.tolerance ? image : 0;
    };
    if (way & MIRRORED) x.set(x.map((start, block) => mirror(start, width[block], box.width)));
    if (way & UPSIDE_DOWN) y.set(y.map((start, block) => mirror(start, height[block], box.height)));
    return layout;
  }

  private see({ x, y, width, height }: Rect, within: Size): Rect {
    if (this.way & MIRRORED) x = within.width - x - width;
    if (this.way & UPSIDE_DOWN) y = within.height - y - height;
    return this.way & TRANSPOSED
      ? { x: y, y: x, width: height, height: width }
      : { x, y, width, height };
  }

  private seeBlock(block: Block): Block {
    const { way } = this;
    const { soft, area } = block;
    let { left, right, bottom, top }: Record<keyof typeof SIDE_BITS, number> = SIDE_BITS;
    if (way & TRANSPOSED) [left, right, bottom, top] = [bottom, top, left, right];
    if (way & MIRRORED) [left, right] = [right, left];
    if (way & UPSIDE_DOWN) [bottom, top] = [top, bottom];
    const sides = Object.entries({ left, right, bottom, top })
      .filter(([side]) => block.sides & SIDE_BITS[side as keyof typeof SIDE_BITS])
      .reduce((bits, [, seen]) => bits | seen, 0);
    return {
      ...block,
      sides,
      soft:
        soft && way & TRANSPOSED
          ? { minWidth: area / soft.maxWidth, maxWidth: area / soft.minWidth }
          : soft,
      variants: block.variants.map((variant) => {
        const { width, height } = this.see({ x: 0, y: 0, ...variant }, variant);
        return {
          ...variant,
          width,
          height,
          parts: variant.parts?.map((part) => this.see(part, variant)),
        };
      }),
    };
  }
}
