import {
  Lookalikes,
  moveMix,
  type MixRow,
  type MoveGuide,
  type MoveKind,
  type Random,
} from '@floorplan/core';
import { tryMove, type ExpressionTree } from '@floorplan/polish-expression';
import {
  ABOVE,
  BESIDE,
  nearbyNode,
  NONE,
  SubtreeGuide,
  trySwap,
} from '@floorplan/polish-expression/internal';
import { CORNER, type CornerFloorplan } from './corner-floorplan.js';
import type { PaperMoves } from './paper-moves.js';
import { Transposer } from './transposer.js';

/** The chance that a reinsertion goes into a notch, and not next to a cut. */
const CORNER_CHANCE = 1 / 3;
/** More tries in a small neighbourhood would always find the same partner. */
const MOST_LOCAL_TRIES = 3;
/** Fewer blocks than this have few swaps to try, and need more changes of structure instead. */
const BLOCKS_FOR_ALL_SWAPS = 60;
const MOST_ROTATION_FACTOR = 4;

/**
 * At most so many partners are compared for a swap, and so many targets for a reinsertion.
 * `locality` is the chance that they come from nearby in the tree.
 */
const REACH_FOR_AREA = { swapPartners: 40, insertTargets: 16, locality: 0.15 };
const REACH_FOR_WIRES = { swapPartners: 24, insertTargets: 6, locality: 0.5 };

/**
 * The search's moves. In a tight packing a blind move almost always wastes space, so a swap looks
 * for a partner of the same size, and a reinsertion for a place that fits, turning parts to suit.
 */
export class CornerMoves {
  /** They only edit the tree. */
  readonly kinds: readonly MoveKind[];
  private readonly tree: ExpressionTree;
  private readonly transposer: Transposer;
  private readonly lookalikes: Lookalikes;
  private readonly subtrees: SubtreeGuide;
  private readonly reach: typeof REACH_FOR_AREA;

  constructor(
    private readonly floorplan: CornerFloorplan,
    paper: PaperMoves,
    wiresMatter: boolean,
  ) {
    this.tree = floorplan.tree;
    this.transposer = new Transposer(floorplan);
    this.subtrees = new SubtreeGuide(this.tree);
    const { blocks } = floorplan;
    this.lookalikes = new Lookalikes(blocks, wiresMatter || blocks.some((block) => block.sides));
    this.reach = wiresMatter ? REACH_FOR_WIRES : REACH_FOR_AREA;

    const swaps = Math.min(1, blocks.length / BLOCKS_FOR_ALL_SWAPS);
    const otherVariants = blocks.reduce((sum, { variants }) => sum + variants.length - 1, 0);
    const turns = Math.min(MOST_ROTATION_FACTOR, otherVariants / blocks.length);
    const rotate = (random: Random): boolean => paper.rotate(random);
    const mix: MixRow[] = [
      [
        'swap-lookalikes',
        [48 * swaps, 30 * swaps, 110],
        (random, guide) => this.swapLookalikes(random, guide),
      ],
      ['swap-neighbours', [0, 0, 40], (random, guide) => this.swapNeighbours(random, guide)],
      ['swap', [32 * swaps, 34 * swaps, 50], (random, guide) => this.swap(random, guide)],
      ['reinsert', [12, 15, 25], (random, guide) => this.reinsert(random, guide)],
      ['regroup', [3, 6, 2], (random) => this.regroup(paper.anyOperator(random), random)],
      ['relabel', [3, 2, 0.1], (random) => paper.relabel(paper.anyOperator(random), random)],
      ['rotate', [2 * turns, 3 * turns, 5 * turns], rotate],
      ['transpose', [1, 2, 1], (random) => this.transposer.transpose(paper.anyOperator(random))],
      [
        'swap-operands',
        [2, 8, 16],
        (random, guide) => this.swapOperands(paper.anyOperator(random), guide),
      ],
    ];
    this.kinds = moveMix(
      blocks.length,
      wiresMatter,
      blocks.length > 1 ? mix : [['rotate', [1, 1, 1], rotate]],
    );
  }

