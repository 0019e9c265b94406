import type { Limits, Placement, Search } from '@floorplan/core';
import { ImpossibleError, solve } from '@floorplan/solver';
import { levelWith } from '../cells/level-sizes.js';
import { ARRAYS, CLUSTERS, FRESH_SHARES, PACKING } from '../parameters.js';
import { toClustered } from '../search/clustered.js';
import { SPACINGS } from '../tidy/macro-rules.js';
import { waitFor, type Job, type Step } from './step.js';

/** Global placement suits many cells, and packing suits macros that leave little room. They run side by side. */
export const round = (index: number): Step => ({
  name: `round-${index + 1}`,
  *run(job, found) {
    const { cells, macros, budget } = job;
    if (index > 0 && budget.exhausted) return found;
    const { spent = 0 } = found;
    const progress = (): number => spent + (1 - spent) * budget.progress;
    const freshShare = macros.start ? 0 : FRESH_SHARES[index];
    const part = budget.portion(1 / (FRESH_SHARES.length - index + PACKING.judging));
    // Without cells, packing is the whole problem, and needs every thread and round.
    const hasCells = cells.model.cells.length > 0;
    const packs = !hasCells || (!found.isPackingHopeless && freshShare > 0);
    const packing =
      packs && !budget.exhausted ? pack(job, part.limits, index) : Promise.resolve(undefined);
    // It may fail while nobody waits for it yet.
    packing.catch(() => undefined);
    do yield* nextAttempt(job, freshShare);
    while (hasCells && progress() < (index + 1) / FRESH_SHARES.length);

    const packed = yield* waitFor(packing);
    const cost = packed ? yield* tryPacking(job, packed) : Infinity;
    const { best } = macros;
    const isFarBehind = best && cost >= PACKING.hopeless * best.cost;
    return {
      ...found,
      spent: progress(),
      best,
      ...(packs && { isPackingHopeless: isFarBehind }),
    };
  },
});

function nextAttempt({ cells, macros, budget, random }: Job, freshShare: number): Search<unknown> {
  if (macros.best && !random.chance(freshShare)) return macros.rework(macros.best, budget);
  const isScattered = macros.best && random.chance(1 / Math.sqrt(cells.netlist.movingMacros));
  return isScattered ? macros.fromScatter(budget) : macros.fromHeap(budget);
}

/** Tidies a packing with each spacing, and returns the least cost. */
function* tryPacking({ cells, macros, budget }: Job, packed: Placement): Search<number> {
  const tries = ARRAYS.tries[cells.model.cells.length > 0 ? 'withCells' : 'withoutCells'];
  let least = Infinity;
  for (let done = 0; done < SPACINGS.length * tries && !(budget.exhausted && macros.best); done++) {
    const attempt = yield* macros.fromPlacement(packed, budget, SPACINGS[done % SPACINGS.length]);
    least = Math.min(least, attempt?.cost ?? Infinity);
  }
  return least;
}

/** Has the ordinary search pack the macros together with a few soft clusters. */
async function pack(job: Job, limits: Limits, index: number): Promise<Placement | undefined> {
  const { cells, macros, options } = job;
  const { sizes } = cells;
  const { least, perMacro } = CLUSTERS.packed;
  const level = levelWith(sizes, Math.max(least, perMacro * sizes.macros));
  const best = macros.best?.arrangement;
  // I/O pins without a place count once an arrangement of this level has given them one.
  const nets = best?.level === level ? cells.netsOf(best) : cells.levels[level].graph;
  const { runner, seed } = options;
  const concurrency = Math.max(1, runner.concurrency - Math.sign(sizes.clusters[0]));
  try {
    const { legal, modules } = await solve(toClustered(cells, cells.model.toSearch, level, nets), {
      ...options,
      ...limits,
      ...(macros.start && {
        from: macros.start.placement,
        terms: { displacement: macros.start.weight },
      }),
      seed: (seed * FRESH_SHARES.length + index) % Number.MAX_SAFE_INTEGER,
      runner: { concurrency, run: (run, hooks) => runner.run(run, hooks) },
    });
    return legal ? modules.slice(0, sizes.macros) : undefined;
  } catch (error) {
    // Soft rectangles can fail to fit where cells would.
    if (error instanceof ImpossibleError) return undefined;
    throw error;
  }
}
