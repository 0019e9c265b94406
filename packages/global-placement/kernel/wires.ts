// The gradient of a smooth wirelength, in which a net's four sides are log-sum-exp maxima.
// A vector has a lane for each side: right, top, left and bottom.

import { Records, records, Values, values } from '../../../tooling/kernel/records';
import { all, clamp, minus, plus, powerOfTwo, times } from './lanes';

/** A pin that lies so many halvings inside a side has no share in it that a float could tell. */
const DEEPEST: f32 = 30;

/** What nets join: a block's centre, a pin off that centre, or the box of a net's fixed pins. */
@unmanaged
export class Site {
  /** How far it reaches towards each side. For a point, that is x, y, −x and −y. */
  reach: v128;
  /** How the wirelength grows with each reach. */
  gradient: v128;
}

/** A site that follows a block. */
@unmanaged
export class OffsetPin {
  offset: v128;
  site: Site;
  block: Site;
}

@unmanaged
export class Net {
  weight: f32;
  pinCount: i32;
}

@unmanaged
class Wires {
  sites: Records<Site>;
  siteCount: i32;
  offsetPins: Records<OffsetPin>;
  offsetPinCount: i32;
  nets: Records<Net>;
  netCount: i32;
  /** Net after net. */
  pins: Values<Site>;
  /** By pin of the net at hand. */
  private shares: Values<v128>;

  setUp(siteCount: i32, offsetPinCount: i32, netCount: i32, pinCount: i32, mostPins: i32): void {
    this.sites = records<Site>(siteCount);
    this.siteCount = siteCount;
    this.offsetPins = records<OffsetPin>(offsetPinCount);
    this.offsetPinCount = offsetPinCount;
    this.nets = records<Net>(netCount);
    this.netCount = netCount;
    this.pins = values<Site>(pinCount);
    this.shares = values<v128>(mostPins);
  }

  /** Sets the gradient of every block's site. The sides blur over about the length `blur`. */
  findGradient(blur: f32): void {
    for (let site = 0; site < this.siteCount; site++) this.sites.at(site).gradient = all(0);
    for (let at = 0; at < this.offsetPinCount; at++) {
      const pin = this.offsetPins.at(at);
      pin.site.reach = plus(pin.block.reach, pin.offset);
    }
    const sharpness = all(Mathf.LOG2E / blur);
    const pins = this.pins;
    for (let at = 0, first = 0; at < this.netCount; at++) {
      const net = this.nets.at(at);
      const count = net.pinCount;
      if (count === 2) addPair(pins.get(first), pins.get(first + 1), all(net.weight), sharpness);
      else addNet(pins.from(first), count, all(net.weight), sharpness, this.shares);
      first += count;
    }
    for (let at = 0; at < this.offsetPinCount; at++) {
      const pin = this.offsetPins.at(at);
      pin.block.gradient = plus(pin.block.gradient, pin.site.gradient);
    }
  }
}

/** Each side's weight is shared among the pins, by how near to it they are. */
function addNet(
  pins: Values<Site>,
  count: i32,
  weight: v128,
  sharpness: v128,
  shares: Values<v128>,
): void {
  let sides = pins.get(0).reach;
  for (let pin = 1; pin < count; pin++) sides = f32x4.pmax(sides, pins.get(pin).reach);
  let sum = all(0);
  for (let pin = 0; pin < count; pin++) {
    const lead = times(minus(pins.get(pin).reach, sides), sharpness);
    const share = powerOfTwo(f32x4.pmax(lead, all(-DEEPEST)));
    shares.set(pin, share);
    sum = plus(sum, share);
  }
  const perShare = f32x4.div(weight, sum);
  for (let pin = 0; pin < count; pin++) {
    const site = pins.get(pin);
    site.gradient = plus(site.gradient, times(shares.get(pin), perShare));
  }
}

/** Most nets have two pins, whose shares come down to one quotient. */
function addPair(a: Site, b: Site, weight: v128, sharpness: v128): void {
  const lead = clamp(times(minus(b.reach, a.reach), sharpness), all(-DEEPEST), all(DEEPEST));
  const ofA = f32x4.div(weight, plus(all(1), powerOfTwo(lead)));
  a.gradient = plus(a.gradient, ofA);
  b.gradient = plus(b.gradient, minus(weight, ofA));
}

export const wires = changetype<Wires>(memory.data(offsetof<Wires>(), 16));
