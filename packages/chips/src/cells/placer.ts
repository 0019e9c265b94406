import { Random, toCircuit } from '@floorplan/core';
import type { Circuit, Layout, Netlist, Placement, Rect, Search, Size } from '@floorplan/core';
import { layoutWirelength, pow, type Budget } from '@floorplan/core/internal';
import {
  coarserLevels,
  EdgePins,
  layOutClusters,
  placeFinerLevels,
  placeLevel,
} from '@floorplan/global-placement/internal';
import type { Arrangement, Level, Site } from '@floorplan/global-placement/internal';
import type { Model } from '../model/model.js';
import { areaOf } from '../model/rects.js';
import {
  CLUSTERS,
  ENOUGH_STEPS,
  HEAP,
  HOLES,
  MACRO_MOVES,
  RELAXATION,
  SHARES,
} from '../parameters.js';
import { estimateCongestion, type Congestion } from '../routing/congestion.js';
import { findSlivers } from '../tidy/slivers.js';
import { levelWith, movesBelow, type LevelSizes } from './level-sizes.js';
import { MacroMoves } from './macro-moves.js';
import { ChipNetlist } from './netlist.js';
import { Room } from './room.js';
import { lineUpInRows } from './rows.js';

export interface Effort {
  readonly budget: Budget;
  readonly random: Random;
}

/** The macros, and every cell. */
export interface Estimate {
  readonly layout: Layout;
  readonly inPockets: number;
  /** Whether the budget was too short to place the finer levels well. */
  readonly isRough: boolean;
}

/**
 * What moves: the cells alone; or twins change places and macros are mirrored too; or all, and the
 * macros then end with some overlap; or all, with no macro mirrored.
 */
export type Movers = 'cells' | 'twins' | 'all' | 'unmirrored';

export const movesMacros = (movers: Movers): boolean => movers === 'all' || movers === 'unmirrored';

/** Places the cells through levels of clusters: around the macros, or together with them. */
export class CellPlacer {
  readonly netlist: ChipNetlist;
  /** The cells themselves come first. */
  readonly levels: Level[];
  private readonly coarser: Generator<Level, void>;
  /** As `prepare` has measured it. */
  private movesPerSecond = 0;
  private readonly circuit: Circuit;
  private readonly moves: MacroMoves;
  private readonly leastCell: Size;

  constructor(readonly model: Model) {
    this.netlist = new ChipNetlist(model);
    this.levels = [{ graph: this.netlist.graph }];
    this.coarser = coarserLevels(this.netlist.graph, CLUSTERS.fewest, new Random(1));
    this.circuit = toCircuit(model.toSearch);
    this.moves = new MacroMoves(this.circuit);
    const { cells, design, rowHeight } = model;
    const width = cells.reduce(
      (least, at) => Math.min(least, design.instances[at].master.width),
      rowHeight,
    );
    this.leastCell = { width, height: rowHeight };
  }

  get sizes(): LevelSizes {
    const macros = this.model.macros.length;
    return { macros, clusters: this.levels.map(({ graph }) => graph.area.length - macros) };
  }

  /** Returns whether there was another level to make. */
  addLevel(): boolean {
    const { done, value } = this.coarser.next();
    if (!done) this.levels.push(value);
    return !done;
  }

  /** Makes the levels and, where the budget has a time, measures how fast this machine places the cells. */
  *prepare(budget: Budget): Search<void> {
    do yield undefined;
    while (!budget.exhausted && this.addLevel());
    if (budget.limits.time === undefined || budget.exhausted) return;
    const random = new Random(1);
    const heap = this.heap(0, this.netlist.toLayout([]), random);
    const timed = budget.portion(SHARES.measuring);
    let warm = { moves: 0, seconds: 0 };
    for (const pause of this.place(heap, 0, 'cells', { budget: budget.portion(1), random })) {
      const { moves, seconds } = budget;
      this.movesPerSecond = (moves - warm.moves) / (seconds - warm.seconds);
      if (warm.moves > 0 && timed.exhausted) return;
      // The first half does not count, as it sets up and compiles.
      if (warm.moves === 0 || timed.progress < 1 / 2) warm = { moves, seconds };
      yield pause;
    }
  }

  /** The moves that this machine makes in the time that is left. */
  movesInTime(budget: Budget): number {
    const { time } = budget.limits;
    if (time === undefined) return Infinity;
    return budget.exhausted ? 0 : Math.max(0, time - budget.seconds) * this.movesPerSecond;
  }

  movesIn(budget: Budget): number {
    return Math.min(budget.movesLeft, this.movesInTime(budget));
  }

  /** A heap from which to place this level. */
  heapAbove(level: number, macros: Layout, random: Random): Arrangement {
    return this.heap(Math.min(this.levels.length - 1, level + HEAP.levelsAbove), macros, random);
  }

  private heap(level: number, macros: Layout, random: Random): Arrangement {
    const { width, height } = this.model.frame.size;
    const layout = layOutClusters(
      this.levels[level].graph,
      macros,
      (_, axis) => (axis === 'x' ? width : height) * (0.5 + HEAP.width * (random.next() - 0.5)),
    );
    return { level, layout };
  }

