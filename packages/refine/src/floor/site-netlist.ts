import type { Lists, Netlist, Task } from '@floorplan/core';
import { findBuses, toLists, type Bus } from '@floorplan/core/internal';

/**
 * A netlist arranged for moving one block at a time. A site is a place where nets end: a point on
 * a block or a fixed point. Most nets become links, which cost the distance between two sites.
 */
export interface SiteNetlist {
  /** Block b has the sites from `siteStart[b]` up to `siteStart[b + 1]`. Fixed ones come last. */
  readonly siteStart: Int32Array;
  /** A pin's offset, or a fixed site's position. */
  readonly siteX: Float64Array;
  readonly siteY: Float64Array;
  readonly hasOffsets: boolean;
  /** By site, the sites that it is linked to. */
  readonly links: Lists;
  readonly linkWeight: Float64Array;
  /** By net that links cannot stand for, its sites. */
  readonly netSites: Lists;
  readonly netWeight: Float64Array;
  /** By site, the large nets that it is on. */
  readonly siteNets: Lists;
  /** Their wires have no sites. */
  readonly buses: readonly Bus[];
  /** The weight of the nets that hold a block, on average. */
  readonly pull: number;
}

/** The half perimeter of three points is half the sum of their distances; of four, it is not. */
const LARGEST_LINKED_NET = 3;

export function toSiteNetlist(task: Pick<Task, 'circuit' | 'netlist'>): SiteNetlist {
  const { buses, rest: netlist } = findBuses(task.netlist, task.circuit.blocks);
  const { netCount, weight, netStart, blockNets, hasOffsets } = netlist;
  const { sitesOfNet, blockOf, ...places } = findSites(netlist);
  const { start, items } = sitesOfNet;
  const sizeOf = (net: number): number => start[net + 1] - start[net];
  // The two ends of a link must move apart from each other, and so lie on two blocks.
  const isLinked = (net: number): boolean => {
    if (sizeOf(net) > LARGEST_LINKED_NET) return false;
    for (let pin = start[net]; pin < start[net + 1] && items[pin] < blockOf.length; pin++) {
      for (let earlier = start[net]; earlier < pin; earlier++) {
        if (blockOf[items[earlier]] === blockOf[items[pin]]) return false;
      }
    }
    return true;
  };
  const linkedNets: number[] = [];
  const largeNets: number[] = [];
  for (let net = 0; net < netCount; net++) (isLinked(net) ? linkedNets : largeNets).push(net);
  const eachPin = (nets: readonly number[], visit: (index: number, site: number) => void): void =>
    nets.forEach((net, index) => {
      for (let pin = start[net]; pin < start[net + 1]; pin++) visit(index, items[pin]);
    });
  const siteCount = places.siteX.length;
  const linkedNetsOfSite = toLists(siteCount, (visit) =>
    eachPin(linkedNets, (index, site) => visit(site, linkedNets[index])),
  );
  // In a large net, only the few pins at its edges change its length.
  const grip = (net: number): number => weight[net] * Math.min(1, LARGEST_LINKED_NET / sizeOf(net));
  const ofBuses = buses.reduce((sum, { to, weight }) => sum + (to < 0 ? 1 : 2) * weight, 0);
  return {
    ...places,
    buses,
    ...mergeLinks(linkedNetsOfSite, sitesOfNet, weight),
    hasOffsets,
    netSites: toLists(largeNets.length, (visit) => eachPin(largeNets, visit)),
    netWeight: Float64Array.from(largeNets, (net) => weight[net]),
    siteNets: toLists(siteCount, (visit) =>
      eachPin(largeNets, (index, site) => visit(site, index)),
    ),
    pull: blockNets.reduce((sum, net) => sum + grip(net), ofBuses) / (netStart.length - 1),
  };
}

function mergeLinks(
  netsOfSite: Lists,
  sitesOfNet: Lists,
  weight: Float64Array,
): Pick<SiteNetlist, 'links' | 'linkWeight'> {
  const siteCount = netsOfSite.start.length - 1;
  const start = new Int32Array(siteCount + 1);
  const items = new Int32Array((LARGEST_LINKED_NET - 1) * netsOfSite.items.length);
  const linkWeight = new Float64Array(items.length);
  const latestLinkTo = new Int32Array(siteCount).fill(-1);
  let count = 0;
  for (let site = 0; site < siteCount; start[++site] = count) {
    for (let slot = netsOfSite.start[site]; slot < netsOfSite.start[site + 1]; slot++) {
      const net = netsOfSite.items[slot];
      const first = sitesOfNet.start[net];
      const end = sitesOfNet.start[net + 1];
      for (let pin = first; pin < end; pin++) {
        const other = sitesOfNet.items[pin];
        if (other === site) continue;
        if (latestLinkTo[other] < start[site]) items[(latestLinkTo[other] = count++)] = other;
        linkWeight[latestLinkTo[other]] += weight[net] / (end - first - 1);
      }
    }
  }
  return { links: { start, items: items.slice(0, count) }, linkWeight: linkWeight.slice(0, count) };
}

interface Sites extends Pick<SiteNetlist, 'siteStart' | 'siteX' | 'siteY'> {
  readonly sitesOfNet: Lists;
  /** By site that is not fixed. */
  readonly blockOf: readonly number[];
}

function findSites(netlist: Netlist): Sites {
  const { netCount, netStart, pinStart, pinBlock, pinOffsetX, pinOffsetY, fixedBox } = netlist;
  const blockCount = netStart.length - 1;
  const pinsOfBlock = toLists(blockCount, (visit) =>
    pinBlock.forEach((block, pin) => visit(block, pin)),
  );

  const xs: number[] = [];
  const ys: number[] = [];
  const addSite = (x: number, y: number): number => {
    xs.push(x);
    return ys.push(y) - 1;
  };
  const blockOf: number[] = [];
  const siteStart = new Int32Array(blockCount + 1);
  const siteOfPin = new Int32Array(pinBlock.length);
  for (let block = 0; block < blockCount; siteStart[++block] = xs.length) {
    let centre: number | undefined;
    for (let slot = pinsOfBlock.start[block]; slot < pinsOfBlock.start[block + 1]; slot++) {
      const pin = pinsOfBlock.items[slot];
      const isOffset = pinOffsetX[pin] !== 0 || pinOffsetY[pin] !== 0;
      siteOfPin[pin] = isOffset
        ? addSite(pinOffsetX[pin], pinOffsetY[pin])
        : (centre ??= addSite(0, 0));
      blockOf[siteOfPin[pin]] = block;
    }
  }

  const start = new Int32Array(netCount + 1);
  const items: number[] = [];
  const latestNet = new Int32Array(xs.length).fill(-1);
  for (let net = 0; net < netCount; start[++net] = items.length) {
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      if (latestNet[siteOfPin[pin]] !== net) items.push(siteOfPin[pin]);
      latestNet[siteOfPin[pin]] = net;
    }
    if (fixedBox[4 * net] > fixedBox[4 * net + 1]) continue;
    const [left, right, bottom, top] = fixedBox.subarray(4 * net, 4 * net + 4);
    items.push(addSite(left, bottom));
    if (left < right || bottom < top) items.push(addSite(right, top));
  }
  const sitesOfNet = { start, items: Int32Array.from(items) };
  return {
    siteStart,
    siteX: Float64Array.from(xs),
    siteY: Float64Array.from(ys),
    sitesOfNet,
    blockOf,
  };
}
