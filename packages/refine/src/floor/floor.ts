import { Layout, type Block, type Circuit, type Rect } from '@floorplan/core';
import { log2, pow, type BoxTracker } from '@floorplan/core/internal';
import { Axis } from './axis.js';
import { BinIndex } from './bin-index.js';
import { Ties } from './ties.js';

/** A block's size and orientation. */
export interface Pose {
  readonly halfWidth: number;
  readonly halfHeight: number;
  readonly orientation: number;
}

/** Blocks and obstacles in a box. The blocks may overlap and miss their ties, but keep all else. */
export class Floor {
  readonly blocks: readonly Block[];
  readonly blockCount: number;
  /** The blocks and the obstacles. */
  readonly itemCount: number;
  readonly x: Axis;
  readonly y: Axis;
  readonly orientation: Uint8Array;
  /** The answer to the latest `findNear`. */
  readonly found: Int32Array;
  /** The side of a typical block. */
  readonly unit: number;
  /** Of the blocks. */
  readonly softShare: number;
  readonly tolerance: number;
  readonly ties?: Ties;
  /** 1 for an item whose box does not tell what it overlaps. */
  readonly hasParts: Uint8Array;
  /** By rectilinear block and orientation, its rectangles, measured from its centre. */
  readonly blockParts: Rect[][][];
  /** The items from this one on are keep-outs, which a halo may cover. */
  readonly firstKeepout: number;
  private index?: BinIndex;

  /** Along an axis that `mayShrink`, the box starts around the layout, and not at the outline. */
  constructor(
    readonly circuit: Circuit,
    layout: Layout,
    mayShrink: { readonly x: boolean; readonly y: boolean },
  ) {
    const { blocks, obstacles } = circuit;
    this.blocks = blocks.map((block) =>
      block.sides
        ? { ...block, variants: block.variants.filter(({ missesSide }) => !missesSide) }
        : block,
    );
    this.blockCount = blocks.length;
    this.itemCount = blocks.length + obstacles.length;
    this.orientation = new Uint8Array(blocks.length);
    this.x = new Axis(circuit, 'x', layout, mayShrink.x, this.orientation);
    this.y = new Axis(circuit, 'y', layout, mayShrink.y, this.orientation);
    this.found = new Int32Array(this.itemCount);
    this.unit = blocks.reduce((sum, { area }) => sum + Math.sqrt(area), 0) / blocks.length;
    this.softShare = blocks.filter(({ soft }) => soft).length / blocks.length;
    this.tolerance = circuit.tolerance;
    this.blockParts = blocks.map(partsByOrientation);
    this.hasParts = new Uint8Array(this.itemCount);
    this.hasParts.set(this.blockParts.map((parts) => Math.sign(parts.length)));
    this.firstKeepout = this.itemCount - circuit.problem.keepouts.length;
    if (blocks.some(({ variants }) => variants[0].halo)) this.hasParts.fill(1, this.firstKeepout);

    for (const [index, { x, y, width, height }] of obstacles.entries()) {
      const item = blocks.length + index;
      this.set(item, x + width / 2, y + height / 2, width / 2, height / 2);
    }
    for (let block = 0; block < blocks.length; block++) this.admit(block, layout);
    this.ties = circuit.requirements && new Ties(this, circuit.requirements);
  }

  /** Must follow any change of places, before the next `findNear`. */
  refile(): void {
    this.index = undefined;
  }

  /** Lists in `found` at least the items within these distances of an item; returns how many. */
  findNear(item: number, reachX: number, reachY: number): number {
    const x = this.x.centre[item];
    const y = this.y.centre[item];
    const alongX = this.x.half[item] + reachX;
    const alongY = this.y.half[item] + reachY;
    this.index ??= new BinIndex(this.x, this.y);
    return this.index.find(x - alongX, x + alongX, y - alongY, y + alongY, this.found);
  }

  /** The rectangles of an item that `other` must keep out of, measured from the item's centre. */
  parts(item: number, other: number): readonly Rect[] {
    const { x, y } = this;
    const isBlock = item < this.blockCount;
    if (isBlock && this.hasParts[item]) return this.blockParts[item][this.orientation[item]];
    const box = {
      x: -x.half[item],
      y: -y.half[item],
      width: 2 * x.half[item],
      height: 2 * y.half[item],
    };
    if (isBlock && other >= this.firstKeepout) {
      box.x += x.haloBefore(item);
      box.y += y.haloBefore(item);
      box.width -= x.haloBefore(item) + x.haloBehind(item);
      box.height -= y.haloBefore(item) + y.haloBehind(item);
    }
    return [box];
  }