  /** Places the level of `start`, and then each finer one down to `last`. */
  *place(start: Arrangement, last: number, movers: Movers, effort: Effort): Search<Arrangement> {
    if (!movesMacros(movers) && this.model.cells.length === 0) return start;
    const site = this.siteOf(start, movers, effort);
    const placed = yield* placeLevel(this.levels[start.level].graph, start, site);
    return yield* this.placeFiner({ ...placed, level: start.level }, last, site);
  }

  /** The less of the budget is left, the less each level draws together before it spreads. */
  private placeFiner(placed: Arrangement, last: number, site: Site): Search<Arrangement> {
    return placeFinerLevels(this.levels, placed, last, site, (level) => {
      const affordable = this.movesIn(site.budget) / movesBelow(this.sizes, level + 1, last);
      return pow(RELAXATION.nextLevel, Math.min(1, affordable));
    });
  }

  private siteOf(start: Arrangement, movers: Movers, effort: Effort): Site {
    const { frame, die } = this.model;
    const review: Site['review'] = (netlist, layout, count) => {
      if (count % MACRO_MOVES.reviewsPerSwap === 0) this.moves.swap(netlist, layout);
      if (movers !== 'unmirrored') this.moves.mirror(netlist, layout);
    };
    return {
      ...effort,
      box: frame.size,
      edge: die,
      obstacles: this.obstaclesIn(
        start.layout,
        movesMacros(movers) ? this.netlist.movingMacros : 0,
      ),
      ...(movers !== 'cells' && { review }),
      ...(movesMacros(movers) && { circuit: this.circuit }),
    };
  }

  /** Places every cell around the macros, from their clusters if those have places yet. */
  *estimate(start: Placement | Arrangement, effort: Effort): Search<Estimate> {
    const { budget } = effort;
    // A short budget may have cut the clusters' own placement short.
    const coarse = yield* 'level' in start
      ? this.place(start, start.level, 'cells', effort)
      : this.bestOfHeaps(start, effort);
    const fine = yield* this.placeFiner(coarse, 0, this.siteOf(coarse, 'cells', effort));
    const wanted = this.model.cells.length > 0 ? movesBelow(this.sizes, coarse.level + 1) : 0;
    const isRough = budget.moves + this.movesIn(budget) < ENOUGH_STEPS * wanted;
    return { layout: fine.layout, inPockets: this.settle(fine).inPockets, isRough };
  }

  private *bestOfHeaps(placement: Placement, effort: Effort): Search<Arrangement> {
    const level = levelWith(this.sizes, CLUSTERS.check);
    const tried: { arrangement: Arrangement; wirelength: number }[] = [];
    do {
      const heap = this.heapAbove(level, this.netlist.toLayout(placement), effort.random);
      const arrangement = yield* this.place(heap, level, 'cells', effort);
      tried.push({ arrangement, wirelength: this.settle(arrangement).wirelength });
    } while (tried.length < HEAP.starts && effort.budget.progress < 1 / HEAP.starts);
    return tried.reduce((a, b) => (b.wirelength < a.wirelength ? b : a)).arrangement;
  }

  /** The level's nets, with each I/O pin that is free at its best place. */
  netsOf({ level, layout }: Arrangement): Netlist {
    const edgePins = new EdgePins(this.levels[level].graph, this.model.die);
    edgePins.follow(layout);
    return edgePins.netlist;
  }

  /** Mirrors macros, and lets twins change places, where that shortens their wires. */
  improveInPlace(arrangement: Arrangement, swaps: boolean): void {
    const nets = this.netsOf(arrangement);
    if (swaps) this.moves.swap(nets, arrangement.layout);
    this.moves.mirror(nets, arrangement.layout);
  }

  congestionOf(arrangement: Arrangement): Congestion | undefined {
    const { layout } = arrangement;
    const placement = this.netlist.toPlacement(layout);
    return estimateCongestion(this.model, placement, this.netsOf(arrangement), layout);
  }

  /** Takes the clusters off the macros and out of slivers, single cells into rows, and measures that. */
  settle(arrangement: Arrangement): { wirelength: number; inPockets: number } {
    const { frame, rowHeight, macros } = this.model;
    const { layout } = arrangement;
    if (arrangement.level === 0) lineUpInRows(layout, macros.length, frame.size, rowHeight);
    const room = new Room(frame.size, this.obstaclesIn(layout, 0), rowHeight);
    room.settle(layout, macros.length);
    return {
      wirelength: layoutWirelength(this.netsOf(arrangement), layout),
      inPockets: room.shareInPockets(layout, macros.length),
    };
  }

  obstaclesIn(layout: Layout, firstMacro: number): Rect[] {
    const boxes = this.model.macros.map((_, block) => layout.boxOf(block));
    const slivers = firstMacro === 0 ? this.sliversIn(layout) : [];
    return [...this.model.obstacles, ...boxes.slice(firstMacro), ...slivers];
  }

  /** The gaps and holes that are too small to be of use, and get blockages. */
  sliversIn(layout: Layout): Rect[] {
    const { macros, frame, channel, obstacles, rowHeight } = this.model;
    const boxes = macros.map((_, block) => layout.boxOf(block));
    const slivers = findSlivers(boxes, frame.size, channel, this.leastCell);
    if (channel === 0 || this.model.cells.length === 0) return slivers;
    const room = new Room(frame.size, [...obstacles, ...boxes, ...slivers], rowHeight);
    return [...slivers, ...room.holes((HOLES.macros * areaOf(boxes)) / boxes.length)];
  }
}
