import { Layout, type Block, type Lists, type Netlist } from '@floorplan/core';
import { busLength, findBuses, netLength, toLists, type Bus } from '@floorplan/core/internal';

/** Past this share of the nets, a plain pass over all of them is quicker than picking them out. */
const MOST_NETS_PICKED = 0.6;

/**
 * A layout's wirelength, kept up to date by measuring only the nets of blocks that moved. A bus
 * counts as one net, and is numbered after the others.
 */
export class WireMeter {
  /** Of the accepted layout. */
  length = 0;

  private readonly netlist: Netlist;
  private readonly buses: readonly Bus[];
  private readonly netsOfBlock: Lists;
  private readonly accepted: Layout;
  private readonly netLengths: Float64Array;
  private readonly moved: Int32Array;
  private movedCount = 0;
  /** The nets that the last `measure` went through, and what it found. */
  private readonly changed: Int32Array;
  private readonly changedLengths: Float64Array;
  private changedCount = 0;
  private readonly isChanged: Uint8Array;
  private measured = 0;

  constructor(netlist: Netlist, blocks: readonly Block[]) {
    const { buses, rest } = findBuses(netlist, blocks);
    const netCount = rest.netCount + buses.length;
    this.netlist = rest;
    this.buses = buses;
    this.netsOfBlock = toLists(blocks.length, (visit) => {
      for (const block of blocks.keys()) {
        for (let at = rest.netStart[block]; at < rest.netStart[block + 1]; at++)
          visit(block, rest.blockNets[at]);
      }
      buses.forEach(({ from, to }, bus) => {
        for (const block of to < 0 ? [from] : [from, to]) visit(block, rest.netCount + bus);
      });
    });
    this.accepted = new Layout(blocks.length);
    this.moved = new Int32Array(blocks.length);
    this.netLengths = new Float64Array(netCount);
    this.changed = new Int32Array(netCount);
    this.changedLengths = new Float64Array(netCount);
    this.isChanged = new Uint8Array(netCount);
  }

  /** Accepts a layout from scratch, which also clears the rounding errors that updates gather. */
  reset(layout: Layout): void {
    const { netLengths } = this;
    this.accepted.copyFrom(layout);
    let length = this.netlist.constant;
    for (let net = 0; net < netLengths.length; net++)
      length += netLengths[net] = this.lengthOf(net, layout);
    this.length = length;
  }

  measure(layout: Layout): number {
    const { changed, changedLengths, netLengths } = this;
    this.findChangedNets(this.findMovedBlocks(layout));
    let length = this.length;
    for (let index = 0; index < this.changedCount; index++) {
      const net = changed[index];
      changedLengths[index] = this.lengthOf(net, layout);
      length += changedLengths[index] - netLengths[net];
    }
    this.measured = length;
    return length;
  }

  /** Accepts the layout that was last measured. */
  accept(layout: Layout): void {
    const { accepted, moved, changed, changedLengths, netLengths } = this;
    for (let index = 0; index < this.movedCount; index++) {
      const block = moved[index];
      accepted.x[block] = layout.x[block];
      accepted.y[block] = layout.y[block];
      accepted.width[block] = layout.width[block];
      accepted.height[block] = layout.height[block];
      accepted.orientation[block] = layout.orientation[block];
    }
    for (let index = 0; index < this.changedCount; index++) {
      netLengths[changed[index]] = changedLengths[index];
    }
    this.length = this.measured;
  }

  private lengthOf(net: number, layout: Layout): number {
    const { netlist } = this;
    return net < netlist.netCount
      ? netLength(netlist, net, layout)
      : busLength(this.buses[net - netlist.netCount], layout);
  }

  /** Returns how many nets the moved blocks are on, with repeats. */
  private findMovedBlocks(layout: Layout): number {
    const { accepted, moved } = this;
    const { start } = this.netsOfBlock;
    let movedCount = 0;
    let netCount = 0;
    for (let block = 0; block < layout.count; block++) {
      if (layout.agreesOn(block, accepted)) continue;
      moved[movedCount++] = block;
      netCount += start[block + 1] - start[block];
    }
    this.movedCount = movedCount;
    return netCount;
  }

  private findChangedNets(atMost: number): void {
    const { moved, changed, isChanged } = this;
    const { start, items } = this.netsOfBlock;
    const netCount = changed.length;
    let count = 0;
    if (atMost > MOST_NETS_PICKED * netCount) {
      for (; count < netCount; count++) changed[count] = count;
    } else {
      for (let index = 0; index < this.movedCount; index++) {
        const block = moved[index];
        for (let at = start[block]; at < start[block + 1]; at++) {
          const net = items[at];
          if (!isChanged[net]) changed[count++] = net;
          isChanged[net] = 1;
        }
      }
      for (let index = 0; index < count; index++) isChanged[changed[index]] = 0;
    }
    this.changedCount = count;
  }
}
