import { haveSameSize } from '../geometry/geometry.js';
import type { Problem } from '../model/problem.js';
import type { Block } from '../search/block.js';
import { sampledFrom, toSampledCircuit } from '../search/circuit.js';
import type { AspectSampler } from '../search/poses.js';

/* eslint-disable no-restricted-syntax -- The stored numbers rest on the engine's own rounding. */
const sampleAsStored: AspectSampler = ([min, max], steps) =>
  Array.from({ length: steps + 1 }, (_, step) => min * (max / min) ** (step / (steps || 1))).sort(
    (a, b) => Math.abs(Math.log(a)) - Math.abs(Math.log(b)),
  );
/* eslint-enable no-restricted-syntax */

const storedBlocks = new WeakMap<Problem, Map<string, Block>>();

/**
 * The variant that a bare number names. Up to version 1.3, rounding decided which of a soft
 * module's two equally long shapes came first, and encodings that were stored then count that way.
 */
export function variantByNumber(block: Block, number: number): number {
  const problem = sampledFrom.get(block);
  if (!problem || !(number in block.variants)) return number;
  if (!storedBlocks.has(problem)) {
    const { blocks } = toSampledCircuit(problem, sampleAsStored);
    storedBlocks.set(problem, new Map(blocks.map((stored) => [stored.name, stored])));
  }
  // The block may have been narrowed, and padding can give two variants one size.
  const order = storedBlocks
    .get(problem)
    ?.get(block.name)
    ?.variants.map((stored) =>
      block.variants.findIndex(
        ({ body, orientation }) =>
          orientation === stored.orientation && haveSameSize(body, stored.body),
      ),
    );
  return order?.filter((variant) => variant >= 0)[number] ?? number;
}
