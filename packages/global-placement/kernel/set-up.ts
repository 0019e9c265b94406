// Describes what is to be placed. The unit of length is the side of a square as large as the box.

import { field } from './field';
import { all } from './lanes';
import { movers } from './movers';
import { wires } from './wires';

/** Forgets all that was set up before, and uses its memory again. */
export function setUpField(bins: i32, width: f32, height: f32): void {
  heap.reset();
  field.setUp(bins, width, height);
}

export function setUpWires(sites: i32, offsetPins: i32, nets: i32, pins: i32, mostPins: i32): void {
  wires.setUp(sites, offsetPins, nets, pins, mostPins);
}

export function setSite(site: i32, left: f32, right: f32, bottom: f32, top: f32): void {
  wires.sites.at(site).reach = f32x4(right, top, -left, -bottom);
}

export function setOffsetPin(index: i32, site: i32, block: i32, x: f32, y: f32): void {
  const pin = wires.offsetPins.at(index);
  pin.site = wires.sites.at(site);
  pin.block = wires.sites.at(block);
  pin.offset = f32x4(x, y, -x, -y);
}

export function setNet(net: i32, pinCount: i32, weight: f32): void {
  wires.nets.at(net).pinCount = pinCount;
  wires.nets.at(net).weight = weight;
}

/** The pins count on from net to net. */
export function setPin(pin: i32, site: i32): void {
  wires.pins.set(pin, wires.sites.at(site));
}

/** The blocks come first, and then the fillers. */
export function setUpMovers(count: i32, blockCount: i32): void {
  movers.setUp(count, blockCount);
}

export function setMover(index: i32, site: i32, width: f32, height: f32): void {
  const mover = movers.list.at(index);
  mover.site = wires.sites.at(site);
  mover.toEdges = f32x4(-width / 2, -height / 2, width / 2, height / 2);
  mover.velocity = all(0);
}

export function setCurvatures(index: i32, ofWires: f32, ofField: f32): void {
  movers.list.at(index).wireCurvature = ofWires;
  movers.list.at(index).fieldCurvature = ofField;
}

/** Keeps a mover's centre within these bounds from now on. */
export function confine(index: i32, left: f32, right: f32, bottom: f32, top: f32): void {
  const mover = movers.list.at(index);
  mover.farthest = f32x4(right, top, -left, -bottom);
  mover.moveTo(mover.site.reach);
}
