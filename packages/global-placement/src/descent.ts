import type { Circuit, Layout, Netlist } from '@floorplan/core';
import { netWeightsByBlock, pow } from '@floorplan/core/internal';
import type { DensityField } from './density.js';
import { DESCENT } from './parameters.js';
import { Range } from './range.js';
import { TieGradient } from './tie-gradient.js';
import { Wiring, type Units } from './wiring.js';

export interface Setting {
  /** Its blocks come first in the layout, and bring their halos, sides and relations. */
  readonly circuit?: Circuit;
  readonly netlist: Netlist;
  readonly field: DensityField;
  /** The blocks that move, in their order. The field's obstacles must stand for the others. */
  readonly moving: Int32Array;
  /** The share of a block's last step that it takes again. */
  readonly momentum: number;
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
  private readonly x: Range;
  private readonly y: Range;
  private readonly units: Units;
  private readonly wiring: Wiring;
  /** Those that move, without the fillers. */
  private readonly blocks: Int32Array;
  private readonly ties?: TieGradient;

  /** It starts from `layout`, and `toLayout` writes back to it. */
  constructor(
    private readonly setting: Setting,
    private readonly layout: Layout,
  ) {
    const { circuit, netlist, field, moving } = setting;
    const { kernel, box, unit } = field;
    this.x = new Range(circuit, 0, box.width, layout.width);
    this.y = new Range(circuit, 1, box.height, layout.height);
    const pull = netWeightsByBlock(netlist);
    const totalPull = pull.reduce((sum, own) => sum + own, 0) || 1;
    this.evenPrice = totalPull / pow(unit, 3);
    this.units = { length: unit, weight: totalPull };
    this.blocks = moving.filter((block) => block < pull.length);
    if (circuit?.requirements) {
      const { blocks, requirements } = circuit;
      const blocksPull = blocks.reduce((sum, _, block) => sum + pull[block], 0) || 1;
      const tiePull = (DESCENT.relationPull * blocksPull) / blocks.length;
      const tied = new Set(requirements.flatMap(({ modules }) => modules));
      blocks.forEach(({ module }, block) => (pull[block] += tied.has(module) ? 2 * tiePull : 0));
      this.ties = new TieGradient(circuit, box, tiePull / totalPull, kernel);
    }
    this.wiring = new Wiring(kernel, netlist, layout.count, this.units);
    this.wiring.follow(layout, layout.count);
    this.describeMovers(pull);
  }

  /** Takes over changes to the first `count` blocks of the layout, and to the netlist's fixed pins. */
  followLayout(count: number): void {
    this.wiring.follow(this.layout, count);
  }

  /** Moves every block once. A net's ends blur over the length `blur`. */
  step(blur: number, price: number): void {
    const { field, momentum } = this.setting;
    const { kernel, box, unit } = field;
    const smoothing = Math.max(blur, DESCENT.leastSmoothing * Math.max(box.width, box.height));
    kernel.findWireGradient(smoothing / unit);
    this.ties?.add(this.toLayout(), smoothing);
    this.overflow = kernel.descend(smoothing / unit, price / this.evenPrice, momentum);
  }

  /** The fillers keep their first places there. */
  toLayout(): Layout {
    const { blocks, layout, x, y } = this;
    const { kernel, unit } = this.setting.field;
    const sites = new Float32Array(kernel.memory.buffer, kernel.siteAt(0) >>> 0);
    const stride = (kernel.siteAt(1) - kernel.siteAt(0)) / sites.BYTES_PER_ELEMENT;
    for (let at = 0; at < blocks.length; at++) {
      const block = blocks[at];
      layout.x[block] = x.startAt(block, unit * sites[stride * block]);
      layout.y[block] = y.startAt(block, unit * sites[stride * block + 1]);
    }
    return layout;
  }

  /** `pull` has the weight of each block's nets and relations. */
  private describeMovers(pull: Float64Array): void {
    const { layout, x, y } = this;
    const { moving, field } = this.setting;
    const { kernel, unit } = field;
    const { curvature } = DESCENT;
    kernel.setUpMovers(moving.length, this.blocks.length);
    moving.forEach((block, at) => {
      const width = layout.width[block] / unit;
      const height = layout.height[block] / unit;
      const weight = block < pull.length ? pull[block] / this.units.weight : 0;
      kernel.setMover(at, block, width, height);
      kernel.setCurvatures(at, curvature.wires * weight, curvature.field * width * height);
      kernel.confine(
        at,
        x.leastOf(block) / unit,
        x.mostOf(block) / unit,
        y.leastOf(block) / unit,
        y.mostOf(block) / unit,
      );
    });
  }
}
