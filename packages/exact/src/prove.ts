import {
  declineReason,
  avoidingObstacles,
  findImpossibility,
  InputError,
  Layout,
} from '@floorplan/core';
import type { Representation, Search, Task } from '@floorplan/core';
import { Cost } from '@floorplan/core/internal';
import { declinesProof } from './declines.js';
import { deepen, Interval, type Encoded } from './deepening.js';
import { Expressible } from './expressible.js';
import { CHECK_TOLERANCE, MOST_SEARCHED_BLOCKS } from './parameters.js';
import { trueSpace } from './true-space.js';

export interface ProofOptions {
  /** The best floorplan so far. An `encoding` is one of the representation. */
  readonly incumbent?: Encoded;
  /** The proof is then about the floorplans that this encoding can express. */
  readonly representation?: Representation;
  readonly onBound?: (bound: number) => void;
}

export interface Proof {
  /** With a representation, it is what its `encoding` packs to. It may be illegal. */
  readonly best?: Encoded;
  /** No legal floorplan costs less. It is `best.cost` if that is optimal, and infinite if none is legal. */
  readonly bound: number;
  readonly optimal: boolean;
  readonly infeasible: boolean;
  /** Why a search that had budget left could not close the gap. */
  readonly notes: string[];
}

/** Searches until the optimum is proven or the budget ends. Throws an `InputError` for what it declines. */
export function* proveOptimum(task: Task, options: ProofOptions = {}): Search<Proof> {
  const { circuit, netlist, objective, terms } = task;
  const { incumbent, representation, onBound } = options;
  const { problem, blocks } = circuit;
  const refusal =
    declinesProof(problem, objective) ??
    (representation && declineReason(avoidingObstacles(representation), problem));
  if (refusal) throw new InputError(refusal);

  const { area, width, height, wire } = new Cost(objective, terms);
  const question = { circuit, netlist, weights: { area, width, height, wire } };
  const interval = new Interval(task, onBound);
  if (incumbent && !representation)
    interval.consider(new Layout(blocks.length).copyFrom(incumbent.layout));
  let hasEnded = true;
  if (blocks.length === 0) {
    interval.consider(new Layout(0));
    interval.raise(interval.cost);
  } else {
    if (!incumbent?.legal && findImpossibility(problem)) interval.raise(Infinity);
    hasEnded = yield* representation
      ? new Expressible(task, question, representation, interval).prove(incumbent)
      : deepen(task, trueSpace(question), interval, question);
  }

  const { best, bound, cost, isClosed } = interval;
  if (cost < bound * (1 - CHECK_TOLERANCE)) {
    throw new Error(`a legal floorplan costs ${cost}, which is below the bound of ${bound}`);
  }
  return {
    best,
    bound: isClosed ? cost : bound,
    optimal: isClosed && cost < Infinity,
    infeasible: isClosed && cost === Infinity,
    notes: hasEnded && !isClosed ? [whyOpen(blocks.length, representation)] : [],
  };
}

function whyOpen(blockCount: number, representation?: Representation): string {
  if (blockCount > MOST_SEARCHED_BLOCKS) {
    return `with more than ${MOST_SEARCHED_BLOCKS} modules to place, the bound comes from their sizes alone`;
  }
  return representation
    ? `${representation.name} cannot list its texts, and none was found that reaches the bound for all floorplans`
    : 'the bound leaves out that modules must reach far enough to meet the aspect limits, so more time would not raise it';
}
