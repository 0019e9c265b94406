import {
  Frame,
  SIDES,
  type AspectRange,
  type Circuit,
  type Size,
  type Task,
} from '@floorplan/core';
import { Cost, log2, pow } from '@floorplan/core/internal';
import { lengthAlong } from './sides.js';
import type { Stock } from './stock.js';
import { stretchSize } from './stretch.js';
import { BOXES } from './parameters.js';

/** Chooses the boxes to fill, within the outline and the aspect range, and ranks the results. */
export class Boxes {
  private readonly frame: Frame;
  private readonly cost: Cost;
  /** The one side that costs, if the other is free to be as long as it may. */
  private readonly dearSide?: keyof Size;
  /** No packing is longer than all blocks in a row. */
  private readonly rowLength: number;
  private readonly favoured: AspectRange;
  private readonly allowed: AspectRange;
  private readonly smallest: Size;
  /** Every block's top lies at a multiple of this; 0 where there is no such length. */
  private readonly heightUnit: number;
  /** The largest box that the outline and the aspect range allow. */
  readonly largest: Size;

  constructor(
    private readonly task: Task,
    private readonly stock: Stock,
  ) {
    const { problem, outline, maximum = outline, obstacles, tolerance } = task.circuit;
    const minimum = leastBox(task.circuit);
    this.frame = new Frame(task.circuit);
    const cost = (this.cost = new Cost(task.objective, task.terms));
    const isOneSided = cost.area === 0 && cost.width > 0 !== cost.height > 0;
    this.dearSide = isOneSided ? (cost.width > 0 ? 'width' : 'height') : undefined;
    this.rowLength = stock.leastArea.reduce(
      (sum, area, block) =>
        sum + area / Math.min(stock.leastWidth[block], stock.leastHeight[block]),
      obstacles.reduce((end, { x, y, width, height }) => Math.max(end, x + width, y + height), 0),
    );
    this.favoured = cost.wire > 0 ? BOXES.aspectsForWires : BOXES.aspectsForArea;
    this.allowed = problem.aspect ?? [0, Infinity];
    const [left, right, top, bottom] = SIDES.map((side) => lengthAlong(side, stock));
    // A side of an outline stays where it is, so the box must reach it.
    const leastWidth = Math.max(minimum.width, top, bottom, right && outline ? outline.width : 0);
    const leastHeight = Math.max(minimum.height, left, right, top && outline ? outline.height : 0);
    this.smallest = {
      width: stock.leastWidth.reduce((a, b) => Math.max(a, b), leastWidth),
      height: stock.leastHeight.reduce((a, b) => Math.max(a, b), leastHeight),
    };
    const { width, height } = maximum ?? { width: Infinity, height: Infinity };
    this.largest = {
      width: Math.min(width, height / this.allowed[0]),
      height: Math.min(height, width * this.allowed[1]),
    };
    const heights = [
      ...stock.height,
      ...stock.profile.flatMap((profile) => profile?.columns.map(({ top }) => top) ?? []),
      ...obstacles.map((obstacle) => obstacle.y + obstacle.height),
    ];
    this.heightUnit = stock.maxWidth.some(Boolean) ? 0 : commonUnit(heights, tolerance);
  }

  /** No box has less area than this. */
  get leastArea(): number {
    return Math.max(this.stock.totalArea, areaOf(this.lengthened(this.smallest)));
  }

  /** A box that is tall enough for the blocks in any order. */
  open(): Size {
    const { stock } = this;
    const { obstacles, outline, maximum } = this.task.circuit;
    const aspect = clamp(Math.sqrt(this.favoured[0] * this.favoured[1]), ...this.allowed);
    const free = Math.max(
      Math.sqrt(stock.totalArea / aspect),
      stock.totalArea / this.largest.height,
    );
    const width = outline ? this.largest.width : Math.min(free, maximum?.width ?? Infinity);
    const clear = obstacles.reduce((top, { y, height }) => Math.max(top, y + height), 0);
    return {
      width: Math.max(width, this.smallest.width),
      height: stock.height.reduce((sum, height) => sum + 2 * height, clear),
    };
  }