  /** Whether a block of this size and orientation fits in the box. */
  holds(
    block: number,
    width: number,
    height: number,
    orientation = this.orientation[block],
  ): boolean {
    const { x, y, tolerance } = this;
    return (
      width - x.haloBefore(block, orientation) - x.haloBehind(block, orientation) <=
        x.length + tolerance &&
      height - y.haloBefore(block, orientation) - y.haloBehind(block, orientation) <=
        y.length + tolerance
    );
  }

  /** Gives a block a pose, and the nearest centre that the box and the constraints allow. */
  put(block: number, x: number, y: number, { halfWidth, halfHeight, orientation }: Pose): void {
    this.orientation[block] = orientation;
    const centreX = this.x.allowed(block, x, halfWidth);
    this.set(block, centreX, this.y.allowed(block, y, halfHeight), halfWidth, halfHeight);
  }

  /** Moves a block's centre there, or as near as is allowed. */
  move(block: number, x: number, y: number): void {
    this.x.centre[block] = this.x.allowed(block, x, this.x.half[block]);
    this.y.centre[block] = this.y.allowed(block, y, this.y.half[block]);
  }

  /** Tells a tracker where a block is. */
  track(block: number, tracker: BoxTracker): void {
    const { x, y } = this;
    const width = 2 * x.half[block];
    const height = 2 * y.half[block];
    tracker.follow(block, x.start(block), y.start(block), width, height, this.orientation[block]);
  }

  /** Notes where the blocks and the walls are, and returns a function that puts them back. */
  checkpoint(): () => void {
    const saved = [this.x, this.y].map((axis) => ({
      axis,
      length: axis.length,
      centre: axis.centre.slice(),
      half: axis.half.slice(),
    }));
    const orientation = this.orientation.slice();
    return () => {
      for (const { axis, length, centre, half } of saved) {
        axis.length = length;
        axis.centre.set(centre);
        axis.half.set(half);
      }
      this.orientation.set(orientation);
      this.refile();
    };
  }

  /** Brings each block to the nearest place that the box and the constraints allow. */
  confine(): void {
    for (let block = 0; block < this.blockCount; block++)
      this.move(block, this.x.centre[block], this.y.centre[block]);
    this.refile();
  }

  toLayout(): Layout {
    const layout = new Layout(this.blockCount);
    // Rounding to a power of two far below the tolerance makes whole numbers whole again.
    const quantum = pow(2, Math.floor(log2(this.tolerance / 16)));
    const tidy = (axis: Axis, block: number): number =>
      Math.max(0 - axis.haloBefore(block), Math.round(axis.start(block) / quantum) * quantum);
    layout.orientation.set(this.orientation);
    for (let block = 0; block < this.blockCount; block++) {
      layout.x[block] = tidy(this.x, block);
      layout.y[block] = tidy(this.y, block);
      layout.width[block] = 2 * this.x.half[block];
      layout.height[block] = 2 * this.y.half[block];
    }
    return layout;
  }

  /** Takes a block's place from a layout, or the nearest that the box and the constraints allow. */
  private admit(block: number, layout: Layout): void {
    const given = {
      width: layout.width[block],
      height: layout.height[block],
      orientation: layout.orientation[block],
    };
    const { variants } = this.circuit.blocks[block];
    const isOffSide = variants[layout.nearestVariant(block, variants)].missesSide;
    const shapes = [...(isOffSide ? [] : [given]), ...this.blocks[block].variants];
    const { width, height, orientation } =
      shapes.find((shape) => this.holds(block, shape.width, shape.height, shape.orientation)) ??
      given;
    const pose = { halfWidth: width / 2, halfHeight: height / 2, orientation };
    this.put(block, layout.x[block] + given.width / 2, layout.y[block] + given.height / 2, pose);
  }

  private set(item: number, x: number, y: number, halfWidth: number, halfHeight: number): void {
    this.x.centre[item] = x;
    this.y.centre[item] = y;
    this.x.half[item] = halfWidth;
    this.y.half[item] = halfHeight;
  }
}

function partsByOrientation({ variants }: Block): Rect[][] {
  const byOrientation: Rect[][] = [];
  if (!variants.some(({ parts }) => parts)) return byOrientation;
  for (const { width, height, orientation, parts = [{ x: 0, y: 0, width, height }] } of variants) {
    byOrientation[orientation] = parts.map((part) => ({
      ...part,
      x: part.x - width / 2,
      y: part.y - height / 2,
    }));
  }
  return byOrientation;
}
