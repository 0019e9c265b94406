import type { CongestionMap, Layout, Netlist, Placement, Rect } from '@floorplan/core';
import { pinPlace } from '@floorplan/global-placement/internal';
import type { Model } from '../model/model.js';
import { ROUTING } from '../parameters.js';
import { tracksPerMicron } from './supply.js';

export interface Congestion {
  /** By bin, the share of its usable tracks that wires want, in the fuller direction. */
  readonly map: CongestionMap;
  readonly peak: number;
  /** The length of wire that finds no track in its bin. */
  readonly overflow: number;
}

/** Amounts that are spread evenly over rectangles. It keeps second differences, so any size costs the same. */
export class Bins {
  private readonly differences: Float64Array;

  constructor(
    readonly columns: number,
    readonly rows: number,
  ) {
    this.differences = new Float64Array((columns + 2) * (rows + 2));
  }

  /** Adds `amount` to each bin that is covered, and a share to those at the edges, which are in bins. */
  add(left: number, bottom: number, right: number, top: number, amount: number): void {
    this.addCorner(left, bottom, amount);
    this.addCorner(right, bottom, -amount);
    this.addCorner(left, top, -amount);
    this.addCorner(right, top, amount);
  }

  totals(): Float64Array {
    const { columns, rows, differences } = this;
    const totals = new Float64Array(columns * rows);
    for (let row = 0; row < rows; row++) {
      let inRow = 0;
      for (let column = 0; column < columns; column++) {
        const bin = row * columns + column;
        inRow += differences[row * (columns + 2) + column];
        totals[bin] = inRow + (row > 0 ? totals[bin - columns] : 0);
      }
    }
    return totals;
  }

  private addCorner(anyX: number, anyY: number, amount: number): void {
    const { columns, rows, differences } = this;
    const x = Math.max(0, Math.min(columns, anyX));
    const y = Math.max(0, Math.min(rows, anyY));
    const [right, up] = [x % 1, y % 1];
    const at = Math.floor(y) * (columns + 2) + Math.floor(x);
    differences[at] += amount * (1 - right) * (1 - up);
    differences[at + 1] += amount * right * (1 - up);
    differences[at + columns + 2] += amount * (1 - right) * up;
    differences[at + columns + 3] += amount * right * up;
  }
}

/**
 * RUDY for each direction, against the tracks that the macros leave open. Undefined where the
 * technology has no routing layers.
 */
export function estimateCongestion(
  model: Model,
  placement: Placement,
  nets: Netlist,
  layout: Layout,
): Congestion | undefined {
  const { design, frame, macros, rowHeight } = model;
  const tracks = tracksPerMicron(design);
  if (tracks.x === 0 || tracks.y === 0) return undefined;
  const { width, height } = frame.size;
  const [columns, rows] = [width, height].map((length) =>
    Math.max(1, Math.min(ROUTING.mostBins, Math.round(length / (ROUTING.rowsPerBin * rowHeight)))),
  );
  const [binWidth, binHeight] = [width / columns, height / rows];
  const cover = (bins: Bins, box: Rect, amount: number): void => {
    const [left, bottom] = [box.x / binWidth, box.y / binHeight];
    bins.add(left, bottom, left + box.width / binWidth, bottom + box.height / binHeight, amount);
  };
  const pair = (): { x: Bins; y: Bins } => ({
    x: new Bins(columns, rows),
    y: new Bins(columns, rows),
  });

  // Both are in tracks for each micron.
  const [obstructed, demand] = [pair(), pair()];
  placement.forEach((box, at) => {
    const lost = tracksPerMicron(
      design,
      design.instances[macros[at]].master.obstructedLayers ?? [],
    );
    cover(obstructed.x, box, lost.x);
    cover(obstructed.y, box, lost.y);
  });
  for (let net = 0; net < nets.netCount; net++) {
    const span = spanOf(nets, net, layout);
    const [across, up] = [Math.max(span.width, binWidth / 2), Math.max(span.height, binHeight / 2)];
    const [x, y] = [span.x - (across - span.width) / 2, span.y - (up - span.height) / 2];
    const box = { x, y, width: across, height: up };
    cover(demand.x, box, (nets.weight[net] * span.width) / (across * up));
    cover(demand.y, box, (nets.weight[net] * span.height) / (across * up));
  }

  const density = new Float64Array(columns * rows);
  let overflow = 0;
  for (const axis of ['x', 'y'] as const) {
    const lost = obstructed[axis].totals();
    demand[axis].totals().forEach((wanted, bin) => {
      const open = Math.max(ROUTING.leastOpen * tracks[axis], tracks[axis] - lost[bin]);
      density[bin] = Math.max(density[bin], wanted / (ROUTING.usableTracks * open));
      overflow += Math.max(0, wanted - ROUTING.usableTracks * open) * binWidth * binHeight;
    });
  }
  const peak = density.reduce((a, b) => Math.max(a, b));
  return { map: { width, height, columns, rows, density }, peak, overflow };
}

function spanOf(nets: Netlist, net: number, layout: Layout): Rect {
  const { pinStart, pinBlock, pinOffsetX, pinOffsetY, fixedBox } = nets;
  let [left, right] = [fixedBox[4 * net], fixedBox[4 * net + 1]];
  let [bottom, top] = [fixedBox[4 * net + 2], fixedBox[4 * net + 3]];
  for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
    const { x, y } = pinPlace(layout, pinBlock[pin], pinOffsetX[pin], pinOffsetY[pin]);
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}
