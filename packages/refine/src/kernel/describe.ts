import { allowedOrientations, isPolygonal, ORIENTATIONS } from '@floorplan/core';
import type { Block, Module } from '@floorplan/core';
import { orientedX, orientedY, orientHalo, type Bus } from '@floorplan/core/internal';
import type { Floor } from '../floor/floor.js';
import { largeBlocksOf } from '../floor/large-blocks.js';
import type { SiteNetlist } from '../floor/site-netlist.js';
import type { Kernel } from './kernel.js';

/** In the floor's sizes. Wires are measured in single precision, so a terminal counts as no farther off. */
const FARTHEST_TERMINAL = 100;

export function describeItems(kernel: Kernel, floor: Floor, hasOffsets: boolean): void {
  const { blocks, x, y, ties, circuit } = floor;
  const large = new Set(largeBlocksOf(blocks));
  kernel.setLengths(floor.unit, floor.tolerance, x.step, y.step);
  for (let item = 0; item < floor.itemCount; item++) {
    const isTied = Boolean(ties?.ofBlock[item]?.length);
    kernel.setTraits(
      item,
      floor.hasParts[item] === 1,
      item >= floor.firstKeepout,
      large.has(item),
      isTied,
    );
  }
  blocks.forEach((own, block) => {
    const { area, soft, variants } = own;
    kernel.setBlock(block, area, variants.length, x.side[block], y.side[block]);
    for (const { width, height, orientation } of variants)
      kernel.addVariant(block, width, height, orientation);
    if (soft) kernel.setSoft(block, soft.minWidth, soft.maxWidth);
    if (variants[0].halo || floor.hasParts[block]) describeFacings(kernel, floor, block);
    if (!hasOffsets) return;
    for (const [from, to] of flipsOf(own, circuit.problem.modules[own.module]))
      kernel.allowFlip(block, from, to);
  });
}

function describeFacings(kernel: Kernel, { x, y, blockParts }: Floor, block: number): void {
  for (const way of ORIENTATIONS.keys()) {
    const [left, bottom] = [x.haloBefore(block, way), y.haloBefore(block, way)];
    const parts = blockParts[block][way] ?? [];
    kernel.addFacing(block, way, parts.length);
    kernel.setHalo(block, way, left, bottom, x.haloBehind(block, way), y.haloBehind(block, way));
    for (const part of parts) kernel.addPart(block, way, part.x, part.y, part.width, part.height);
  }
}

/** The changes of orientation that move only a block's pins. Any other is a variant of its own. */
function flipsOf({ variants }: Block, module: Module): [from: number, to: number][] {
  if (isPolygonal(module)) return [];
  const allowed = allowedOrientations(module).map((way) => ORIENTATIONS.indexOf(way));
  const isSquare =
    module.kind === 'hard' && variants.length === 1 && variants[0].width === variants[0].height;
  const halos = ORIENTATIONS.map((way) => module.halo && orientHalo(module.halo, way).join());
  return allowed.flatMap((from) =>
    allowed
      .filter((to) => (isSquare || (from ^ to) % 2 === 0) && halos[from] === halos[to])
      .map((to): [number, number] => [from, to]),
  );
}

export function describeWires(kernel: Kernel, floor: Floor, sites: SiteNetlist): void {
  const { siteStart, siteX, siteY, links, linkWeight, netSites, netWeight, siteNets } = sites;
  const farthest = FARTHEST_TERMINAL * (floor.x.length + floor.y.length);
  const near = (position: number): number => Math.max(-farthest, Math.min(farthest, position));
  kernel.setUpWires(siteX.length, netWeight.length, netSites.items.length);
  for (const way of ORIENTATIONS.keys()) {
    kernel.setTurn(
      way,
      orientedX(way, 1, 0),
      orientedY(way, 1, 0),
      orientedX(way, 0, 1),
      orientedY(way, 0, 1),
    );
  }
  for (let site = 0; site < siteX.length; site++) {
    const [first, end] = [links.start[site], links.start[site + 1]];
    const [x, y] = [siteX[site], siteY[site]];
    if (site < siteStart[floor.blockCount]) kernel.setSite(site, x, y, end - first);
    else kernel.setSite(site, near(x), near(y), end - first);
    for (let link = first; link < end; link++)
      kernel.setLink(site, link - first, links.items[link], linkWeight[link]);
  }
  netWeight.forEach((weight, net) => {
    const [first, end] = [netSites.start[net], netSites.start[net + 1]];
    kernel.setNet(net, end - first, weight);
    for (let pin = first; pin < end; pin++) kernel.setPin(net, pin - first, netSites.items[pin]);
  });
  siteNets.items.forEach((net, slot) => kernel.setMembership(slot, net));
  siteStart.forEach((site, block) => kernel.setWiring(block, site, siteNets.start[site]));
}

export function describeBuses(kernel: Kernel, buses: readonly Bus[]): void {
  kernel.setUpBuses(buses.length);
  const addresses = new Map<Bus['lengths'][number], number>();
  const store = (sum: Bus['lengths'][number]): number => {
    const { bends, slopes, intercepts } = sum;
    const address = kernel.addDistanceSum(bends.length);
    const numbers = new Float64Array(kernel.memory.buffer, address);
    numbers.set(bends);
    numbers.set(slopes, bends.length);
    numbers.set(intercepts, bends.length + slopes.length);
    addresses.set(sum, address);
    return address;
  };
  buses.forEach(({ from, to, lengths, signs }, bus) => {
    kernel.setBus(bus, from, to);
    lengths.forEach((sum, slot) =>
      kernel.setLookup(bus, slot, addresses.get(sum) ?? store(sum), sum.bends.length, signs[slot]),
    );
  });
}
