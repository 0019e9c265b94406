import { BlockShapes, Layout, Random } from '@floorplan/core';
import { circuitOf, smallSizes } from '@floorplan/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PairPacker } from '../src/pair/pair-packer.js';
import { Sequence } from '../src/pair/sequence.js';
import { Staircase } from '../src/pair/staircase.js';

/** Past 64, so that the staircase's keys fill several words. */
const counts = fc.integer({ min: 2, max: 70 });

function sequenceOf(order: ArrayLike<number>): Sequence {
  const sequence = new Sequence(order.length);
  sequence.load(order);
  sequence.commit();
  return sequence;
}

/** Murata's definition: a block lies right of all before it in both orders, and above the others. */
function packPlainly(positive: Sequence, negative: Sequence, { width, height }: BlockShapes) {
  const [x, y] = [width, height].map((lengths) => Array.from(lengths, () => 0));
  negative.block.forEach((block, index) => {
    for (const other of negative.block.subarray(0, index)) {
      const isLeft = positive.indexOf[other] < positive.indexOf[block];
      if (isLeft) x[block] = Math.max(x[block], x[other] + width[other]);
      else y[block] = Math.max(y[block], y[other] + height[other]);
    }
  });
  const extent = (starts: number[], lengths: Float64Array) =>
    Math.max(...starts.map((start, block) => start + lengths[block]));
  return { x, y, width: extent(x, width), height: extent(y, height) };
}

it('has a staircase give the farthest end among the lesser keys', () =>
  fc.assert(
    fc.property(counts, fc.nat(), (count, seed) => {
      const random = new Random(seed);
      const staircase = new Staircase(count);
      staircase.clear();
      const ends = new Array<number>(count + 1).fill(0);
      for (const key of random.permutation(count).map((index) => index + 1)) {
        const before = Math.max(...ends.slice(0, key));
        expect(staircase.endBefore(key)).toBe(before);
        staircase.add(key, (ends[key] = before + 1 + random.below(4)));
      }
      expect(staircase.extent).toBe(Math.max(...ends));
    }),
    { numRuns: 40 },
  ));

it('edits and reverts a sequence as a plain list would', () =>
  fc.assert(
    fc.property(counts, fc.nat(), (count, seed) => {
      const random = new Random(seed);
      let kept = [...random.permutation(count)];
      const sequence = sequenceOf(kept);
      for (let step = 0; step < 10; step++) {
        const [a, b] = random.permutation(count);
        const [isSwap, isAfter] = [random.chance(0.5), random.chance(0.5)];
        const edited = kept.flatMap((block) => {
          if (block === a) return isSwap ? b : [];
          if (block !== b) return block;
          return isSwap ? a : isAfter ? [b, a] : [a, b];
        });
        if (isSwap) sequence.swap(a, b);
        else sequence.moveBeside(a, b, isAfter);
        expect([...sequence.block]).toEqual(edited);
        if (random.chance(0.5)) sequence.revert();
        else kept = edited;
        sequence.commit();
        expect(kept.map((block) => sequence.indexOf[block])).toEqual([...kept.keys()]);
      }
    }),
    { numRuns: 30 },
  ));

it('packs a pair from its first change as the definition does, and gives up only past the limit', () =>
  fc.assert(
    fc.property(counts, fc.nat(), (count, seed) => {
      const random = new Random(seed);
      const circuit = circuitOf(smallSizes(count, seed));
      const shapes = new BlockShapes(circuit.blocks);
      const [positive, negative] = [0, 1].map(() => sequenceOf(random.permutation(count)));
      const packer = new PairPacker(circuit, positive, negative, shapes);
      const layout = new Layout(count);
      packer.pack(0, Infinity);
      for (let step = 0; step < 10; step++) {
        const [a, b] = random.permutation(count);
        const edited = random.chance(0.5) ? positive : negative;
        edited.swap(a, b);
        const plain = packPlainly(positive, negative, shapes);
        const limit = plain.width * plain.height - random.below(2);
        const fits = packer.pack(Math.min(negative.indexOf[a], negative.indexOf[b]), limit);
        expect(fits).toBe(limit === plain.width * plain.height);
        if (!fits) for (const pending of [packer, edited]) pending.revert();
        edited.commit();
        packer.place(layout);
        const { width, height } = packer;
        expect({ x: [...layout.x], y: [...layout.y], width, height }).toEqual(
          packPlainly(positive, negative, shapes),
        );
      }
    }),
    { numRuns: 30 },
  ));
