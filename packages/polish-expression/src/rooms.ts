import { Layout, SIDE_BITS, type Block } from '@floorplan/core';
import type { CurveStore } from './curves/curve-store.js';
import { ABOVE, type ExpressionTree } from './expression-tree.js';

// The numbers that are kept for each node: its corner, its size, and its room's far edges.
const X = 0;
const Y = 1;
const WIDTH = 2;
const HEIGHT = 3;
const RIGHT = 4;
const TOP = 5;
const NUMBERS = 6;

/**
 * Hands each node of a slicing tree its room, from the root down. It keeps the last layout, and
 * passes over a subtree that is unchanged and gets the same room again. One that only shifts
 * keeps its shapes.
 */
export class Rooms {
  private readonly rooms: Float64Array;
  private readonly layout: Layout;
  private readonly sides: Uint8Array;
  private readonly hasSoftBlocks: boolean;
  /** Without blocks on the right or at the top, the far edges change nothing. */
  private readonly hasFarSides: boolean;
  /** A stack of the nodes that have a new room. */
  private readonly pending: Int32Array;
  private pendingCount = 0;
  /** 1 for a node whose subtree or size has changed since it was last placed. */
  private readonly isChanged: Uint8Array;

  constructor(
    blocks: readonly Block[],
    private readonly tree: ExpressionTree,
    private readonly curves: CurveStore,
  ) {
    this.rooms = new Float64Array(NUMBERS * tree.nodeCount).fill(NaN);
    this.layout = new Layout(blocks.length);
    this.sides = Uint8Array.from(blocks, (block) => block.sides);
    this.hasSoftBlocks = blocks.some((block) => block.soft);
    this.hasFarSides = this.sides.some((sides) => sides & (SIDE_BITS.right | SIDE_BITS.top));
    this.pending = new Int32Array(blocks.length);
    this.isChanged = new Uint8Array(tree.nodeCount);
  }

  /** To be called for every operator whose subtree changes. */
  forget(node: number): void {
    this.isChanged[node] = 1;
  }

  /** A block lies in the lower left of its room, unless it belongs on the right or at the top. */
  place(into: Layout, chipWidth: number, chipHeight: number): void {
    const { tree, curves, rooms, layout, sides } = this;
    this.assign(tree.root, 0, 0, chipWidth, chipHeight, chipWidth, chipHeight);
    while (this.pendingCount > 0) {
      const node = this.pending[--this.pendingCount];
      const at = NUMBERS * node;
      const x = rooms[at + X];
      const y = rooms[at + Y];
      const width = rooms[at + WIDTH];
      const height = rooms[at + HEIGHT];
      const right = rooms[at + RIGHT];
      const top = rooms[at + TOP];
      const first = tree.left[node];
      const second = tree.right[node];
      const isChanged = this.isChanged[node] === 1;
      this.isChanged[node] = 0;
      if (tree.isLeaf(node)) {
        if (isChanged) curves.shapeLeaf(node, width, height, layout);
        layout.x[node] = sides[node] & SIDE_BITS.right ? right - layout.width[node] : x;
        layout.y[node] = sides[node] & SIDE_BITS.top ? top - layout.height[node] : y;
      } else if (tree.label[node] === ABOVE) {
        const lower = isChanged ? curves.heightAt(first, width) : rooms[NUMBERS * first + HEIGHT];
        const upper = isChanged ? curves.heightAt(second, width) : rooms[NUMBERS * second + HEIGHT];
        this.assign(second, x, y + lower, width, upper, right, top);
        this.assign(first, x, y, width, lower, right, y + lower);
      } else {
        const left = isChanged ? curves.widthAt(first, height) : rooms[NUMBERS * first + WIDTH];
        const rest = isChanged ? curves.widthAt(second, height) : rooms[NUMBERS * second + WIDTH];
        this.assign(second, x + left, y, rest, height, right, top);
        this.assign(first, x, y, left, height, x + left, top);
      }
    }
    into.copyFrom(layout);
    if (this.hasSoftBlocks) {
      reachEdge(into.x, into.width, chipWidth);
      reachEdge(into.y, into.height, chipHeight);
    }
  }

  private assign(
    node: number,
    x: number,
    y: number,
    width: number,
    height: number,
    right: number,
    top: number,
  ): void {
    const { rooms } = this;
    const at = NUMBERS * node;
    if (rooms[at + WIDTH] !== width || rooms[at + HEIGHT] !== height) this.isChanged[node] = 1;
    const isSame =
      this.isChanged[node] === 0 &&
      rooms[at + X] === x &&
      rooms[at + Y] === y &&
      (!this.hasFarSides || (rooms[at + RIGHT] === right && rooms[at + TOP] === top));
    if (isSame) return;
    rooms[at + X] = x;
    rooms[at + Y] = y;
    rooms[at + WIDTH] = width;
    rooms[at + HEIGHT] = height;
    rooms[at + RIGHT] = right;
    rooms[at + TOP] = top;
    this.pending[this.pendingCount++] = node;
  }
}

/** Soft blocks are a hair smaller than their rooms, so the outermost one goes to the edge. */
function reachEdge(start: Float64Array, length: Float64Array, edge: number): void {
  let outermost = 0;
  for (let block = 1; block < start.length; block++) {
    if (start[block] + length[block] > start[outermost] + length[outermost]) outermost = block;
  }
  start[outermost] = Math.max(0, edge - length[outermost]);
}
