import type { Netlist } from '@floorplan/core';
import { addFixedBox, HypergraphBuilder } from './levels/hypergraph.js';

/** The netlist with each pin at its block's centre, where the wires of a bus become one net. */
export function withCentredPins(netlist: Netlist): Netlist {
  if (!netlist.hasOffsets) return netlist;
  const { netCount, netStart, pinStart, pinBlock, weight } = netlist;
  const most = { nets: netCount, pins: pinBlock.length };
  const builder = new HypergraphBuilder(new Float64Array(netStart.length - 1), 0, most);
  for (let net = 0; net < netCount; net++) {
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) builder.addPin(pinBlock[pin]);
    addFixedBox(builder, netlist, net);
    builder.endNet(weight[net], false);
  }
  return builder.finish(netlist.constant);
}
