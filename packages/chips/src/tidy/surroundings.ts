import type { PlacedModule, Point, Rect } from '@floorplan/core';
import { grow, rectsOverlap, roundDown, roundUp } from '@floorplan/core/internal';
import { LENGTH, type Axis } from '../routing/tracks.js';
import type { MacroRules } from './macro-rules.js';

/** A macro that has a place, with its elbowroom. */
export interface Settled {
  readonly body: PlacedModule;
  readonly box: Rect;
}

export const settle = (rules: MacroRules, macro: number, body: PlacedModule): Settled => ({
  body,
  box: grow(body, rules.elbowroomOf(macro, body.orientation).margin),
});

/** How tidy a place is. */
export interface Rating {
  /** The share of the macro's edge that touches others or the core's edge, less the share that faces a sliver. */
  readonly contact: number;
  /** Whether a macro of its master stands next to it, in the same row or column. */
  readonly isAligned: boolean;
}

type Range = Readonly<Record<Axis, readonly [low: number, high: number]>>;

/** The places of the macro's corner at which it would overlap a neighbour. */
interface Barrier extends Range {
  readonly box: Rect;
  readonly body: Rect;
  readonly isTwin: boolean;
}

/** What lies within reach of a macro, and the places that this leaves it. */
export class Surroundings {
  private readonly barriers: Barrier[] = [];
  private readonly box: Rect;
  private readonly core: Range;
  private readonly grid: Point;

  constructor(
    private readonly rules: MacroRules,
    macro: number,
    private readonly wanted: PlacedModule,
    others: readonly (Settled | undefined)[],
    private readonly reach: number,
  ) {
    const { frame, toSearch, channel } = rules.model;
    this.grid = toSearch.grid ?? { x: frame.step, y: frame.step };
    this.box = grow(wanted, rules.elbowroomOf(macro, wanted.orientation).margin);
    const within = (axis: Axis): Range[Axis] => {
      const [low, high] = rules.rangeOf(macro, wanted, axis);
      return [roundUp(low, this.grid[axis]), roundDown(high, this.grid[axis])];
    };
    this.core = { x: within('x'), y: within('y') };

    const far = reach + rules.widestAisle + channel;
    const near = grow(this.box, [far, far, far, far]);
    others.forEach((other, index) => {
      if (!other || index === macro || !rectsOverlap(near, other.box, 0)) return;
      const isTwin =
        rules.masters[index] === rules.masters[macro] && other.body.width === wanted.width;
      this.barriers.push({ ...this.excludedBy(other.box, this.box), ...other, isTwin });
    });
    for (const box of rules.keptClear.filter((one) => rectsOverlap(near, one, 0)))
      this.barriers.push({ ...this.excludedBy(box, wanted), box, body: box, isTwin: false });
  }

  /** The coordinates at which it touches or lines up with something, and its own. The nearest come first. */
  candidates(axis: Axis): number[] {
    const { wanted, barriers, reach, grid } = this;
    const [low, high] = this.core[axis];
    const own = Math.max(low, Math.min(high, wanted[axis]));
    const flush = barriers.flatMap(({ body }) =>
      [0, body[LENGTH[axis]] - wanted[LENGTH[axis]]].map((shift) => body[axis] + shift),
    );
    const steps = [own, low, high, ...barriers.flatMap((barrier) => barrier[axis]), ...flush].map(
      (place) => Math.round(place / grid[axis]),
    );
    const distance = (place: number): number => Math.abs(place - wanted[axis]);
    return Array.from(new Set(steps), (count) => count * grid[axis])
      .filter((place) => this.isInCore(axis, place) && distance(place) <= reach)
      .sort((a, b) => distance(a) - distance(b));
  }

  /** Undefined where the macro lacks its elbowroom. */
  rate(x: number, y: number): Rating | undefined {
    const { box, core, barriers } = this;
    const { tolerance, model, widestAisle } = this.rules;
    if (!this.isInCore('x', x) || !this.isInCore('y', y)) return undefined;
    const facing = (gap: number, length: number): number =>
      gap < tolerance ? length : gap < model.channel ? -length : 0;
    let contact =
      facing(Math.min(x - core.x[0], core.x[1] - x), box.height) +
      facing(Math.min(y - core.y[0], core.y[1] - y), box.width);
    let isAligned = false;
    for (const barrier of barriers) {
      // A gap below zero is a depth of overlap along that axis.
      const gapX = Math.max(barrier.x[0] - x, x - barrier.x[1]);
      const gapY = Math.max(barrier.y[0] - y, y - barrier.y[1]);
      if (gapX < -tolerance && gapY < -tolerance) return undefined;
      if (gapY < 0) contact += facing(gapX, Math.min(-gapY, box.height, barrier.box.height));
      if (gapX < 0) contact += facing(gapY, Math.min(-gapX, box.width, barrier.box.width));
      isAligned ||=
        barrier.isTwin &&
        Math.max(gapX, gapY) < tolerance + widestAisle + model.channel &&
        Math.min(Math.abs(x - barrier.body.x), Math.abs(y - barrier.body.y)) < tolerance;
    }
    return { contact: contact / (2 * (box.width + box.height)), isAligned };
  }

  private isInCore(axis: Axis, place: number): boolean {
    const [low, high] = this.core[axis];
    return place > low - this.rules.tolerance && place < high + this.rules.tolerance;
  }

  private excludedBy(obstacle: Rect, own: Rect): Range {
    const along = (axis: Axis): Range[Axis] => {
      const flush = obstacle[axis] + this.wanted[axis] - own[axis];
      return [
        roundDown(flush - own[LENGTH[axis]], this.grid[axis]),
        roundUp(flush + obstacle[LENGTH[axis]], this.grid[axis]),
      ];
    };
    return { x: along('x'), y: along('y') };
  }
}
