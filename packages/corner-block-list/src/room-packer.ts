import { Dodger, type BlockShapes, type Circuit, type Layout } from '@floorplan/core';
import type { Packer } from '@floorplan/packing';
import type { Sequence } from '@floorplan/packing/internal';

const NO_ROOM = -1;
/** Rounding must never withdraw a move that is only just good enough. */
const AREA_MARGIN = 1 + 1e-9;

// The sums that are kept for each place in S, of the packing as far as that room.
const WIDTH = 0;
const HEIGHT = 1;
/** The area between blocks and the walls that have closed their rooms, which is lost for good. */
const WASTED = 2;
const SUMS = 3;

/** What packing leaves behind. Arrays by block have the x of all, then the y of all. */
class Rooms {
  /** A room's lower left corner, and its block's upper right one. */
  readonly start: Float64Array;
  readonly end: Float64Array;
  /** Among obstacles only: the block's lower left corner, which is else its room's. */
  readonly dodged: Float64Array;
  /** The next room away from the corner, along the top and along the right side. */
  readonly next: Int32Array;
  readonly sums: Float64Array;
  /** All of the above, to copy at once. */
  readonly bytes: Uint8Array;

  constructor(count: number, hasObstacles: boolean) {
    // The two links of a block take up one number's bytes.
    const numbers = new Float64Array((2 + 2 + SUMS + 1 + (hasObstacles ? 2 : 0)) * count);
    let used = 0;
    const take = (each: number): Float64Array => numbers.subarray(used, (used += each * count));
    this.start = take(2);
    this.end = take(2);
    this.dodged = hasObstacles ? take(2) : this.start;
    this.sums = take(SUMS);
    this.next = new Int32Array(numbers.buffer, take(1).byteOffset);
    this.bytes = new Uint8Array(numbers.buffer);
  }
}

/**
 * Packs a mosaic in linear time. Each room is pushed in from the top or from the right, over the
 * rooms that the pair puts below or left of it. Its wall clears their blocks, and it starts where
 * the farthest of them does. A covered room keeps its links, so packing can resume at any room.
 *
 * ```text
 *                        ┌───┬───────┐
 *   ┌───┬───┬───┐        │   │   d   │
 *   │ a │ b │ c │   →    │ a ├───┬───┤     d comes from the top, over one T-junction
 *   └───┴───┴───┘        │   │ b │ c │
 *                        └───┴───┴───┘
 * ```
 */
export class RoomPacker implements Packer {
  private rooms: Rooms;
  private otherRooms: Rooms;
  private readonly totalArea: number;
  private readonly dodger: Dodger;

  constructor(
    circuit: Circuit,
    private readonly positive: Sequence,
    private readonly negative: Sequence,
    private readonly shapes: BlockShapes,
  ) {
    const { blocks } = circuit;
    this.dodger = new Dodger(circuit, circuit.outline);
    this.rooms = new Rooms(blocks.length, this.dodger.isNeeded);
    this.otherRooms = new Rooms(blocks.length, this.dodger.isNeeded);
    this.totalArea = blocks.reduce((sum, { area }) => sum + area, 0);
  }

  get width(): number {
    return this.rooms.sums[(this.negative.count - 1) * SUMS + WIDTH];
  }

  get height(): number {
    return this.rooms.sums[(this.negative.count - 1) * SUMS + HEIGHT];
  }

  pack(first: number, maxArea: number): boolean {
    this.revert();
    this.rooms.bytes.set(this.otherRooms.bytes);
    if (first === 0) this.packFirstRoom();
    const { start, end, dodged, next, sums } = this.rooms;
    const { block: blocks, count } = this.negative;
    const rankOf = this.positive.indexOf;
    const { width: widths, height: heights } = this.shapes;
    const hasObstacles = this.dodger.isNeeded;
    const mostWasted = hasObstacles ? Infinity : maxArea * AREA_MARGIN - this.totalArea;
    const last = Math.max(0, first - 1);
    let corner = blocks[last];
    let width = sums[last * SUMS + WIDTH];
    let height = sums[last * SUMS + HEIGHT];
    let wasted = sums[last * SUMS + WASTED];

    for (let index = last + 1; index < count; index++) {
      const block = blocks[index];
      const rank = rankOf[block];
      // The axes along the side that it comes from, and away from it.
      const isFromRight = Number(rank > rankOf[corner]);
      const along = isFromRight * count;
      const outward = count - along;

      let room = corner;
      let wall = 0;
      let length = 0;
      do {
        const own = end[along + room] - start[along + room];
        const level = end[outward + room];
        if (level > wall) wall = level;
        length += own;
        wasted -= own * level;
        start[along + block] = start[along + room];
        room = next[along + room];
      } while (room !== NO_ROOM && Number(rank > rankOf[room]) === isFromRight);
      wasted += length * wall;
      start[outward + block] = wall;
      next[along + block] = room;
      next[outward + block] = corner;
      corner = block;
      if (hasObstacles) {
        if (room !== NO_ROOM) this.slide(block, room, along, outward);
        this.dodge(block);
      }

      const right = (end[block] = dodged[block] + widths[block]);
      const top = (end[count + block] = dodged[count + block] + heights[block]);
      if (right > width) width = right;
      if (top > height) height = top;
      if (wasted > mostWasted || width * height > maxArea) return false;
      sums[index * SUMS + WIDTH] = width;
      sums[index * SUMS + HEIGHT] = height;
      sums[index * SUMS + WASTED] = wasted;
    }
    return true;
  }

  revert(): void {
    const { rooms } = this;
    this.rooms = this.otherRooms;
    this.otherRooms = rooms;
  }

  place({ x, y, count }: Layout): void {
    const { dodged } = this.rooms;
    for (let block = 0; block < count; block++) {
      x[block] = dodged[block];
      y[block] = dodged[count + block];
    }
  }

  private packFirstRoom(): void {
    const { start, end, dodged, next, sums } = this.rooms;
    const { count } = this.negative;
    const block = this.negative.block[0];
    start[block] = start[count + block] = 0;
    next[block] = next[count + block] = NO_ROOM;
    this.dodge(block);
    sums[WIDTH] = end[block] = dodged[block] + this.shapes.width[block];
    sums[HEIGHT] = end[count + block] = dodged[count + block] + this.shapes.height[block];
  }

  /**
   * A mosaic has no room for an obstacle, so among obstacles a room slides along its wall up to its
   * neighbour's block. That leaves an empty room, such as the hub of a wheel.
   *
   * ```text
   *   ┌───┬───┬───────┐        ┌───┬───────┐
   *   │   │   │   d   │        │   │   d   │
   *   │ c ├───┼───┬───┘   →    │ c ├───┬───┤
   *   │   │▒▒▒│   │            │   │▒▒▒│   │
   *   ├───┴───┤ b │            ├───┴───┤ b │
   *   │   a   │   │            │   a   │   │
   *   └───────┴───┘            └───────┴───┘
   * ```
   */
  private slide(block: number, neighbour: number, along: number, outward: number): void {
    const { start, end } = this.rooms;
    // Behind a neighbour's wall that lies farther out, other blocks may be in the way.
    if (start[outward + neighbour] > start[outward + block]) return;
    start[along + block] = Math.min(start[along + block], end[along + neighbour]);
  }

  private dodge(block: number): void {
    const { dodger, shapes } = this;
    const { start, dodged } = this.rooms;
    const { count } = this.negative;
    dodger.x = start[block];
    dodger.y = start[count + block];
    while (dodger.push(shapes.width[block], shapes.height[block]));
    dodged[block] = dodger.x;
    dodged[count + block] = dodger.y;
  }
}
