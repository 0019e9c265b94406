import type { Circuit, Variant } from '@floorplan/core';
import { CornerFloorplan } from '@floorplan/gpe';
import { AREA_TOLERANCE, CORNER, Offset } from '@floorplan/gpe/internal';
import type { ExpressionTree } from '@floorplan/polish-expression';
import {
  BOTTOM_LEFT,
  BOTTOM_RIGHT,
  CORNERS,
  isGuestFirst,
  opposite,
  TOP_LEFT,
  TOP_RIGHT,
} from './operators.js';

/** By corner: the signs that mirror it to the top right. */
const X_SIGN = Float64Array.of(1, -1, 1, -1);
const Y_SIGN = Float64Array.of(1, -1, -1, 1);

const stairsOf = (slot: number, corner: number): number => 4 * slot + corner;

/**
 * NGPE's geometry: a staircase at each of a node's four corners. Each is stored mirrored into an
 * upper-right one, so that one merge and one rule serve all four operators. The
 * kernel of @floorplan/gpe has a twin of it, in `four-corners.ts`.
 */
export class NgpeFloorplan extends CornerFloorplan {
  /** The first of three scratch staircases, which follow those of the nodes. */
  private readonly scratch: number;
  private readonly shift = new Offset();

  constructor(circuit: Circuit, tree: ExpressionTree) {
    const scratch = stairsOf(2 * tree.nodeCount, 0);
    super(circuit, tree, CORNERS.length, scratch + 3);
    this.scratch = scratch;
  }

  notchesOf(host: number, operator: number): number {
    return stairsOf(this.slot[host], operator - CORNER);
  }

  takesGuestFirst(operator: number): boolean {
    return isGuestFirst(operator);
  }

  transposeCorner(node: number): void {
    const { tree } = this;
    const corner = tree.label[node] - CORNER;
    if (corner !== BOTTOM_RIGHT && corner !== TOP_LEFT) return;
    tree.join(node, tree.right[node], tree.left[node], CORNER + opposite(corner));
  }

  protected shape(slot: number, { width, height, notch }: Variant): void {
    const { staircases, offset: tip } = this;
    for (let corner = 0; corner < CORNERS.length; corner++) {
      tip.x = X_SIGN[corner] > 0 ? width : 0;
      tip.y = Y_SIGN[corner] > 0 ? height : 0;
      const ownNotch = notch?.corner === CORNERS[corner] ? notch : undefined;
      staircases.setBox(stairsOf(slot, corner), tip, ownNotch);
    }
    this.widths[slot] = width;
    this.heights[slot] = height;
    this.hulls[slot] = width * height - (notch ? notch.width * notch.height : 0);
  }

  protected join(first: number, second: number, operator: number): number {
    if (operator < CORNER) return this.cut(first, second, operator);
    const corner = operator - CORNER;
    const guestFirst = isGuestFirst(operator);
    const host = guestFirst ? second : first;
    const guest = guestFirst ? first : second;
    const hasNotch = this.staircases.length[stairsOf(host, corner)] > 1;
    if (!hasNotch || !this.slideIn(host, guest, corner)) return this.cut(first, second, operator);
    const direction = guestFirst ? -1 : 1;
    this.offset.x *= direction * X_SIGN[corner];
    this.offset.y *= direction * Y_SIGN[corner];
    return operator;
  }

  protected enclose(slot: number, first: number, second: number): void {
    const { staircases, offset, shift } = this;
    let notchArea = 0;
    for (let corner = 0; corner < CORNERS.length; corner++) {
      const stairs = stairsOf(slot, corner);
      shift.x = X_SIGN[corner] * offset.x;
      shift.y = Y_SIGN[corner] * offset.y;
      staircases.merge(stairs, stairsOf(first, corner), stairsOf(second, corner), shift);
      notchArea += staircases.notchArea[stairs];
    }
    const left = (this.lefts[slot] = -staircases.right[stairsOf(slot, BOTTOM_LEFT)]);
    const bottom = (this.bottoms[slot] = -staircases.top[stairsOf(slot, BOTTOM_LEFT)]);
    const width = (this.widths[slot] = staircases.right[stairsOf(slot, TOP_RIGHT)] - left);
    const height = (this.heights[slot] = staircases.top[stairsOf(slot, TOP_RIGHT)] - bottom);
    this.hulls[slot] = width * height - notchArea;
  }

