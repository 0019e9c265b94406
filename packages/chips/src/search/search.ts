import { Budget, findImpossibility, Random, toCircuit } from '@floorplan/core';
import type { Limits, Placement, Problem, Search } from '@floorplan/core';
import { ImpossibleError, localRunner, solve, type Runner } from '@floorplan/solver';
import type { CellPlacer, Estimate } from '../cells/placer.js';
import { withSlack } from '../model/macro-problem.js';
import { toClustered } from './clustered.js';
import { anchored } from './legalize.js';
import { Pacer } from './pacer.js';
import { Trials } from './trials.js';

export interface ChipProgress {
  /** The share of the budget that is spent, from 0 to 1. */
  readonly progress: number;
  readonly stage: 'placing the macros' | 'placing the cells';
  /** Of the best legal placement so far, as its clusters tell it. */
  readonly wirelength?: number;
}

export interface PlaceOptions extends Limits {
  /** Default: 1. */
  readonly seed?: number;
  /** Where the clustered problem is searched, while the calling thread spreads macros and cells. */
  readonly runner?: Runner;
  /** Aborting ends the search soon, and it still gives its best placement so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: ChipProgress) => void;
}

interface Found {
  /** From the core's corner. If it is not legal, it is the nearest miss. */
  readonly placement: Placement;
  readonly estimate: Estimate;
  readonly notes: string[];
}

/** Trials use the finest level that allows about this many, and has at least so many clusters. */
const TRIALS = { count: 25, steps: 700, clusters: 500, clustersPerMacro: 20 };
const MOST_SHARE_OF_ESTIMATE = 0.4;
/** By round, the share of trials that start afresh. The others rework the best. */
const FRESH_SHARES = [1, 0.7, 0.3, 0];
/** The share of a round that is kept for the last packing's trial. */
const AFTER_PACKING = 0.1;
const PACKED_CLUSTERS = { least: 50, perMacro: 1.5 };
/** If the first packing costs this many times the best trial, more would only slow the others. */
const HOPELESS = 1.15;
/** For a first legal placement, where legalising has failed. */
const RESCUE = { share: 0.5, leastSeconds: 1, leastMoves: 500_000 };

export function searchChip(
  placer: CellPlacer,
  budget: Budget,
  options: PlaceOptions & { seed: number },
): Promise<Found> {
  return new ChipSearch(placer, budget, options).run();
}

class ChipSearch {
  private readonly random: Random;
  private readonly pacer = new Pacer(() => this.report());
  private readonly problems: Problem[];
  private readonly trials: Trials;
  private readonly runner: Runner;
  private stage: ChipProgress['stage'] = 'placing the macros';
  private isPackingPromising = true;
  private nearestMiss?: Placement;

  constructor(
    private readonly placer: CellPlacer,
    private readonly budget: Budget,
    private readonly options: PlaceOptions & { seed: number },
  ) {
    const { toSearch, macros, design } = placer.model;
    const slack = macros.reduce(
      (most, at) => Math.max(most, design.instances[at].master.pinPitch),
      0,
    );
    const roomy = withSlack(toSearch, slack);
    this.problems = roomy === toSearch || findImpossibility(roomy) ? [toSearch] : [roomy, toSearch];
    this.random = new Random(options.seed);
    this.runner = options.runner ?? localRunner();
    const affordable = placer.movesIn(budget) / (TRIALS.count * TRIALS.steps);
    const level = placer.levelWith(
      Math.max(affordable, TRIALS.clusters, TRIALS.clustersPerMacro * macros.length),
    );
    this.trials = new Trials(placer, this.problems, level, this.random);
  }

  async run(): Promise<Found> {
    const { placer, budget, trials, random } = this;
    const fixed =
      placer.netlist.movingMacros === 0
        ? [...toCircuit(placer.model.problem).fixed.values()]
        : undefined;
    if (!fixed) await this.searchInRounds(budget.portion(1 - this.shareOfEstimate()));

    this.stage = 'placing the cells';
    const placement = trials.best?.placement ?? this.nearestMiss ?? fixed ?? [];
    // A limit in moves is for the search, as the estimate's steps are the same every time.
    const time = budget.limits.time && Math.max(0, budget.limits.time - budget.seconds);
    const pace = {
      random,
      budget: new Budget({ time, moves: Number.MAX_SAFE_INTEGER }, this.options.signal),
    };
    const { best } = trials;
    const estimate = best?.isComplete
      ? { layout: best.arrangement.layout, inPockets: best.inPockets, isRough: false }
      : await this.pacer.run(placer.estimate(placement, pace, best?.arrangement));
    return {
      placement,
      estimate,
      notes: fixed ? ['every macro is fixed, so none was placed; --unfix frees them'] : [],
    };
  }

