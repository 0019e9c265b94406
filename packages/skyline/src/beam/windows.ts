import type { Circuit, Size } from '@floorplan/core';
import { roundDown, roundUp } from '@floorplan/core/internal';
import type { Stock } from '../stock.js';
import type { Packing, Step } from './packing.js';
import { HIGH, LENGTH, MIDDLE, RangeNetwork, type Ranges } from './ranges.js';

/** Where a block that is yet to be placed must lie. */
interface Window {
  readonly block: number;
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
  /** The highest that its lower edge may be. */
  readonly highestFloor: number;
  /** The area of all blocks whose windows lie in this one. */
  demand: number;
}

export interface Claim {
  readonly window: Window;
  readonly spare: number;
}

/** Whether a block without relations would take more of a window than that can spare. */
export function intrudes(claims: readonly Claim[], x: number, y: number, size: Size): boolean {
  for (const { window, spare } of claims) {
    const across = Math.min(window.right, x + size.width) - Math.max(window.left, x);
    const up = Math.min(window.top, y + size.height) - Math.max(window.bottom, y);
    if (across > 0 && across * up > spare) return true;
  }
  return false;
}

interface Outlook {
  readonly ranges: Ranges;
  readonly windows: readonly Window[];
}

/** Holds blocks to where their required relations can still be met, and tells when a packing has left one no room. */
export class Windows {
  /** The answer to the latest `snap`. */
  x = 0;
  y = 0;
  readonly blocks: readonly number[];
  private readonly network: RangeNetwork;
  /** By block, the narrowest that its module stands. */
  private readonly leastFoot: Float64Array;
  private first?: Outlook;
  private outlooks = new WeakMap<Step, Outlook | undefined>();

  constructor(
    private readonly circuit: Circuit,
    private readonly stock: Stock,
  ) {
    this.network = new RangeNetwork(circuit);
    this.leastFoot = stock.leastFoot.map((foot, block) => {
      const paddings = circuit.blocks[block].variants.map(({ width, body }) => width - body.width);
      return foot - Math.max(...paddings);
    });
    this.blocks = stock.relatedBlocks.filter((at) => this.network.has(circuit.blocks[at].module));
  }

  begin(box: Size): void {
    this.first = this.toOutlook(this.network.within(box), this.blocks);
  }

  /** Finds the place nearest to this one in a piece's window, but none that is lower. False: there is none. */
  snap(packing: Packing, piece: number, x: number, y: number, size: Size): boolean {
    const { module, halo, body } = this.bodyOf(piece, size);
    [this.x, this.y] = [x, y];
    if (!this.network.has(module)) return true;
    const ranges = this.outlookAfter(packing.lastRelated)?.ranges;
    if (!ranges) return false;
    this.x = this.nearest(ranges, module, 'x', x, halo[0], body.width);
    this.y = this.nearest(ranges, module, 'y', y, halo[1], body.height);
    return !Number.isNaN(this.x) && this.y >= y - this.circuit.tolerance;
  }

  /** The most that a piece's window leaves it from this corner. */
  roomFrom(packing: Packing, piece: number, x: number, y: number): Size {
    const block = this.stock.block[piece];
    const own = this.outlookAfter(packing.lastRelated)?.windows.find((it) => it.block === block);
    const { left = x, right = Infinity, bottom = y, top = Infinity } = own ?? {};
    return { width: right - Math.max(x, left), height: top - Math.max(y, bottom) };
  }

  /** Whether each window still has a stretch that is low enough for its block, and area for all that must go there. */
  haveRoom(packing: Packing): boolean {
    const { x, y, count } = packing.skyline;
    const { tolerance } = this.circuit;
    const outlook = this.outlookAfter(packing.lastRelated);
    for (const window of outlook?.windows ?? []) {
      let [stretch, widest] = [0, 0];
      for (let segment = 1; segment < count - 1; segment++) {
        const span = Math.min(window.right, x[segment + 1]) - Math.max(window.left, x[segment]);
        stretch = span > 0 && y[segment] <= window.highestFloor + tolerance ? stretch + span : 0;
        widest = Math.max(widest, stretch);
      }
      if (widest < this.leastFoot[window.block] - tolerance) return false;
      if (this.spareIn(window, packing) < 0) return false;
    }
    return outlook !== undefined;
  }