  /**
   * The staircase of the offsets at which the guest's outline touches the host's: the Minkowski
   * sum of the two staircases that face each other. The guest comes to rest in its notches.
   */
  private contactsOf(host: number, guest: number, corner: number): number {
    const { staircases, shift, scratch } = this;
    const facing = stairsOf(guest, opposite(corner));
    let sum = scratch + 2; // Never written, so it is empty.
    for (let step = 0; step < staircases.length[facing]; step++) {
      const next = scratch + (step & 1);
      shift.x = staircases.xs[staircases.first(facing) + step];
      shift.y = staircases.ys[staircases.first(facing) + step];
      staircases.merge(next, sum, stairsOf(host, corner), shift);
      sum = next;
    }
    return sum;
  }

  /**
   * Sets `offset` to the guest's place, mirrored like the corner's staircases, by GPE's rules: the
   * first that holds it completely, else the first that enlarges the box least.
   */
  private slideIn(host: number, guest: number, corner: number): boolean {
    const { staircases, widths, heights, offset, tolerance } = this;
    const contacts = this.contactsOf(host, guest, corner);
    const hostStairs = stairsOf(host, corner);
    const guestStairs = stairsOf(guest, corner);
    // The offsets at which a side of the guest's box is flush with that side of the host's.
    const flushRight = staircases.right[hostStairs] - staircases.right[guestStairs];
    const flushTop = staircases.top[hostStairs] - staircases.top[guestStairs];
    const flushLeft = flushRight - widths[host] + widths[guest];
    const flushBottom = flushTop - heights[host] + heights[guest];
    let leastArea = Infinity;
    const { xs, ys } = staircases;
    const first = staircases.first(contacts);
    for (let wall = first; wall + 1 < first + staircases.length[contacts]; wall++) {
      // A guest that reaches around the host stops where sliding on would enlarge the box again.
      const x = Math.max(xs[wall], Math.min(flushLeft, flushRight));
      const y = Math.max(ys[wall + 1], Math.min(flushBottom, flushTop));
      const area =
        (widths[host] + Math.max(0, x - flushRight) + Math.max(0, flushLeft - x)) *
        (heights[host] + Math.max(0, y - flushTop) + Math.max(0, flushBottom - y));
      const fits =
        x + widths[guest] <= xs[wall + 1] + tolerance && y + heights[guest] <= ys[wall] + tolerance;
      if (!fits && area >= leastArea * (1 - AREA_TOLERANCE)) continue;
      if (!this.entersHost(wall, host, guest, corner)) continue;
      offset.x = x;
      offset.y = y;
      leastArea = area;
      if (fits) break;
    }
    return leastArea < Infinity;
  }

  /**
   * Whether, in the notch after this step, the guest is in the host's box and not just around it.
   */
  private entersHost(wall: number, host: number, guest: number, corner: number): boolean {
    const { staircases, tolerance } = this;
    const { xs, ys } = staircases;
    const gapX = xs[wall] - staircases.right[stairsOf(host, corner)];
    const gapY = ys[wall + 1] - staircases.top[stairsOf(host, corner)];
    const facing = stairsOf(guest, opposite(corner));
    const first = staircases.first(facing);
    for (let step = first; step < first + staircases.length[facing]; step++) {
      if (xs[step] > gapX + tolerance && ys[step] > gapY + tolerance) return true;
    }
    return false;
  }
}
