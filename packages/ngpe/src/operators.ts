import type { Corner } from '@floorplan/core';
import { CORNER } from '@floorplan/gpe/internal';

/** The corners in the order of their operators, `@1` to `@4`. Opposite ones differ in bit 0. */
export const CORNERS: readonly Corner[] = ['top-right', 'bottom-left', 'bottom-right', 'top-left'];
export const [TOP_RIGHT, BOTTOM_LEFT, BOTTOM_RIGHT, TOP_LEFT] = CORNERS.keys();

/** Each operator's text, by its label. */
export const OPERATORS = ['+', '*', '@1', '@2', '@3', '@4'];

export function opposite(corner: number): number {
  return corner ^ 1;
}

/**
 * `@2` and `@4` are written guest first, so that the left operand is always the one on the left.
 */
export function isGuestFirst(operator: number): boolean {
  return operator === CORNER + BOTTOM_LEFT || operator === CORNER + TOP_LEFT;
}