  private shareOfEstimate(): number {
    const { placer, budget, trials } = this;
    if (budget.limits.time === undefined) return 0;
    return Math.min(
      MOST_SHARE_OF_ESTIMATE,
      placer.movesBelow(trials.level + 1) / placer.movesIn(budget),
    );
  }

  /** Spreading suits many cells, and packing suits macros that leave little room. They run side by side. */
  private async searchInRounds(whole: Budget): Promise<void> {
    const { trials, pacer } = this;
    for (const [round, freshShare] of FRESH_SHARES.entries()) {
      if (round > 0 && whole.exhausted) break;
      const part = whole.portion(1 / (FRESH_SHARES.length - round + AFTER_PACKING));
      // Without cells, packing is the whole problem, and needs every thread and round.
      const spreads = this.placer.model.cells.length > 0;
      const packs = !spreads || (this.isPackingPromising && freshShare > 0);
      const packing = packs ? this.pack(part.limits, round) : undefined;
      // It may fail while nobody awaits it yet.
      packing?.catch(() => undefined);
      do await pacer.run(this.nextTrial(freshShare, whole));
      while (spreads && whole.progress < (round + 1) / FRESH_SHARES.length);
      const packed = await packing;
      const trial = packed && (await pacer.run(trials.fromPlacement(packed, whole)));
      if (round === 0 && spreads && trials.best)
        this.isPackingPromising = (trial?.cost ?? Infinity) < HOPELESS * trials.best.cost;
      if (!trials.best) await this.rescue(whole);
    }
  }

  private nextTrial(freshShare: number, budget: Budget): Search<void> {
    const { trials, random } = this;
    if (trials.best && !random.chance(freshShare)) return trials.rework(trials.best, budget);
    const isScattered =
      trials.best && random.chance(1 / Math.sqrt(this.placer.netlist.movingMacros));
    return isScattered ? trials.fromScatter(budget) : trials.fromHeap(budget);
  }

  /** Has the ordinary search pack the macros together with a few soft clusters. */
  private async pack(limits: Limits, round: number): Promise<Placement | undefined> {
    const { placer, runner, options } = this;
    const { macros, cells } = placer.model;
    const level = placer.levelWith(
      Math.max(PACKED_CLUSTERS.least, PACKED_CLUSTERS.perMacro * macros.length),
    );
    const best = this.trials.best?.arrangement;
    // I/O pins without a place count once an arrangement of this level has given them one.
    const nets = best?.level === level ? placer.netsOf(best) : placer.levels[level].graph;
    const concurrency = Math.max(1, runner.concurrency - Math.sign(cells.length));
    const { legal, modules } = await solve(toClustered(placer, this.problems[0], level, nets), {
      ...limits,
      seed: (options.seed * FRESH_SHARES.length + round) % Number.MAX_SAFE_INTEGER,
      signal: options.signal,
      runner: { concurrency, run: (run, hooks) => runner.run(run, hooks) },
      onProgress: options.onProgress && (() => this.report()),
    }).catch((error: unknown) => {
      // Soft rectangles can fail to fit where cells would.
      if (error instanceof ImpossibleError) return { legal: false, modules: [] };
      throw error;
    });
    return legal ? modules.slice(0, macros.length) : undefined;
  }

  /** Where legalising fails, the macros are tightly packed, and get all stages of the ordinary search. */
  private async rescue(whole: Budget): Promise<void> {
    const { trials, runner, options, placer } = this;
    const { time, moves } = whole.portion(RESCUE.share).limits;
    const { legal, modules } = await solve(
      anchored(placer.model.toSearch, trials.unsettled ?? []),
      {
        time: time === undefined ? undefined : Math.max(RESCUE.leastSeconds, time),
        moves: moves === undefined ? undefined : Math.max(RESCUE.leastMoves, moves),
        seed: this.random.below(2 ** 30),
        signal: options.signal,
        runner,
      },
    );
    this.nearestMiss = modules;
    if (legal) await this.pacer.run(trials.fromPlacement(modules, whole));
  }

  private report(): void {
    const { budget, stage, trials } = this;
    this.options.onProgress?.({
      progress: budget.progress,
      stage,
      wirelength: trials.best?.wirelength,
    });
  }
}