  /** A random box of at most this area. */
  draw(area: number): Size {
    const { random, circuit } = this.task;
    const { smallest, largest, allowed, heightUnit, dearSide } = this;
    if (dearSide) return this.drawLengthened(area, dearSide);
    const narrowest = Math.max(smallest.width, area / largest.height, Math.sqrt(area / allowed[1]));
    const widest = Math.min(largest.width, area / smallest.height, Math.sqrt(area / allowed[0]));
    const [min, max] = random.chance(BOXES.wildShare)
      ? [1 / BOXES.wildElongation, BOXES.wildElongation]
      : this.favoured;
    const aspect = min * pow(max / min, random.next());
    const wanted = clamp(Math.sqrt(area / aspect), narrowest, widest);

    let best = { width: 0, height: 0 };
    for (let draw = 0; draw < BOXES.draws; draw++) {
      const row = this.rowNear(wanted, narrowest, widest);
      const width = row ?? wanted;
      const room = Math.min(largest.height, area / width / this.sliverFactor(width, area / width));
      const height = heightUnit
        ? heightUnit * Math.floor((room + circuit.tolerance) / heightUnit)
        : room;
      if (width * height > best.width * best.height) best = { width, height };
    }
    return best;
  }

  /** The area that the next box must stay below, to beat a packing of this size. */
  areaToBeat({ width, height }: Size): number {
    const minimum = leastBox(this.task.circuit);
    const size = {
      width: Math.max(width, minimum.width),
      height: Math.max(height, minimum.height),
    };
    return areaOf(this.lengthened(size)) * this.sliverFactor(width, height);
  }

  /** Orders packings by size: the smallest that fits, else the nearest miss. */
  readonly rank = (packedWidth: number, packedHeight: number): number => {
    const { width, height } = stretchSize(
      { width: packedWidth, height: packedHeight },
      this.task.circuit,
    );
    const { frame, cost } = this;
    const isByArea = frame.excess(width, height) > 0 || cost.width + cost.height === 0;
    return isByArea
      ? frame.rank(width, height) * this.sliverFactor(width, height)
      : cost.ofChip(frame.chipWidth(width), frame.chipHeight(height));
  };

  /** The size with its free side, if it has one, as long as it may be. */
  private lengthened({ width, height }: Size): Size {
    const { largest, allowed, rowLength, dearSide } = this;
    if (dearSide === 'height')
      return { width: Math.min(largest.width, height / allowed[0], rowLength), height };
    if (dearSide === 'width')
      return { width, height: Math.min(largest.height, width * allowed[1], rowLength) };
    return { width, height };
  }

  private drawLengthened(area: number, dearSide: keyof Size): Size {
    const { largest, allowed, rowLength } = this;
    const [freeSide, ratio] =
      dearSide === 'height' ? [largest.width, 1 / allowed[0]] : [largest.height, allowed[1]];
    const length = area / Math.min(freeSide, Math.sqrt(area * ratio), rowLength);
    return this.lengthened({ width: length, height: length });
  }

  private sliverFactor(width: number, height: number): number {
    if (this.frame.hasLimits || this.dearSide) return 1;
    const elongation = Math.max(width / height, height / width);
    return 1 + BOXES.sliverPenalty * Math.max(0, log2(elongation / BOXES.aspectsForArea[1]));
  }

  /** The width of a row of random pieces, since any other width wastes a strip at the wall. */
  private rowNear(wanted: number, narrowest: number, widest: number): number | undefined {
    const { stock } = this;
    let shorter = 0;
    let longer = 0;
    while (longer < wanted) {
      shorter = longer;
      longer += stock.width[this.task.random.below(stock.pieceCount)];
    }
    const rows = wanted - shorter < longer - wanted ? [shorter, longer] : [longer, shorter];
    return rows.find((row) => row >= narrowest && row <= widest);
  }
}

/** A box reaches around the fixed modules, but not around what of them overhangs the outline. */
function leastBox({ minimum, outline = minimum }: Circuit): Size {
  return {
    width: Math.min(minimum.width, outline.width),
    height: Math.min(minimum.height, outline.height),
  };
}

const areaOf = ({ width, height }: Size): number => width * height;

function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** The greatest length that all these are multiples of, or 0 if it is too fine to matter. */
function commonUnit(lengths: readonly number[], tolerance: number): number {
  let unit = 0;
  for (let length of lengths) {
    while (length > tolerance) [unit, length] = [length, unit % length];
  }
  const isMultiple = (length: number): boolean =>
    Math.abs(length - unit * Math.round(length / unit)) <= tolerance;
  return lengths.every(isMultiple) ? unit : 0;
}
