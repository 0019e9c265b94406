import type { BlockShapes, Random } from '@floorplan/core';
import type { Tree } from '@floorplan/packing/internal';

/** Chang, Chang, Wu and Wu's three operations, on nodes that are drawn with equal chances. */
export class PaperMoves {
  constructor(
    private readonly tree: Tree,
    private readonly shapes: BlockShapes,
  ) {}

  rotate(random: Random): boolean {
    const { tree } = this;
    const node = random.below(tree.count);
    if (!this.shapes.change(tree.block[node], random)) return false;
    tree.touch(node, node + 1);
    return true;
  }

  move(random: Random): boolean {
    const { tree } = this;
    const node = random.below(tree.count);
    const parent = random.below(tree.count);
    if (parent === node) return false;
    tree.move(node, parent, random.chance(0.5), random.chance(0.5));
    return true;
  }

  swap(random: Random): boolean {
    const { tree } = this;
    const a = random.below(tree.count);
    const b = random.below(tree.count);
    if (a === b) return false;
    tree.swapBlocks(a, b);
    return true;
  }
}
