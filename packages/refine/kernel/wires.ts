import { buses } from './buses';
import { floor, ORIENTATIONS, Pose } from './floor';
import { MOST_PINS } from './parameters';
import { Records, records, Values, values } from '../../../tooling/kernel/records';

/** Where a site is, as four floats: its x and y in the proposed move, and before it. */
@unmanaged
export class Site {
  place: v128;
}

/** A site on a block: its offset from the centre, in fractions of the size, and its links. */
@unmanaged
export class Pin {
  x: f32;
  y: f32;
  links: Records<LinkPair>;
  pairCount: i32;
}

/** Where an offset's x and its y point in one orientation, in half sizes and twice over. */
@unmanaged
export class Turn {
  ofX: v128;
  ofY: v128;
}

/** Two links of one site, as they are measured at once. An odd one is paired with one of no weight. */
@unmanaged
export class LinkPair {
  /** Each weight twice, for x and y. */
  weights: v128;
  first: Site;
  second: Site;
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
  net: i32;
}

/** Prices the change in wirelength as blocks move. */
@unmanaged
class Wires {
  sites: Records<Site>;
  pins: Records<Pin>;
  turns: Records<Turn>;
  nets: Records<Net>;
  netCount: i32;
  blockNets: Values<Net>;
  wirings: Records<Wiring>;
  private stamp: i32;

  setUp(siteCount: i32, netCount: i32, pinCount: i32): void {
    this.sites = records<Site>(siteCount);
    this.pins = records<Pin>(siteCount);
    this.turns = records<Turn>(ORIENTATIONS);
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
    this.follow(block, floor.poses.at(block), false);
    this.keep(block);
    buses.putBack(block);
  }

  /**
   * Moves a block's sites as proposed, and returns by how much its links grow, in four parts. `keep`
   * or `undo` must follow.
   */
  follow(block: i32, pose: Pose, isMeasured: bool): v128 {
    const turn = this.turns.at(pose.orientation);
    const centre = floor.toFloats(pose.centre, pose.centre);
    const half = floor.toFloats(pose.half, pose.half);
    const ofX = f32x4.mul(turn.ofX, half);
    const ofY = f32x4.mul(turn.ofY, half);
    const end = this.wirings.at(block + 1).site;
    let growth = f32x4.splat(0);
    for (let at = this.wirings.at(block).site; at < end; at++) {
      const pin = this.pins.at(at);
      const site = this.sites.at(at);
      const shift = f32x4.add(
        f32x4.mul(ofX, f32x4.splat(pin.x)),
        f32x4.mul(ofY, f32x4.splat(pin.y)),
      );
      const to = f32x4.add(centre, shift);
      const from = i64x2.shuffle(site.place, site.place, 1, 1);
      site.place = i64x2.shuffle(to, from, 0, 3);
      for (let pair = 0, count = isMeasured ? pin.pairCount : 0; pair < count; pair++) {
        const links = pin.links.at(pair);
        const others = endsOf(links);
        const change = f32x4.sub(distances(to, others), distances(from, others));
        growth = f32x4.add(growth, f32x4.mul(change, links.weights));
      }
    }
    return growth;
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

  /** The whole length, but for that of links between fixed sites. */
  total(): f64 {
    const movingSites = this.wirings.at(floor.blockCount).site;
    const firstFixed = changetype<usize>(this.sites.at(movingSites));
    let total: f64 = 0;
    for (let at = 0; at < movingSites; at++) {
      const pin = this.pins.at(at);
      for (let pair = 0; pair < pin.pairCount; pair++) {
        const links = pin.links.at(pair);
        const lengths = f32x4.mul(distances(this.sites.at(at).place, endsOf(links)), links.weights);
        total += shareOf(links.first, firstFixed) * sumOfLow(lengths);
        total += shareOf(links.second, firstFixed) * sumOfHigh(lengths);
      }
    }
    for (let net = 0; net < this.netCount; net++) total += sumOfLow(measureNet(this.nets.at(net)));
    return total / floor.scale + buses.total();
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

/** Where the other ends of two links are as proposed. */
function endsOf(links: LinkPair): v128 {
  return v128.load64_lane(
    changetype<usize>(links.second),
    v128.load64_zero(changetype<usize>(links.first)),
    1,
  );
}

/** As the absolute difference, for which V8 would build a mask each time. */
function distances(a: v128, b: v128): v128 {
  return f32x4.pmax(f32x4.sub(a, b), f32x4.sub(b, a));
}

/** Two blocks both list the link between them. */
function shareOf(other: Site, firstFixed: usize): f64 {
  return changetype<usize>(other) < firstFixed ? 0.5 : 1;
}

function sumOfLow(parts: v128): f64 {
  return f32x4.extract_lane(parts, 0) + f32x4.extract_lane(parts, 1);
}

function sumOfHigh(parts: v128): f64 {
  return f32x4.extract_lane(parts, 2) + f32x4.extract_lane(parts, 3);
}

/** The growth of the wires, from that of the links and from the nets' lengths as proposed and before. */
export function growthOf(links: v128, nets: v128): f64 {
  const parts = f32x4.add(links, f32x4.mul(nets, f32x4(1, 1, -1, -1)));
  return sumOfLow(f32x4.add(parts, i64x2.shuffle(parts, parts, 1, 1)));
}

export const wires = changetype<Wires>(memory.data(offsetof<Wires>(), 16));
