import type { Circuit, Variant } from '@floorplan/core';
import type { ExpressionTree } from '@floorplan/polish-expression';
import { AREA_TOLERANCE, CORNER, CornerFloorplan } from './corner-floorplan.js';

/** `CORNER` is the bare `@`, and `NAMED_CORNER + n` is the `@` that names its host's notch n. */
export const NAMED_CORNER = CORNER + 1;

/** Without a branch, at the price of a rounding error that `AREA_TOLERANCE` covers. */
const greater = (a: number, b: number): number => (a + b + Math.abs(a - b)) / 2;

/** GPE's geometry: one staircase a node, numbered like its slot. */
export class GpeFloorplan extends CornerFloorplan {
  constructor(circuit: Circuit, tree: ExpressionTree) {
    super(circuit, tree, 1, 2 * tree.nodeCount);
  }

  notchesOf(host: number): number {
    return this.slot[host];
  }

  takesGuestFirst(): boolean {
    return false;
  }

  transposeCorner(node: number): void {
    this.tree.setLabel(node, CORNER);
  }

  protected shape(slot: number, { width, height }: Variant): void {
    this.offset.x = width;
    this.offset.y = height;
    this.staircases.setBox(slot, this.offset);
    this.widths[slot] = width;
    this.heights[slot] = height;
    this.hulls[slot] = width * height;
  }

  protected join(host: number, guest: number, operator: number): number {
    const { staircases, offset } = this;
    const notchCount = staircases.length[host] - 1;
    if (operator < CORNER || notchCount === 0) return this.cut(host, guest, operator);
    // A move may have taken away the notch that was named.
    const named = operator - NAMED_CORNER;
    const notch = named >= 0 && named < notchCount ? named : this.chooseNotch(host, guest);
    const wall = staircases.first(host) + notch;
    offset.x = staircases.xs[wall];
    offset.y = staircases.ys[wall + 1];
    return NAMED_CORNER + notch;
  }

  protected enclose(slot: number, host: number, guest: number): void {
    const { staircases } = this;
    staircases.merge(slot, host, guest, this.offset);
    const width = (this.widths[slot] = staircases.right[slot]);
    const height = (this.heights[slot] = staircases.top[slot]);
    this.hulls[slot] = width * height - staircases.notchArea[slot];
  }

  /**
   * The first notch that holds the guest completely, else the first that enlarges the box least.
   */
  private chooseNotch(host: number, guest: number): number {
    const { staircases, widths, heights, tolerance } = this;
    const { xs, ys } = staircases;
    const notchCount = staircases.length[host] - 1;
    if (notchCount === 1) return 0;
    const hostWidth = widths[host];
    const hostHeight = heights[host];
    const guestWidth = widths[guest];
    const guestHeight = heights[guest];
    let chosen = 0;
    let bar = Infinity;
    for (let notch = 0, wall = staircases.first(host); notch < notchCount; notch++, wall++) {
      const right = xs[wall] + guestWidth;
      const top = ys[wall + 1] + guestHeight;
      // One branch that is seldom taken is guessed right more often than two.
      if (+(right <= xs[wall + 1] + tolerance) & +(top <= ys[wall] + tolerance)) return notch;
      const area = greater(right, hostWidth) * greater(top, hostHeight);
      if (area < bar) {
        chosen = notch;
        bar = area * (1 - AREA_TOLERANCE);
      }
    }
    return chosen;
  }
}
