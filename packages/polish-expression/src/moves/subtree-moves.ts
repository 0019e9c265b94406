import type { Random } from '@floorplan/core';
import { NONE, type ExpressionTree } from '../expression-tree.js';

/** A node a few steps away in the tree, and so most likely near on the chip. */
export function nearbyNode(tree: ExpressionTree, node: number, random: Random): number {
  while (tree.parent[node] !== tree.root && random.chance(0.6)) node = tree.parent[node];
  node = tree.sibling(node);
  while (!tree.isLeaf(node) && random.chance(0.8)) {
    node = random.chance(0.5) ? tree.left[node] : tree.right[node];
  }
  return node;
}

/** Swaps two subtrees, unless one contains the other. */
export function trySwap(tree: ExpressionTree, a: number, b: number): boolean {
  if (tree.contains(a, b) || tree.contains(b, a)) return false;
  tree.swapSubtrees(a, b);
  return true;
}

/** Moves a subtree next to `target`, unless the target would move with it. */
export function tryMove(
  tree: ExpressionTree,
  node: number,
  target: number,
  operator: number,
  nodeFirst: boolean,
): boolean {
  const joint = tree.parent[node];
  if (joint === NONE || target === joint || tree.contains(node, target)) return false;
  tree.moveSubtree(node, target, operator, nodeFirst);
  return true;
}
