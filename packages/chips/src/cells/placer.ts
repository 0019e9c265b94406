import { layoutWirelength, Random, toCircuit } from '@floorplan/core';
import type { Budget, Circuit, Layout, Netlist, Placement, Rect, Search } from '@floorplan/core';
import { pow } from '@floorplan/core/internal';
import { coarsen, EdgePins, layOutClusters, spread, uncluster } from '@floorplan/global-placement';
import type { Level, Site } from '@floorplan/global-placement';
import type { Model } from '../model/model.js';
import { MacroMoves } from './macro-moves.js';
import { ChipNetlist } from './netlist.js';
import { Room } from './room.js';
import { lineUpInRows } from './rows.js';

/** The macros, and the clusters of one level. */
export interface Arrangement {
  readonly level: number;
  readonly layout: Layout;
  /** The price of density at which it came to rest, unless it is yet to spread. */
  readonly price?: number;
}

export interface Pace {
  readonly budget: Budget;
  readonly random: Random;
}

/** The macros, and every cell. */
export interface Estimate {
  readonly layout: Layout;
  readonly inPockets: number;
  /** Whether the budget was far too short for the finer levels. */
  readonly isRough: boolean;
}

/** What moves: the cells around the macros, or the macros too, which then end with some overlap. */
type Movers = 'cells' | 'all';

/** A heap starts so many levels above the one that counts. */
const LEVELS_ABOVE = 2;
/** A finer level starts at this share of the price that the coarser one ended with. */
const RELAXATION = 0.01;
const STEPS_PER_LEVEL = 150;
/** With less than this share of those steps, an estimate is rough. */
const LEAST_DEPTH = 0.4;
/** Steps of one block. Roughly; it only decides how the budget is divided. */
const USUAL_MOVES_PER_SECOND = 1.2e6;
/** Cells that start in a heap can end on the wrong side of a macro, so the best of some tries counts. */
const FROM_HEAP = { tries: 3, clusters: 12_000 };
const REVIEWS_PER_SWAP = 3;
const FEWEST_CLUSTERS = 40;
/** A heap lies in the middle, within this share of each side. */
const HEAP = 0.2;

/** Places the cells through levels of clusters: around the macros, or together with them. */
export class CellPlacer {
  readonly netlist: ChipNetlist;
  /** The cells themselves come first. */
  readonly levels: readonly Level[];
  private readonly circuit: Circuit;
  private readonly moves: MacroMoves;

  constructor(readonly model: Model) {
    this.netlist = new ChipNetlist(model);
    this.levels = coarsen(this.netlist.graph, FEWEST_CLUSTERS, new Random(1));
    this.circuit = toCircuit(model.toSearch);
    this.moves = new MacroMoves(this.circuit);
  }

  /** The finest level with at most this many clusters, or else the coarsest. */
  levelWith(clusters: number): number {
    const found = this.levels.findIndex(
      ({ graph }) => graph.area.length - graph.macroCount <= clusters,
    );
    return found < 0 ? this.levels.length - 1 : found;
  }

  /** The clusters in a heap in the middle, with these macros. */
  heap(level: number, macros: Layout, random: Random): Arrangement {
    const { width, height } = this.model.frame.size;
    const layout = layOutClusters(
      this.levels[level].graph,
      macros,
      (_, axis) => (axis === 'x' ? width : height) * (0.5 + HEAP * (random.next() - 0.5)),
    );
    return { level, layout };
  }

  topAbove(level: number): number {
    return Math.min(this.levels.length - 1, level + LEVELS_ABOVE);
  }

  /** The moves that are left of a budget, as far as one can tell. */
  movesIn({ limits, seconds, movesLeft }: Budget): number {
    return Math.min(
      movesLeft,
      Math.max(0, (limits.time ?? Infinity) - seconds) * USUAL_MOVES_PER_SECOND,
    );
  }

  /** The moves that it takes to spread the levels that are finer than this one. */
  movesBelow(level: number, last = 0): number {
    return this.levels
      .slice(last, level)
      .reduce((sum, { graph }) => sum + STEPS_PER_LEVEL * graph.area.length, 0);
  }

