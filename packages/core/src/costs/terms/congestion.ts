import type { Size } from '../../geometry/geometry.js';
import { orientedX, orientedY } from '../../geometry/orientation.js';
import { ModuleBoxes } from '../../model/module-boxes.js';
import type { Placement } from '../../model/placement.js';
import type { Net } from '../../model/bare-problem.js';
import type { Problem } from '../../model/problem.js';
import type { CostTerm, TermMeter } from '../cost-term.js';
import type { Objective } from '../objective.js';

/** Along each side of the chip. */
const BINS = 32;
const WORST_BINS = Math.round(0.1 * BINS * BINS);
/** A box that ends at the far edge writes two entries past the last bin. */
const STRIDE = BINS + 2;

/**
 * Spindler and Johannes's RUDY: each net's length is spread evenly over its bounding box. The value
 * is the mean of the worst tenth of the bins, times their number. So it is a length: the wirelength
 * of a chip that is as crowded everywhere, and a weight means the same on any scale.
 */
export const congestion: CostTerm = {
  name: 'congestion',
  description: 'The wire density in the most crowded tenth of the chip, by RUDY',
  meter: (problem, objective) => new RudyMeter(problem, objective),
};

/** Wire length for each unit of area, in bins that cover the outline or else the chip. */
export interface CongestionMap extends Size {
  readonly columns: number;
  readonly rows: number;
  /** Row by row, from the bottom left. */
  readonly density: Float64Array;
}

export function congestionMap(
  problem: Problem,
  placement: Placement,
  objective: Pick<Objective, 'pins'> = { pins: 'offset' },
): CongestionMap {
  const meter = new RudyMeter(problem, objective);
  meter.measure(ModuleBoxes.of(problem, placement));
  const { width, height } = meter;
  const density = meter.lengths.map(
    (length) => Math.max(0, length * BINS * BINS) / (width * height || 1),
  );
  return { width, height, columns: BINS, rows: BINS, density };
}

class RudyMeter implements TermMeter {
  /** The area that the bins cover. */
  width = 0;
  height = 0;
  /** The length of wire in each bin, as of the latest measurement. */
  readonly lengths = new Float64Array(BINS * BINS);
  /** Second differences of `lengths`, in which a box of any size is 16 entries. */
  private differences = new Float64Array(STRIDE * STRIDE);
  private pending = new Float64Array(STRIDE * STRIDE);
  /** Five numbers a net: its box's left, right, bottom and top in bins, and its length in each. */
  private readonly spans: Float64Array;
  private readonly pendingSpans: Float64Array;
  private readonly changed: number[] = [];
  private readonly isChanged: Uint8Array;
  private pendingSize: Size = { width: 0, height: 0 };
  private readonly nets: readonly Net[];
  private readonly netsOf: number[][];
  private readonly worst = new Float64Array(BINS * BINS);
  /** Nearly all of the worst bins lie above this, so that few need sorting. */
  private floor = 0;

  constructor(
    private readonly problem: Problem,
    private readonly objective: Pick<Objective, 'pins'>,
  ) {
    this.nets = problem.nets.filter(({ pins, terminals }) => pins.length + terminals.length > 1);
    this.spans = new Float64Array(5 * this.nets.length);
    this.pendingSpans = new Float64Array(this.spans.length);
    this.isChanged = new Uint8Array(this.nets.length);
    this.netsOf = problem.modules.map(() => []);
    this.nets.forEach(({ pins }, net) =>
      pins.forEach(({ module }) => this.netsOf[module].push(net)),
    );
  }

  measure(boxes: ModuleBoxes): number {
    const value = this.measureAll(boxes);
    this.commit();
    return value;
  }

  update(boxes: ModuleBoxes, moved: readonly number[]): number {
    const { frame, width, height, count } = boxes;
    const hasOtherBins = width[frame] !== this.width || height[frame] !== this.height;
    if (hasOtherBins || moved.length > count / 4) return this.measureAll(boxes);
    this.pendingSize = this;
    this.pending.set(this.differences);
    for (const module of moved) {
      for (const net of this.netsOf[module]) {
        if (this.isChanged[net]) continue;
        this.spread(this.spans, net, -1);
        this.add(net, boxes);
      }
    }
    return this.worstTenth();
  }

  commit(): void {
    const { spans, pendingSpans } = this;
    for (const net of this.changed) {
      for (let at = 5 * net; at < 5 * net + 5; at++) spans[at] = pendingSpans[at];
    }
    [this.differences, this.pending] = [this.pending, this.differences];
    ({ width: this.width, height: this.height } = this.pendingSize);
    this.revert();
  }

  revert(): void {
    for (const net of this.changed) this.isChanged[net] = 0;
    this.changed.length = 0;
  }

