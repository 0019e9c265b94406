import type { Block, Circuit, Frame, Layout } from '@floorplan/core';
import { log, pow } from '@floorplan/core/internal';
import { CurveStore } from './curve-store.js';
import { fittingVariant, usefulVariants } from './rigid-curves.js';

/** A soft block's hyperbola becomes chords whose ends differ in width by this factor. */
const CHORD_RATIO = 1.06;
const MOST_CHORDS = 48;
/** A point is dropped if the chord past it wastes less than this share of the area. */
const CHORD_ERROR = 4e-4;

const WIDTH = 0;
const HEIGHT = 1;

function polyline(block: Block): number[] {
  const { soft, area } = block;
  if (!soft) {
    return usefulVariants(block).flatMap(({ width, height }, index, all) =>
      index === 0 ? [width, height] : [width, all[index - 1].height, width, height],
    );
  }
  const ratio = soft.maxWidth / soft.minWidth;
  const chords = Math.min(MOST_CHORDS, Math.ceil(log(ratio) / log(CHORD_RATIO)));
  return Array.from({ length: chords + 1 }, (_, step) => {
    const width = soft.minWidth * pow(ratio, step / (chords || 1));
    return [width, area / width];
  }).flat();
}

/**
 * Curves with soft blocks: polylines, as in Wong and Liu, on which every point is a size that
 * works. Chords lie above a hyperbola, so the blocks always fit with their exact areas.
 */
export class FlexibleCurves extends CurveStore {
  private readonly blocks: readonly Block[];
  /** Lines on which the best size may lie between two points: a × width + b × height = c. */
  private readonly limits: (readonly [a: number, b: number, c: number])[] = [];

  constructor(circuit: Circuit, mostPoints: number) {
    super(circuit, polyline, mostPoints);
    const { blocks, outline, problem } = circuit;
    this.blocks = blocks;
    if (outline) this.limits.push([1, 0, outline.width], [0, 1, outline.height]);
    for (const aspect of problem.aspect ?? []) this.limits.push([aspect, -1, 0]);
  }

  stack(node: number, lower: number, upper: number): void {
    this.conclude(node, this.add(node, lower, upper, WIDTH));
  }

  abut(node: number, left: number, right: number): void {
    const end = this.add(node, left, right, HEIGHT);
    this.reverse(this.slot[node], end);
    this.conclude(node, end);
  }

  heightAt(node: number, width: number): number {
    const last = this.end[node] - 2;
    let at = this.begin[node];
    while (at < last && this.points[at + 2] <= width + this.tolerance) at += 2;
    return this.interpolate(at, at < last ? at + 2 : at, WIDTH, width);
  }

  widthAt(node: number, height: number): number {
    const first = this.begin[node];
    let at = this.end[node] - 2;
    while (at > first && this.points[at - 1] <= height + this.tolerance) at -= 2;
    return this.interpolate(at, at > first ? at - 2 : at, HEIGHT, height);
  }

  shapeLeaf(leaf: number, width: number, height: number, layout: Layout): void {
    const { tolerance } = this;
    const block = this.blocks[leaf];
    layout.put(leaf, 0, 0, fittingVariant(block, width + tolerance, height + tolerance));
    if (!block.soft) return;
    const likeRoom = Math.sqrt((block.area * width) / height);
    layout.width[leaf] = Math.min(Math.max(likeRoom, block.soft.minWidth), block.soft.maxWidth);
    layout.height[leaf] = block.area / layout.width[leaf];
  }