  /** The windows above the gap, each with the area that other blocks may still take of it. */
  overGap(packing: Packing): Claim[] {
    const { skyline, gap, lastRelated } = packing;
    return (this.outlookAfter(lastRelated)?.windows ?? [])
      .filter(({ left, right }) => left < skyline.x[gap + 1] && right > skyline.x[gap])
      .map((window) => ({ window, spare: this.spareIn(window, packing) }));
  }

  private spareIn({ left, right, bottom, top, demand }: Window, { skyline }: Packing): number {
    const { x, y, count } = skyline;
    let area = this.circuit.tolerance * (right - left + top - bottom);
    for (let segment = 1; segment < count - 1; segment++) {
      const span = Math.min(right, x[segment + 1]) - Math.max(left, x[segment]);
      if (span > 0) area += span * Math.max(0, top - Math.max(bottom, y[segment]));
    }
    return area - demand;
  }

  /** NaN: the ranges leave a module of this length no place. */
  private nearest(
    { least, most }: Ranges,
    module: number,
    axis: 'x' | 'y',
    wanted: number,
    inset: number,
    length: number,
  ): number {
    const { problem, tolerance } = this.circuit;
    const low = this.network.firstOf(module, axis);
    if (length < least[low + LENGTH] - tolerance || length > most[low + LENGTH] + tolerance)
      return NaN;
    const first =
      Math.max(least[low], least[low + MIDDLE] - length / 2, least[low + HIGH] - length) - inset;
    const last =
      Math.min(most[low], most[low + MIDDLE] - length / 2, most[low + HIGH] - length) - inset;
    const step = problem.grid?.[axis];
    const place = wanted < first ? roundUp(first, step) : Math.min(wanted, roundDown(last, step));
    return place >= first - tolerance && place <= last + tolerance ? place : NaN;
  }

  private bodyOf(
    piece: number,
    size: Size,
  ): { module: number; halo: readonly number[]; body: Size } {
    const { module, variants, soft } = this.circuit.blocks[this.stock.block[piece]];
    const { halo = [0, 0], body } = variants[this.stock.variant[piece]];
    return { module, halo, body: soft ? size : body };
  }

  private outlookAfter(step: Step | undefined): Outlook | undefined {
    if (!step) return this.first;
    if (this.outlooks.has(step)) return this.outlooks.get(step);
    const before = this.outlookAfter(step.previousRelated);
    const { module, halo, body } = this.bodyOf(step.piece, step);
    const place = {
      x: step.x + halo[0],
      y: step.y + halo[1],
      width: body.width,
      height: body.height,
    };
    const left = before?.windows.map(({ block }) => block) ?? [];
    const outlook = this.toOutlook(
      before && this.network.after(before.ranges, module, place),
      left.filter((block) => block !== this.stock.block[step.piece]),
    );
    this.outlooks.set(step, outlook);
    return outlook;
  }

  private toOutlook(ranges: Ranges | undefined, blocks: readonly number[]): Outlook | undefined {
    if (!ranges) return undefined;
    const { least, most } = ranges;
    const windows = blocks.map((block): Window => {
      const [x, y] = (['x', 'y'] as const).map((axis) =>
        this.network.firstOf(this.circuit.blocks[block].module, axis),
      );
      const [left, right, bottom, top] = [least[x], most[x + HIGH], least[y], most[y + HIGH]];
      return { block, left, right, bottom, top, highestFloor: most[y], demand: 0 };
    });
    for (const own of windows) {
      for (const { block, left, right, bottom, top } of windows) {
        if (left >= own.left && right <= own.right && bottom >= own.bottom && top <= own.top)
          own.demand += this.circuit.blocks[block].area;
      }
    }
    return { ranges, windows };
  }
}
