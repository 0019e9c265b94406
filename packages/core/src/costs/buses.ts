import { orientedX, orientedY, ORIENTATIONS } from '../geometry/orientation.js';
import type { Block } from '../search/block.js';
import type { Layout } from '../search/layout.js';
import { selectNets, type Netlist } from './netlist.js';
import { DistanceSum } from './distance-sum.js';

/** Fewer wires are about as quick to measure one by one. */
const FEWEST_WIRES = 16;
const WAYS = ORIENTATIONS.length;

/**
 * The two-pin nets between two blocks, or between one and all fixed pins. In given orientations, their
 * length along an axis depends only on how far apart the centres are, so it can be looked up.
 */
export interface Bus {
  readonly from: number;
  /** A later block, or −1 for the fixed pins. Those count as a block that stands upright at the origin. */
  readonly to: number;
  /** Of all its wires. */
  readonly weight: number;
  /** By axis, then by the orientation of `from`, then by that of `to`: the length for sign × (from − to). */
  readonly lengths: readonly DistanceSum[];
  /** Likewise. Mirroring both blocks only changes the sign, which halves the tables. */
  readonly signs: Int8Array;
}

export interface BusedNetlist {
  readonly buses: readonly Bus[];
  /** The nets that are in no bus. Without buses, it is the netlist itself. */
  readonly rest: Netlist;
}

/** Every step of a search asks, and so does each chain of an annealing. */
const known = new WeakMap<Netlist, BusedNetlist & { readonly blocks: readonly Block[] }>();

export function findBuses(netlist: Netlist, blocks: readonly Block[]): BusedNetlist {
  const earlier = known.get(netlist);
  if (earlier?.blocks === blocks) return earlier;
  const bundles = wiresByEnds(netlist, blocks).filter(({ length }) => length >= FEWEST_WIRES);
  const inBuses = new Set(bundles.flat());
  const found = {
    blocks,
    buses: bundles.map((nets) => toBus(netlist, blocks, nets)),
    rest: inBuses.size > 0 ? selectNets(netlist, (net) => !inBuses.has(net)) : netlist,
  };
  known.set(netlist, found);
  return found;
}

/** Where a bus has its length and its sign along an axis (0 for x, 1 for y), with the blocks in these orientations. */
export function slotOf({ from, to }: Bus, orientation: Uint8Array, axis: 0 | 1): number {
  return (axis * WAYS + orientation[from]) * WAYS + (to < 0 ? 0 : orientation[to]);
}

export function busLength(bus: Bus, { x, y, width, height, orientation }: Layout): number {
  const { from, to, lengths, signs } = bus;
  const across = x[from] + width[from] / 2 - (to < 0 ? 0 : x[to] + width[to] / 2);
  const up = y[from] + height[from] / 2 - (to < 0 ? 0 : y[to] + height[to] / 2);
  const ofX = slotOf(bus, orientation, 0);
  const ofY = slotOf(bus, orientation, 1);
  return lengths[ofX].at(signs[ofX] * across) + lengths[ofY].at(signs[ofY] * up);
}

/** The two-pin nets whose pins keep their places on their blocks. Links are merged already. */
function wiresByEnds(netlist: Netlist, blocks: readonly Block[]): number[][] {
  const { netCount, linkCount, pinStart, pinBlock, pinOffsetX, pinOffsetY, fixedBox } = netlist;
  const isRigid = blocks.map(hasOneShape);
  const stays = (pin: number): boolean =>
    isRigid[pinBlock[pin]] || (pinOffsetX[pin] === 0 && pinOffsetY[pin] === 0);
  const byEnds = new Map<number, number[]>();
  for (let net = linkCount; net < netCount; net++) {
    const first = pinStart[net];
    const count = pinStart[net + 1] - first;
    const width = fixedBox[4 * net + 1] - fixedBox[4 * net];
    const height = fixedBox[4 * net + 3] - fixedBox[4 * net + 2];
    const joinsBlocks = count === 2 && width < 0 && pinBlock[first] < pinBlock[first + 1];
    const isWire = joinsBlocks ? stays(first + 1) : count === 1 && width === 0 && height === 0;
    if (!isWire || !stays(first)) continue;
    const ends = pinBlock[first] + blocks.length * (joinsBlocks ? pinBlock[first + 1] : 0);
    const nets = byEnds.get(ends) ?? [];
    if (nets.push(net) === 1) byEnds.set(ends, nets);
  }
  return [...byEnds.values()];
}

