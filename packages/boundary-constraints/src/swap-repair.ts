import type { ExpressionTree } from '@floorplan/polish-expression';
import { NONE } from '@floorplan/polish-expression/internal';
import { ALL_SIDES, farSide, nearSide } from './combinings.js';

/**
 * Young and Wong's repair: a module that is off its side swaps with the nearest one in the
 * expression that has a room there and no right to it. It fails where a side has too few rooms.
 */
export class SwapRepair {
  private readonly sides: Uint8Array;
  private readonly constrained: Int32Array;
  private readonly order: Int32Array;
  /** By node: the chip's sides that its room touches. */
  private readonly reach: Uint8Array;
  /** The leaves in the order of the expression, and each leaf's index among them. */
  private readonly leaves: Int32Array;
  private readonly rank: Int32Array;
  private readonly counts = { transformations: 0, repairs: 0, failures: 0 };

  constructor(
    private readonly tree: ExpressionTree,
    leafSides: readonly number[],
  ) {
    this.sides = Uint8Array.from(leafSides);
    this.constrained = Int32Array.from(leafSides.keys()).filter((leaf) => leafSides[leaf] !== 0);
    this.order = new Int32Array(tree.nodeCount);
    this.reach = new Uint8Array(tree.nodeCount);
    this.leaves = new Int32Array(tree.leafCount);
    this.rank = new Int32Array(tree.leafCount);
  }

  run(): void {
    const { constrained, counts } = this;
    this.scan();
    let wasInfeasible = false;
    let hasFailed = false;
    for (let index = 0; index < constrained.length; index++) {
      const leaf = constrained[index];
      if (this.suits(leaf, leaf)) continue;
      wasInfeasible = true;
      const partner = this.nearestPartner(leaf);
      if (partner === NONE) hasFailed = true;
      else this.swap(leaf, partner);
    }
    counts.transformations++;
    if (hasFailed) counts.failures++;
    else if (wasInfeasible) counts.repairs++;
  }

  /** Of the infeasible expressions, `repairs` were made feasible and `failures` were not. */
  counters(): Record<string, number> {
    return { ...this.counts };
  }

  /** Reads the expression once from the right, to find the sides that each room touches. */
  private scan(): void {
    const { tree, order, reach, leaves, rank } = this;
    tree.postorder(order);
    reach[tree.root] = ALL_SIDES;
    let nextRank = tree.leafCount;
    for (let index = order.length - 1; index >= 0; index--) {
      const node = order[index];
      if (tree.isLeaf(node)) {
        rank[node] = --nextRank;
        leaves[nextRank] = node;
      } else {
        reach[tree.left[node]] = reach[node] & ~farSide(tree.label[node]);
        reach[tree.right[node]] = reach[node] & ~nearSide(tree.label[node]);
      }
    }
  }

  /** Whether the room of `occupant` touches every side that `leaf` must. */
  private suits(occupant: number, leaf: number): boolean {
    return (this.sides[leaf] & ~this.reach[occupant]) === 0;
  }

  private nearestPartner(leaf: number): number {
    const { leaves, sides } = this;
    for (let distance = 1; distance < leaves.length; distance++) {
      for (let direction = -1; direction <= 1; direction += 2) {
        const index = this.rank[leaf] + direction * distance;
        if (index < 0 || index >= leaves.length) continue;
        const other = leaves[index];
        const hasRight = sides[other] !== 0 && this.suits(other, other);
        if (!hasRight && this.suits(other, leaf)) return other;
      }
    }
    return NONE;
  }

  private swap(a: number, b: number): void {
    const { reach, rank, leaves } = this;
    this.tree.swapSubtrees(a, b);
    const reachOfA = reach[a];
    const rankOfA = rank[a];
    reach[a] = reach[b];
    rank[a] = rank[b];
    reach[b] = reachOfA;
    rank[b] = rankOfA;
    leaves[rank[a]] = a;
    leaves[rank[b]] = b;
  }
}
