import type { Layout, Netlist, Point, Rect } from '@floorplan/core';
import { orientedX, orientedY } from '@floorplan/core/internal';
import type { Hypergraph } from './hypergraph.js';

/** Where a pin lies, by its offset from the centre of its block, in fractions of that. */
export function pinPlace(layout: Layout, block: number, offsetX: number, offsetY: number): Point {
  const { x, y, width, height, orientation } = layout;
  return {
    x: x[block] + width[block] * (0.5 + orientedX(orientation[block], offsetX, offsetY)),
    y: y[block] + height[block] * (0.5 + orientedY(orientation[block], offsetX, offsetY)),
  };
}

/** Where a net with this box best meets the edge, or else a stretch of it. */
export function nearestOnEdge(box: Rect, edge: Rect, stretch?: Rect): Point {
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  if (stretch) {
    return {
      x: Math.max(stretch.x, Math.min(stretch.x + stretch.width, x)),
      y: Math.max(stretch.y, Math.min(stretch.y + stretch.height, y)),
    };
  }
  const [right, top] = [edge.x + edge.width, edge.y + edge.height];
  const [, atX, atY] = [
    [box.x - edge.x, edge.x, y],
    [right - box.x - box.width, right, y],
    [box.y - edge.y, x, edge.y],
    [top - box.y - box.height, x, top],
  ].reduce((nearest, way) => (way[0] < nearest[0] ? way : nearest));
  return { x: atX, y: atY };
}

/** Gives each net that must reach the edge a fixed pin there, at the point that is nearest to the net. */
export class EdgePins {
  /** The graph's nets, with those pins. */
  readonly netlist: Netlist;
  private readonly nets: number[] = [];

  constructor(
    private readonly graph: Hypergraph,
    private readonly edge: Rect,
  ) {
    graph.toEdge.forEach((reaches, net) => reaches && this.nets.push(net));
    this.netlist = this.nets.length > 0 ? { ...graph, fixedBox: graph.fixedBox.slice() } : graph;
  }

  follow(layout: Layout): void {
    const { pinStart, pinBlock, pinOffsetX, pinOffsetY, fixedBox, stretchOf } = this.graph;
    const { edge } = this;
    for (const net of this.nets) {
      const own = fixedBox.subarray(4 * net, 4 * net + 4);
      let [left, right, bottom, top] = own;
      for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
        const { x, y } = pinPlace(layout, pinBlock[pin], pinOffsetX[pin], pinOffsetY[pin]);
        [left, right] = [Math.min(left, x), Math.max(right, x)];
        [bottom, top] = [Math.min(bottom, y), Math.max(top, y)];
      }
      const box = { x: left, y: bottom, width: right - left, height: top - bottom };
      const { x: atX, y: atY } = nearestOnEdge(box, edge, stretchOf?.get(net));
      this.netlist.fixedBox.set(
        [
          Math.min(own[0], atX),
          Math.max(own[1], atX),
          Math.min(own[2], atY),
          Math.max(own[3], atY),
        ],
        4 * net,
      );
    }
  }
}
