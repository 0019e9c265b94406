import type { Block, Circuit, Point, Variant } from '@floorplan/core';
import { narrowBlock } from '@floorplan/core/internal';
import { RIGHT, TOP } from './combinings.js';

/**
 * On a grid, a module may stop short of its padded block's right or top edge. Blocks that line
 * up on such a side touch it together only if they all stop short by the same amount.
 */
export interface GridFit {
  /** The blocks, with only those variants that touch their sides. */
  readonly blocks: readonly Block[];
  /** How far the right and top blocks must stand out, so that no other module passes them. */
  readonly overhang: Point;
}

const AXES = [
  { axis: 'x', length: 'width', side: RIGHT, sideName: 'right' },
  { axis: 'y', length: 'height', side: TOP, sideName: 'top' },
] as const;

/** The fit or, if there is none, the reason. */
export function fitToGrid(circuit: Circuit): GridFit | string {
  const { problem, outline, tolerance } = circuit;
  const overhang = { x: 0, y: 0 };
  let { blocks } = circuit;
  if (!problem.grid) return { blocks, overhang };

  for (const { axis, length, side, sideName } of AXES) {
    const onSide = blocks.filter((block) => block.sides & side);
    if (onSide.length === 0) continue;
    const padding = (variant: Variant): number => variant[length] - variant.body[length];
    const paddedBy = ({ variants }: Block, amount: number): Variant[] =>
      distinct(variants).filter((variant) => Math.abs(padding(variant) - amount) <= tolerance);

    const amounts =
      outline && problem.outline
        ? [outline[length] - problem.outline[length]]
        : onSide[0].variants.map(padding).sort((a, b) => a - b);
    const amount = amounts.find((one) => onSide.every((block) => paddedBy(block, one).length > 0));
    if (amount === undefined) {
      return `the modules of the ${sideName} side cannot all reach it from the grid`;
    }
    blocks = blocks.map((block) =>
      block.sides & side ? narrowBlock(block, paddedBy(block, amount)) : block,
    );
    const reachesFurther = (variant: Variant): boolean => padding(variant) < amount - tolerance;
    if (!outline && blocks.some((block) => block.variants.some(reachesFurther))) {
      overhang[axis] = problem.grid[axis];
    }
  }
  return { blocks, overhang };
}

/** A layout cannot tell variants of one padded size and orientation apart: it means the first. */
function distinct(variants: readonly Variant[]): Variant[] {
  const areAlike = (a: Variant, b: Variant): boolean =>
    a.width === b.width && a.height === b.height && a.orientation === b.orientation;
  return variants.filter((a) => a === variants.find((b) => areAlike(a, b)));
}
