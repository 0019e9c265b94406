import { floor, ORIENTATIONS, Pose } from './floor';
import { times } from './pairs';
import { Records, records, Values, values } from './records';

/** Of a net with more pins, only so many count in a phase: the outermost, a quarter on each side. */
const MOST_PINS = 48;

/** Where a site is, as four floats: its x and y in the move under trial, and before it. */
@unmanaged
export class Site {
  place: v128;
}

/** From a block's centre, in fractions of its size. */
@unmanaged
export class Offset {
  x: f32;
  y: f32;
}

/** Where an offset's x and its y point in one orientation. */
@unmanaged
export class Turn {
  ofX: v128;
  ofY: v128;
}

/** A wire that costs the distance between sites on two blocks. Each of them lists it. */
@unmanaged
export class Link {
  own: Site;
  other: Site;
  weight: f32;
}

/** A net that costs the half perimeter of its sites' box. */
@unmanaged
export class Net {
  pins: Values<Site>;
  pinCount: i32;
  /** The pins that are measured. */
  outermost: Values<Site>;
  outermostCount: i32;
  weight: f32;
  /** The latest move that has measured it. */
  stamp: i32;
}

/** Where a block's entries begin. They end where the next block's begin. */
@unmanaged
export class Wiring {
  site: i32;
  link: i32;
  net: i32;
}

/** Prices the change in wirelength as blocks move. */
@unmanaged
class Wires {
  sites: Records<Site>;
  offsets: Records<Offset>;
  turns: Records<Turn>;
  links: Records<Link>;
  nets: Records<Net>;
  netCount: i32;
  blockNets: Values<Net>;
  wirings: Records<Wiring>;
  private stamp: i32;

  setUp(siteCount: i32, linkCount: i32, netCount: i32, pinCount: i32): void {
    this.sites = records<Site>(siteCount);
    this.offsets = records<Offset>(siteCount);
    this.turns = records<Turn>(ORIENTATIONS);
    this.links = records<Link>(linkCount);
    this.nets = records<Net>(netCount);
    this.netCount = netCount;
    this.blockNets = values<Net>(pinCount);
    this.wirings = records<Wiring>(floor.blockCount + 1);
  }

  setUpNet(net: Net, pinCount: i32): void {
    net.pins = values<Site>(pinCount);
    net.pinCount = pinCount;
    net.outermost = pinCount > MOST_PINS ? values<Site>(pinCount) : net.pins;
    net.outermostCount = min(pinCount, MOST_PINS);
  }

  /** Puts every site where the floor has it. */
  followFloor(): void {
    for (let block = 0; block < floor.blockCount; block++) this.putBack(block);
    for (let net = 0; net < this.netCount; net++) {
      if (this.nets.at(net).pinCount > MOST_PINS) findOutermost(this.nets.at(net));
    }
  }

  putBack(block: i32): void {
    this.follow(block, floor.poses.at(block));
    this.keep(block);
  }

  /** Moves a block's sites on trial. `keep` or `undo` must follow. */
  follow(block: i32, pose: Pose): void {
    const turn = this.turns.at(pose.orientation);
    const centre = f32x4.demote_f64x2_zero(pose.centre);
    const size = f32x4.demote_f64x2_zero(times(pose.half, 2));
    const ofX = f32x4.mul(turn.ofX, size);
    const ofY = f32x4.mul(turn.ofY, size);
    const end = this.wirings.at(block + 1).site;
    for (let at = this.wirings.at(block).site; at < end; at++) {
      const offset = this.offsets.at(at);
      const site = this.sites.at(at);
      const shift = f32x4.add(
        f32x4.mul(ofX, f32x4.splat(offset.x)),
        f32x4.mul(ofY, f32x4.splat(offset.y)),
      );
      site.place = i64x2.shuffle(f32x4.add(centre, shift), site.place, 0, 3);
    }
  }

