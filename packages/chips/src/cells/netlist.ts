import { Layout, ORIENTATIONS, orientSize } from '@floorplan/core';
import type { PlacedModule, Placement, Point } from '@floorplan/core';
import { haloBox, orientedX, orientedY, orientHalo } from '@floorplan/core/internal';
import { HypergraphBuilder, pinPlace, type Hypergraph } from '@floorplan/global-placement/internal';
import type { Instance } from '@floorplan/lefdef';
import { boxOf } from '../model/census.js';
import { paddedSize } from '../model/macro-problem.js';
import type { Model } from '../model/model.js';
import { areaOf } from '../model/rects.js';

/** In square microns. Clustering tells a cluster from a cell by its growth. */
const LEAST_AREA = 1e-6;

/**
 * The whole netlist, over blocks: first the macros that can move, then the fixed ones, and then the
 * cells. A macro's block has its halo, and a cell's the room that the density leaves around it.
 */
export class ChipNetlist {
  /** By macro's block, its index in the problem. */
  readonly moduleOf: readonly number[];
  readonly movingMacros: number;
  readonly graph: Hypergraph;
  /** By instance, or −1. */
  readonly blockOf: Int32Array;

  constructor(private readonly model: Model) {
    const { problem, design, macros, cells, density } = model;
    const indices = [...problem.modules.keys()];
    const moving = indices.filter((index) => !problem.modules[index].fixed);
    this.moduleOf = [...moving, ...indices.filter((index) => problem.modules[index].fixed)];
    this.movingMacros = moving.length;
    this.blockOf = new Int32Array(design.instances.length).fill(-1);

    const area = new Float64Array(macros.length + cells.length);
    this.moduleOf.forEach((index, block) => {
      this.blockOf[macros[index]] = block;
      area[block] = areaOf([paddedSize(problem.modules[index])]);
    });
    cells.forEach((instance, index) => {
      const { width, height } = design.instances[instance].master;
      this.blockOf[instance] = macros.length + index;
      area[macros.length + index] = Math.max(LEAST_AREA, (width * height) / density);
    });
    this.graph = this.connect(area);
  }

  /** The macros' blocks. One that the placement lacks is a point in the middle of the core. */
  toLayout(placement: Placement): Layout {
    const { problem, frame } = this.model;
    const byName = new Map(placement.map((placed) => [placed.name, placed]));
    const layout = new Layout(this.moduleOf.length);
    this.moduleOf.forEach((index, block) => {
      const module = problem.modules[index];
      const placed = byName.get(module.name);
      const middle = { x: frame.size.width / 2, y: frame.size.height / 2, width: 0, height: 0 };
      const box = placed ? (haloBox(module, placed) ?? placed) : middle;
      for (const key of ['x', 'y', 'width', 'height'] as const) layout[key][block] = box[key];
      layout.orientation[block] = ORIENTATIONS.indexOf(placed?.orientation ?? 'N');
    });
    return layout;
  }

  toPlacement(layout: Layout): Placement {
    const { problem, design, macros } = this.model;
    const placement = new Array<PlacedModule>(macros.length);
    this.moduleOf.forEach((index, block) => {
      const { name, halo = [0, 0, 0, 0] } = problem.modules[index];
      const orientation = ORIENTATIONS[layout.orientation[block]];
      const [left, bottom] = orientHalo(halo, orientation);
      const size = orientSize(design.instances[macros[index]].master, orientation);
      placement[index] = {
        name,
        x: layout.x[block] + left,
        y: layout.y[block] + bottom,
        ...size,
        orientation,
      };
    });
    return placement;
  }

  /** The HPWL of every net, with each pin at its offset. The layout has all blocks. */
  measure(layout: Layout): number {
    const { design, die } = this.model;
    const { count, pinStart, pinOwner } = design.nets;
    let total = 0;
    for (let net = 0; net < count; net++) {
      let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
      let toEdge = false;
      for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
        const block = this.blockOf[pinOwner[pin]] ?? -1;
        const at = block < 0 ? this.fixedPin(pin) : this.pinOn(layout, block, pin);
        toEdge ||= !at;
        if (!at) continue;
        left = Math.min(left, at.x);
        right = Math.max(right, at.x);
        bottom = Math.min(bottom, at.y);
        top = Math.max(top, at.y);
      }
      if (left > right) continue;
      total += right - left + top - bottom;
      if (!toEdge) continue;
      const gaps = [
        left - die.x,
        die.x + die.width - right,
        bottom - die.y,
        die.y + die.height - top,
      ];
      total += Math.max(0, Math.min(...gaps));
    }
    return total;
  }

  private connect(area: Float64Array): Hypergraph {
    const { count, pinStart, pinOwner } = this.model.design.nets;
    const builder = new HypergraphBuilder(area, this.moduleOf.length, {
      nets: count,
      pins: pinOwner.length,
    });
    for (let net = 0; net < count; net++) {
      let toEdge = false;
      for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
        const block = this.blockOf[pinOwner[pin]] ?? -1;
        if (block >= this.moduleOf.length) builder.addPin(block);
        else if (block >= 0) {
          const { x, y } = this.withinHalo(block, pin);
          builder.addPin(block, x, y);
        } else {
          const at = this.fixedPin(pin);
          if (at) builder.addFixedPin(at.x, at.y);
          else toEdge = true;
        }
      }
      builder.endNet(1, toEdge);
    }
    return builder.finish();
  }

  private offsetOf(pin: number): Point {
    const { library, nets } = this.model.design;
    return library.pinOffsets[nets.pinOffset[pin]];
  }

  /** A macro's pin, from the centre of its block and in fractions of that. */
  private withinHalo(block: number, pin: number): Point {
    const module = this.model.problem.modules[this.moduleOf[block]];
    const [left, bottom, right, top] = module.halo ?? [0, 0, 0, 0];
    const { width, height } = paddedSize(module);
    const { x, y } = this.offsetOf(pin);
    return { x: (x + (left - right) / 2) / width, y: (y + (bottom - top) / 2) / height };
  }

  private pinOn(layout: Layout, block: number, pin: number): Point {
    const isMacro = block < this.moduleOf.length;
    const { x, y } = isMacro ? this.withinHalo(block, pin) : this.offsetOf(pin);
    if (isMacro) return pinPlace(layout, block, x, y);
    return pinPlace(layout, block, x / layout.width[block], y / layout.height[block]);
  }

  /** An I/O pin, or the pin of a pad or a fixed cell. Undefined where it has no place yet. */
  private fixedPin(pin: number): Point | undefined {
    const { design, frame } = this.model;
    const owner = design.nets.pinOwner[pin];
    const at =
      owner < 0 ? design.ports[~owner].at : pinOf(design.instances[owner], this.offsetOf(pin));
    return at && frame.fromDef(at);
  }
}

function pinOf(instance: Instance, { x, y }: Point): Point | undefined {
  const box = boxOf(instance);
  const way = ORIENTATIONS.indexOf(instance.place?.orientation ?? 'N');
  return (
    box && {
      x: box.x + box.width / 2 + orientedX(way, x, y),
      y: box.y + box.height / 2 + orientedY(way, x, y),
    }
  );
}
