import type { Netlist, Rect } from '@floorplan/core';
import { log2, netsByBlock, pow } from '@floorplan/core/internal';

/** A netlist of any size, with what clustering needs. It has no links. */
export interface Hypergraph extends Netlist {
  /** By block. */
  readonly area: Float64Array;
  /** The first blocks have shapes of their own, and join no cluster. The others are only an area. */
  readonly macroCount: number;
  /** By net, 1 if it must also reach the chip's edge, anywhere but for `stretchOf`. */
  readonly toEdge: Uint8Array;
  /** By net, the part of that edge that it must reach, as a rectangle without area. */
  readonly stretchOf?: ReadonlyMap<number, Rect>;
}

const NO_BOX = [Infinity, -Infinity, Infinity, -Infinity];

/** Builds a hypergraph net by net. It drops repeated pins and idle nets, and merges identical nets. */
export class HypergraphBuilder {
  private readonly weight: Float64Array;
  private readonly fixedBox: Float64Array;
  private readonly toEdge: Uint8Array;
  private readonly stretchOf = new Map<number, Rect>();
  private readonly pinStart: Int32Array;
  private readonly pinBlock: Int32Array;
  private readonly pinOffsetX: Float64Array;
  private readonly pinOffsetY: Float64Array;
  /** Nets by the hash of their blocks, plus one, with open addressing. */
  private readonly slots: Int32Array;
  /** By block, the latest draft of a net that has it. */
  private readonly seenIn: Int32Array;
  private draft = 1;
  private hash = 0;
  private netCount = 0;
  private pinCount = 0;
  private hasOffsets = false;
  private constant = 0;

  constructor(
    private readonly area: Float64Array,
    private readonly macroCount: number,
    most: { readonly nets: number; readonly pins: number },
  ) {
    this.weight = new Float64Array(most.nets + 1);
    this.fixedBox = new Float64Array(4 * (most.nets + 1));
    this.toEdge = new Uint8Array(most.nets + 1);
    this.pinStart = new Int32Array(most.nets + 1);
    this.pinBlock = new Int32Array(most.pins);
    this.pinOffsetX = new Float64Array(most.pins);
    this.pinOffsetY = new Float64Array(most.pins);
    this.slots = new Int32Array(pow(2, Math.ceil(log2(2 * most.nets + 2))));
    this.seenIn = new Int32Array(area.length);
    this.fixedBox.set(NO_BOX);
  }

  /** Only a macro's pin has an offset: from its centre, in fractions of its size. */
  addPin(block: number, offsetX = 0, offsetY = 0): void {
    if (block >= this.macroCount) {
      if (this.seenIn[block] === this.draft) return;
      this.seenIn[block] = this.draft;
    }
    this.pinBlock[this.pinCount] = block;
    this.pinOffsetX[this.pinCount] = offsetX;
    this.pinOffsetY[this.pinCount++] = offsetY;
    this.hasOffsets ||= block < this.macroCount;
    const mixed = Math.imul(block + 1, 0x9e3779b1);
    this.hash = (this.hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) | 0;
  }

  addFixedPin(x: number, y: number): void {
    const { fixedBox } = this;
    const at = 4 * this.netCount;
    fixedBox[at] = Math.min(fixedBox[at], x);
    fixedBox[at + 1] = Math.max(fixedBox[at + 1], x);
    fixedBox[at + 2] = Math.min(fixedBox[at + 2], y);
    fixedBox[at + 3] = Math.max(fixedBox[at + 3], y);
  }

  endNet(weight: number, toEdge: boolean, stretch?: Rect): void {
    const { netCount: net, pinStart, fixedBox } = this;
    const pins = this.pinCount - pinStart[net];
    const width = fixedBox[4 * net + 1] - fixedBox[4 * net];
    const height = fixedBox[4 * net + 3] - fixedBox[4 * net + 2];
    const isAnchored = toEdge || width >= 0;
    if (pins === 0 && width >= 0) this.constant += weight * (width + height);
    const isIdle = pins < (isAnchored ? 1 : 2);
    const home = isIdle ? undefined : isAnchored || this.hasOffsets ? net : this.findTwin();
    if (home !== undefined) this.weight[home] += weight;
    if (home === net) {
      this.toEdge[net] = Number(toEdge);
      if (stretch) this.stretchOf.set(net, stretch);
      pinStart[++this.netCount] = this.pinCount;
    }
    this.pinCount = pinStart[this.netCount];
    for (let at = 0; at < 4; at++) fixedBox[4 * this.netCount + at] = NO_BOX[at];
    this.draft++;
    this.hash = 0;
    this.hasOffsets = false;
  }

  /** `constant` is the length of nets that were left out before. */
  finish(constant = 0): Hypergraph {
    const { netCount, pinCount, area, macroCount } = this;
    const pinStart = this.pinStart.slice(0, netCount + 1);
    const pinBlock = this.pinBlock.slice(0, pinCount);
    return {
      ...{ netCount, area, macroCount, pinStart, pinBlock },
      ...netsByBlock(pinStart, pinBlock, area.length),
      linkCount: 0,
      weight: this.weight.slice(0, netCount),
      fixedBox: this.fixedBox.slice(0, 4 * netCount),
      toEdge: this.toEdge.slice(0, netCount),
      stretchOf: this.stretchOf,
      pinOffsetX: this.pinOffsetX.slice(0, pinCount),
      pinOffsetY: this.pinOffsetY.slice(0, pinCount),
      hasOffsets: true,
      constant: constant + this.constant,
    };
  }

  /** The earlier net with the same blocks as the draft, or else the draft, which is then filed. */
  private findTwin(): number {
    const { slots, pinStart, pinBlock, seenIn, draft, netCount } = this;
    const pins = this.pinCount - pinStart[netCount];
    for (let slot = this.hash >>> 1; ; slot++) {
      slot &= slots.length - 1;
      const net = (slots[slot] ||= netCount + 1) - 1;
      if (net === netCount) return net;
      if (pinStart[net + 1] - pinStart[net] !== pins) continue;
      let pin = pinStart[net];
      while (pin < pinStart[net + 1] && seenIn[pinBlock[pin]] === draft) pin++;
      if (pin === pinStart[net + 1]) return net;
    }
  }
}

/** Gives the net in hand the fixed pins of another. */
export function addFixedBox(builder: HypergraphBuilder, { fixedBox }: Netlist, net: number): void {
  if (fixedBox[4 * net] > fixedBox[4 * net + 1]) return;
  builder.addFixedPin(fixedBox[4 * net], fixedBox[4 * net + 2]);
  builder.addFixedPin(fixedBox[4 * net + 1], fixedBox[4 * net + 3]);
}
