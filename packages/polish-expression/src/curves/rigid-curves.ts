import type { Block, Circuit, Layout, Variant } from '@floorplan/core';
import { CurveStore } from './curve-store.js';

/** A block's variants that no other is both as narrow and as low as, narrowest first. */
export function usefulVariants({ variants }: Block): Variant[] {
  const useful: Variant[] = [];
  for (const variant of variants.toSorted((a, b) => a.width - b.width || a.height - b.height)) {
    if (variant.height < (useful.at(-1)?.height ?? Infinity)) useful.push(variant);
  }
  return useful;
}

/** The first of a block's variants that fits in a room. */
export function fittingVariant({ variants }: Block, width: number, height: number): Variant {
  let index = 0;
  while (index + 1 < variants.length) {
    if (variants[index].width <= width && variants[index].height <= height) break;
    index++;
  }
  return variants[index];
}

/**
 * Curves of rigid blocks, which are staircases given by their corners (Stockmeyer). Which operand
 * steps on is a toss-up, so the merges count with it where a branch would be guessed wrong.
 */
export class RigidCurves extends CurveStore {
  private readonly blocks: readonly Block[];

  constructor(circuit: Circuit, mostPoints: number) {
    const corners = (block: Block): number[] =>
      usefulVariants(block).flatMap(({ width, height }) => [width, height]);
    super(circuit, corners, mostPoints);
    this.blocks = circuit.blocks;
  }

  /** From the widest pair on, only making the wider operand narrower can give a new corner. */
  stack(node: number, lower: number, upper: number): void {
    const { points } = this;
    const firstA = this.begin[lower];
    const firstB = this.begin[upper];
    let a = this.end[lower] - 2;
    let b = this.end[upper] - 2;
    const end = this.slot[node] + (a - firstA) + (b - firstB) + 2;
    let out = end;
    let least = Infinity;
    while (a >= firstA && b >= firstB) {
      const stepA = +(points[a] >= points[b]);
      const stepB = +(points[b] >= points[a]);
      const width = points[b + stepA * (a - b)];
      const height = points[a + 1] + points[b + 1];
      points[--out] = height;
      points[--out] = width;
      if (width * height < least) least = width * height;
      a -= 2 * stepA;
      b -= 2 * stepB;
    }
    this.finish(node, out, end, least);
  }

  /** From the tallest pair on, only making the taller operand lower can give a new corner. */
  abut(node: number, left: number, right: number): void {
    const { points } = this;
    const endA = this.end[left];
    const endB = this.end[right];
    let a = this.begin[left];
    let b = this.begin[right];
    const begin = this.slot[node];
    let out = begin;
    let least = Infinity;
    while (a < endA && b < endB) {
      const stepA = +(points[a + 1] >= points[b + 1]);
      const stepB = +(points[b + 1] >= points[a + 1]);
      const width = points[a] + points[b];
      const height = points[b + stepA * (a - b) + 1];
      points[out++] = width;
      points[out++] = height;
      if (width * height < least) least = width * height;
      a += 2 * stepA;
      b += 2 * stepB;
    }
    this.finish(node, begin, out, least);
  }

  heightAt(node: number, width: number): number {
    const { points } = this;
    const first = this.begin[node];
    let at = this.end[node] - 2;
    while (at > first && points[at] > width + this.tolerance) at -= 2;
    return points[at + 1];
  }

  widthAt(node: number, height: number): number {
    const { points } = this;
    const last = this.end[node] - 2;
    let at = this.begin[node];
    while (at < last && points[at + 1] > height + this.tolerance) at += 2;
    return points[at];
  }

  shapeLeaf(leaf: number, width: number, height: number, layout: Layout): void {
    const { tolerance } = this;
    layout.put(
      leaf,
      0,
      0,
      fittingVariant(this.blocks[leaf], width + tolerance, height + tolerance),
    );
  }
}
