// Describes a circuit, once. Blocks, sites, links and nets have the numbers of `Floor` and `SiteNetlist`.

import { buses, Lookup } from './buses';
import { Facing, floor, ORIENTATIONS, Part, Variant } from './floor';
import { pair } from './pairs';
import { random } from './random';
import { records, Values, values } from '../../../tooling/kernel/records';
import { tile } from './tile';
import { tiling } from './tiling';
import { proposal } from './proposal';
import { LinkPair, wires } from './wires';

const EXPONENT_BITS: u64 = 0x7ff0000000000000;

export function setUp(blockCount: i32, itemCount: i32, tileCount: i32, mostSteps: i32): void {
  floor.setUp(blockCount, itemCount);
  random.setUp();
  tiling.setUp(tileCount);
  tile.setUp();
  proposal.setUp(mostSteps);
}

export function setLengths(unit: f64, tolerance: f64, stepX: f64, stepY: f64): void {
  floor.unit = unit;
  floor.scale = 1 / reinterpret<f64>(reinterpret<u64>(unit) & EXPONENT_BITS);
  floor.tolerance = tolerance;
  floor.step = pair(stepX, stepY);
  floor.isPlain = stepX === 0 && stepY === 0;
}

export function setTraits(
  id: i32,
  hasParts: bool,
  isKeepout: bool,
  isLarge: bool,
  isTied: bool,
): void {
  const shape = floor.shapes.at(id);
  shape.hasParts = hasParts;
  shape.isKeepout = isKeepout;
  shape.isLarge = isLarge;
  shape.isTied = isTied;
}

export function setBlock(id: i32, area: f64, variantCount: i32, sideX: f64, sideY: f64): void {
  const shape = floor.shapes.at(id);
  shape.quarterArea = area / 4;
  shape.variants = records<Variant>(variantCount);
  shape.pull = pair(sideX * f64.MAX_VALUE, sideY * f64.MAX_VALUE);
}

export function setSoft(id: i32, minWidth: f64, maxWidth: f64): void {
  floor.shapes.at(id).narrowest = minWidth / 2;
  floor.shapes.at(id).widest = maxWidth / 2;
}

export function addVariant(id: i32, width: f64, height: f64, orientation: i32): void {
  const shape = floor.shapes.at(id);
  const variant = shape.variants.at(shape.variantCount++);
  variant.half = pair(width / 2, height / 2);
  variant.orientation = orientation;
}

export function allowFlip(id: i32, from: i32, to: i32): void {
  floor.shapes.at(id).flips |= u64(1) << (8 * from + to);
}

/** A block with a halo or with parts needs one for each orientation, in their order. */
export function addFacing(id: i32, way: i32, partCount: i32): void {
  if (way === 0) floor.shapes.at(id).facings = records<Facing>(ORIENTATIONS);
  floor.shapes.at(id).facings.at(way).parts = records<Part>(partCount);
}

export function setHalo(id: i32, way: i32, left: f64, bottom: f64, right: f64, top: f64): void {
  const facing = floor.shapes.at(id).facings.at(way);
  facing.before = pair(left, bottom);
  facing.behind = pair(right, top);
  if (left + bottom + right + top > 0) floor.isPlain = false;
}

export function addPart(id: i32, way: i32, x: f64, y: f64, width: f64, height: f64): void {
  const facing = floor.shapes.at(id).facings.at(way);
  const part = facing.parts.at(facing.partCount++);
  part.centre = pair(x + width / 2, y + height / 2);
  part.half = pair(width / 2, height / 2);
}

export function setUpWires(siteCount: i32, netCount: i32, pinCount: i32): void {
  wires.setUp(siteCount, netCount, pinCount);
}

/** Where an orientation takes the offsets (1, 0) and (0, 1). */
export function setTurn(way: i32, xOfX: f32, yOfX: f32, xOfY: f32, yOfY: f32): void {
  wires.turns.at(way).ofX = f32x4(2 * xOfX, 2 * yOfX, 2 * xOfX, 2 * yOfX);
  wires.turns.at(way).ofY = f32x4(2 * xOfY, 2 * yOfY, 2 * xOfY, 2 * yOfY);
}

export function setSite(site: i32, x: f64, y: f64, linkCount: i32): void {
  const pin = wires.pins.at(site);
  pin.x = f32(x);
  pin.y = f32(y);
  pin.pairCount = (linkCount + 1) >> 1;
  pin.links = records<LinkPair>(pin.pairCount);
  wires.sites.at(site).place = floor.toFloats(pair(x, y), pair(x, y));
}

/** A site's links count from 0, and come in that order. */
export function setLink(site: i32, link: i32, other: i32, weight: f32): void {
  const links = wires.pins.at(site).links.at(link >> 1);
  const isFirst = (link & 1) === 0;
  if (isFirst) links.first = wires.sites.at(other);
  links.second = wires.sites.at(other);
  const both = f32x4.splat(weight);
  links.weights = isFirst
    ? i64x2.replace_lane(both, 1, 0)
    : i64x2.shuffle(links.weights, both, 0, 2);
}

export function setNet(net: i32, pinCount: i32, weight: f32): void {
  wires.setUpNet(wires.nets.at(net), pinCount);
  wires.nets.at(net).weight = weight;
}

export function setPin(net: i32, pin: i32, site: i32): void {
  wires.nets.at(net).pins.set(pin, wires.sites.at(site));
}

/** Fills a slot in the blocks' lists of nets. */
export function setMembership(slot: i32, net: i32): void {
  wires.blockNets.set(slot, wires.nets.at(net));
}

/** Where a block's sites and slots begin. One more call ends the last block's. */
export function setWiring(block: i32, site: i32, slot: i32): void {
  const wiring = wires.wirings.at(block);
  wiring.site = site;
  wiring.net = slot;
}

export function setUpBuses(count: i32): void {
  buses.setUp(count);
}

export function setBus(index: i32, from: i32, to: i32): void {
  const bus = buses.list.at(index);
  bus.from = buses.ends.at(from);
  bus.to = buses.ends.at(to);
  bus.lookups = records<Lookup>(2 * ORIENTATIONS * ORIENTATIONS);
  if (index === buses.count - 1) buses.file();
}

/** Returns the address for the host to write its bends to, and after those its slopes and its intercepts. */
export function addDistanceSum(bendCount: i32): usize {
  return changetype<usize>(values<f64>(3 * bendCount + 2));
}

export function setLookup(bus: i32, slot: i32, sum: usize, bendCount: i32, sign: f32): void {
  const lookup = buses.list.at(bus).lookups.at(slot);
  lookup.bends = changetype<Values<f64>>(sum);
  lookup.count = bendCount;
  lookup.sign = sign;
}