function hasOneShape(block: Block): boolean {
  return (
    !block.soft &&
    block.variants.every(({ width, height, orientation }) => {
      const first = variantIn(block, orientation);
      return width === first.width && height === first.height;
    })
  );
}

/** A flip keeps its variant's size, and so does a square's turn. */
function variantIn({ variants }: Block, way: number): Block['variants'][number] {
  return variants.find(({ orientation }) => (orientation - way) % 2 === 0) ?? variants[0];
}

/** Where a bus's pins lie along an axis, from the centre of one of its blocks: at `scale` × `offsets`. */
interface End {
  readonly offsets: readonly number[];
  readonly scale: number;
}

function toBus(netlist: Netlist, blocks: readonly Block[], nets: readonly number[]): Bus {
  const { pinStart, pinBlock, fixedBox, weight } = netlist;
  const pins = nets.map((net) => pinStart[net]);
  const from = pinBlock[pins[0]];
  const to = pinStart[nets[0] + 1] - pins[0] === 2 ? pinBlock[pins[0] + 1] : -1;
  const fixedEnds = (axis: number): End[] =>
    Array<End>(WAYS).fill({ offsets: nets.map((net) => fixedBox[4 * net + 2 * axis]), scale: 1 });
  const fromEnds = endsOn(blocks[from], netlist, pins);
  const toEnds =
    to < 0
      ? [0, 1].map(fixedEnds)
      : endsOn(
          blocks[to],
          netlist,
          pins.map((pin) => pin + 1),
        );

  const weights = nets.map((net) => weight[net]);
  const tables: { a: End; b: End; sum: DistanceSum }[] = [];
  const tableFor = (a: End, b: End): DistanceSum => {
    const earlier = tables.find((table) => isSameEnd(table.a, a) && isSameEnd(table.b, b));
    if (earlier) return earlier.sum;
    const straight = a.offsets.map((offset, wire) => b.scale * b.offsets[wire] - a.scale * offset);
    const sum = new DistanceSum(straight, weights);
    tables.push({ a, b, sum });
    return sum;
  };
  const lengths: DistanceSum[] = [];
  const signs = new Int8Array(2 * WAYS * WAYS);
  for (const axis of [0, 1]) {
    for (const a of fromEnds[axis]) {
      const sign = a.scale < 0 ? -1 : 1;
      const signed = ({ offsets, scale }: End): End => ({ offsets, scale: sign * scale });
      for (const b of toEnds[axis]) signs[lengths.push(tableFor(signed(a), signed(b))) - 1] = sign;
    }
  }
  return { from, to, weight: weights.reduce((a, b) => a + b), lengths, signs };
}

/** By axis and orientation. */
function endsOn(block: Block, netlist: Netlist, pins: readonly number[]): End[][] {
  const xs = pins.map((pin) => netlist.pinOffsetX[pin]);
  const ys = pins.map((pin) => netlist.pinOffsetY[pin]);
  const isCentred = !xs.some(Boolean) && !ys.some(Boolean);
  return [orientedX, orientedY].map((oriented, axis) =>
    ORIENTATIONS.map((_, way) => {
      if (isCentred) return { offsets: xs, scale: 0 };
      const size = variantIn(block, way)[axis === 0 ? 'width' : 'height'];
      return { offsets: oriented(way, 1, 0) ? xs : ys, scale: size * oriented(way, 1, 1) };
    }),
  );
}

const isSameEnd = (a: End, b: End): boolean => a.offsets === b.offsets && a.scale === b.scale;
