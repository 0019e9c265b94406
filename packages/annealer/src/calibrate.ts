import type { Task } from '@floorplan/core';
import { exp, log, pow } from '@floorplan/core/internal';
import type { Change, StateChain } from './chain.js';
import { between, type Heat, type HeatRange } from './heat.js';
import { metropolis } from './optimizers/metropolis.js';
import { containingPenalty } from './pricing/penalty.js';

export interface Calibration extends HeatRange {
  /** The least cost of missing a constraint by one unit of length. */
  readonly penalty: number;
}

/** Accepted climbs, as shares of the moves that change anything, in a molten and a frozen chain. */
const RATES = { molten: 0.15, frozen: 0.0001 };
/** A molten chain is at least so many times hotter than a cold one. */
const FALL = 30;
/**
 * Neutral moves, which are many for area, rearrange a floorplan without much heat. So hot and cold
 * each lie lower by a factor that grows with their share, up to this one at this share.
 */
const NEUTRAL_RELIEF = { hot: { factor: 4.5, share: 0.45 }, cold: { factor: 7, share: 0.25 } };

/** A guess at the molten heat. */
interface Sample extends Heat {
  /** Of the moves that could be made, those that left the energy as it was. */
  readonly neutralShare: number;
}

/** A phase ends after `moves` + `movesPerBlock` × blocks, or after its share of the budget. */
interface Phase {
  readonly moves: number;
  readonly movesPerBlock: number;
  readonly share: number;
}

const SAMPLING: Phase = { moves: 200, movesPerBlock: 0, share: 0.01 };
const MELTING: Phase = { moves: 500, movesPerBlock: 30, share: 0.03 };
const SETTLING: Phase = { moves: 2000, movesPerBlock: 400, share: 0.015 };
const COUNTING: Phase = { moves: 20_000, movesPerBlock: 0, share: 0.025 };
/** Few enough for the temperature to follow the rate closely. */
const MOVES_PER_STEP = 10;
/** Melting changes the temperature by e to this power for each climb too many or too few. */
const MELTING_GAIN = 0.04;
/** Where constraints forbid most moves, no heat gives the molten rate. It stops at this many guesses. */
const MOST_HEAT = 3;

/**
 * Finds the useful temperatures by trying the encoding's own moves on the problem's own cost. It
 * samples moves for a first guess, melts the state from there, and then quenches it.
 */
export function* calibrate(task: Task, chain: StateChain): Generator<void, Calibration> {
  const guess = yield* sample(task, chain);
  const molten = yield* melt(task, chain, guess);
  const penalty = containingPenalty(task.circuit, molten.temperature);
  const relief = ({ factor, share }: typeof NEUTRAL_RELIEF.hot): number =>
    pow(factor, Math.min(1, guess.neutralShare / share));
  const fall = FALL * relief(NEUTRAL_RELIEF.cold);
  const temperature = molten.temperature / fall;
  chain.penalty = penalty;
  yield* hold(task, chain, temperature, SETTLING);
  const rate = yield* hold(task, chain, temperature, COUNTING);
  const frozenRate = (molten.rate * RATES.frozen) / RATES.molten;
  const cold = { temperature, rate: Math.min(molten.rate, Math.max(frozenRate, rate)) };
  const hot = between(molten, cold, log(relief(NEUTRAL_RELIEF.hot)) / log(fall));
  return { hot, cold, penalty };
}

/** Takes a step at least once, and then until the phase is over. */
function* repeat(
  { budget, circuit }: Task,
  phase: Phase,
  step: () => void,
): Generator<void, number> {
  const mostMoves = phase.moves + phase.movesPerBlock * circuit.blocks.length;
  const end = budget.progress + phase.share;
  let moves = 0;
  do {
    step();
    moves += MOVES_PER_STEP;
    yield;
  } while (moves < mostMoves && budget.progress < end);
  return moves;
}

/** Guesses that the chain melts at the median change of cost. */
function* sample(task: Task, chain: StateChain): Generator<void, Sample> {
  const made: Change[] = [];
  const moves = yield* repeat(task, SAMPLING, () => {
    for (let move = 0; move < MOVES_PER_STEP; move++) {
      const change = chain.probe();
      if (change) made.push(change);
    }
  });
  const effective = made.filter(({ cost, miss }) => cost !== 0 || miss !== 0);
  const costs = made.map(({ cost }) => Math.abs(cost)).filter((cost) => cost > 0);
  costs.sort((a, b) => a - b);
  return {
    // Where no move changes the cost, any scale serves to meet the constraints.
    temperature: costs[costs.length >> 1] ?? (chain.cost || 1),
    rate: (RATES.molten * (effective.length + 1)) / (moves + 1),
    neutralShare: 1 - (effective.length + 1) / (made.length + 1),
  };
}

/** Steers the temperature to the guess's rate of climbs, and takes its mean over the later half. */
function* melt(task: Task, chain: StateChain, guess: Heat): Generator<void, Heat> {
  const levels: number[] = [];
  let level = -1;
  yield* repeat(task, MELTING, () => {
    const temperature = guess.temperature * exp(level);
    chain.penalty = containingPenalty(task.circuit, temperature);
    const climbs = metropolis(chain, task.random, temperature, MOVES_PER_STEP);
    level += MELTING_GAIN * (guess.rate * MOVES_PER_STEP - climbs);
    level = Math.min(level, log(MOST_HEAT));
    levels.push(level);
  });
  const settled = levels.slice(levels.length >> 1);
  const mean = settled.reduce((a, b) => a + b) / settled.length;
  return { temperature: guess.temperature * exp(mean), rate: guess.rate };
}

/** Returns the rate of climbs. */
function* hold(
  task: Task,
  chain: StateChain,
  temperature: number,
  phase: Phase,
): Generator<void, number> {
  let climbs = 0;
  const moves = yield* repeat(task, phase, () => {
    climbs += metropolis(chain, task.random, temperature, MOVES_PER_STEP);
  });
  return climbs / moves;
}