  private swapOperands(node: number, guide?: MoveGuide): boolean {
    const { tree } = this;
    if (!this.subtrees.approvesSwap(tree.left[node], tree.right[node], guide)) return false;
    tree.swapChildren(node);
    return true;
  }

  private swapLookalikes(random: Random, guide?: MoveGuide): boolean {
    const leaf = random.below(this.tree.leafCount);
    return this.swapLeaves(leaf, this.lookalikes.pick(leaf, random), guide);
  }

  private swapNeighbours(random: Random, guide?: MoveGuide): boolean {
    if (!guide) return this.swap(random);
    const leaf = random.below(this.tree.leafCount);
    return this.swapLeaves(leaf, guide.pickNeighbour(leaf, random), guide);
  }

  private swapLeaves(leaf: number, partner: number, guide?: MoveGuide): boolean {
    if (guide && !guide.approvesSwap(leaf, partner)) return false;
    this.tree.swapSubtrees(leaf, partner);
    this.exchangeShapes(leaf, partner, false);
    return true;
  }

  /** Swaps a subtree with the most similar of a few others. */
  private swap(random: Random, guide?: MoveGuide): boolean {
    const { tree, floorplan, transposer } = this;
    const node = random.below(tree.nodeCount);
    if (node === tree.root) return false;
    const width = floorplan.widthOf(node);
    const height = floorplan.heightOf(node);
    const isLocal = random.chance(this.reach.locality);
    let partner = NONE;
    let turned = false;
    let leastMisfit = Infinity;
    for (let tries = this.tries(this.reach.swapPartners, isLocal, random); tries > 0; tries--) {
      const other = isLocal ? nearbyNode(tree, node, random) : random.below(tree.nodeCount);
      const otherWidth = floorplan.widthOf(other);
      const otherHeight = floorplan.heightOf(other);
      const straight = Math.abs(width - otherWidth) + Math.abs(height - otherHeight);
      const across = Math.abs(width - otherHeight) + Math.abs(height - otherWidth);
      if ((straight >= leastMisfit && across >= leastMisfit) || other === node) continue;
      const turn = across < straight && transposer.canTurn(node) && transposer.canTurn(other);
      if (!turn && straight >= leastMisfit) continue;
      partner = other;
      turned = turn;
      leastMisfit = turn ? across : straight;
    }
    if (partner === NONE || !this.subtrees.approvesSwap(node, partner, guide)) return false;
    if (!trySwap(tree, node, partner)) return false;
    this.exchangeShapes(node, partner, turned);
    return true;
  }

  /** Cuts out a subtree and joins it to whichever of a few others it fits best. */
  private reinsert(random: Random, guide?: MoveGuide): boolean {
    const { tree, floorplan } = this;
    const node = random.below(tree.nodeCount);
    if (node === tree.root) return false;
    const operator = random.chance(CORNER_CHANCE)
      ? CORNER + random.below(floorplan.cornerOperators)
      : random.below(CORNER);
    const isLocal = random.chance(this.reach.locality);
    const canTurn = this.transposer.canTurn(node);
    let target = NONE;
    let turned = false;
    let leastMisfit = Infinity;
    for (let tries = this.tries(this.reach.insertTargets, isLocal, random); tries > 0; tries--) {
      const other = isLocal ? nearbyNode(tree, node, random) : random.below(tree.nodeCount);
      if (other === node || other === tree.parent[node]) continue;
      for (let turns = canTurn ? 1 : 0; turns >= 0; turns--) {
        const misfit = this.misfit(node, turns === 1, other, operator);
        if (misfit > leastMisfit) continue;
        target = other;
        turned = turns === 1;
        leastMisfit = misfit;
      }
    }
    const nodeFirst = operator < CORNER ? random.chance(0.5) : floorplan.takesGuestFirst(operator);
    if (target === NONE) return false;
    // A guest that overhangs its notch jumps to another whenever the host changes, wires and all.
    const mustFit = operator >= CORNER && guide !== undefined && guide.allowance < Infinity;
    if (mustFit && leastMisfit > floorplan.tolerance) return false;
    if (!this.subtrees.approvesMove(node, target, operator, nodeFirst, guide)) return false;
    if (!tryMove(tree, node, target, operator, nodeFirst)) return false;
    if (turned) this.transposer.transpose(node);
    return true;
  }

