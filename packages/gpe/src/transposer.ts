import { orientShape, type Shape, type Variant } from '@floorplan/core';
import { ABOVE, BESIDE } from '@floorplan/polish-expression/internal';
import { CORNER, type CornerFloorplan } from './corner-floorplan.js';

/** Mirrors a shape in the diagonal through its lower-left corner. */
const TRANSPOSITION = 'FW';
/** A sampled soft shape and its mirror image differ by rounding, and by uneven spacing or grids. */
const MOST_DISTORTION = 0.05;

/** The variant that is the mirror image of `variant`, or −1. */
function mirrorImage(variant: Variant, variants: readonly Variant[]): number {
  const wanted = orientShape({ ...variant.body, notch: variant.notch }, TRANSPOSITION);
  const distortion = ({ body, notch }: Variant): number =>
    notch?.corner === wanted.notch?.corner
      ? (distance(body, wanted) + (notch && wanted.notch ? distance(notch, wanted.notch) : 0)) /
        (wanted.width + wanted.height)
      : Infinity;
  const distortions = variants.map(distortion);
  const least = distortions.reduce((a, b) => Math.min(a, b));
  return least <= MOST_DISTORTION ? distortions.indexOf(least) : -1;
}

function distance(a: Shape, b: Shape): number {
  return Math.abs(a.width - b.width) + Math.abs(a.height - b.height);
}

/**
 * Turns a whole sub-floorplan by mirroring it in its diagonal, which keeps it as tight as it is.
 */
export class Transposer {
  /** By leaf and variant. */
  private readonly mirrorImages: readonly (readonly number[])[];
  /** Whether nearly all blocks turn, so that a subtree most likely does. */
  private readonly subtreesTurn: boolean;
  private readonly queue: Int32Array;

  constructor(private readonly floorplan: CornerFloorplan) {
    const { blocks, tree } = floorplan;
    this.mirrorImages = blocks.map(({ variants }) =>
      variants.map((variant) => mirrorImage(variant, variants)),
    );
    const turning = this.mirrorImages.filter(([image]) => image >= 0);
    this.subtreesTurn = turning.length >= 0.75 * blocks.length;
    this.queue = new Int32Array(tree.nodeCount);
  }

  canTurn(node: number): boolean {
    const { tree } = this.floorplan;
    return tree.isLeaf(node) ? this.mirrorImages[node][tree.label[node]] >= 0 : this.subtreesTurn;
  }

  /** A block in the subtree that cannot turn stays as it is. */
  transpose(subtree: number): boolean {
    const { floorplan, queue } = this;
    const { tree } = floorplan;
    if (!this.canTurn(subtree)) return false;
    queue[0] = subtree;
    for (let next = 0, end = 1; next < end; next++) {
      const node = queue[next];
      const label = tree.label[node];
      if (tree.isLeaf(node)) {
        if (this.canTurn(node)) tree.setLabel(node, this.mirrorImages[node][label]);
        continue;
      }
      queue[end++] = tree.left[node];
      queue[end++] = tree.right[node];
      if (label >= CORNER) floorplan.transposeCorner(node);
      else tree.setLabel(node, label === ABOVE ? BESIDE : ABOVE);
    }
    return true;
  }
}