  *spread(start: Arrangement, pace: Pace, movers: Movers): Search<Arrangement> {
    if (movers === 'cells' && this.model.cells.length === 0) return start;
    const { frame, die } = this.model;
    const obstacles = this.obstaclesIn(
      start.layout,
      movers === 'all' ? this.netlist.movingMacros : 0,
    );
    let reviews = 0;
    const review: Site['review'] = (netlist, layout) => {
      if (++reviews % REVIEWS_PER_SWAP === 0) this.moves.swap(netlist, layout);
      this.moves.mirror(netlist, layout);
    };
    const site = {
      ...pace,
      box: frame.size,
      edge: die,
      obstacles,
      ...(movers === 'all' && { circuit: this.circuit, review }),
    };
    return { level: start.level, ...(yield* spread(this.levels[start.level].graph, start, site)) };
  }

  /** Spreads an arrangement, and then each finer level down to `last`. */
  *descend(start: Arrangement, last: number, pace: Pace, movers: Movers): Search<Arrangement> {
    return yield* this.refine(yield* this.spread(start, pace, movers), last, pace, movers);
  }

  /** Places every cell around the macros, from the clusters of `coarse` if there are any yet. */
  *estimate(placement: Placement, pace: Pace, coarse?: Arrangement): Search<Estimate> {
    // A short budget may have cut the clusters' spreading short.
    const start = yield* coarse
      ? this.spread(coarse, pace, 'cells')
      : this.fromHeap(placement, pace);
    const isRough = this.movesIn(pace.budget) < LEAST_DEPTH * this.movesBelow(start.level);
    const fine = yield* this.refine(start, 0, pace, 'cells');
    return { layout: fine.layout, inPockets: this.settle(fine).inPockets, isRough };
  }

  private *fromHeap(placement: Placement, pace: Pace): Search<Arrangement> {
    const level = this.levelWith(FROM_HEAP.clusters);
    let best: { arrangement: Arrangement; wirelength: number } | undefined;
    for (
      let tries = 0;
      !best || (tries < FROM_HEAP.tries && pace.budget.progress < 1 / FROM_HEAP.tries);
      tries++
    ) {
      const heap = this.heap(this.topAbove(level), this.netlist.toLayout(placement), pace.random);
      const arrangement = yield* this.descend(heap, level, pace, 'cells');
      const { wirelength } = this.settle(arrangement);
      if (!best || wirelength < best.wirelength) best = { arrangement, wirelength };
    }
    return best.arrangement;
  }

  /** The less of the budget is left, the less each level draws together before it spreads. */
  private *refine(
    start: Arrangement,
    last: number,
    { budget, random }: Pace,
    movers: Movers,
  ): Search<Arrangement> {
    const { levels } = this;
    let current = start;
    for (let level = start.level; level > last; level--) {
      const depth = Math.min(1, this.movesIn(budget) / this.movesBelow(level, last));
      const layout = uncluster(levels[level - 1], levels[level], current.layout, random);
      const price = current.price && current.price * pow(RELAXATION, depth);
      current = yield* this.spread({ level: level - 1, layout, price }, { budget, random }, movers);
    }
    return current;
  }

  /** The level's nets, with each I/O pin that is free at its best place. */
  netsOf({ level, layout }: Arrangement): Netlist {
    const edgePins = new EdgePins(this.levels[level].graph, this.model.die);
    edgePins.follow(layout);
    return edgePins.netlist;
  }

  /** Takes the clusters off the macros and out of slivers, single cells into rows, and measures that. */
  settle(arrangement: Arrangement, mirrors = false): { wirelength: number; inPockets: number } {
    const { frame, rowHeight, macros } = this.model;
    const { layout } = arrangement;
    if (arrangement.level === 0) lineUpInRows(layout, macros.length, frame.size, rowHeight);
    const room = new Room(frame.size, this.obstaclesIn(layout, 0), rowHeight);
    room.settle(layout, macros.length);
    if (mirrors) this.moves.mirror(this.netsOf(arrangement), layout);
    return {
      wirelength: layoutWirelength(this.netsOf(arrangement), layout),
      inPockets: room.shareInPockets(layout, macros.length),
    };
  }

  obstaclesIn({ x, y, width, height }: Layout, firstMacro: number): Rect[] {
    const boxes = this.model.macros.map((_, at) => ({
      x: x[at],
      y: y[at],
      width: width[at],
      height: height[at],
    }));
    return [...this.model.obstacles, ...boxes.slice(firstMacro)];
  }
}
