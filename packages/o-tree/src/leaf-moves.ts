import type { BlockShapes, Circuit, Random } from '@floorplan/core';
import { InsertionFinder, type Tree } from '@floorplan/packing/internal';

/** The papers' edits, in which a block leaves the tree and comes back as a leaf. */
export class LeafMoves {
  private readonly finder: InsertionFinder;

  constructor(
    circuit: Circuit,
    private readonly tree: Tree,
    private readonly shapes: BlockShapes,
  ) {
    this.finder = new InsertionFinder(circuit, tree, shapes);
  }

  rotate(random: Random): boolean {
    const { tree } = this;
    const node = random.below(tree.count);
    if (!this.shapes.change(tree.block[node], random)) return false;
    tree.touch(node, node + 1);
    return true;
  }

  /** Guo, Cheng and Yoshimura's: any of the 2n − 1 places for a leaf, each as likely. */
  insertAnywhere(random: Random): boolean {
    const { tree } = this;
    if (tree.count === 1) return false;
    const node = random.below(tree.count);
    const place = random.below(2 * tree.count - 1);
    // Every other node offers a first child and a next sibling, and the root a first child.
    const other = place >> 1 < node ? place >> 1 : (place >> 1) + 1;
    if (other === tree.count) tree.moveTo(node, 0, 0);
    else tree.move(node, other, place % 2 === 0, false);
    return true;
  }

  /** Pang, Cheng and Yoshimura's: the place that gives the best bounding box. */
  insertBest(random: Random): boolean {
    const { tree, finder } = this;
    if (tree.count === 1) return false;
    const node = random.below(tree.count);
    const isReshaped = random.chance(0.5) && this.shapes.change(tree.block[node], random);
    finder.find(node, isReshaped, random);
    tree.moveTo(node, finder.target, finder.depth);
    return true;
  }
}
