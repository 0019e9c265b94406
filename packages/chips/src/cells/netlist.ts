import { Layout, ORIENTATIONS, orientSize } from '@floorplan/core';
import type { PlacedModule, Placement, Point, Rect } from '@floorplan/core';
import { haloBox, orientedX, orientedY, orientHalo } from '@floorplan/core/internal';
import {
  HypergraphBuilder,
  nearestOnEdge,
  pinPlace,
  type Hypergraph,
} from '@floorplan/global-placement/internal';
import type { Instance } from '@floorplan/lefdef';
import { Bounds } from '@floorplan/lefdef/internal';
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

  /** The HPWL of every net, whatever its weight, with each pin at its offset. The layout has all blocks. */
  measure(layout: Layout): number {
    let total = 0;
    for (let net = 0; net < this.model.design.nets.count; net++)
      total += this.lengthOf(layout, net);
    return total;
  }

  /** By index, where the I/O pins that have no place are nearest to their nets. */
  placePorts(layout: Layout): Map<number, Point> {
    const places = new Map<number, Point>();
    const visit = (owner: number, at: Point): unknown => owner < 0 && places.set(~owner, at);
    for (let net = 0; net < this.model.design.nets.count; net++) this.lengthOf(layout, net, visit);
    return places;
  }

  private lengthOf(
    layout: Layout,
    net: number,
    visitFree?: (owner: number, at: Point) => void,
  ): number {
    const { design, die, stretchOf } = this.model;
    const { pinStart, pinOwner } = design.nets;
    const bounds = new Bounds();
    const free: number[] = [];
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      const block = this.blockOf[pinOwner[pin]] ?? -1;
      const at = block < 0 ? this.fixedPin(pin) : this.pinOn(layout, block, pin);
      if (at) bounds.add(at);
      else free.push(pinOwner[pin]);
    }
    if (bounds.isEmpty) return 0;
    // Once a pin on a stretch has taken the net to the edge, one that may lie anywhere adds nothing.
    free.sort((a, b) => Number(stretchOf.has(~b)) - Number(stretchOf.has(~a)));
    for (const owner of free) {
      const at = nearestOnEdge(bounds.rect, die, stretchOf.get(~owner));
      bounds.add(at);
      visitFree?.(owner, at);
    }
    const { width, height } = bounds.rect;
    return width + height;
  }

  private connect(area: Float64Array): Hypergraph {
    const { design, stretchOf } = this.model;
    const { count, pinStart, pinOwner, weights } = design.nets;
    const builder = new HypergraphBuilder(area, this.moduleOf.length, {
      nets: count,
      pins: pinOwner.length,
    });
    for (let net = 0; net < count; net++) {
      let toEdge = false;
      let followed: Rect | undefined;
      for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
        const block = this.blockOf[pinOwner[pin]] ?? -1;
        if (block >= this.moduleOf.length) builder.addPin(block);
        else if (block >= 0) {
          const { x, y } = this.withinHalo(block, pin);
          builder.addPin(block, x, y);
        } else {
          const at = this.fixedPin(pin);
          const stretch = stretchOf.get(~pinOwner[pin]);
          if (at) builder.addFixedPin(at.x, at.y);
          else toEdge = true;
          followed ??= stretch;
          // A net follows one stretch, so its pins on others stand in their middles.
          if (stretch && stretch !== followed)
            builder.addFixedPin(stretch.x + stretch.width / 2, stretch.y + stretch.height / 2);
        }
      }
      builder.endNet(weights?.get(net) ?? 1, toEdge, followed);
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
