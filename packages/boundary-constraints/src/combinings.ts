import { SIDE_BITS } from '@floorplan/core';
import { ABOVE, BESIDE } from '@floorplan/polish-expression/internal';

// A node's constraint is the set of sides that the modules below it must touch.
export const { left: LEFT, right: RIGHT, top: TOP, bottom: BOTTOM } = SIDE_BITS;
export const FREE = 0;
export const LEFT_RIGHT = LEFT | RIGHT;
export const TOP_BOTTOM = TOP | BOTTOM;
export const ALL_SIDES = LEFT_RIGHT | TOP_BOTTOM;

/** The side that only the first operand of a cut reaches. */
export const nearSide = (cut: number): number => (cut === ABOVE ? BOTTOM : LEFT);
/** The side that only the second operand of a cut reaches. */
export const farSide = (cut: number): number => (cut === ABOVE ? TOP : RIGHT);
export const otherCut = (cut: number): number => (cut === ABOVE ? BESIDE : ABOVE);

/** Whether neither operand stands between the other and a side that it must touch. */
export function isFeasible(cut: number, first: number, second: number): boolean {
  return (first & farSide(cut)) === 0 && (second & nearSide(cut)) === 0;
}

export function isCorner(sides: number): boolean {
  return (sides & LEFT_RIGHT) !== 0 && (sides & TOP_BOTTOM) !== 0;
}

/** Of exactly three sides, the one between the other two. Otherwise `FREE`. */
export function middleSide(sides: number): number {
  if (sides === ALL_SIDES) return FREE;
  if ((sides & LEFT_RIGHT) === LEFT_RIGHT) return sides & TOP_BOTTOM;
  return (sides & TOP_BOTTOM) === TOP_BOTTOM ? sides & LEFT_RIGHT : FREE;
}

// The paper's basic operations, as bits.
export const KEEP = 0;
/** O1. */
export const TURN_CUT = 1;
/** O2. O3 is both bits. */
export const SWAP_OPERANDS = 2;
export const NO_OPERATION_HELPS = -1;

/** A swap comes before a turn, because it leaves the sub-floorplan's shapes as they are. */
const PREFERENCE = [KEEP, SWAP_OPERANDS, TURN_CUT, TURN_CUT | SWAP_OPERANDS];

const OPERATIONS = Int8Array.from({ length: 2 << 8 }, (_, key) => {
  const [cut, first, second] = [key >> 8, (key >> 4) & ALL_SIDES, key & ALL_SIDES];
  const helps = (operation: number): boolean => {
    const newCut = operation & TURN_CUT ? otherCut(cut) : cut;
    return operation & SWAP_OPERANDS
      ? isFeasible(newCut, second, first)
      : isFeasible(newCut, first, second);
  };
  return PREFERENCE.find(helps) ?? NO_OPERATION_HELPS;
});

/** The basic operation that makes a combining feasible. */
export function properOperation(cut: number, first: number, second: number): number {
  return OPERATIONS[(cut << 8) | (first << 4) | second];
}

/** A constraint as the paper writes it, such as `LRT` or `F`. */
export function sidesToText(sides: number): string {
  const letters = [LEFT, RIGHT, TOP, BOTTOM].map((side, at) => (sides & side ? 'LRTB'[at] : ''));
  return letters.join('') || 'F';
}
