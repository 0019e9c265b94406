import { floor, Pose, Shape } from './floor';
import { minus, plus } from './pairs';
import { TILE_MARGIN } from './parameters';
import { phase } from './phase';
import { Records, records, Values, values } from '../../../tooling/kernel/records';
import { index } from './stripe-index';
import { Region, tiling } from './tiling';
import { wires } from './wires';

/** A block or an obstacle of the open tile. */
@unmanaged
export class Item extends Pose {
  stripes: v128;
  /** The penalty of all the pairs that it is in. */
  penalty: f64;
  /** How much it overlaps others, as of the latest recount. */
  amount: f64;
  largeWeight: f64;
  shape: Shape;
  hasParts: bool;
}

/**
 * The part of the floor that is being annealed: the blocks of one region, which move, and after
 * them the items around, which stand where the phase began. No tile sees another's moves, so they
 * can be annealed in any order or at once, and each is small enough for the processor's cache.
 */
@unmanaged
class Tile {
  /** The window that the moving blocks keep to. */
  low: v128;
  high: v128;
  items: Records<Item>;
  movingCount: i32;
  itemCount: i32;
  /** Where the moving blocks were when it was closed. */
  outcome: Records<Pose>;
  private isTaken: Values<bool>;

  setUp(): void {
    this.items = records<Item>(floor.itemCount);
    this.outcome = records<Pose>(floor.blockCount);
    this.isTaken = values<bool>(floor.itemCount);
    index.setUp(floor.itemCount);
  }

  open(region: Region): void {
    this.itemCount = 0;
    this.low = region.low;
    this.high = region.high;
    this.isTaken.fillWithZeros(floor.itemCount);
    for (let at = region.first; at < region.end; at++) {
      const item = this.take(tiling.blocks.get(at));
      this.low = f64x2.pmin(this.low, minus(item.centre, item.half));
      this.high = f64x2.pmax(this.high, plus(item.centre, item.half));
    }
    this.movingCount = this.itemCount;
    const margin = f64x2.splat(TILE_MARGIN * floor.unit);
    this.low = minus(this.low, margin);
    this.high = plus(this.high, margin);
    // A halo may reach past a wall.
    this.low = v128.bitselect(this.low, f64x2.splat(-Infinity), f64x2.gt(this.low, f64x2.splat(0)));
    this.high = v128.bitselect(this.high, f64x2.splat(Infinity), f64x2.lt(this.high, floor.length));
    for (let id = 0; id < floor.itemCount; id++) {
      if (this.meets(floor.poses.at(id)) && !this.isTaken.get(id)) this.take(id);
    }
    this.fileAll(region);
  }

  close(): void {
    for (let at = 0; at < this.movingCount; at++) {
      const item = this.items.at(at);
      memory.copy(
        changetype<usize>(this.outcome.at(at)),
        changetype<usize>(item),
        offsetof<Pose>(),
      );
      wires.putBack(item.id);
    }
  }

  /** Lists in `index.found` at least the items within this distance of a pose; returns how many. */
  findNear(pose: Pose, distance: f64): i32 {
    const reach = plus(pose.half, f64x2.splat(distance + max(0, floor.clearance)));
    return index.find(minus(pose.centre, reach), plus(pose.centre, reach));
  }

  move(at: i32, to: Pose): void {
    const item = this.items.at(at);
    const stripes = stripesOf(to);
    index.move(at, item.stripes, stripes);
    item.stripes = stripes;
    item.moveTo(to);
  }

  private meets(pose: Pose): bool {
    const isBeforeEnd = f64x2.le(minus(pose.centre, pose.half), this.high);
    const isAfterStart = f64x2.ge(plus(pose.centre, pose.half), this.low);
    return i64x2.all_true(v128.and(isBeforeEnd, isAfterStart));
  }

  private take(id: i32): Item {
    const item = this.items.at(this.itemCount++);
    const pose = floor.poses.at(id);
    item.moveTo(pose);
    item.id = id;
    item.shape = floor.shapes.at(id);
    item.largeWeight = item.shape.isLarge ? phase.largeWeight : 0;
    item.hasParts = item.shape.hasParts;
    this.isTaken.set(id, true);
    return item;
  }

  private fileAll(region: Region): void {
    const margin = f64x2.splat(TILE_MARGIN * floor.unit);
    index.clear(this.itemCount, minus(region.low, margin), plus(region.high, margin));
    for (let at = 0; at < this.itemCount; at++) {
      const item = this.items.at(at);
      item.stripes = stripesOf(item);
      index.add(at, item.stripes);
    }
    index.complete();
  }
}

function stripesOf(pose: Pose): v128 {
  return index.stripesOf(minus(pose.centre, pose.half), plus(pose.centre, pose.half));
}

export const tile = changetype<Tile>(memory.data(offsetof<Tile>(), 16));
