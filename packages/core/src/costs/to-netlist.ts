import type { Point } from '../geometry/geometry.js';
import { pinPosition } from '../model/placement.js';
import { moduleArea, type Module, type Net, type Pin } from '../model/bare-problem.js';
import type { Circuit } from '../search/circuit.js';
import { lengthWeights } from './cost.js';
import { netsByBlock, type Netlist } from './netlist.js';
import type { Objective } from './objective.js';
import { anchoredModules } from './terms/displacement.js';

/** Spelling out a larger net's pairs would swamp the search, so its box stands in for them. */
const LARGEST_SPELT_OUT_NET = 100;
const NO_BOX: readonly number[] = [Infinity, -Infinity, Infinity, -Infinity];

interface FoldedNet {
  weight: number;
  readonly box: readonly number[];
  /** Those on blocks, in the order of their modules. Their offsets are fractions of the blocks. */
  readonly pins: readonly Pin[];
}

export function toNetlist(circuit: Circuit, objective: Objective): Netlist {
  // Nets of one size side by side keep the loops over their pins predictable.
  const byRank: FoldedNet[][] = [];
  const byHash = new Map<number, FoldedNet>();
  let constant = 0;
  for (const folded of foldedNets(circuit, objective)) {
    const { box, pins, weight } = folded;
    const hasFixedPins = box[0] <= box[1];
    if (pins.length === 0 && hasFixedPins) constant += weight * (box[1] - box[0] + box[3] - box[2]);
    if (weight === 0 || pins.length < (hasFixedPins ? 1 : 2)) continue;

    const hash = hashOf(folded);
    const earlier = byHash.get(hash);
    if (earlier && areTwins(earlier, folded)) {
      earlier.weight += weight;
      continue;
    }
    // Two nets that share a hash by chance only cost a merge.
    byHash.set(hash, folded);
    (byRank[isLink(folded) ? 0 : pins.length] ??= []).push(folded);
  }
  const nets = ([] as FoldedNet[]).concat(...byRank.filter(Boolean));
  return flatten(nets, circuit, constant);
}

function* foldedNets(circuit: Circuit, objective: Objective): Generator<FoldedNet> {
  const { problem } = circuit;
  const { wires, anchors } = lengthWeights(objective);
  if (wires > 0 || anchors === 0) {
    for (const net of modelNets(problem.nets, objective))
      yield fold(net, problem.terminals, circuit);
  }
  if (anchors === 0) return;
  for (const anchor of anchoredModules(problem, objective.anchors ?? [])) {
    const weight = ((anchor.weight ?? 1) * anchors) / (wires || anchors);
    const pins = [{ module: anchor.module, x: 0, y: 0 }];
    yield fold({ weight, pins, terminals: [0] }, [anchor], circuit);
  }
}

function isLink({ box, pins }: FoldedNet): boolean {
  return pins.length === 2 && box[0] > box[1] && pins.every(({ x, y }) => x === 0 && y === 0);
}

function hashOf({ box, pins }: FoldedNet): number {
  let hash = 0;
  for (const { module, x, y } of pins) {
    hash = mix(hash, module + 1);
    if (x !== 0 || y !== 0) hash = mix(mix(hash, bitsOf(x)), bitsOf(y));
  }
  if (box !== NO_BOX) for (const edge of box) hash = mix(hash, bitsOf(edge));
  // A small integer is the quickest key.
  return hash >> 1;
}

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

const FLOAT = new DataView(new ArrayBuffer(8));

function bitsOf(value: number): number {
  FLOAT.setFloat64(0, value + 0);
  return mix(FLOAT.getInt32(0), FLOAT.getInt32(4));
}

function areTwins(a: FoldedNet, b: FoldedNet): boolean {
  return (
    a.pins.length === b.pins.length &&
    a.pins.every((pin, at) => isSamePin(pin, b.pins[at])) &&
    a.box.every((edge, at) => edge === b.box[at])
  );
}

function isSamePin(a: Pin, b: Pin): boolean {
  return a.module === b.module && a.x === b.x && a.y === b.y;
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

function fold(
  net: Net,
  terminals: readonly Point[],
  { problem, fixed, margin }: Circuit,
): FoldedNet {
  let box = NO_BOX;
  const pins: Pin[] = [];
  for (const terminal of net.terminals) box = including(box, terminals[terminal], margin);
  for (const pin of net.pins) {
    const placed = fixed.get(pin.module);
    if (placed) box = including(box, pinPosition(pin, placed), margin);
    else pins.push(withinHalo(pin, problem.modules[pin.module]));
  }
  if (pins.length > 2) pins.sort((a, b) => a.module - b.module);
  else if (pins[0]?.module > pins[1]?.module) pins.reverse();
  // A netlist of clustered cells names a block once for each of its cells on the net.
  const distinct = pins.filter((pin, at) => at === 0 || !isSamePin(pin, pins[at - 1]));
  // A copy drops the array's spare room, which is most of a small net's memory.
  return { weight: net.weight, box, pins: distinct.slice() };
}

/** A block's centre is half the spacing off its module's, so fixed pins shift as much. */
function including(box: readonly number[], point: Point, margin: Point): number[] {
  const [x, y] = [point.x + margin.x / 2, point.y + margin.y / 2];
  return [Math.min(box[0], x), Math.max(box[1], x), Math.min(box[2], y), Math.max(box[3], y)];
}

/** A pin's offset in fractions of the block, which is its module with the halo. */
function withinHalo(pin: Pin, module: Module): Pin {
  if (!module.halo) return pin;
  const { x, y } = pin;
  const [left, bottom, right, top] = module.halo;
  const side = Math.sqrt(moduleArea(module));
  const { width, height } =
    module.kind === 'hard' ? module.shapes[0] : { width: side, height: side };
  return {
    module: pin.module,
    x: (x * width + (left - right) / 2) / (left + width + right),
    y: (y * height + (bottom - top) / 2) / (bottom + height + top),
  };
}

function flatten(
  nets: readonly FoldedNet[],
  { problem, blocks }: Circuit,
  constant: number,
): Netlist {
  const blockOfModule = new Int32Array(problem.modules.length);
  blocks.forEach(({ module }, block) => (blockOfModule[module] = block));
  const pinCount = nets.reduce((sum, net) => sum + net.pins.length, 0);
  const fixedBox = new Float64Array(4 * nets.length);
  const pinStart = new Int32Array(nets.length + 1);
  const pinBlock = new Int32Array(pinCount);
  const pinOffsetX = new Float64Array(pinCount);
  const pinOffsetY = new Float64Array(pinCount);
  let pin = 0;
  nets.forEach(({ box, pins }, net) => {
    for (let at = 0; at < 4; at++) fixedBox[4 * net + at] = box[at];
    for (const { module, x, y } of pins) {
      pinBlock[pin] = blockOfModule[module];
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
    ...netsByBlock(pinStart, pinBlock, blocks.length),
  };
}
