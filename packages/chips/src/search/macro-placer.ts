import { chooseObjective, Layout, orientSize, toResult } from '@floorplan/core';
import type { Placement, Point, Random, Search } from '@floorplan/core';
import {
  displacementFrom,
  isBetter,
  layoutWirelength,
  pow,
  type Budget,
} from '@floorplan/core/internal';
import type { Arrangement } from '@floorplan/global-placement/internal';
import { movesMacros, type CellPlacer, type Movers } from '../cells/placer.js';
import {
  ARRAYS,
  HEAP,
  LEGALIZING,
  RELAXATION,
  RESHUFFLE_SHARE,
  ROUTING,
  SHARES,
  SURCHARGES,
} from '../parameters.js';
import { formArrays } from '../tidy/arrays.js';
import { MacroRules, SPACINGS, type Spacing } from '../tidy/macro-rules.js';
import { snapToTracks } from '../tidy/snap.js';
import { untidiness } from '../tidy/untidiness.js';
import { legalizeNear } from './legalize.js';

/** How the macros are tidied. The user's own places are not. */
type Style = Spacing | 'given';

/** A legal placement of the macros, with clusters of cells around it. */
export interface Attempt {
  readonly legal: true;
  readonly placement: Placement;
  readonly arrangement: Arrangement;
  readonly wirelength: number;
  /** The wirelength with its detours and surcharges, and the price of leaving the start. */
  readonly cost: number;
  readonly unmet: number;
  readonly inPockets: number;
  /** Whether it has every cell in its place, and so needs no further estimate. */
  readonly isComplete: boolean;
  readonly style: Style;
  readonly aisle?: Point;
  readonly untidiness: number;
}

type Looks = Pick<Attempt, 'style' | 'aisle' | 'untidiness'>;

/** A user's places for some or all of the macros, and what a micron's distance from one costs. */
export interface Start {
  readonly placement: Placement;
  readonly weight: number;
}

/** The ways to come upon a placement of the macros. Each is judged by the clusters of one level. */
export class MacroPlacer {
  best?: Attempt;
  /** The latest places that could not be made legal. */
  unsettled?: Placement;
  private readonly rules: Record<'roomy' | 'tight', MacroRules>;

  constructor(
    private readonly cells: CellPlacer,
    private level: number,
    private readonly random: Random,
    readonly start?: Start,
  ) {
    const { model } = cells;
    this.rules = { roomy: new MacroRules(model, 'roomy'), tight: new MacroRules(model, 'tight') };
  }

  /** Macros and clusters spread together from one heap, so that the wires decide their order. */
  *fromHeap(budget: Budget): Search<unknown> {
    const { cells, random, level } = this;
    const start = cells.heapAbove(level, this.scattered(HEAP.width), random);
    const movers = random.chance(HEAP.unmirrored) ? 'unmirrored' : 'all';
    return yield* this.finish(start, movers, budget);
  }

  /** With a few large macros, a heap always spreads in much the same way. */
  *fromScatter(budget: Budget): Search<unknown> {
    const { cells, random, level } = this;
    const heap = cells.heapAbove(level, this.scattered(1), random);
    const around = yield* cells.place(heap, heap.level, 'cells', { budget, random });
    return yield* this.finish(relaxed(around, RELAXATION.macrosMoved), 'all', budget);
  }

  /** Places for the macros from elsewhere, legal or nearly so. */
  *fromPlacement(placement: Placement, budget: Budget, style?: Style): Search<Attempt | undefined> {
    const { cells, random, level } = this;
    const start = cells.heapAbove(level, cells.netlist.toLayout(placement), random);
    return yield* this.finish(start, 'cells', budget, style);
  }

  /** The user's places count as tidy. A macro that the start lacks begins in the middle. */
  *fromStart(budget: Budget): Search<unknown> {
    const { netlist, model } = this.cells;
    const given = new Map(this.start?.placement.map((placed) => [placed.name, placed]));
    const placement = netlist
      .toPlacement(this.scattered(HEAP.width))
      .map((own, at) => (model.toSearch.modules[at].fixed ? own : (given.get(own.name) ?? own)));
    return yield* this.fromPlacement(placement, budget, 'given');
  }

  /** Lets the best arrangement draw together and spread again. */
  *rework(best: Attempt, budget: Budget): Search<unknown> {
    const { deepest, slightest } = RELAXATION.rework;
    const share = deepest * pow(slightest / deepest, this.random.next());
    const start = relaxed(best.arrangement, share);
    if (best.style === 'given' || !this.random.chance(RESHUFFLE_SHARE))
      return yield* this.finish(start, 'all', budget);
    const layout = new Layout(start.layout.count).copyFrom(start.layout);
    return yield* this.placeAround({ ...start, layout }, best, budget);
  }

  /** Goes on at a finer level. Its costs cannot be held against the coarser one's, so the best is judged anew. */
  *descend(level: number, budget: Budget): Search<void> {
    const { best } = this;
    this.level = level;
    if (!best) return;
    this.best = undefined;
    yield* this.placeAround(relaxed(best.arrangement, RELAXATION.macrosMoved), best, budget);
    this.best ??= best;
  }

  /** Mostly the style of the best attempt. */
  private drawStyle(): Style {
    const { best, random } = this;
    const keeps = best && best.style !== 'given' && !random.chance(ARRAYS.anySpacing);
    return keeps ? best.style : SPACINGS[best ? random.below(SPACINGS.length) : 0];
  }

  /** Near the best attempt's, and never a sliver. */
  private drawAisle(): Point {
    const { channel, frame } = this.cells.model;
    const { widestAisle } = this.rules.tight;
    const draw = (known = Math.sqrt(channel * widestAisle)): number => {
      const width = known * pow(ARRAYS.aisles.change, 2 * this.random.next() - 1);
      return Math.max(channel + frame.step, Math.min(widestAisle, width));
    };
    return { x: draw(this.best?.aisle?.x), y: draw(this.best?.aisle?.y) };
  }

