import {
  InputError,
  type Candidate,
  type MoveStats,
  type Representation,
  type Search,
  type SearchState,
  type Task,
} from '@floorplan/core';
import { isSmallPacking } from '@floorplan/core/internal';
import { calibrate, type Calibration } from './calibrate.js';
import { StateChain } from './chain.js';
import { Ensemble } from './ensemble.js';
import { Incumbent } from './incumbent.js';
import { MoveCounter } from './moves/move-counter.js';
import { chooseMoves, type MoveOptions } from './moves/move-set.js';
import { MoveTally, toMoveStats } from './moves/move-tally.js';
import type { Optimizer, PopulationContext } from './optimizer.js';
import { annealing, type AnnealingContext } from './optimizers/annealing.js';
import { roam } from './optimizers/roaming.js';

export interface AnnealStateOptions extends MoveOptions {
  /** The state is already good: begin cool enough to keep its structure. */
  readonly warmStart?: boolean;
  /** Default: annealing. */
  readonly optimizer?: Optimizer;
  /** What made the state. An optimizer with several chains needs it, to make more. */
  readonly representation?: Representation;
}

export interface Optimized extends Candidate {
  readonly moveStats?: Readonly<Record<string, MoveStats>>;
}

/** Few enough moves to end within milliseconds, even if each lays out every block and pin. */
function largestBatch({ circuit, netlist }: Task): number {
  const work = circuit.blocks.length + netlist.pinBlock.length / 4;
  return Math.ceil(Math.min(500, 100_000 / work));
}

/** Searches from a state until the task's budget ends, and leaves it at the best floorplan found. */
export function* annealState(
  task: Task,
  state: SearchState,
  options: AnnealStateOptions = {},
): Search<Optimized> {
  const { circuit, objective, random, budget } = task;
  const { warmStart = false, optimizer = annealing, representation } = options;
  const owner = representation?.name ?? 'this encoding';
  const deck = chooseMoves(state, options, owner);
  const blockCount = circuit.blocks.length;
  const incumbent = new Incumbent(blockCount);
  const { best } = incumbent;
  const moves = new MoveCounter();
  const tallies = deck.kinds.map(({ name }) => new MoveTally(name));
  const shared = { task, incumbent, tallies, moves };
  const chain = new StateChain(shared, state, deck);

  function* measure(): Search<Calibration | undefined> {
    // Calibrating melts the state, so a warm start must remain the one that is saved.
    const trial = warmStart ? new StateChain({ task, tallies, moves }, state, deck) : chain;
    const batches = moves.charge(calibrate(task, trial), budget);
    let batch = batches.next();
    for (; !batch.done; batch = batches.next()) yield best;
    if (warmStart) state.restore();
    chain.synchronize();
    return batch.value;
  }

  function copyChain(): StateChain {
    if (!representation) throw new InputError(`${optimizer.name} needs the state's representation`);
    const copy = representation.create(circuit, random, objective);
    copy.fromText(state.toText());
    return new StateChain(shared, copy, chooseMoves(copy, options, owner));
  }

  function* optimize({ hot, cold, penalty }: Calibration): Search<void> {
    const rest = budget.portion(1);
    const ensemble = new Ensemble(penalty, rest);
    const context: PopulationContext & AnnealingContext = {
      chain: ensemble.add(chain),
      addChain: () => ensemble.add(copyChain()),
      resetPenalty: (pressure, length) => ensemble.resetPenalty(pressure, length),
      returnToBest: () => ensemble.returnToBest(),
      batch: largestBatch(task),
      budget: rest,
      hot,
      cold,
      warmStart,
      blockCount,
      random,
      best,
      roam: isSmallPacking(circuit, objective) ? () => roam(context, chain, circuit) : undefined,
    };
    const batches = optimizer.optimize(context);
    for (const tried of moves.charge(batches[Symbol.iterator](), rest)) {
      ensemble.afterBatch(tried);
      yield best;
    }
  }

  yield best;
  const calibration = yield* measure();
  if (calibration) yield* optimize(calibration);
  incumbent.restoreInto(state);
  return { ...best, moveStats: toMoveStats(tallies) };
}