  /** Swaps an operand of `node` with its uncle, which often changes the tree but not the layout. */
  private regroup(node: number, random: Random): boolean {
    const { tree } = this;
    const parent = tree.parent[node];
    if (parent === NONE) return false;
    tree.swapSubtrees(tree.sibling(node), random.chance(0.5) ? tree.left[node] : tree.right[node]);
    if (random.chance(0.5)) {
      const operator = tree.label[node];
      tree.setLabel(node, tree.label[parent]);
      tree.setLabel(parent, operator);
    }
    return true;
  }

  private tries(most: number, isLocal: boolean, random: Random): number {
    return 1 + random.below(Math.min(isLocal ? MOST_LOCAL_TRIES : most, this.tree.leafCount >> 1));
  }

  /**
   * The length by which `guest` misses the side of `host`, or overhangs the best of its notches.
   */
  private misfit(guest: number, turned: boolean, host: number, operator: number): number {
    const { floorplan } = this;
    const width = turned ? floorplan.heightOf(guest) : floorplan.widthOf(guest);
    const height = turned ? floorplan.widthOf(guest) : floorplan.heightOf(guest);
    if (operator === ABOVE) return Math.abs(floorplan.widthOf(host) - width);
    if (operator === BESIDE) return Math.abs(floorplan.heightOf(host) - height);

    const { staircases } = floorplan;
    const stairs = floorplan.notchesOf(host, operator);
    const { xs, ys } = staircases;
    const first = staircases.first(stairs);
    let least = Infinity;
    for (let step = first + 1; step < first + staircases.length[stairs]; step++) {
      const notchWidth = xs[step] - xs[step - 1];
      const notchHeight = ys[step - 1] - ys[step];
      least = Math.min(least, Math.max(0, width - notchWidth) + Math.max(0, height - notchHeight));
    }
    return least;
  }

  /** After a swap, makes each of the two as much like the other as it can be. */
  private exchangeShapes(a: number, b: number, turned: boolean): void {
    const { tree, transposer } = this;
    const labelOfA = tree.isLeaf(a) ? this.variantLike(a, b) : NONE;
    const labelOfB = tree.isLeaf(b) ? this.variantLike(b, a) : NONE;
    if (labelOfA !== NONE) tree.setLabel(a, labelOfA);
    else if (turned) transposer.transpose(a);
    if (labelOfB !== NONE) tree.setLabel(b, labelOfB);
    else if (turned) transposer.transpose(b);
  }

  /** The variant of `leaf` that is nearest in size to `other`, with a notch in the same corner. */
  private variantLike(leaf: number, other: number): number {
    const { tree, floorplan } = this;
    const { blocks, tolerance } = floorplan;
    const { variants } = blocks[leaf];
    const width = floorplan.widthOf(other);
    const height = floorplan.heightOf(other);
    const notch = tree.isLeaf(other) ? blocks[other].variants[tree.label[other]].notch : undefined;
    let best = 0;
    let leastMisfit = Infinity;
    for (let index = 0; index < variants.length; index++) {
      const variant = variants[index];
      const winsTies = notch ? variant.notch?.corner === notch.corner : index === tree.label[leaf];
      const misfit =
        Math.abs(variant.width - width) +
        Math.abs(variant.height - height) +
        (winsTies ? 0 : 1) * tolerance;
      if (misfit >= leastMisfit) continue;
      best = index;
      leastMisfit = misfit;
    }
    return best;
  }
}
