import type { Circuit } from '../search/circuit.js';
import type { Point } from '../geometry/geometry.js';
import type { Layout } from '../search/layout.js';
import type { Objective } from './objective.js';
import { orientedX, orientedY } from '../geometry/orientation.js';
import { pinPosition } from '../model/placement.js';
import { moduleArea, type Module, type Net, type Pin } from '../model/problem.js';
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

/** Spelling out a larger net's pairs would swamp the search, so its box stands in for them. */
const LARGEST_SPELT_OUT_NET = 100;
const NO_BOX: readonly number[] = [Infinity, -Infinity, Infinity, -Infinity];

interface BlockPin extends Point {
  readonly block: number;
}

interface FoldedNet {
  weight: number;
  readonly box: readonly number[];
  readonly pins: readonly BlockPin[];
}

export function toNetlist(circuit: Circuit, objective: Objective): Netlist {
  const blockOfModule = new Int32Array(circuit.problem.modules.length);
  circuit.blocks.forEach(({ module }, block) => (blockOfModule[module] = block));

  const merged = new Map<string | number, FoldedNet>();
  let constant = 0;
  for (const net of modelNets(circuit.problem.nets, objective)) {
    const folded = fold(net, circuit, blockOfModule);
    const { box, pins, weight } = folded;
    const hasFixedPins = box[0] <= box[1];
    if (pins.length === 0 && hasFixedPins) constant += weight * (box[1] - box[0] + box[3] - box[2]);
    if (weight === 0 || pins.length < (hasFixedPins ? 1 : 2)) continue;

    const key = keyOf(folded, circuit.blocks.length);
    const twin = merged.get(key);
    if (twin) twin.weight += weight;
    else merged.set(key, folded);
  }
  // Nets of one size side by side keep the loops over their pins predictable.
  const byRank: FoldedNet[][] = [];
  for (const net of merged.values()) (byRank[isLink(net) ? 0 : net.pins.length] ??= []).push(net);
  const nets = ([] as FoldedNet[]).concat(...byRank.filter(Boolean));
  return flatten(nets, circuit.blocks.length, constant);
}

function isLink({ box, pins }: FoldedNet): boolean {
  return pins.length === 2 && box[0] > box[1] && pins.every(({ x, y }) => x === 0 && y === 0);
}

/** Equal for identical nets. Most are links, and a number is a far quicker key than a text. */
function keyOf(net: FoldedNet, blockCount: number): string | number {
  const { box, pins } = net;
  if (isLink(net)) return pins[0].block * blockCount + pins[1].block;
  let key = box[0] <= box[1] ? box.join() : '';
  for (const { block, x, y } of pins) key += x || y ? `;${block}:${x}:${y}` : `;${block}`;
  return key;
}

function* modelNets(nets: readonly Net[], { wirelength, pins }: Objective): Generator<Net> {
  for (const net of nets) {
    if (wirelength === 'hpwl' && pins === 'offset') {
      yield net;
      continue;
    }
    const modules = new Set(net.pins.map((pin) => pin.module));
    const centres = Array.from(modules, (module): Pin => ({ module, x: 0, y: 0 }));
    const count = centres.length;
    if (wirelength === 'hpwl') {
      yield { ...net, pins: centres };
    } else if (count > LARGEST_SPELT_OUT_NET) {
      // Evenly spread pins are on average a third of the box apart.
      yield { weight: (net.weight * count * (count - 1)) / 6, pins: centres, terminals: [] };
    } else {
      for (let second = 1; second < count; second++) {
        for (let first = 0; first < second; first++) {
          yield { weight: net.weight, pins: [centres[first], centres[second]], terminals: [] };
        }
      }
    }
  }
}

function fold(net: Net, { problem, fixed, margin }: Circuit, blockOf: Int32Array): FoldedNet {
  let box = NO_BOX;
  const include = (point: Point): void => {
    // A block's centre is half the spacing off its module's, so fixed pins shift as much.
    const [x, y] = [point.x + margin.x / 2, point.y + margin.y / 2];
    box = [Math.min(box[0], x), Math.max(box[1], x), Math.min(box[2], y), Math.max(box[3], y)];
  };
  const pins: BlockPin[] = [];
  for (const terminal of net.terminals) include(problem.terminals[terminal]);
  for (const pin of net.pins) {
    const placed = fixed.get(pin.module);
    if (placed) include(pinPosition(pin, placed));
    if (placed) continue;
    const { x, y } = withinHalo(pin, problem.modules[pin.module]);
    pins.push({ block: blockOf[pin.module], x, y });
  }
  if (pins.length > 2) pins.sort((a, b) => a.block - b.block);
  else if (pins[0]?.block > pins[1]?.block) pins.reverse();
  return { weight: net.weight, box, pins: pins.every(isNew) ? pins : pins.filter(isNew) };
}

/** A netlist of clustered cells names a block once for each of its cells on the net. */
function isNew({ block, x, y }: BlockPin, at: number, sorted: readonly BlockPin[]): boolean {
  const before = at > 0 && sorted[at - 1];
  return !before || before.block !== block || before.x !== x || before.y !== y;
}

/** A pin's offset in fractions of the block, which is its module with the halo. */
function withinHalo(pin: Pin, module: Module): Point {
  if (!module.halo) return pin;
  const { x, y } = pin;
  const [left, bottom, right, top] = module.halo;
  const side = Math.sqrt(moduleArea(module));
  const { width, height } =
    module.kind === 'hard' ? module.shapes[0] : { width: side, height: side };
  return {
    x: (x * width + (left - right) / 2) / (left + width + right),
    y: (y * height + (bottom - top) / 2) / (bottom + height + top),
  };
}

function flatten(nets: readonly FoldedNet[], blockCount: number, constant: number): Netlist {
  const pinCount = nets.reduce((sum, net) => sum + net.pins.length, 0);
  const fixedBox = new Float64Array(4 * nets.length);
  const pinStart = new Int32Array(nets.length + 1);
  const pinBlock = new Int32Array(pinCount);
  const pinOffsetX = new Float64Array(pinCount);
  const pinOffsetY = new Float64Array(pinCount);
  let pin = 0;
  nets.forEach(({ box, pins }, net) => {
    for (let at = 0; at < 4; at++) fixedBox[4 * net + at] = box[at];
    for (const { block, x, y } of pins) {
      pinBlock[pin] = block;
      pinOffsetX[pin] = x;
      pinOffsetY[pin++] = y;
    }
    pinStart[net + 1] = pin;
  });
  return {
    netCount: nets.length,
    linkCount: nets.filter(isLink).length,
    weight: new Float64Array(nets.map((net) => net.weight)),
    ...{ fixedBox, pinStart, pinBlock, pinOffsetX, pinOffsetY, constant },
    hasOffsets: pinOffsetX.some(Boolean) || pinOffsetY.some(Boolean),
    ...netsByBlock(pinStart, pinBlock, blockCount),
  };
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
