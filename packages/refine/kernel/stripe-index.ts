import { floor } from './floor';
import { minus, narrow, times } from './pairs';
import { Records, records, Values, values } from '../../../tooling/kernel/records';

const STRIPES = 128;
/** Adding this to a small float leaves its nearest whole number in the low bits. */
const TWO_TO_THE_23: f32 = 8388608;

/** Some of the 64 rectangles from `first` on. */
@unmanaged
class Word {
  bits: u64;
  first: i32;
}

/**
 * Finds the rectangles near a given one by intersecting four sets of bits. For each stripe across
 * each axis, it knows those that start in it or before, and those that end in it or after. Unlike
 * a grid of bins, it names each only once, and takes the same time however unequal their sizes are.
 */
@unmanaged
class StripeIndex {
  private origin: v128;
  private perLength: v128;
  /** The answer to the latest `find`. */
  found: Values<i32>;
  /** Four tables of sets: started along x and along y, and unfinished along x and along y. */
  private sets: Values<u64>;
  /** The rectangles that `find` may name. */
  private visible: Values<u64>;
  private words: i32;
  private hits: Records<Word>;

  setUp(capacity: i32): void {
    const words = (capacity + 63) >> 6;
    this.found = values<i32>(capacity);
    this.sets = values<u64>(4 * STRIPES * words);
    this.visible = values<u64>(words);
    this.hits = records<Word>(words + 1);
  }

  /** Empties it, and lays its stripes from `low` to `high`. The outer ones reach on for ever. */
  clear(count: i32, low: v128, high: v128): void {
    const perLength = f64x2.div(f64x2.splat(STRIPES), times(minus(high, low), floor.scale));
    this.origin = floor.toFloats(low, low);
    this.perLength = narrow(perLength, perLength);
    this.words = (count + 63) >> 6;
    this.sets.fillWithZeros(4 * STRIPES * this.words);
    this.visible.fillWithZeros(this.words);
  }

  /** The stripes of a rectangle's left, bottom, right and top. */
  stripesOf(low: v128, high: v128): v128 {
    const exact = f32x4.mul(f32x4.sub(floor.toFloats(low, high), this.origin), this.perLength);
    const inside = f32x4.pmax(f32x4.splat(0), f32x4.pmin(f32x4.splat(f32(STRIPES - 1)), exact));
    return v128.and(f32x4.add(inside, f32x4.splat(TWO_TO_THE_23)), i32x4.splat(STRIPES - 1));
  }

  /** Adds a rectangle to its outer stripes only. `complete` must follow the last. */
  add(item: i32, stripes: v128): void {
    const rows = this.rowsOf(stripes);
    this.toggle(item, i32x4.extract_lane(rows, 0));
    this.toggle(item, i32x4.extract_lane(rows, 1));
    this.toggle(item, i32x4.extract_lane(rows, 2));
    this.toggle(item, i32x4.extract_lane(rows, 3));
    this.toggleVisible(item);
  }

  complete(): void {
    const sets = this.sets;
    const words = this.words;
    const table = STRIPES * words;
    for (let first = 0; first < 2 * table; first += table) {
      for (let at = first + words; at < first + table; at++) {
        const mirrored = 4 * table - 1 - at;
        sets.set(at, sets.get(at) | sets.get(at - words));
        sets.set(mirrored, sets.get(mirrored) | sets.get(mirrored + words));
      }
    }
  }

  move(item: i32, from: v128, to: v128): void {
    // A set of the unfinished has an item up to its last stripe, so it changes one stripe later.
    const later = i32x4(0, 0, 1, 1);
    const first = this.rowsOf(i32x4.add(i32x4.min_s(from, to), later));
    const end = this.rowsOf(i32x4.add(i32x4.max_s(from, to), later));
    this.toggleAll(item, i32x4.extract_lane(first, 0), i32x4.extract_lane(end, 0));
    this.toggleAll(item, i32x4.extract_lane(first, 1), i32x4.extract_lane(end, 1));
    this.toggleAll(item, i32x4.extract_lane(first, 2), i32x4.extract_lane(end, 2));
    this.toggleAll(item, i32x4.extract_lane(first, 3), i32x4.extract_lane(end, 3));
  }

  toggleVisible(item: i32): void {
    this.visible.set(item >> 6, this.visible.get(item >> 6) ^ (u64(1) << item));
  }

  /** Lists in `found` all that meet this rectangle and a few that nearly do; returns how many. */
  find(low: v128, high: v128): i32 {
    const rows = this.rowsOf(this.stripesOf(high, low));
    const startedX = i32x4.extract_lane(rows, 0);
    const startedY = i32x4.extract_lane(rows, 1);
    const unfinishedX = i32x4.extract_lane(rows, 2);
    const unfinishedY = i32x4.extract_lane(rows, 3);
    const sets = this.sets;
    const visible = this.visible;
    const hits = this.hits;
    const words = this.words;
    // Both loops are free of branches that depend on the bits, as those would be guessed wrong.
    let count = 0;
    for (let word = 0, hit = 0; word < words; word++) {
      let bits = sets.get(startedX + word) & sets.get(unfinishedX + word) & visible.get(word);
      bits &= sets.get(startedY + word) & sets.get(unfinishedY + word);
      hits.at(hit).bits = bits;
      hits.at(hit).first = word << 6;
      hit += i32(bits !== 0);
      count += i32(popcnt(bits));
    }
    const found = this.found;
    for (let slot = 0, hit = 0; slot < count; slot++) {
      const bits = hits.at(hit).bits;
      found.set(slot, hits.at(hit).first | i32(ctz(bits)));
      hits.at(hit).bits = bits & (bits - 1);
      hit += i32((bits & (bits - 1)) === 0);
    }
    return count;
  }

  /** Where the sets of four stripes begin, one in each table. */
  private rowsOf(stripes: v128): v128 {
    const tables = i32x4(0, STRIPES, 2 * STRIPES, 3 * STRIPES);
    return i32x4.mul(i32x4.add(stripes, tables), i32x4.splat(this.words));
  }

  private toggle(item: i32, row: i32): void {
    const at = row + (item >> 6);
    this.sets.set(at, this.sets.get(at) ^ (u64(1) << item));
  }

  private toggleAll(item: i32, first: i32, end: i32): void {
    const words = this.words;
    for (let row = first; row < end; row += words) this.toggle(item, row);
  }
}

export const index = changetype<StripeIndex>(memory.data(offsetof<StripeIndex>(), 16));
