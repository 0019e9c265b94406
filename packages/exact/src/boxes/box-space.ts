import { Layout, type Size } from '@floorplan/core';
import { ChipCost } from '../chip-cost.js';
import { BOXES } from '../parameters.js';
import type { Ledger, Part, Question, Space, Work } from '../space.js';
import { fitBox } from './fit-box.js';
import { keyOf, Lattice, transposeRect, transposeStock } from './lattice.js';
import type { PlacedPiece, Stock } from './lattice.js';
import { stretchToAspect } from './stretch.js';
import { lastThat, Sums } from './sums.js';

export interface BoxSpace extends Space {
  /** A few boxes, of which one holds each packing that costs less than the limit. */
  usefulBoxes(limit: number): Work<Size[]>;
}

/** All floorplans, for a cost that the chip's size decides. */
export function boxSpace(question: Question): BoxSpace {
  const cost = new ChipCost(question);
  const lattice = new Lattice(question.circuit);
  const { stock } = lattice;
  const turned = transposeStock(stock);
  const isSymmetric =
    cost.isSymmetric &&
    stock.pieces.every((piece, at) => keyOf(piece) === keyOf(turned.pieces[at]));
  const costOf = (width: number, height: number): number =>
    cost.of(lattice.toLength(width), lattice.toLength(height));
  const toLayout = (placed: readonly PlacedPiece[]): Layout => {
    const { circuit } = question;
    const layout = new Layout(placed.length);
    for (const { block, x, y, variant } of placed) {
      const { variants } = circuit.blocks[block];
      layout.put(block, lattice.toLength(x), lattice.toLength(y), variants[variant]);
    }
    return stretchToAspect(circuit, layout);
  };

  const families = [new WideBoxes(stock, costOf, toLayout)];
  if (!isSymmetric) {
    families.push(
      new WideBoxes(
        turned,
        (width, height) => costOf(height, width),
        (placed) => toLayout(placed.map(transposeRect)),
      ),
    );
  }
  return {
    floor: cost.floor,
    partsBelow: (limit) => families.flatMap((family) => family.partsBelow(limit)),
    *usefulBoxes(limit) {
      const wide = yield* families[0].boxesThatFit(limit);
      const tall = isSymmetric ? wide : yield* families[1].boxesThatFit(limit);
      const toLength = (units: number): number =>
        lattice.toLength(units) + question.circuit.tolerance;
      return [
        ...wide.map(({ width, height }) => ({ width: toLength(width), height: toLength(height) })),
        ...tall.map(({ width, height }) => ({ width: toLength(height), height: toLength(width) })),
      ];
    },
  };
}

/**
 * The packings that are at least as wide as high, whose columns are short and so quick to sweep.
 * One box stands for a band of heights: it has the greatest of them, and the width that the least
 * can afford. If nothing fits in it, the whole band is ruled out.
 */
class WideBoxes {
  private readonly widths: Sums;
  private readonly heights: Sums;
  private readonly area: number;
  /** The boxes in which nothing fits. A higher limit often leads to the same again. */
  private readonly tooSmall = new Set<string>();

  constructor(
    private readonly stock: Stock,
    private readonly costOf: (width: number, height: number) => number,
    private readonly toLayout: (placed: readonly PlacedPiece[]) => Layout,
  ) {
    this.widths = new Sums(stock, 'width');
    this.heights = new Sums(stock, 'height');
    this.area = stock.pieces.reduce((sum, { area }) => sum + area, 0);
  }

  partsBelow(limit: number): Part[] {
    return Array.from(
      this.bands(limit),
      ({ low, high }) =>
        (ledger) =>
          this.searchBand(low, high, ledger),
    );
  }

  *boxesThatFit(limit: number): Work<Size[]> {
    const boxes: Size[] = [];
    for (const { high, width } of this.bands(limit, 0)) {
      if (!(yield* fitBox(this.stock, { width, height: high }))) continue;
      // A packing that is not pushed left and down can end anywhere before the next sums.
      boxes.push({ width: this.widths.after(width), height: this.heights.after(high) });
    }
    return boxes;
  }

  private *bands(
    limit: number,
    share = BOXES.bandShare,
  ): Iterable<{ low: number; high: number; width: number }> {
    const { heights, costOf } = this;
    for (let next = heights.least; next < Infinity;) {
      const low = next;
      const width = this.widest(low, limit);
      if (width < low) break;
      const deadShare = (width * low) / this.area - 1;
      const banded = low * (1 + Math.max(BOXES.leastBand, deadShare * share));
      const free = lastThat(low, heights.most, (height) => costOf(width, height) < limit);
      const allowed = lastThat(low, heights.most, (height) => costOf(low, height) < limit);
      const high = heights.atMost(Math.min(Math.max(banded, free), allowed, width));
      yield { low, high, width };
      next = heights.after(high);
    }
  }

  /** Zero where no width is cheap enough. */
  private widest(height: number, limit: number): number {
    const { widths, costOf } = this;
    const width = lastThat(widths.least, widths.most, (own) => costOf(own, height) < limit);
    return width < widths.least ? 0 : widths.atMost(width);
  }

  private *searchBand(low: number, high: number, ledger: Ledger): Work {
    for (;;) {
      const width = this.widest(low, ledger.limit);
      const key = `${width}×${high}`;
      if (width < low || this.tooSmall.has(key)) return;
      const placed = yield* fitBox(this.stock, { width, height: high });
      if (!placed) return void this.tooSmall.add(key);
      const right = placed.reduce((most, piece) => Math.max(most, piece.x + piece.width), 0);
      const top = placed.reduce((most, piece) => Math.max(most, piece.y + piece.height), 0);
      const cost = this.costOf(right, top);
      if (cost < ledger.limit) ledger.offer(cost, this.toLayout(placed));
      else if (top > low) {
        // The packing is too high for its width. Neither part of the band has room for it.
        yield* this.searchBand(low, this.heights.atMost(top - 1), ledger);
        low = top;
      }
    }
  }
}