  private measureAll(boxes: ModuleBoxes): number {
    this.pendingSize = boxes.rect(boxes.frame);
    this.pending.fill(0);
    for (let net = 0; net < this.nets.length; net++) this.add(net, boxes);
    return this.worstTenth();
  }

  private add(net: number, { x, y, width, height, orientation }: ModuleBoxes): void {
    const { pins, terminals, weight } = this.nets[net];
    const offsets = this.objective.pins === 'offset' ? 1 : 0;
    let left = Infinity;
    let right = -Infinity;
    let bottom = Infinity;
    let top = -Infinity;
    for (let end = 0; end < pins.length + terminals.length; end++) {
      let atX: number;
      let atY: number;
      if (end < pins.length) {
        const { module, x: dx, y: dy } = pins[end];
        atX = x[module] + width[module] * (0.5 + offsets * orientedX(orientation[module], dx, dy));
        atY = y[module] + height[module] * (0.5 + offsets * orientedY(orientation[module], dx, dy));
      } else {
        ({ x: atX, y: atY } = this.problem.terminals[terminals[end - pins.length]]);
      }
      if (atX < left) left = atX;
      if (atX > right) right = atX;
      if (atY < bottom) bottom = atY;
      if (atY > top) top = atY;
    }
    const { pendingSpans, pendingSize } = this;
    const columns = this.toBins(5 * net, left, right, pendingSize.width);
    const rows = this.toBins(5 * net + 2, bottom, top, pendingSize.height);
    pendingSpans[5 * net + 4] = (weight * (right - left + top - bottom)) / (columns * rows);
    this.spread(pendingSpans, net, 1);
    this.isChanged[net] = 1;
    this.changed.push(net);
  }

  /** Writes what lies on the chip of an interval that is at least a bin long; returns its whole length. */
  private toBins(slot: number, low: number, high: number, side: number): number {
    const scale = BINS / (side || 1);
    const length = Math.max(1, (high - low) * scale);
    const start = ((low + high) * scale - length) / 2;
    this.pendingSpans[slot] = Math.min(BINS, Math.max(0, start));
    this.pendingSpans[slot + 1] = Math.min(BINS, Math.max(0, start + length));
    return length;
  }

  private spread(spans: Float64Array, net: number, sign: 1 | -1): void {
    const at = 5 * net;
    const length = sign * spans[at + 4];
    this.addQuadrant(spans[at], spans[at + 2], length);
    this.addQuadrant(spans[at + 1], spans[at + 2], -length);
    this.addQuadrant(spans[at], spans[at + 3], -length);
    this.addQuadrant(spans[at + 1], spans[at + 3], length);
  }

  /** Adds `length` to all bins above and right of a point, and a part of it to those that it cuts. */
  private addQuadrant(x: number, y: number, length: number): void {
    const { pending } = this;
    const column = x | 0;
    const row = y | 0;
    const at = row * STRIDE + column;
    const rightShare = x - column;
    const upper = length * (y - row);
    const lower = length - upper;
    pending[at] += lower - lower * rightShare;
    pending[at + 1] += lower * rightShare;
    pending[at + STRIDE] += upper - upper * rightShare;
    pending[at + STRIDE + 1] += upper * rightShare;
  }

  private worstTenth(): number {
    const { pending, lengths, worst, floor } = this;
    let count = 0;
    for (let row = 0, bin = 0; row < BINS; row++) {
      let inRow = 0;
      for (let at = row * STRIDE, end = at + BINS; at < end; at++, bin++) {
        inRow += pending[at];
        const length = row > 0 ? inRow + lengths[bin - BINS] : inRow;
        lengths[bin] = length;
        if (length >= floor) worst[count++] = length;
      }
    }
    if (count < WORST_BINS) {
      worst.set(lengths);
      count = lengths.length;
    }
    moveLargestFirst(worst, count, WORST_BINS);
    this.floor = 0.98 * worst[WORST_BINS - 1];
    let sum = 0;
    for (let rank = 0; rank < WORST_BINS; rank++) sum += worst[rank];
    return Math.max(0, (sum / WORST_BINS) * BINS * BINS);
  }
}

/** Hoare's selection: of the first `count` values, the `wanted` largest come first, their least last. */
function moveLargestFirst(values: Float64Array, count: number, wanted: number): void {
  const last = wanted - 1;
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = values[last];
    let up = low;
    let down = high;
    while (up <= down) {
      while (values[up] > pivot) up++;
      while (values[down] < pivot) down--;
      if (up > down) break;
      const value = values[up];
      values[up++] = values[down];
      values[down--] = value;
    }
    if (down < last) low = up;
    if (last < up) high = down;
  }
}
