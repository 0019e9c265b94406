import { Layout, SIDE_BITS } from '@floorplan/core';
import type { Block, Circuit, Rect, Relation, Requirement, Size } from '@floorplan/core';

/** Bits that together number the eight ways to look at an outline. */
const [MIRRORED, UPSIDE_DOWN, TRANSPOSED] = [1, 2, 4];
export const VIEWS = 8;

/**
 * A circuit, mirrored or turned within its outline. A skyline rises from the bottom, so obstacles,
 * sides and relations that hinder it in one view may suit it in another.
 */
export class View {
  readonly circuit: Circuit;

  constructor(
    private readonly given: Circuit,
    private readonly box: Size,
    private readonly way: number,
  ) {
    const { width, height } = this.see({ x: 0, y: 0, ...box }, box);
    const { problem, fixed, requirements } = given;
    const frame = this.see({ x: 0, y: 0, ...(problem.outline ?? box) }, box);
    const outline = { width: frame.width, height: frame.height };
    this.circuit = {
      ...given,
      problem: { ...problem, outline, aspect: undefined },
      fixed: new Map(Array.from(fixed, ([at, own]) => [at, { ...own, ...this.see(own, box) }])),
      requirements: requirements?.map((own) => this.seeRequirement(own, frame)),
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

  /** One that chooses its clauses by the floorplan asks the same in every view. */
  private seeRequirement(requirement: Requirement, frame: Rect): Requirement {
    const seeRelation = (relation: Relation): Relation => {
      const { from, to, least, most } = relation;
      const isX = relation.axis === 'x';
      const axis = isX === !(this.way & TRANSPOSED) ? 'x' : 'y';
      if (!(this.way & (isX ? MIRRORED : UPSIDE_DOWN))) return { ...relation, axis };
      // The spacing now lies before the frame, which boxes have at the origin.
      const [fromFrame, toFrame] = [from, to].map(
        ({ box }) => box === this.given.problem.modules.length,
      );
      const shift = (Number(fromFrame) - Number(toFrame)) * frame[axis];
      const [first, second] = [from, to].map(({ box, anchor }) => ({ box, anchor: 1 - anchor }));
      return {
        ...relation,
        axis,
        from: first,
        to: second,
        least: shift - most,
        most: shift - least,
      };
    };
    const fixedClauses = requirement.fixedClauses?.map((clause) => clause.map(seeRelation));
    return fixedClauses
      ? { ...requirement, fixedClauses, clauses: () => fixedClauses }
      : requirement;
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
        const [x, y] = variant.halo ?? [0, 0];
        const body = this.see({ x, y, ...variant.body }, variant);
        return {
          ...variant,
          width,
          height,
          body: { width: body.width, height: body.height },
          halo: [body.x, body.y, 0, 0] as const,
          parts: variant.parts?.map((part) => this.see(part, variant)),
        };
      }),
    };
  }
}
