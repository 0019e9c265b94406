import {
  Frame,
  type Admits,
  type Circuit,
  type Layout,
  type Objective,
  type Random,
} from '@floorplan/core';
import { ExpressionTree } from '@floorplan/polish-expression';
import { ABOVE, BESIDE } from '@floorplan/polish-expression/internal';
import { CornerConstraints, GPE_GRAMMAR } from './corner-constraints.js';
import { CornerState } from './corner-state.js';
import { everyExpression } from './every-expression.js';
import { GpeFloorplan, NAMED_CORNER } from './gpe-floorplan.js';
import { treeWithKernel } from './kernel/kernel.js';
import { packingOrder } from './packing-order.js';

/** A chain makes every move cost as much as a whole packing, so larger starts are only sliced. */
const LONGEST_CHAIN = 2000;

export class GpeState extends CornerState<GpeFloorplan> {
  private readonly constraints = new CornerConstraints(this.floorplan);

  constructor(circuit: Circuit, random: Random, objective?: Objective) {
    // Only a search gives an objective, and makes enough moves to be worth a kernel.
    const tree = objective
      ? treeWithKernel(circuit.blocks, 1)
      : new ExpressionTree(circuit.blocks.length);
    super(circuit, new GpeFloorplan(circuit, tree), random, objective);
  }

  fromText(text: string): void {
    const { tree, constraints } = this;
    this.read(text, GPE_GRAMMAR, ({ operators }) =>
      this.floorplan.rebuild((node) => {
        const token = operators[node - tree.leafCount];
        const { operator } = token;
        const isLabel = typeof operator === 'number';
        tree.setLabel(
          node,
          isLabel ? operator : constraints.toLabel(tree.left[node], operator, token),
        );
      }),
    );
  }

  /**
   * Takes the better of a slicing tree and a chain that puts one block after another into a
   * corner. In the chain, no block of a legal layout lies farther out than it did.
   */
  override startFrom(layout: Layout): void {
    super.startFrom(layout);
    const { leafCount } = this.tree;
    if (leafCount > LONGEST_CHAIN) return;
    const frame = new Frame(this.circuit);
    const slicedRank = frame.rank(this.width, this.height);
    const chain = packingOrder(layout, this.circuit.tolerance).flatMap((block, index) =>
      index === 0 ? [block] : [block, leafCount + index - 1],
    );
    this.follow(chain, layout);
    if (frame.rank(this.width, this.height) >= slicedRank) super.startFrom(layout);
  }

  everyText(admits: Admits): Iterable<string | undefined> {
    const { floorplan } = this;
    const notchCount = (host: number): number =>
      floorplan.staircases.length[floorplan.notchesOf(host)] - 1;
    return everyExpression(
      floorplan,
      () => this.toText(),
      (host) => NAMED_CORNER + notchCount(host),
      admits,
    );
  }

  /** Becomes the tree of these nodes, whose operators put each guest nearest to its place. */
  follow(postorder: readonly number[], layout: Layout): void {
    const { tree } = this;
    tree.relink(postorder);
    for (const [leaf, { variants }] of this.circuit.blocks.entries()) {
      tree.setLabel(leaf, layout.nearestVariant(leaf, variants));
    }
    // The root's origin is the chip's, and a guest's is that of its first block.
    const origins = Array.from(layout.x, (x, leaf) => ({ x, y: layout.y[leaf] }));
    origins[postorder[0]] = { x: 0, y: 0 };
    this.rebuild((node) => {
      const [host, guest] = [origins[tree.left[node]], origins[tree.right[node]]];
      origins[node] = host;
      tree.setLabel(node, this.operatorToward(tree.left[node], guest.x - host.x, guest.y - host.y));
    });
  }

  protected operatorToText(node: number): string {
    const action = this.floorplan.actionOf(node);
    if (action === ABOVE) return '+';
    return action === BESIDE ? '*' : this.constraints.toText(this.tree.left[node], action);
  }

  /** The operator whose place overshoots (x, y) least, and among those is nearest. */
  private operatorToward(host: number, x: number, y: number): number {
    const { tolerance } = this.circuit;
    const tips = this.floorplan.staircaseOf(host);
    let best = { operator: ABOVE, overshoot: Infinity, distance: Infinity };
    for (let place = 0; place <= tips.length; place++) {
      const dx = (tips[place - 1]?.x ?? 0) - x;
      const dy = (tips[place]?.y ?? 0) - y;
      const overshoot = Math.max(0, dx - tolerance) + Math.max(0, dy - tolerance);
      const distance = Math.abs(dx) + Math.abs(dy);
      if ((overshoot - best.overshoot || distance - best.distance) >= 0) continue;
      const corner = place === tips.length ? BESIDE : NAMED_CORNER + place - 1;
      best = { operator: place === 0 ? ABOVE : corner, overshoot, distance };
    }
    return best.operator;
  }
}
