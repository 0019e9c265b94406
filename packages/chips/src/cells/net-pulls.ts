import type { Layout, Netlist } from '@floorplan/core';
import { orientedX, orientedY } from '@floorplan/core/internal';
import { pinPlace } from '@floorplan/global-placement/internal';
import { MACRO_MOVES } from '../parameters.js';

/** One of a macro's pins, and the box around the pins that its net has elsewhere. */
interface Pull {
  readonly weight: number;
  offsetX: number;
  offsetY: number;
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** Tells quickly how long a macro's nets would be at another's place, while all else stays where it is. */
export class NetPulls {
  private readonly pulls: Pull[][];

  constructor(
    netlist: Netlist,
    private readonly layout: Layout,
    macros: number,
  ) {
    const { netStart, blockNets, pinStart } = netlist;
    this.pulls = Array.from({ length: macros }, (_, block) =>
      Array.from(blockNets.subarray(netStart[block], netStart[block + 1]))
        .filter((net) => pinStart[net + 1] - pinStart[net] <= MACRO_MOVES.largestNet)
        .map((net) => pullOf(netlist, layout, block, net))
        .filter(({ left, right }) => left <= right),
    );
  }

  /** How far the pins of `block` would lie outside their nets' boxes, at the place of `other`. */
  lengthAt(block: number, other: number): number {
    const { x, y, width, height, orientation } = this.layout;
    const way = orientation[other];
    let length = 0;
    for (const { weight, offsetX, offsetY, left, right, bottom, top } of this.pulls[block]) {
      const pinX = x[other] + width[other] * (0.5 + orientedX(way, offsetX, offsetY));
      const pinY = y[other] + height[other] * (0.5 + orientedY(way, offsetX, offsetY));
      length +=
        weight * (Math.max(0, left - pinX, pinX - right) + Math.max(0, bottom - pinY, pinY - top));
    }
    return length;
  }
}

function pullOf(netlist: Netlist, layout: Layout, block: number, net: number): Pull {
  const { pinStart, pinBlock, pinOffsetX, pinOffsetY, fixedBox, weight } = netlist;
  const [left, right, bottom, top] = fixedBox.subarray(4 * net, 4 * net + 4);
  const pull = { weight: weight[net], offsetX: 0, offsetY: 0, left, right, bottom, top };
  for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
    if (pinBlock[pin] === block) {
      pull.offsetX = pinOffsetX[pin];
      pull.offsetY = pinOffsetY[pin];
      continue;
    }
    const { x, y } = pinPlace(layout, pinBlock[pin], pinOffsetX[pin], pinOffsetY[pin]);
    pull.left = Math.min(pull.left, x);
    pull.right = Math.max(pull.right, x);
    pull.bottom = Math.min(pull.bottom, y);
    pull.top = Math.max(pull.top, y);
  }
  return pull;
}
