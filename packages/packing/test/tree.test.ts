import { BlockShapes, Layout, Random } from '@floorplan/core';
import { circuitOf, smallSizes } from '@floorplan/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ContourPacker } from '../src/tree/contour-packer.js';
import { Tree } from '../src/tree/tree.js';

const trees = fc.tuple(fc.integer({ min: 2, max: 30 }), fc.nat());

function randomTree(count: number, random: Random): Tree {
  const depth = new Int32Array(count);
  for (let node = 1; node < count; node++) depth[node] = random.below(depth[node - 1] + 2);
  const tree = new Tree(count);
  tree.load({ block: random.permutation(count), depth });
  return tree;
}

function editAtRandom(tree: Tree, random: Random): void {
  const [a, b] = random.permutation(tree.count);
  const kind = random.below(3);
  if (kind === 0) tree.swapBlocks(a, b);
  else if (kind === 1) tree.swapRows(Math.min(a, b), Math.max(a, b));
  else tree.move(a, b, random.chance(0.5), random.chance(0.5));
}

/** With no contour: each block starts at its host's right edge, and falls onto all before it. */
function packPlainly({ block: blocks, depth }: Tree, { width, height }: BlockShapes) {
  const [x, y] = [width, height].map((lengths) => Array.from(lengths, () => 0));
  blocks.forEach((block, node) => {
    const host = blocks[depth.subarray(0, node).lastIndexOf(depth[node] - 1)];
    x[block] = depth[node] === 0 ? 0 : x[host] + width[host];
    for (const other of blocks.subarray(0, node)) {
      const isUnder = x[other] < x[block] + width[block] && x[block] < x[other] + width[other];
      if (isUnder) y[block] = Math.max(y[block], y[other] + height[other]);
    }
  });
  const extent = (starts: number[], lengths: Float64Array) =>
    Math.max(...starts.map((start, block) => start + lengths[block]));
  return { x, y, width: extent(x, width), height: extent(y, height) };
}

it('keeps a preorder through every edit, and reverts to the last commit', () =>
  fc.assert(
    fc.property(trees, ([count, seed]) => {
      const random = new Random(seed);
      const tree = randomTree(count, random);
      const lists = () => [[...tree.block], [...tree.depth]];
      for (let step = 0; step < 10; step++) {
        tree.commit();
        const before = lists();
        expect(before[0].map((block) => tree.nodeOf[block])).toEqual([...tree.block.keys()]);
        editAtRandom(tree, random);
        const deepest = (node: number) => (node === 0 ? 0 : tree.depth[node - 1] + 1);
        expect(tree.depth.every((depth, node) => depth >= 0 && depth <= deepest(node))).toBe(true);
        if (random.chance(0.5)) continue;
        tree.revert();
        expect(lists()).toEqual(before);
      }
    }),
    { numRuns: 40 },
  ));

it('packs a tree from its first change as falling blocks do, and gives up only past the limit', () =>
  fc.assert(
    fc.property(trees, ([count, seed]) => {
      const random = new Random(seed);
      const circuit = circuitOf(smallSizes(count, seed));
      const shapes = new BlockShapes(circuit.blocks);
      const tree = randomTree(count, random);
      const packer = new ContourPacker(circuit, tree, shapes);
      const layout = new Layout(count);
      packer.pack(Infinity);
      for (let step = 0; step < 15; step++) {
        for (const pending of [packer, tree]) pending.commit();
        editAtRandom(tree, random);
        if (tree.firstChanged === count) continue;
        const plain = packPlainly(tree, shapes);
        const limit = plain.width * plain.height - random.below(2);
        const fits = packer.pack(limit);
        expect(fits).toBe(limit === plain.width * plain.height);
        if (!fits) for (const pending of [packer, tree]) pending.revert();
        packer.place(layout);
        const { width, height } = packer;
        expect({ x: [...layout.x], y: [...layout.y], width, height }).toEqual(
          packPlainly(tree, shapes),
        );
      }
    }),
    { numRuns: 40 },
  ));
