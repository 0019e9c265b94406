import { SIDE_BITS, type Circuit } from '@floorplan/core';
import { rectsOverlap } from '@floorplan/core/internal';
import { Packing } from './packing.js';
import type { Profile } from '../profile.js';
import { valueOf, type Scoring } from './scoring.js';
import type { Shortlist } from './shortlist.js';
import type { Stock } from '../stock.js';

/** Scores the rectilinear pieces for a gap. They stand in it on their feet, and may reach over its walls. */
export class Nester {
  private readonly preview: Packing;

  constructor(
    private readonly circuit: Circuit,
    private readonly stock: Stock,
    private readonly shortlist: Shortlist,
    private readonly scoring: Scoring,
  ) {
    this.preview = new Packing(circuit, stock);
  }

  /** Tries a piece against each wall: with its foot, or else with its box. 1 if it fits. */
  tryPiece(packing: Packing, parent: number, piece: number, { foot, width }: Profile): number {
    const { tolerance } = this.circuit;
    const start = packing.skyline.x[packing.gap];
    const end = packing.skyline.x[packing.gap + 1];
    const first = start - foot.start;
    const last = end - foot.end;
    const sides = this.stock.sides[this.stock.block[piece]];
    if (sides & SIDE_BITS.bottom && packing.skyline.y[packing.gap] > tolerance) return 0;
    if (sides & (SIDE_BITS.left | SIDE_BITS.right)) {
      const x = sides & SIDE_BITS.left ? 0 : packing.box.width - width;
      const stands = x >= first - tolerance && x <= last + tolerance;
      return Number(stands && this.tryAt(packing, parent, piece, x));
    }
    const fitsLeft =
      this.tryAt(packing, parent, piece, first) ||
      (first < start && start <= last && this.tryAt(packing, parent, piece, start));
    if (last - first <= tolerance) return Number(fitsLeft);
    const boxed = end - width;
    const fitsRight =
      this.tryAt(packing, parent, piece, last) ||
      (first <= boxed && boxed < last && this.tryAt(packing, parent, piece, boxed));
    return Number(fitsLeft || fitsRight);
  }

  private tryAt(packing: Packing, parent: number, piece: number, x: number): boolean {
    const { stock, preview, shortlist } = this;
    const { skyline, gap } = packing;
    const { windows } = this.scoring;
    const profile = stock.profile[piece] as Profile;
    const { width } = profile;
    const height = stock.height[piece];
    const floor = skyline.y[gap];
    let y = packing.levelFor(piece, height);
    if (windows && stock.isRelated[stock.block[piece]]) {
      if (!windows.snap(packing, piece, x, y, { width, height })) return false;
      [x, y] = [windows.x, windows.y];
    }
    if (y < floor - this.circuit.tolerance || !this.isClear(packing, profile, x, y)) return false;
    const buried = preview.imagine(packing, piece, x, y);
    // Otherwise a gap would never be given up while any arm can be stuck into it.
    const mostBuried = skyline.widthOf(gap) * (skyline.brimOf(gap) - floor);
    if (buried > mostBuried && stock.sides[stock.block[piece]] === 0) return false;
    if (preview.waste > this.scoring.slack) return false;

    const { roughness } = this.scoring;
    const value = valueOf(this.scoring, packing, piece, x, y, width, height);
    const score = preview.waste - packing.value - value + roughness.of(preview.skyline);
    if (score < shortlist.bar) shortlist.admit(score, parent, piece, x, y, width, height, value);
    return true;
  }

  private isClear({ skyline, box }: Packing, { columns }: Profile, x: number, y: number): boolean {
    const { obstacles, tolerance } = this.circuit;
    for (const { start, end, bottom, top } of columns) {
      if (y + top > box.height + tolerance) return false;
      if (skyline.heightOver(x + start, x + end) > y + bottom + tolerance) return false;
      if (obstacles.length === 0) continue;
      const rect = { x: x + start, y: y + bottom, width: end - start, height: top - bottom };
      if (obstacles.some((obstacle) => rectsOverlap(rect, obstacle, tolerance))) return false;
    }
    return true;
  }
}
