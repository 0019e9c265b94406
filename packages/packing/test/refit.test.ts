import { BlockShapes, defineProblem, Random, toCircuit } from '@floorplan/core';
import { randomProblem } from '@floorplan/testing';
import { expect, test } from 'vitest';
import { GapFinder } from '../src/pair/gap-finder.js';
import { PairPacker } from '../src/pair/pair-packer.js';
import { Sequence } from '../src/pair/sequence.js';

test.each([2, 3, 5, 8])(
  'a gap among %i blocks is as good as packing every place finds',
  (count) => {
    for (let seed = 1; seed <= 20; seed++) {
      const random = new Random(seed);
      const circuit = toCircuit(defineProblem({ modules: randomProblem(seed, count).modules }));
      const [positive, negative] = [new Sequence(count), new Sequence(count)];
      for (const sequence of [positive, negative]) sequence.load(random.permutation(count));
      const shapes = new BlockShapes(circuit.blocks);
      const packer = new PairPacker(circuit, positive, negative, shapes);
      const pack = () => (packer.pack(0, Infinity), { width: packer.width, height: packer.height });
      const [own, block] = [pack(), random.below(count)];

      let least = Infinity;
      for (let place = 0; place < count * count; place++) {
        positive.moveTo(block, Math.floor(place / count));
        negative.moveTo(block, place % count);
        const { width, height } = pack();
        if (width !== own.width || height !== own.height) least = Math.min(least, width * height);
      }

      const finder = new GapFinder(circuit, positive, negative, shapes);
      const fits = (area) => finder.lift(block, area) && finder.fit(block, own, area, random);
      expect(fits(least - 0.01)).toBe(false);
      expect(fits(seed % 2 ? least : Infinity)).toBe(least < Infinity);
      if (least < Infinity) expect(pack().width * packer.height).toBe(least);
    }
  },
);
