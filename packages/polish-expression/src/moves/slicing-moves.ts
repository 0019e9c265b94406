import {
  Lookalikes,
  MoveDeck,
  moveMix,
  type Block,
  type MoveGuide,
  type MoveKind,
  type Random,
} from '@floorplan/core';
import type { ExpressionTree } from '../expression-tree.js';
import { SubtreeGuide } from './subtree-guide.js';
import { nearbyNode, tryMove, trySwap } from './subtree-moves.js';

/** `swapAlike` takes the best match among this many nodes. */
const MATCH_CANDIDATES = 4;

/** Moves on whole subtrees, which search far better than the paper's three. */
export class SlicingMoves {
  /** They only edit the tree. */
  readonly kinds: readonly MoveKind[];
  private readonly lookalikes: Lookalikes;
  private readonly subtrees: SubtreeGuide;
  private readonly deck: MoveDeck;

  /** `content` is the area below each node, where the caller keeps that. */
  constructor(
    private readonly tree: ExpressionTree,
    private readonly blocks: readonly Block[],
    private readonly wiresMatter: boolean,
    private readonly content?: Float64Array,
  ) {
    this.lookalikes = new Lookalikes(blocks, wiresMatter || blocks.some((block) => block.sides));
    this.subtrees = new SubtreeGuide(tree);
    const mix = moveMix(blocks.length, wiresMatter, [
      ['swap-lookalikes', [45, 22, 110], (random, guide) => this.swapLookalikes(random, guide)],
      ['swap-neighbours', [0, 0, 20], (random, guide) => this.swapNeighbours(random, guide)],
      ['swap-alike', [25, 10, 6], (random, guide) => this.swapAlike(random, guide)],
      ['swap-nearby', [0, 25, 20], (random, guide) => this.swapNearby(random, guide)],
      ['move-nearby', [12, 22, 25], (random, guide) => this.moveNearby(random, guide)],
      ['move-leaf', [13, 5, 10], (random, guide) => this.moveLeaf(random, guide)],
      ['turn-cut', [5, 6, 1], (random) => this.turnCut(random)],
      ['mirror-cut', [0, 10, 8], (random, guide) => this.mirrorCut(random, guide)],
    ]);
    this.deck = new MoveDeck(
      tree.leafCount > 1 ? mix : mix.map((kind) => ({ ...kind, propose: () => false })),
    );
    this.kinds = this.deck.kinds;
  }

  propose(random: Random): boolean {
    return this.deck.propose(random);
  }

  private swapLookalikes(random: Random, guide?: MoveGuide): boolean {
    const leaf = random.below(this.tree.leafCount);
    return this.swap(leaf, this.lookalikes.pick(leaf, random), guide);
  }

  private swapNeighbours(random: Random, guide?: MoveGuide): boolean {
    if (!guide) return this.swapNearby(random);
    const leaf = random.below(this.tree.leafCount);
    return this.swap(leaf, guide.pickNeighbour(leaf, random), guide);
  }

  private swapAlike(random: Random, guide?: MoveGuide): boolean {
    const node = this.anyCut(random);
    return this.swap(node, this.nodeOfLikeContent(node, random), guide);
  }

  private swapNearby(random: Random, guide?: MoveGuide): boolean {
    const { tree } = this;
    const node = random.below(tree.nodeCount);
    return node !== tree.root && this.swap(node, nearbyNode(tree, node, random), guide);
  }

  private moveNearby(random: Random, guide?: MoveGuide): boolean {
    const { tree } = this;
    const node = random.below(tree.nodeCount);
    return node !== tree.root && this.move(node, nearbyNode(tree, node, random), random, guide);
  }

  private moveLeaf(random: Random, guide?: MoveGuide): boolean {
    return this.move(this.smallLeaf(random), random.below(this.tree.nodeCount), random, guide);
  }

  private turnCut(random: Random): boolean {
    const node = this.anyCut(random);
    this.tree.setLabel(node, 1 - this.tree.label[node]);
    return true;
  }

  private mirrorCut(random: Random, guide?: MoveGuide): boolean {
    const node = this.anyCut(random);
    return this.swap(this.tree.left[node], this.tree.right[node], guide);
  }

  /** Swapping siblings cannot change the area. */
  private swap(a: number, b: number, guide?: MoveGuide): boolean {
    const { tree } = this;
    if (!this.wiresMatter && tree.parent[a] === tree.parent[b]) return false;
    return this.subtrees.approvesSwap(a, b, guide) && trySwap(tree, a, b);
  }

  private move(node: number, target: number, random: Random, guide?: MoveGuide): boolean {
    const operator = random.below(2);
    const nodeFirst = random.chance(0.5);
    if (!this.subtrees.approvesMove(node, target, operator, nodeFirst, guide)) return false;
    return tryMove(this.tree, node, target, operator, nodeFirst);
  }

  private anyCut(random: Random): number {
    return this.tree.leafCount + random.below(this.tree.leafCount - 1);
  }

  /** A small block is the likelier to find a gap. */
  private smallLeaf(random: Random): number {
    const a = random.below(this.blocks.length);
    const b = random.below(this.blocks.length);
    return this.blocks[a].area < this.blocks[b].area ? a : b;
  }

  private nodeOfLikeContent(node: number, random: Random): number {
    const { tree, content } = this;
    if (!content) return random.below(tree.nodeCount);
    let best = node;
    let leastDifference = Infinity;
    for (let candidate = 0; candidate < MATCH_CANDIDATES; candidate++) {
      const other = random.below(tree.nodeCount);
      const difference = Math.abs(content[other] - content[node]);
      if (other !== node && difference < leastDifference) {
        best = other;
        leastDifference = difference;
      }
    }
    return best;
  }
}
