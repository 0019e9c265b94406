// Prices the buses of `findBuses` in @floorplan/core as blocks move.

import { Records, records, Values, values } from '../../../tooling/kernel/records';
import { floor, ORIENTATIONS, Pose } from './floor';
import { minus, xOf, yOf } from './pairs';

/** A bus's length along one axis in one pair of orientations: a `DistanceSum` of @floorplan/core, and its sign. */
@unmanaged
export class Lookup {
  /** They are followed by the slopes, and those by the intercepts. */
  bends: Values<f64>;
  count: i32;
  sign: f32;

  at(distance: f64): f64 {
    const bends = this.bends;
    const count = this.count;
    const place = distance * this.sign;
    let below = 0;
    // Blocks lie apart along one axis, and there the place is beyond every bend.
    if (place > bends.get(count - 1)) below = count;
    else if (place > bends.get(0)) below = lastBelow(bends, count, place) + 1;
    const slopes = bends.from(count);
    return slopes.get(below) * place + slopes.from(count + 1).get(below);
  }
}

/** Of ascending numbers whose first is below the limit. It has no branch that depends on them. */
function lastBelow(numbers: Values<f64>, count: i32, limit: f64): i32 {
  let last = 0;
  for (let left = count; left > 1; left -= left >> 1)
    last += (left >> 1) & -i32(numbers.get(last + (left >> 1)) < limit);
  return last;
}

/** A block as its buses see it. */
@unmanaged
export class End {
  centre: v128;
  orientation: i32;
  buses: Values<Bus>;
  busCount: i32;
}

@unmanaged
export class Bus {
  /** Before the proposed move, and with it. */
  length: f64;
  proposed: f64;
  from: End;
  to: End;
  /** By axis, and by the ends' orientations. */
  lookups: Records<Lookup>;
  /** The latest move that has measured it. */
  stamp: i32;

  measure(): f64 {
    const apart = minus(this.from.centre, this.to.centre);
    const ways = ORIENTATIONS * this.from.orientation + this.to.orientation;
    const across = this.lookups.at(ways).at(xOf(apart));
    return across + this.lookups.at(ORIENTATIONS * ORIENTATIONS + ways).at(yOf(apart));
  }
}

@unmanaged
class Buses {
  count: i32;
  list: Records<Bus>;
  /** By block. One more, at −1, stands for the fixed pins. */
  ends: Records<End>;
  private stamp: i32;

  setUp(count: i32): void {
    this.count = count;
    this.list = records<Bus>(count);
    this.ends = changetype<Records<End>>(records<End>(floor.blockCount + 1).at(1));
  }

  /** Once all are joined, tells each block its buses. */
  file(): void {
    for (let at = 0; at < this.count; at++) {
      this.list.at(at).from.busCount++;
      this.list.at(at).to.busCount++;
    }
    for (let block = -1; block < floor.blockCount; block++) {
      const end = this.ends.at(block);
      end.buses = values<Bus>(end.busCount);
      end.busCount = 0;
    }
    for (let at = 0; at < this.count; at++) {
      const bus = this.list.at(at);
      bus.from.buses.set(bus.from.busCount++, bus);
      bus.to.buses.set(bus.to.busCount++, bus);
    }
  }

  /** Puts a block where the floor has it. */
  putBack(block: i32): void {
    if (this.count === 0) return;
    this.follow(block, floor.poses.at(block));
    const end = this.ends.at(block);
    for (let at = 0; at < end.busCount; at++)
      end.buses.get(at).length = end.buses.get(at).measure();
  }

  /** Proposes a pose, or takes that back. */
  follow(block: i32, pose: Pose): void {
    this.ends.at(block).centre = pose.centre;
    this.ends.at(block).orientation = pose.orientation;
  }

  /** From here on, `growthAt` takes each bus once. */
  beginMove(): void {
    this.stamp++;
  }

  growthAt(block: i32): f64 {
    const end = this.ends.at(block);
    let growth: f64 = 0;
    for (let at = 0; at < end.busCount; at++) {
      const bus = end.buses.get(at);
      if (bus.stamp === this.stamp) continue;
      bus.stamp = this.stamp;
      bus.proposed = bus.measure();
      growth += bus.proposed - bus.length;
    }
    return growth;
  }

  keep(block: i32): void {
    const end = this.ends.at(block);
    for (let at = 0; at < end.busCount; at++) {
      const bus = end.buses.get(at);
      bus.length = bus.proposed;
      if (!ASC_NO_ASSERT) assert(bus.length === bus.measure());
    }
  }

  total(): f64 {
    let total: f64 = 0;
    for (let at = 0; at < this.count; at++) total += this.list.at(at).length;
    return total;
  }
}

export const buses = changetype<Buses>(memory.data(offsetof<Buses>(), 16));