  override chooseSize(node: number, frame: Frame): void {
    super.chooseSize(node, frame);
    const { points, limits } = this;
    for (let index = 0; index < limits.length; index++) {
      const limit = limits[index];
      for (let at = this.begin[node]; at + 2 < this.end[node]; at += 2) {
        const before = limit[0] * points[at] + limit[1] * points[at + 1] - limit[2];
        const after = limit[0] * points[at + 2] + limit[1] * points[at + 3] - limit[2];
        if (before * after >= 0) continue;
        const share = before / (before - after);
        const width = points[at] + share * (points[at + 2] - points[at]);
        const height = points[at + 1] + share * (points[at + 3] - points[at + 1]);
        if (frame.rank(width, height) < frame.rank(this.width, this.height)) {
          this.width = width;
          this.height = height;
        }
      }
    }
  }

  private conclude(node: number, roughEnd: number): void {
    const begin = this.slot[node];
    const end = this.simplify(begin, roughEnd);
    this.finish(node, begin, end, this.leastAreaIn(begin, end));
  }

  /** The other dimension where the `shared` one has `value`, between two points. */
  private interpolate(from: number, to: number, shared: number, value: number): number {
    const { points } = this;
    const other = 1 - shared;
    const beyond = value - points[from + shared];
    if (from === to || beyond <= 0) return points[from + other];
    const slope =
      (points[to + other] - points[from + other]) / (points[to + shared] - points[from + shared]);
    return points[from + other] + beyond * slope;
  }

  /** Adds two curves at every value of the `shared` dimension, rising. Returns the end. */
  private add(node: number, first: number, second: number, shared: number): number {
    const { points, begin, end } = this;
    const step = shared === WIDTH ? 2 : -2;
    let a = step > 0 ? begin[first] : end[first] - 2;
    let b = step > 0 ? begin[second] : end[second] - 2;
    const lastA = step > 0 ? end[first] - 2 : begin[first];
    const lastB = step > 0 ? end[second] - 2 : begin[second];

    let value = Math.max(points[a + shared], points[b + shared]);
    while (a !== lastA && points[a + step + shared] <= value) a += step;
    while (b !== lastB && points[b + step + shared] <= value) b += step;
    for (let out = this.slot[node]; ; out += 2) {
      const nextA = a === lastA ? a : a + step;
      const nextB = b === lastB ? b : b + step;
      points[out + shared] = value;
      points[out + 1 - shared] =
        this.interpolate(a, nextA, shared, value) + this.interpolate(b, nextB, shared, value);
      if (nextA === a && nextB === b) return out + 2;
      const valueA = nextA === a ? Infinity : points[nextA + shared];
      const valueB = nextB === b ? Infinity : points[nextB + shared];
      value = valueA < valueB ? valueA : valueB;
      if (valueA === value) a = nextA;
      if (valueB === value) b = nextB;
    }
  }

  private reverse(begin: number, end: number): void {
    const { points } = this;
    for (let low = begin, high = end - 2; low < high; low += 2, high -= 2) {
      const width = points[low];
      const height = points[low + 1];
      points[low] = points[high];
      points[low + 1] = points[high + 1];
      points[high] = width;
      points[high + 1] = height;
    }
  }

  /** Drops points that lie just below the chord between their neighbours. Returns the end. */
  private simplify(begin: number, end: number): number {
    const { points } = this;
    let kept = begin;
    for (let at = begin + 2; at < end; at += 2) {
      if (at + 2 < end && this.isNegligible(kept, at, at + 2)) continue;
      kept += 2;
      points[kept] = points[at];
      points[kept + 1] = points[at + 1];
    }
    return kept + 2;
  }

  private isNegligible(before: number, at: number, after: number): boolean {
    const { points } = this;
    const width = points[at];
    const height = points[at + 1];
    const run = points[after] - points[before];
    const fall = points[before + 1] - points[after + 1];
    // How far the point lies below the chord, times the chord's run.
    const sag = (points[before + 1] - height) * run - (width - points[before]) * fall;
    const isShort =
      run < (CHORD_RATIO - 1) * 1.5 * width && fall < (CHORD_RATIO - 1) * 1.5 * height;
    return sag >= 0 && isShort && sag <= CHORD_ERROR * (height * run + width * fall);
  }
}
