import { SIDE_BITS } from '@floorplan/core';
import type { Circuit, Layout, Netlist, Size } from '@floorplan/core';
import { netWeightsByBlock, orientedX, orientedY, pow } from '@floorplan/core/internal';
import type { DensityField } from './density.js';
import { TieGradient } from './tie-gradient.js';
import { WireGradient } from './wire-gradient.js';
import { DESCENT } from './parameters.js';

/** Much beyond this, an exponential overflows. */
const LARGEST_EXPONENT = 500;

export interface Setting {
  /** Its blocks come first in the layout, and bring their halos, sides and relations. */
  readonly circuit?: Circuit;
  readonly netlist: Netlist;
  readonly box: Size;
  readonly field: DensityField;
  /** The blocks that move. The field's obstacles must stand for the others. */
  readonly moving: Int32Array;
  /** The share of a block's last step that it takes again. */
  readonly momentum: number;
}

/** The blocks along one axis. */
class Axis {
  readonly centre: Float64Array;
  /** By block, the range of its centre. */
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private readonly velocity: Float64Array;
  readonly wires: WireGradient;
  private readonly momentum: number;

  constructor(
    { circuit, netlist, box, moving, momentum }: Setting,
    axis: 0 | 1,
    private readonly start: Float64Array,
    readonly size: Float64Array,
  ) {
    const length = axis === 0 ? box.width : box.height;
    const { left, right, bottom, top } = SIDE_BITS;
    const [low, high] = axis === 0 ? [left, right] : [bottom, top];
    this.least = size.map((own) => Math.min(length, own) / 2);
    this.most = this.least.map((half) => length - half);
    circuit?.blocks.forEach(({ sides, variants: [{ halo }] }, block) => {
      const overhang = halo ? Math.min(halo[axis], halo[axis + 2]) : 0;
      this.least[block] -= overhang;
      this.most[block] += overhang;
      if (sides & low) this.most[block] = this.least[block];
      else if (sides & high) this.least[block] = this.most[block];
    });
    this.centre = size.map((own, block) => start[block] + own / 2);
    for (const block of moving) this.centre[block] = this.allowed(block, this.centre[block]);
    this.momentum = momentum;
    this.wires = new WireGradient(netlist, axis, size.length);
    this.velocity = new Float64Array(size.length);
  }

  descend(block: number, fieldGradient: number, curvature: number): void {
    const { centre, velocity, wires } = this;
    const step =
      this.momentum * velocity[block] - (wires.gradient[block] + fieldGradient) / curvature;
    const next = this.allowed(block, centre[block] + step);
    velocity[block] = next - centre[block];
    centre[block] = next;
  }

  readStarts(): void {
    const { start, centre, size } = this;
    for (let block = 0; block < size.length; block++)
      centre[block] = start[block] + size[block] / 2;
  }

  writeStarts(): void {
    const { start, centre, size } = this;
    for (let block = 0; block < size.length; block++)
      start[block] = centre[block] - size[block] / 2;
  }

  private allowed(block: number, centre: number): number {
    return Math.max(this.least[block], Math.min(this.most[block], centre));
  }
}

/**
 * Gradient descent with momentum, on smooth wirelength plus a price for uneven density. Blocks
 * beyond those of the netlist are fillers, which only take up room.
 */
export class Descent {
  /** The price of density at which it is about as strong as the wires. */
  readonly evenPrice: number;
  /** What did not fit into its bins at the latest step, fillers apart, as a share of the box. */
  overflow = 1;
  private readonly x: Axis;
  private readonly y: Axis;
  /** By block, the weight of its nets and relations. */
  private readonly pull: Float64Array;
  private readonly ties?: TieGradient;

  /** It starts from `layout`, and `toLayout` writes back to it. */
  constructor(
    private readonly setting: Setting,
    private readonly layout: Layout,
  ) {
    const { circuit, netlist, box } = setting;
    this.x = new Axis(setting, 0, layout.x, layout.width);
    this.y = new Axis(setting, 1, layout.y, layout.height);
    this.pull = new Float64Array(layout.count);
    this.pull.set(netWeightsByBlock(netlist));
    const totalPull = this.pull.reduce((sum, pull) => sum + pull, 0) || 1;
    this.evenPrice = totalPull / pow(box.width * box.height, 1.5);
    if (!circuit?.requirements) return;

    const { blocks, requirements } = circuit;
    const blocksPull = blocks.reduce((sum, _, block) => sum + this.pull[block], 0) || 1;
    const tiePull = (DESCENT.relationPull * blocksPull) / blocks.length;
    const tied = new Set(requirements.flatMap(({ modules }) => modules));
    blocks.forEach(({ module }, block) => (this.pull[block] += tied.has(module) ? 2 * tiePull : 0));
    this.ties = new TieGradient(circuit, box, tiePull);
  }

  /** Takes over changes to the layout. From then on, pins lie at their offsets and not at the centres. */
  followLayout(): void {
    this.x.readStarts();
    this.y.readStarts();
    const { pinBlock, pinOffsetX, pinOffsetY } = this.setting.netlist;
    const { width, height, orientation } = this.layout;
    for (let pin = 0; pin < pinBlock.length; pin++) {
      const block = pinBlock[pin];
      if (pinOffsetX[pin] === 0 && pinOffsetY[pin] === 0) continue;
      const way = orientation[block];
      this.x.wires.offsets[pin] = width[block] * orientedX(way, pinOffsetX[pin], pinOffsetY[pin]);
      this.y.wires.offsets[pin] = height[block] * orientedY(way, pinOffsetX[pin], pinOffsetY[pin]);
    }
  }

  /** Moves every block once. A net's ends blur over the length `blur`. */
  step(blur: number, price: number): void {
    const { x, y, pull } = this;
    const { field, box, moving } = this.setting;
    const smoothing = Math.max(blur, Math.max(box.width, box.height) / LARGEST_EXPONENT);
    x.wires.update(x.centre, smoothing);
    y.wires.update(y.centre, smoothing);
    this.ties?.add(this.toLayout(), smoothing, { x: x.wires.gradient, y: y.wires.gradient });
    this.charge();
    for (let at = 0; at < moving.length; at++) {
      const block = moving[at];
      field.findGradient(x.centre[block], y.centre[block], x.size[block], y.size[block]);
      const curvature =
        (DESCENT.curvature.wires * pull[block]) / smoothing +
        DESCENT.curvature.field * price * x.size[block] * y.size[block];
      x.descend(block, price * field.gradientX, curvature);
      y.descend(block, price * field.gradientY, curvature);
    }
  }

  toLayout(): Layout {
    this.x.writeStarts();
    this.y.writeStarts();
    return this.layout;
  }

  private charge(): void {
    const { x, y } = this;
    const { field, moving, netlist } = this.setting;
    const addUpTo = (from: number, end: number): number => {
      let at = from;
      for (; at < moving.length && moving[at] < end; at++) {
        const block = moving[at];
        field.add(x.centre[block], y.centre[block], x.size[block], y.size[block]);
      }
      return at;
    };
    field.clear();
    const firstFiller = addUpTo(0, netlist.netStart.length - 1);
    this.overflow = field.overflow();
    addUpTo(firstFiller, this.layout.count);
    field.solve();
  }
}
