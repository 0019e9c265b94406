import type { Circuit, Random } from '@floorplan/core';
import { exp, log } from '@floorplan/core/internal';
import type { StateChain } from '../chain.js';
import type { OptimizerContext } from '../optimizer.js';
import { drawRise } from './metropolis.js';

/** In areas of a typical block. */
const TEMPERATURE = 0.1;
/** A leg's moves for each block: while the chain is drawn to an aspect, and after that. */
const LEG = { drawn: 50, free: 200 };
/** So many legs are drawn to an aspect within this middle share of the range, where most optima lie. */
const MIDDLING = { chance: 0.75, range: 0.35 };
/** A box's toll is one temperature after so many moves in it, and grows with their square root. */
const PATIENCE = 10;
/** The visits are forgotten after so many legs, as a box that is no better may lead to one that is. */
const REMEMBERED_LEGS = 256;
/** Areas that differ by less than this share of the blocks' count as one. */
const RESOLUTION = 1e-7;

/**
 * The search of a small packing. Cooling ends in the widest valley, which is a nearly square box that
 * many encodings share. So this stays at one temperature, and charges a toll for each box that grows
 * with the moves spent there. It goes in legs, each of which is first drawn to a random aspect.
 */
export function* roam(
  { random, batch, resetPenalty }: OptimizerContext,
  chain: StateChain,
  circuit: Circuit,
): Iterable<void> {
  const { blocks } = circuit;
  const blockArea = blocks.reduce((sum, { area }) => sum + area, 0);
  const typicalArea = exp(blocks.reduce((sum, { area }) => sum + log(area), 0) / blocks.length);
  const temperature = TEMPERATURE * typicalArea;
  const visits = new Map<number, number>();
  const keyOf = (width: number, height: number): number =>
    Math.round((width * height) / (blockArea * RESOLUTION));
  /** Width / height, while the chain is drawn to it. */
  let aspect: number | undefined;

  function tollOf(width: number, height: number): number {
    const tedium = temperature * Math.sqrt((visits.get(keyOf(width, height)) ?? 0) / PATIENCE);
    return aspect === undefined ? tedium : tedium + (width - aspect * height) ** 2 / aspect;
  }

  function* walk(movesPerBlock: number): Iterable<void> {
    for (let left = movesPerBlock * blocks.length; left > 0; left -= batch) {
      for (let move = Math.min(left, batch); move > 0; move--) {
        const { width, height } = chain.box;
        const key = keyOf(width, height);
        visits.set(key, (visits.get(key) ?? 0) + 1);
        const rise = tollOf(width, height) + temperature * drawRise(random);
        chain.tryMove(chain.energy + rise, temperature);
      }
      yield;
    }
  }

  chain.toll = tollOf;
  for (let leg = 0; ; leg++) {
    if (leg % REMEMBERED_LEGS === 0) visits.clear();
    resetPenalty(1, (LEG.drawn + LEG.free) * blocks.length);
    aspect = drawAspect(circuit, blockArea, random);
    yield* walk(LEG.drawn);
    aspect = undefined;
    yield* walk(LEG.free);
  }
}

/** Any width / height that the blocks and the limits allow, but most often a middling one. */
function drawAspect({ blocks, outline, problem }: Circuit, area: number, random: Random): number {
  const least = (side: 'width' | 'height'): number =>
    Math.max(...blocks.map(({ variants }) => Math.min(...variants.map((shape) => shape[side]))));
  const width = Math.max(least('width'), area / (outline?.height ?? Infinity));
  const height = Math.max(least('height'), area / (outline?.width ?? Infinity));
  const [flattest, steepest] = problem.aspect ?? [0, Infinity];
  const low = log(Math.max(width ** 2 / area, 1 / steepest));
  const high = log(Math.min(area / height ** 2, 1 / flattest));
  const reach = random.chance(MIDDLING.chance) ? MIDDLING.range : 1;
  return exp((low + high) / 2 + (high - low) * reach * (random.next() - 0.5));
}
