import type { MoveGuide } from '@floorplan/core';
import { ABOVE, BESIDE, type ExpressionTree } from '../expression-tree.js';

/** The blocks of one subtree, and the centre and size of the box around them. */
class Part {
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  private readonly leaves: Int32Array;
  private count = 0;

  constructor(private readonly tree: ExpressionTree) {
    this.leaves = new Int32Array(tree.leafCount);
  }

  find(node: number, guide: MoveGuide): this {
    const { tree, leaves } = this;
    const { x, y, width, height } = guide;
    let left = Infinity;
    let right = -Infinity;
    let bottom = Infinity;
    let top = -Infinity;
    leaves[0] = node;
    let count = 1;
    for (let index = 0; index < count; index++) {
      // An operator gives its place in the list to one operand, and adds the other.
      for (node = leaves[index]; !tree.isLeaf(node); node = tree.left[node]) {
        leaves[count++] = tree.right[node];
      }
      leaves[index] = node;
      left = Math.min(left, x[node] - width[node] / 2);
      right = Math.max(right, x[node] + width[node] / 2);
      bottom = Math.min(bottom, y[node] - height[node] / 2);
      top = Math.max(top, y[node] + height[node] / 2);
    }
    this.count = count;
    this.x = (left + right) / 2;
    this.y = (bottom + top) / 2;
    this.width = right - left;
    this.height = top - bottom;
    return this;
  }

  shift(guide: MoveGuide, dx: number, dy: number): void {
    for (let index = 0; index < this.count; index++) guide.shift(this.leaves[index], dx, dy);
  }
}

/** Asks a `MoveGuide` about moves of whole subtrees. Where there is no guide, all are approved. */
export class SubtreeGuide {
  private readonly first: Part;
  private readonly second: Part;

  constructor(private readonly tree: ExpressionTree) {
    this.first = new Part(tree);
    this.second = new Part(tree);
  }

  /** About `trySwap`. */
  approvesSwap(a: number, b: number, guide: MoveGuide | undefined): boolean {
    const { tree } = this;
    if (!guide) return true;
    const areSiblings = tree.parent[a] === tree.parent[b];
    if (!areSiblings && tree.isLeaf(a) && tree.isLeaf(b)) return guide.approvesSwap(a, b);
    if (tree.contains(a, b) || tree.contains(b, a)) return false;
    const first = this.first.find(a, guide);
    const second = this.second.find(b, guide);
    const dx = second.x - first.x;
    const dy = second.y - first.y;
    const operator = areSiblings ? tree.label[tree.parent[a]] : undefined;
    // The two sides of a cut pass each other, each by the other's size.
    if (operator === BESIDE) {
      first.shift(guide, Math.sign(dx) * second.width, 0);
      second.shift(guide, -Math.sign(dx) * first.width, 0);
    } else if (operator === ABOVE) {
      first.shift(guide, 0, Math.sign(dy) * second.height);
      second.shift(guide, 0, -Math.sign(dy) * first.height);
    } else {
      first.shift(guide, dx, dy);
      second.shift(guide, -dx, -dy);
    }
    return guide.approves();
  }

  /** About `tryMove`. Any operator but a cut is taken to lead to the target's centre. */
  approvesMove(
    node: number,
    target: number,
    operator: number,
    nodeFirst: boolean,
    guide: MoveGuide | undefined,
  ): boolean {
    if (!guide) return true;
    const guest = this.first.find(node, guide);
    const host = this.second.find(target, guide);
    const side = nodeFirst ? -0.5 : 0.5;
    const dx = host.x - guest.x + (operator === BESIDE ? side * host.width : 0);
    const dy = host.y - guest.y + (operator === ABOVE ? side * host.height : 0);
    guest.shift(guide, dx, dy);
    return guide.approves();
  }
}
