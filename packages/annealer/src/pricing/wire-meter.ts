import { Layout, type Netlist } from '@floorplan/core';
import { layoutWirelength, netLength } from '@floorplan/core/internal';

/** Past this share of the nets, a plain pass over all of them is quicker than picking them out. */
const MOST_NETS_PICKED = 0.6;

/** A layout's wirelength, kept up to date by measuring only the nets of blocks that moved. */
export class WireMeter {
  /** Of the accepted layout. */
  length = 0;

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

  constructor(
    private readonly netlist: Netlist,
    blockCount: number,
  ) {
    this.accepted = new Layout(blockCount);
    this.moved = new Int32Array(blockCount);
    this.netLengths = new Float64Array(netlist.netCount);
    this.changed = new Int32Array(netlist.netCount);
    this.changedLengths = new Float64Array(netlist.netCount);
    this.isChanged = new Uint8Array(netlist.netCount);
  }

  /** Accepts a layout from scratch, which also clears the rounding errors that updates gather. */
  reset(layout: Layout): void {
    this.accepted.copyFrom(layout);
    for (let net = 0; net < this.netlist.netCount; net++) {
      this.netLengths[net] = netLength(this.netlist, net, layout);
    }
    this.length = layoutWirelength(this.netlist, layout);
  }

  measure(layout: Layout): number {
    const { netlist, changed, changedLengths, netLengths } = this;
    this.findChangedNets(this.findMovedBlocks(layout));
    let length = this.length;
    for (let index = 0; index < this.changedCount; index++) {
      const net = changed[index];
      changedLengths[index] = netLength(netlist, net, layout);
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

  /** Returns how many nets the moved blocks are on, with repeats. */
  private findMovedBlocks(layout: Layout): number {
    const { accepted, moved } = this;
    const { netStart } = this.netlist;
    let movedCount = 0;
    let netCount = 0;
    for (let block = 0; block < layout.count; block++) {
      if (layout.agreesOn(block, accepted)) continue;
      moved[movedCount++] = block;
      netCount += netStart[block + 1] - netStart[block];
    }
    this.movedCount = movedCount;
    return netCount;
  }

  private findChangedNets(atMost: number): void {
    const { moved, changed, isChanged } = this;
    const { netStart, blockNets, netCount } = this.netlist;
    let count = 0;
    if (atMost > MOST_NETS_PICKED * netCount) {
      for (; count < netCount; count++) changed[count] = count;
    } else {
      for (let index = 0; index < this.movedCount; index++) {
        const block = moved[index];
        for (let at = netStart[block]; at < netStart[block + 1]; at++) {
          const net = blockNets[at];
          if (!isChanged[net]) changed[count++] = net;
          isChanged[net] = 1;
        }
      }
      for (let index = 0; index < count; index++) isChanged[changed[index]] = 0;
    }
    this.changedCount = count;
  }
}