  private scattered(share: number): Layout {
    const { model, netlist } = this.cells;
    const { toSearch, frame, design, macros } = model;
    const near = (length: number, own: number): number =>
      (length - own) * (0.5 + share * (this.random.next() - 0.5));
    const placement = toSearch.modules.map(({ name, fixed, orientations = ['N'] }, index) => {
      const [orientation] = orientations;
      const { width, height } = orientSize(design.instances[macros[index]].master, orientation);
      const place = fixed ?? {
        x: near(frame.size.width, width),
        y: near(frame.size.height, height),
        orientation,
      };
      return { name, ...place, width, height };
    });
    return netlist.toLayout(placement);
  }

  /** Places a start down to the level that counts, legalises and tidies its macros, and judges them. */
  private *finish(
    start: Arrangement,
    movers: Movers,
    budget: Budget,
    style = this.drawStyle(),
  ): Search<Attempt | undefined> {
    const { cells, random, level, rules } = this;
    const { netlist } = cells;
    const isUrgent = !this.best && budget.limits.time !== undefined;
    const own = budget.portion(isUrgent ? SHARES.firstFit : 1);
    const placed = yield* cells.place(start, level, movers, { budget: own, random });
    // What the budget cut short is worth legalising only if there is nothing else.
    if (budget.exhausted && this.best) return undefined;
    const wirelength = layoutWirelength(cells.netsOf(placed), placed.layout);
    // Legalising and tidying seldom shorten wires.
    if (this.best?.unmet === 0 && movesMacros(movers) && wirelength > this.best.cost)
      return undefined;
    const legal = yield* this.legalize(netlist.toPlacement(placed.layout), movers, budget);
    if (!legal) return undefined;
    const rate = (placement: Placement): number =>
      style === 'given' ? 0 : untidiness(rules, placement);
    const aisle = style === 'aisles' ? this.drawAisle() : undefined;
    const tidy =
      style === 'given'
        ? legal
        : yield* formArrays(
            new MacroRules(cells.model, style, aisle),
            legal,
            wirelength,
            { budget, random },
            rate,
          );
    const layout = new Layout(placed.layout.count)
      .copyFrom(placed.layout)
      .copyFrom(netlist.toLayout(tidy));
    const looks = { style, aisle, untidiness: rate(tidy) };
    return yield* this.placeAround(
      relaxed({ ...placed, layout }, RELAXATION.macrosMoved),
      looks,
      budget,
    );
  }

  /** Places the clusters around macros that are legal. */
  private *placeAround(
    start: Arrangement,
    looks: Looks,
    budget: Budget,
  ): Search<Attempt | undefined> {
    const { cells, random, level } = this;
    const { style } = looks;
    const swaps = style !== 'given' && !this.start?.weight;
    const arrangement = yield* cells.place(start, level, swaps ? 'twins' : 'cells', {
      budget,
      random,
    });
    if (budget.exhausted && this.best) return undefined;
    if (style !== 'given') cells.improveInPlace(arrangement, swaps);
    return this.judge(arrangement, looks, arrangement.level === 0 && !budget.exhausted);
  }

  /** A mirror image has other tracks, so the macros go onto theirs last. */
  private judge(arrangement: Arrangement, looks: Looks, isComplete: boolean): Attempt {
    const { cells, rules } = this;
    const { netlist, model } = cells;
    const { placement, missed } = snapToTracks(
      rules.tight,
      netlist.toPlacement(arrangement.layout),
      looks.style !== 'given',
    );
    arrangement.layout.copyFrom(netlist.toLayout(placement));
    const { wirelength, inPockets } = cells.settle(arrangement);
    const { overflow = 0 } = cells.congestionOf(arrangement) ?? {};
    const { strays } = SURCHARGES;
    const surcharge =
      looks.untidiness +
      SURCHARGES.offTrack * missed +
      SURCHARGES.inPockets * inPockets +
      Math.min(strays.most, strays.inPockets * inPockets);

    const verdict = toResult(model.problem, placement, chooseObjective(model.problem));
    const { placement: from = [], weight = 0 } = this.start ?? {};
    const moved = weight && from.length * displacementFrom(from, model.problem, placement).mean;
    const attempt = {
      ...{ ...looks, arrangement, isComplete, placement, wirelength, inPockets },
      legal: true,
      cost: wirelength * (1 + surcharge) + ROUTING.detour * overflow + weight * moved,
      unmet: verdict.unmet?.length ?? 0,
    } as const;
    if (verdict.legal && isBetter(attempt, this.best)) this.best = attempt;
    return attempt;
  }

  private *legalize(
    wanted: Placement,
    movers: Movers,
    budget: Budget,
  ): Search<Placement | undefined> {
    const moves = Math.max(LEGALIZING.fewestMoves, LEGALIZING.movesPerMacro * wanted.length);
    const { time } = budget.portion(this.best ? 1 : SHARES.firstFit).limits;
    const effort = { random: this.random, budget: budget.overtime({ time, moves }) };
    // Macros that have moved overlap, and even to list how takes long for thousands.
    const isTooLate = effort.budget.exhausted && movesMacros(movers);
    const legal = isTooLate
      ? undefined
      : yield* legalizeNear(this.cells.model.toSearch, wanted, effort);
    if (!legal) this.unsettled = wanted;
    return legal;
  }
}

const relaxed = (arrangement: Arrangement, share: number): Arrangement => ({
  ...arrangement,
  price: arrangement.price && share * arrangement.price,
});
