import { Budget, chooseObjective, isBetter, Layout, orientSize, toResult } from '@floorplan/core';
import type { Placement, Problem, Random, Search } from '@floorplan/core';
import { pow } from '@floorplan/core/internal';
import type { Arrangement, CellPlacer } from '../cells/placer.js';
import { legalizeNear } from './legalize.js';

/** A legal placement of the macros, with clusters of cells around it. */
export interface Trial {
  readonly legal: true;
  readonly placement: Placement;
  readonly arrangement: Arrangement;
  readonly wirelength: number;
  /** The wirelength, and a surcharge for cells in pockets. */
  readonly cost: number;
  readonly unmet: number;
  readonly inPockets: number;
  /** Whether it has every cell in its place, and so needs no further estimate. */
  readonly isComplete: boolean;
}

/** All cells in pockets would count as wires that are this share longer. */
const POCKET_SURCHARGE = 0.2;
/** The macros of a fresh start lie in the middle, within this share of each side. */
const HEAP = 0.2;
/** How far the price of density falls before things spread again. The lower, the more they rearrange. */
const RELAXATION = { deepest: 0.008, slightest: 0.2, afterLegalizing: 0.02 };
const LEGALIZING = { movesPerMacro: 1500, fewestMoves: 20_000, leastSeconds: 0.5 };

/** The ways to come upon a placement of the macros. Each is judged by the clusters of one level. */
export class Trials {
  best?: Trial;
  /** The latest places that could not be made legal. */
  unsettled?: Placement;

  constructor(
    private readonly placer: CellPlacer,
    /** The macros' problem, and then ever more lenient forms of it. */
    private problems: readonly Problem[],
    readonly level: number,
    private readonly random: Random,
  ) {}

  /** Macros and clusters spread together from one heap, so that the wires decide their order. */
  *fromHeap(budget: Budget): Search<void> {
    const { placer, random, level } = this;
    const start = placer.heap(placer.topAbove(level), this.scattered(HEAP), random);
    yield* this.finish(yield* placer.descend(start, level, { budget, random }, 'all'), budget);
  }

  /** With a few large macros, a heap always spreads in much the same way. */
  *fromScatter(budget: Budget): Search<void> {
    const { placer, random, level } = this;
    const pace = { budget, random };
    const cells = yield* placer.spread(
      placer.heap(placer.topAbove(level), this.scattered(1), random),
      pace,
      'cells',
    );
    yield* this.finish(
      yield* placer.descend(relaxed(cells, RELAXATION.afterLegalizing), level, pace, 'all'),
      budget,
    );
  }

  /** Places for the macros from elsewhere, legal or nearly so. */
  *fromPlacement(placement: Placement, budget: Budget): Search<Trial | undefined> {
    const { placer, random, level } = this;
    const start = placer.heap(placer.topAbove(level), placer.netlist.toLayout(placement), random);
    return yield* this.finish(
      yield* placer.descend(start, level, { budget, random }, 'cells'),
      budget,
    );
  }

  /** Lets the best arrangement draw together and spread again. */
  *rework({ arrangement }: Trial, budget: Budget): Search<void> {
    const { placer, random } = this;
    const { deepest, slightest } = RELAXATION;
    const start = relaxed(arrangement, deepest * pow(slightest / deepest, random.next()));
    yield* this.finish(yield* placer.spread(start, { budget, random }, 'all'), budget);
  }

  private scattered(share: number): Layout {
    const { model, netlist } = this.placer;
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

  private *finish(spread: Arrangement, budget: Budget): Search<Trial | undefined> {
    const { placer, random } = this;
    const { netlist, model } = placer;
    // What the budget cut short is worth legalising only if there is nothing else.
    if (budget.exhausted && this.best) return undefined;
    const legal = yield* this.legalize(netlist.toPlacement(spread.layout), budget);
    if (!legal) return undefined;
    const layout = new Layout(spread.layout.count)
      .copyFrom(spread.layout)
      .copyFrom(netlist.toLayout(legal));
    const start = relaxed({ ...spread, layout }, RELAXATION.afterLegalizing);
    const arrangement = yield* placer.spread(start, { budget, random }, 'cells');
    if (budget.exhausted && this.best) return undefined;
    const { wirelength, inPockets } = placer.settle(arrangement, true);

    const placement = netlist.toPlacement(arrangement.layout);
    const verdict = toResult(model.problem, placement, chooseObjective(model.problem));
    const cost = wirelength * (1 + POCKET_SURCHARGE * inPockets);
    const trial = {
      legal: true,
      placement,
      arrangement,
      wirelength,
      cost,
      inPockets,
      isComplete: arrangement.level === 0 && !budget.exhausted,
      unmet: verdict.unmet?.length ?? 0,
    } as const;
    if (verdict.legal && isBetter(trial, this.best)) this.best = trial;
    return trial;
  }

  private *legalize(wanted: Placement, { limits, seconds }: Budget): Search<Placement | undefined> {
    const time =
      limits.time === undefined
        ? undefined
        : Math.max(LEGALIZING.leastSeconds, limits.time - seconds);
    const moves = Math.max(LEGALIZING.fewestMoves, LEGALIZING.movesPerMacro * wanted.length);
    for (const [index, problem] of this.problems.entries()) {
      const pace = { random: this.random, budget: new Budget({ time, moves }) };
      const legal = yield* legalizeNear(problem, wanted, pace);
      if (!legal) continue;
      // Once a stricter form has been met, a more lenient one is no longer an option.
      this.problems = this.problems.slice(0, index + 1);
      return legal;
    }
    this.unsettled = wanted;
    return undefined;
  }
}

const relaxed = (arrangement: Arrangement, share: number): Arrangement => ({
  ...arrangement,
  price: arrangement.price && share * arrangement.price,
});
