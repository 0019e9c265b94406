import type { Random } from '@floorplan/core';
import type { Sequence } from '@floorplan/packing/internal';

/** The values of L: the side from which a room is pushed in. */
export const TOP = 0;
export const RIGHT = 1;

/** The rooms along the top and along the right side, as two stacks with the corner room on both. */
export class Boundary {
  private readonly rooms: Int32Array[];
  readonly length = new Int32Array(2);

  constructor(count: number) {
    this.rooms = [new Int32Array(count), new Int32Array(count)];
    this.reset();
  }

  /** Leaves the first room alone. */
  reset(): void {
    this.length.fill(1);
    this.rooms[TOP][0] = this.rooms[RIGHT][0] = 0;
  }

  /** The room beyond so many T-junctions from the corner. */
  at(side: number, junctions: number): number {
    return this.rooms[side][this.length[side] - 1 - junctions];
  }

  insert(room: number, side: number, junctions: number): void {
    const { rooms, length } = this;
    length[side] -= junctions + 1;
    rooms[TOP][length[TOP]++] = rooms[RIGHT][length[RIGHT]++] = room;
  }
}

/** The paper's L and T, by a room's place in S. The first room has neither. */
export class CornerLists {
  readonly side: Uint8Array;
  /** The T-junctions that a room covers, which is one less than the rooms. */
  readonly junctions: Int32Array;
  private readonly boundary: Boundary;
  /** A ring of the rooms from the upper left, closed by one more link. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly order: Int32Array;

  constructor(readonly count: number) {
    this.side = new Uint8Array(count);
    this.junctions = new Int32Array(count);
    this.boundary = new Boundary(count);
    this.next = new Int32Array(count + 1);
    this.previous = new Int32Array(count + 1);
    this.order = new Int32Array(count);
  }

  /** A room covers those of the boundary that the pair puts below it, or else left of it. */
  readFrom(positive: Sequence, negative: Sequence): void {
    const { boundary } = this;
    const rankOf = (room: number): number => positive.indexOf[negative.block[room]];
    boundary.reset();
    for (let room = 1; room < this.count; room++) {
      const isOnTop = rankOf(room) < rankOf(room - 1);
      const side = isOnTop ? TOP : RIGHT;
      let covered = 1;
      while (
        covered < boundary.length[side] &&
        rankOf(room) < rankOf(boundary.at(side, covered)) === isOnTop
      ) {
        covered++;
      }
      this.side[room] = side;
      this.junctions[room] = covered - 1;
      boundary.insert(room, side, covered - 1);
    }
  }

  /**
   * The blocks of S as a positive sequence, which is valid until the next call. A room that should
   * cover more junctions than its side has covers the whole side.
   */
  fromUpperLeft(blocks: Int32Array): Int32Array {
    const { boundary, next, previous, order, count } = this;
    boundary.reset();
    next[count] = previous[count] = 0;
    next[0] = previous[0] = count;
    for (let room = 1; room < count; room++) {
      const side = this.side[room];
      const junctions = Math.min(this.junctions[room], boundary.length[side] - 1);
      const farthest = boundary.at(side, junctions);
      const before = side === TOP ? previous[farthest] : farthest;
      next[room] = next[before];
      previous[room] = before;
      next[before] = previous[next[room]] = room;
      boundary.insert(room, side, junctions);
    }
    for (let rank = 0, room = next[count]; rank < count; rank++, room = next[room]) {
      order[rank] = blocks[room];
    }
    return order;
  }

  /** Flips a bit of L, and returns its room. */
  flipSide(random: Random): number {
    const room = 1 + random.below(this.count - 1);
    this.side[room] ^= 1;
    return room;
  }

  /** Flips a bit of T, which has a 1 for each junction of a room and then a 0. Returns its room. */
  flipJunction(random: Random): number {
    const { junctions, count } = this;
    let bits = 0;
    for (let room = 1; room < count; room++) bits += junctions[room] + 1;
    let bit = random.below(bits);
    let room = 1;
    while (bit > junctions[room]) bit -= junctions[room++] + 1;
    if (bit < junctions[room]) {
      // The run of ones splits, and its rest and all later runs go to the next room.
      junctions[room] -= bit + 1;
      junctions.copyWithin(room + 1, room);
      junctions[room] = bit;
    } else {
      // It joins the next run, and T goes on with a 0.
      junctions.copyWithin(room, room + 1);
      junctions[count - 1] = 0;
      junctions[room] += bit + 1;
    }
    return room;
  }
}
