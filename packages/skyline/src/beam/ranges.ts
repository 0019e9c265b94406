import type { Circuit, Rect, Size } from '@floorplan/core';

/** Node `to` lies from `least` to `most` beyond node `from`. */
interface Difference {
  readonly from: number;
  readonly to: number;
  readonly least: number;
  readonly most: number;
}

/** Nodes `a` and `b` lie opposite each other about the node `line`. */
interface Mirror {
  readonly a: number;
  readonly b: number;
  readonly line: number;
}

/** By node, the least and the greatest position that it can still take. */
export interface Ranges {
  readonly least: Float64Array;
  readonly most: Float64Array;
}

const AXES = [
  ['x', 'width'],
  ['y', 'height'],
] as const;
/** A box's nodes along one axis, after that of its low edge. */
export const [MIDDLE, HIGH, LENGTH, NODES_PER_AXIS] = [1, 2, 3, 4];
/** Ranges that are not yet as narrow as they could be are still true. */
const MOST_PASSES = 8;

/** The required relations that hold for every floorplan, as a network. A node is an edge, the middle or the length of a box. */
export class RangeNetwork {
  private readonly firstNode = new Map<number, number>();
  private readonly differences: Difference[] = [];
  private readonly mirrors: Mirror[] = [];
  private nodeCount = 0;

  constructor(private readonly circuit: Circuit) {
    for (const { isRequired, fixedClauses = [] } of circuit.requirements ?? []) {
      const line = this.nodeCount++;
      for (const { type, axis, from, to, least, most } of isRequired ? fixedClauses.flat() : []) {
        const [a, b] = [from, to].map(
          ({ box, anchor }) =>
            this.firstOf(box, axis) + (type === 'length' ? LENGTH : HIGH * anchor),
        );
        if (type !== 'mirror') this.differences.push({ from: a, to: b, least, most });
        else if (a !== b) this.mirrors.push({ a, b, line });
        else this.differences.push({ from: line, to: a, least, most });
      }
    }
    for (const { module, variants } of circuit.blocks) {
      for (const [axis, size] of this.has(module) ? AXES : []) {
        const halves = variants.map(({ body }) => body[size] / 2);
        const [least, most] = [Math.min(...halves), Math.max(...halves)];
        const low = this.firstOf(module, axis);
        for (const from of [low, low + MIDDLE])
          this.differences.push({ from, to: from + 1, least, most });
      }
    }
  }

  has(box: number): boolean {
    return this.firstNode.has(box);
  }

  /** The first of a box's nodes along an axis. */
  firstOf(box: number, axis: 'x' | 'y'): number {
    if (!this.has(box)) {
      this.firstNode.set(box, this.nodeCount);
      this.nodeCount += 2 * NODES_PER_AXIS;
    }
    return (this.firstNode.get(box) ?? 0) + (axis === 'x' ? 0 : NODES_PER_AXIS);
  }

  /** Before any block is placed in a box of this size. Undefined: the relations cannot hold in it. */
  within(size: Size): Ranges | undefined {
    const { problem, fixed, margin } = this.circuit;
    const chip = problem.outline ?? {
      width: size.width - margin.x,
      height: size.height - margin.y,
    };
    const least = new Float64Array(this.nodeCount).fill(-Infinity);
    const ranges = { least, most: least.map(() => Infinity) };
    for (const box of this.firstNode.keys()) {
      for (const [axis, length] of AXES) {
        const first = this.firstOf(box, axis);
        least.fill(0, first, first + NODES_PER_AXIS);
        ranges.most.fill(size[length], first, first + NODES_PER_AXIS);
      }
    }
    for (const [box, placed] of fixed) this.pin(ranges, box, placed);
    this.pin(ranges, problem.modules.length, { x: 0, y: 0, ...chip });
    return this.narrow(ranges);
  }

  /** Once one more box has its place. Undefined: the relations can no longer hold. */
  after({ least, most }: Ranges, box: number, place: Rect): Ranges | undefined {
    const ranges = { least: least.slice(), most: most.slice() };
    this.pin(ranges, box, place);
    return this.narrow(ranges);
  }

  private pin({ least, most }: Ranges, box: number, place: Rect): void {
    for (const [axis, size] of this.has(box) ? AXES : []) {
      const [start, length] = [place[axis], place[size]];
      for (const ends of [least, most])
        ends.set([start, start + length / 2, start + length, length], this.firstOf(box, axis));
    }
  }

  private narrow(ranges: Ranges): Ranges | undefined {
    const { least, most } = ranges;
    const { tolerance } = this.circuit;
    let hasChanged = true;
    const limit = (node: number, low: number, high: number): void => {
      hasChanged ||= low > least[node] + tolerance || high < most[node] - tolerance;
      if (low > least[node]) least[node] = low;
      if (high < most[node]) most[node] = high;
    };
    for (let pass = 0; pass < MOST_PASSES && hasChanged; pass++) {
      hasChanged = false;
      for (const { from, to, least: nearest, most: farthest } of this.differences) {
        limit(to, least[from] + nearest, most[from] + farthest);
        limit(from, least[to] - farthest, most[to] - nearest);
      }
      for (const { a, b, line } of this.mirrors) {
        limit(line, (least[a] + least[b]) / 2, (most[a] + most[b]) / 2);
        limit(a, 2 * least[line] - most[b], 2 * most[line] - least[b]);
        limit(b, 2 * least[line] - most[a], 2 * most[line] - least[a]);
      }
    }
    return least.every((low, node) => low <= most[node] + 4 * tolerance) ? ranges : undefined;
  }
}
