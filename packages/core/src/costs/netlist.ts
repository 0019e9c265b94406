import type { Layout } from '../search/layout.js';
import { orientedX, orientedY } from '../geometry/orientation.js';
import { toLists } from '../search/lists.js';

/**
 * A circuit's nets in flat arrays. Identical nets and pins are merged, each net's terminals and fixed
 * modules are folded into one box, and pairwise wirelength is spelt out as two-pin nets, so the
 * wirelength is always `constant` + Σ weight × the half perimeter of a net.
 */
export interface Netlist {
  readonly netCount: number;
  /** The first nets are links: they join the centres of two blocks, and nothing else. */
  readonly linkCount: number;
  readonly weight: Float64Array;
  /** Four numbers a net: its fixed pins' least x, greatest x, least y and greatest y, or ±∞. */
  readonly fixedBox: Float64Array;
  /** Net i has the pins from `pinStart[i]` up to `pinStart[i + 1]`. */
  readonly pinStart: Int32Array;
  readonly pinBlock: Int32Array;
  /** From the block's centre, in fractions of its size before it is turned. */
  readonly pinOffsetX: Float64Array;
  readonly pinOffsetY: Float64Array;
  /** Whether any pin is off its block's centre. */
  readonly hasOffsets: boolean;
  /** Block b is on the nets in `blockNets`, from `netStart[b]` up to `netStart[b + 1]`. */
  readonly netStart: Int32Array;
  readonly blockNets: Int32Array;
  /** The length of the nets that no block is on. */
  readonly constant: number;
}

/** The way from blocks to their nets. A block has a net once, however many pins it has there. */
export function netsByBlock(
  pinStart: Int32Array,
  pinBlock: Int32Array,
  blockCount: number,
): Pick<Netlist, 'netStart' | 'blockNets'> {
  const eachMembership = (visit: (block: number, net: number) => void): void => {
    const latestNet = new Int32Array(blockCount).fill(-1);
    for (let net = 0, pin = 0; pin < pinBlock.length; pin++) {
      while (pin >= pinStart[net + 1]) net++;
      if (latestNet[pinBlock[pin]] !== net) visit(pinBlock[pin], net);
      latestNet[pinBlock[pin]] = net;
    }
  };
  const { start, items } = toLists(blockCount, eachMembership);
  return { netStart: start, blockNets: items };
}

/** A netlist of some of the nets, with the same constant. */
export function selectNets(netlist: Netlist, isKept: (net: number) => boolean): Netlist {
  const nets = [...netlist.weight.keys()].filter(isKept);
  const pinStart = new Int32Array(nets.length + 1);
  const pins: number[] = [];
  nets.forEach((net, at) => {
    for (let pin = netlist.pinStart[net]; pin < netlist.pinStart[net + 1]; pin++) pins.push(pin);
    pinStart[at + 1] = pins.length;
  });
  const pinBlock = Int32Array.from(pins, (pin) => netlist.pinBlock[pin]);
  return {
    ...netlist,
    ...{ netCount: nets.length, pinStart, pinBlock },
    ...netsByBlock(pinStart, pinBlock, netlist.netStart.length - 1),
    linkCount: nets.filter((net) => net < netlist.linkCount).length,
    weight: Float64Array.from(nets, (net) => netlist.weight[net]),
    fixedBox: new Float64Array(4 * nets.length).map(
      (_, at) => netlist.fixedBox[4 * nets[at >> 2] + (at & 3)],
    ),
    pinOffsetX: Float64Array.from(pins, (pin) => netlist.pinOffsetX[pin]),
    pinOffsetY: Float64Array.from(pins, (pin) => netlist.pinOffsetY[pin]),
  };
}

/** A layout's wirelength, from scratch. */
export function layoutWirelength(netlist: Netlist, layout: Layout): number {
  let total = netlist.constant;
  for (let net = 0; net < netlist.netCount; net++) total += netLength(netlist, net, layout);
  return total;
}

/** One net's weighted half perimeter. */
export function netLength(netlist: Netlist, net: number, layout: Layout): number {
  if (net >= netlist.linkCount) return boxLength(netlist, net, layout);
  const { x, y, width, height } = layout;
  const a = netlist.pinBlock[2 * net];
  const b = netlist.pinBlock[2 * net + 1];
  const across = Math.abs(x[a] - x[b] + (width[a] - width[b]) / 2);
  return netlist.weight[net] * (across + Math.abs(y[a] - y[b] + (height[a] - height[b]) / 2));
}

function boxLength(netlist: Netlist, net: number, layout: Layout): number {
  const { fixedBox, pinStart, pinBlock, pinOffsetX, pinOffsetY, hasOffsets } = netlist;
  let left = fixedBox[4 * net];
  let right = fixedBox[4 * net + 1];
  let bottom = fixedBox[4 * net + 2];
  let top = fixedBox[4 * net + 3];
  for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
    const block = pinBlock[pin];
    let alongX = 0.5;
    let alongY = 0.5;
    if (hasOffsets) {
      alongX += orientedX(layout.orientation[block], pinOffsetX[pin], pinOffsetY[pin]);
      alongY += orientedY(layout.orientation[block], pinOffsetX[pin], pinOffsetY[pin]);
    }
    const x = layout.x[block] + layout.width[block] * alongX;
    const y = layout.y[block] + layout.height[block] * alongY;
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < bottom) bottom = y;
    if (y > top) top = y;
  }
  return netlist.weight[net] * (right - left + top - bottom);
}

/** By block, the total weight of its nets. */
export function netWeightsByBlock({ netStart, blockNets, weight }: Netlist): Float64Array {
  return new Float64Array(netStart.length - 1).map((_, block) => {
    let sum = 0;
    for (let at = netStart[block]; at < netStart[block + 1]; at++) sum += weight[blockNets[at]];
    return sum;
  });
}
