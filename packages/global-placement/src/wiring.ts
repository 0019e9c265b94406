import type { Layout, Netlist } from '@floorplan/core';
import { orientedX, orientedY, toLists } from '@floorplan/core/internal';
import type { Kernel } from './kernel/kernel.js';

/** In the kernel's unit. A fixed pin that is farther off pulls no harder. */
const FARTHEST = 1e9;

/** The kernel's units of length and of weight. */
export interface Units {
  readonly length: number;
  readonly weight: number;
}

/** A netlist in the kernel. Its sites are the blocks' centres, the pins off those, and the nets' fixed boxes. */
export class Wiring {
  private readonly offsetPins: number[] = [];
  private readonly fixedNets: number[] = [];

  constructor(
    private readonly kernel: Kernel,
    private readonly netlist: Netlist,
    private readonly blockCount: number,
    private readonly units: Units,
  ) {
    const { netCount, weight, pinStart, pinBlock, pinOffsetX, pinOffsetY, fixedBox } = netlist;
    const { offsetPins, fixedNets } = this;
    const isOffset = (pin: number): boolean => pinOffsetX[pin] !== 0 || pinOffsetY[pin] !== 0;
    const isFixed = (net: number): boolean => fixedBox[4 * net] <= fixedBox[4 * net + 1];
    const sizeOf = (net: number): number =>
      pinStart[net + 1] - pinStart[net] + Number(isFixed(net));
    let [offsetCount, fixedCount, mostPins] = [0, 0, 0];
    for (let pin = 0; pin < pinBlock.length; pin++) if (isOffset(pin)) offsetCount++;
    for (let net = 0; net < netCount; net++) {
      if (isFixed(net)) fixedCount++;
      mostPins = Math.max(mostPins, sizeOf(net));
    }
    const firstFixed = blockCount + offsetCount;
    const pinCount = pinBlock.length + fixedCount;
    kernel.setUpWires(firstFixed + fixedCount, offsetCount, netCount, pinCount, mostPins);

    // Nets of one size side by side keep the loops over their pins predictable.
    const { items: bySize } = toLists(mostPins + 1, (file) => {
      for (let net = 0; net < netCount; net++) file(sizeOf(net), net);
    });
    for (let at = 0, slot = 0; at < netCount; at++) {
      const net = bySize[at];
      kernel.setNet(at, sizeOf(net), weight[net] / units.weight);
      for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
        const site = isOffset(pin) ? blockCount + offsetPins.push(pin) - 1 : pinBlock[pin];
        kernel.setPin(slot++, site);
      }
      if (isFixed(net)) kernel.setPin(slot++, firstFixed + fixedNets.push(net) - 1);
    }
  }

  /** Takes over the places of the first `count` blocks, all orientations, and the netlist's fixed pins. */
  follow({ x, y, width, height, orientation }: Layout, count: number): void {
    const { kernel, blockCount, offsetPins, fixedNets } = this;
    const { pinBlock, pinOffsetX, pinOffsetY, fixedBox } = this.netlist;
    const unit = this.units.length;
    for (let block = 0; block < count; block++) {
      const centreX = (x[block] + width[block] / 2) / unit;
      const centreY = (y[block] + height[block] / 2) / unit;
      kernel.setSite(block, centreX, centreX, centreY, centreY);
    }
    offsetPins.forEach((pin, at) => {
      const block = pinBlock[pin];
      const way = orientation[block];
      const offsetX = width[block] * orientedX(way, pinOffsetX[pin], pinOffsetY[pin]);
      const offsetY = height[block] * orientedY(way, pinOffsetX[pin], pinOffsetY[pin]);
      kernel.setOffsetPin(at, blockCount + at, block, offsetX / unit, offsetY / unit);
    });
    const edge = (net: number, side: number): number =>
      Math.max(-FARTHEST, Math.min(FARTHEST, fixedBox[4 * net + side] / unit));
    fixedNets.forEach((net, at) => {
      const site = blockCount + offsetPins.length + at;
      kernel.setSite(site, edge(net, 0), edge(net, 1), edge(net, 2), edge(net, 3));
    });
  }
}