  keep(block: i32): void {
    const end = this.wirings.at(block + 1).site;
    for (let at = this.wirings.at(block).site; at < end; at++) {
      const site = this.sites.at(at);
      site.place = i64x2.shuffle(site.place, site.place, 0, 0);
    }
  }

  undo(block: i32): void {
    const end = this.wirings.at(block + 1).site;
    for (let at = this.wirings.at(block).site; at < end; at++) {
      const site = this.sites.at(at);
      site.place = i64x2.shuffle(site.place, site.place, 1, 1);
    }
  }

  /** The lengths of a block's links, with their other ends where those are on trial. */
  measureLinks(block: i32): v128 {
    const links = this.links;
    const end = this.wirings.at(block + 1).link;
    let lengths = f32x4.splat(0);
    for (let at = this.wirings.at(block).link; at < end; at++) {
      const link = links.at(at);
      const other = v128.load64_splat(changetype<usize>(link.other));
      const distance = f32x4.abs(f32x4.sub(link.own.place, other));
      lengths = f32x4.add(lengths, f32x4.mul(distance, f32x4.splat(link.weight)));
    }
    return lengths;
  }

  /** From here on, `measureNets` takes each net once. */
  beginMove(): void {
    this.stamp++;
  }

  measureNets(block: i32): v128 {
    const stamp = this.stamp;
    const end = this.wirings.at(block + 1).net;
    let lengths = f32x4.splat(0);
    for (let at = this.wirings.at(block).net; at < end; at++) {
      const net = this.blockNets.get(at);
      if (net.stamp === stamp) continue;
      net.stamp = stamp;
      lengths = f32x4.add(lengths, measureNet(net));
    }
    return lengths;
  }

  /** The whole length, but for that of links within a block or between fixed sites. */
  total(): f64 {
    const firstFixed = changetype<usize>(this.sites.at(this.wirings.at(floor.blockCount).site));
    let total: f64 = 0;
    for (let at = 0; at < this.wirings.at(floor.blockCount).link; at++) {
      const link = this.links.at(at);
      const share: f64 = changetype<usize>(link.other) < firstFixed ? 0.5 : 1;
      total += share * link.weight * onTrial(f32x4.abs(f32x4.sub(link.own.place, link.other.place)));
    }
    for (let net = 0; net < this.netCount; net++) total += onTrial(measureNet(this.nets.at(net)));
    return total;
  }
}

function measureNet(net: Net): v128 {
  const pins = net.outermost;
  let low = pins.get(0).place;
  let high = low;
  for (let pin = 1; pin < net.outermostCount; pin++) {
    const place = pins.get(pin).place;
    low = f32x4.pmin(low, place);
    high = f32x4.pmax(high, place);
  }
  return f32x4.mul(f32x4.sub(high, low), f32x4.splat(net.weight));
}

/** A selection sort that takes the four sides in turn. */
function findOutermost(net: Net): void {
  const pins = net.outermost;
  for (let pin = 0; pin < net.pinCount; pin++) pins.set(pin, net.pins.get(pin));
  for (let slot = 0; slot < MOST_PINS; slot++) {
    const axis = slot & 1;
    const direction: f32 = slot & 2 ? 1 : -1;
    let best = slot;
    let farthest: f32 = -Infinity;
    for (let pin = slot; pin < net.pinCount; pin++) {
      const reach = direction * changetype<Values<f32>>(pins.get(pin)).get(axis);
      if (reach <= farthest) continue;
      farthest = reach;
      best = pin;
    }
    const displaced = pins.get(slot);
    pins.set(slot, pins.get(best));
    pins.set(best, displaced);
  }
}

function onTrial(lengths: v128): f64 {
  return f32x4.extract_lane(lengths, 0) + f32x4.extract_lane(lengths, 1);
}

/** By how much lengths, which are laid out as a site's place is, have grown in the trial. */
export function growthOf(lengths: v128): f64 {
  return onTrial(f32x4.sub(lengths, i64x2.shuffle(lengths, lengths, 1, 1)));
}

export const wires = changetype<Wires>(memory.data(offsetof<Wires>(), 16));
