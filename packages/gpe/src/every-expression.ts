import type { Admits } from '@floorplan/core';
import { NONE } from '@floorplan/polish-expression/internal';
import { CORNER, type CornerFloorplan } from './corner-floorplan.js';

/** Beyond this many sub-floorplans of one size, those that come up again are searched again. */
const MOST_REMEMBERED = 200_000;

/**
 * Makes a state's tree each admitted expression in turn, and yields its text. Chains, which add
 * one block at a time, come first. A sub-floorplan that several expressions pack is used once.
 */
export function* everyExpression(
  floorplan: CornerFloorplan,
  toText: () => string,
  /** How many labels an operator can have, by its left operand. */
  labelCount: (first: number) => number,
  admits: Admits,
): Iterable<string | undefined> {
  const { tree, blocks } = floorplan;
  const isUsed = blocks.map(() => false);
  /** By node, the least area that its blocks can take. */
  const contents = blocks.map(({ variants }) =>
    Math.min(...variants.map(({ width, height }) => width * height)),
  );
  const total = contents.reduce((sum, area) => sum + area, 0);
  const largestFirst = [...contents.keys()].sort((a, b) => contents[b] - contents[a]);
  const wasteOf = (node: number): number => floorplan.hullOf(node) - contents[node];

  /** `area` is what the blocks and the waste of the other subtrees take. */
  function isAdmitted(node: number, area: number): boolean {
    tree.commit();
    floorplan.compute(node);
    return admits(floorplan.widthOf(node), floorplan.heightOf(node), area + wasteOf(node));
  }

  /** Whether a block is admitted beside a sub-floorplan, above it, or in one of its notches. */
  function hasPlace(block: number, node: number, area: number): boolean {
    const { xs, ys, right, top, length } = floorplan.staircases;
    const ownWidth = floorplan.widthOf(node);
    const ownHeight = floorplan.heightOf(node);
    for (const { width, height } of blocks[block].variants) {
      if (admits(ownWidth + width, Math.max(ownHeight, height), area)) return true;
      if (admits(Math.max(ownWidth, width), ownHeight + height, area)) return true;
      for (let corner = 0; corner < floorplan.cornerOperators; corner++) {
        const stairs = floorplan.notchesOf(node, CORNER + corner);
        const first = floorplan.staircases.first(stairs);
        for (let wall = first; wall + 1 < first + length[stairs]; wall++) {
          const wider = Math.max(0, xs[wall] + width - right[stairs]);
          const higher = Math.max(0, ys[wall + 1] + height - top[stairs]);
          if (admits(ownWidth + wider, ownHeight + higher, area)) return true;
        }
      }
    }
    return false;
  }

  function describe(node: number, x: number, y: number, places: string[]): string[] {
    if (tree.isLeaf(node)) places[node] = `${tree.label[node]} ${x} ${y}`;
    else {
      const offset = floorplan.offsetOf(node);
      describe(tree.left[node], x, y, places);
      describe(tree.right[node], x + offset.x, y + offset.y, places);
    }
    return places;
  }

  function* leaves(area: number): Iterable<number> {
    for (const leaf of largestFirst) {
      if (isUsed[leaf]) continue;
      isUsed[leaf] = true;
      for (const variant of blocks[leaf].variants.keys()) {
        tree.setLabel(leaf, variant);
        if (isAdmitted(leaf, area)) yield leaf;
      }
      isUsed[leaf] = false;
    }
  }

  /** The roots of the subtrees of `count` unused blocks, with operators from `node` on. `NONE` is a pause. */
  function* subtrees(count: number, node: number, area: number): Iterable<number> {
    if (count === 1) return yield* leaves(area);
    const seen = new Set<string>();
    for (let few = 1; 2 * few <= count; few++) {
      for (const larger of subtrees(count - few, node + few, area)) {
        yield NONE;
        if (larger === NONE) continue;
        for (const smaller of subtrees(few, node + 1, area + wasteOf(larger))) {
          if (smaller === NONE) {
            yield NONE;
            continue;
          }
          contents[node] = contents[larger] + contents[smaller];
          for (const first of 2 * few < count ? [larger, smaller] : [larger]) {
            const labels = labelCount(first);
            for (let label = 0; label < labels; label++) {
              tree.join(node, first, larger + smaller - first, label);
              if (!isAdmitted(node, area) || floorplan.actionOf(node) !== label) continue;
              const taken = area + wasteOf(node);
              if (!largestFirst.every((block) => isUsed[block] || hasPlace(block, node, taken)))
                continue;
              const { x, y } = floorplan.boxOf(node);
              const key = describe(node, -x, -y, []).join();
              if (seen.has(key)) continue;
              if (seen.size < MOST_REMEMBERED) seen.add(key);
              yield node;
            }
          }
        }
      }
    }
  }

  for (const root of subtrees(tree.leafCount, tree.leafCount, total)) {
    if (root !== NONE) tree.setRoot(root);
    yield root === NONE ? undefined : toText();
  }
}
