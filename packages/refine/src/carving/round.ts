import type { Netlist, PlacedModule, Placement, Task, Vertex } from '@floorplan/core';
import { extentOf, netWeightsByBlock, pow, type Budget } from '@floorplan/core/internal';
import { Annealing, type Prices } from './annealing.js';
import { Boxes, POSE } from './boxes.js';
import { fitBox } from './fit-box.js';
import { ARRANGING, BATCH, FIRMNESS, SHAPING } from './parameters.js';
import { toSite, type Frame, type Site } from './site.js';
import { unpaddedLayout, Wires } from './wires.js';

type Phase<Outcome> = Generator<undefined, Outcome, void>;

export interface Shaped {
  readonly placement: Placement;
  /** The price of its corners, as a wirelength. */
  readonly toll: number;
}

const between = ([first, last]: readonly [number, number], progress: number): number =>
  first * pow(last / first, progress);

/** One try at a floorplan in a frame: `arrange` the boxes, and then `shape` the pieces. */
export class Round {
  /** A typical piece's pull, in which `parameters.ts` gives all prices. */
  private readonly unit: number;
  private readonly boxes: Boxes;
  private readonly wires: Wires;
  private readonly annealing: Annealing;

  /** Undefined where a piece has no box in this frame. */
  static of(task: Task, netlist: Netlist, start: Placement, frame: Frame): Round | undefined {
    const site = toSite(task.circuit, start, frame);
    const edges = Float64Array.from(site.edges);
    const { width, height } = extentOf(start);
    const scales = [Math.min(1, frame.width / width), Math.min(1, frame.height / height)];
    const fits = site.pieces.every((piece, index) => {
      for (let at = 4 * index; at < 4 * index + 2; at++) {
        const shift = Math.round(((edges[at] + edges[at + 2]) / 2) * (scales[at & 1] - 1));
        edges[at] += shift;
        edges[at + 2] += shift;
      }
      return [0, 1].some((kept) => fitBox(piece, site.frame, edges, 4 * index, kept));
    });
    return fits ? new Round(task, netlist, start, { ...site, edges: [...edges] }) : undefined;
  }

  private constructor(
    private readonly task: Task,
    netlist: Netlist,
    private readonly start: Placement,
    private readonly site: Site,
  ) {
    const { pieces } = site;
    const weights = netWeightsByBlock(netlist);
    const mean = (of: (block: number) => number): number =>
      pieces.reduce((sum, { block }) => sum + of(block), 0) / pieces.length;
    const side = Math.sqrt(mean((block) => task.circuit.blocks[block].area));
    this.unit = side * (mean((block) => weights[block]) || 1);
    this.boxes = new Boxes(site);
    this.wires = new Wires(site, netlist, unpaddedLayout(task, start));
    this.annealing = new Annealing(this.boxes, this.wires, task.random);
  }

  /** Cools from `heat`, and returns about what wirelength the arrangement will have. */
  *arrange(budget: Budget, heat: number, firmness: number): Phase<number> {
    while (!budget.exhausted) {
      const progress = 1 - heat * (1 - budget.progress);
      this.runBatch(budget, {
        temperature: this.unit * between(ARRANGING.temperature, progress),
        stiffness: firmness * this.unit * between(ARRANGING.stiffness, progress),
      });
      yield;
    }
    return this.annealing.estimate;
  }

  /** Returns the legal floorplan of the least wirelength and fewest corners that it came upon. */
  *shape(budget: Budget, firmness: number): Phase<Shaped | undefined> {
    const { annealing, boxes, wires, unit } = this;
    const corner = unit * SHAPING.corner;
    const poses = new Float64Array(POSE * this.site.pieces.length);
    let [least, toll] = [Infinity, 0];
    while (!budget.exhausted) {
      const { progress } = budget;
      const price = (range: readonly [number, number]): number => unit * between(range, progress);
      const shortage = firmness * price(SHAPING.shortage);
      const mendsShortage = shortage > unit * SHAPING.mendsFrom;
      this.runBatch(budget, {
        temperature: price(SHAPING.temperature),
        stiffness: Math.min(firmness, FIRMNESS.most) * price(SHAPING.stiffness),
        shaping: { shortage, mendsShortage, fault: firmness * price(SHAPING.fault), corner },
      });
      if (annealing.isLegal && wires.total + corner * annealing.corners < least) {
        toll = corner * annealing.corners;
        least = wires.total + toll;
        this.site.pieces.forEach((_, piece) => boxes.readPose(piece, poses, POSE * piece));
      }
      yield;
    }
    if (least === Infinity) return undefined;
    for (const piece of this.site.pieces.keys()) {
      boxes.move(piece, poses, POSE * piece);
      boxes.commit();
    }
    return { placement: this.toPlacement(), toll };
  }

  private runBatch(budget: Budget, prices: Prices): void {
    const { movesPerBlock, most } = BATCH;
    const count = Math.min(movesPerBlock * this.site.pieces.length, most, budget.movesLeft);
    this.annealing.run(count, prices);
    budget.spend(count);
  }

  private toPlacement(): Placement {
    const { boxes, site, start } = this;
    const scaled = ([x, y]: Vertex): Vertex => [x * site.step[0], y * site.step[1]];
    const placement = [...start];
    for (const [piece, { block, fill }] of site.pieces.entries()) {
      const { module } = this.task.circuit.blocks[block];
      const { name, orientation, ...own } = start[module];
      const [x, y] = scaled([boxes.edges[4 * piece], boxes.edges[4 * piece + 1]]);
      const [width, height] =
        fill > 0
          ? scaled([boxes.length(piece, 0), boxes.length(piece, 1)])
          : [own.width, own.height];
      const polygon = fill > 0 ? boxes.shapeOf(piece).trace().map(scaled) : [];
      const placed: PlacedModule = { name, x, y, width, height, orientation };
      placement[module] = polygon.length > 4 ? { ...placed, polygon } : placed;
    }
    return placement;
  }
}
