import { Frame, type Size } from '@floorplan/core';
import { coveredArea } from '@floorplan/core/internal';
import { CHECK_TOLERANCE } from './parameters.js';
import type { Question } from './space.js';

/** What a packing costs at least, by its box alone. A larger box never costs less. */
export class ChipCost {
  /** No packing costs less. */
  readonly floor: number;
  private readonly frame: Frame;
  private readonly minAspect: number;
  private readonly maxAspect: number;
  /** Bounds on the packing's box. */
  private readonly least: Size;
  private readonly most: Size;

  constructor(private readonly question: Pick<Question, 'circuit' | 'weights'>) {
    const { circuit, weights } = question;
    const { blocks, obstacles, minimum, outline, problem, tolerance } = circuit;
    this.frame = new Frame(circuit);
    [this.minAspect, this.maxAspect] = problem.aspect ?? [0, Infinity];
    const leastOf = (measure: (size: Size & { body: Size }) => number): number[] =>
      blocks.map(({ variants }) => Math.min(...variants.map(measure)));
    const greatest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
    const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
    this.least = {
      width: greatest(leastOf(({ width }) => width)),
      height: greatest(leastOf(({ height }) => height)),
    };
    this.most = {
      width: (outline?.width ?? Infinity) + tolerance,
      height: (outline?.height ?? Infinity) + tolerance,
    };

    const area = sum(leastOf(({ width, height }) => width * height));
    const isPadded = circuit.margin.x > 0 || circuit.margin.y > 0;
    const taken = isPadded
      ? sum(blocks.map((block) => block.area))
      : area + coveredArea(obstacles, minimum);
    this.floor = Math.max(
      weights.area * taken,
      this.of(
        Math.max(this.least.width, area / this.most.height),
        Math.max(this.least.height, area / this.most.width),
      ),
    );
  }

  /** Whether width and height can change places. */
  get isSymmetric(): boolean {
    const { most, minAspect, maxAspect } = this;
    const { weights, circuit } = this.question;
    return (
      weights.width === weights.height &&
      most.width === most.height &&
      minAspect === 1 / maxAspect &&
      circuit.margin.x === circuit.margin.y &&
      circuit.obstacles.length === 0
    );
  }

  /** Infinite where the box cannot be legal. */
  of(width: number, height: number): number {
    const { frame, most } = this;
    const { weights, circuit } = this.question;
    if (width > most.width || height > most.height) return Infinity;
    const [ownWidth, ownHeight] = [frame.chipWidth(width), frame.chipHeight(height)];
    const chipWidth = Math.max(ownWidth, ownHeight / this.maxAspect);
    const chipHeight = Math.max(ownHeight, ownWidth * this.minAspect);
    // Only a fixed module may overhang the outline, so the chip cannot be stretched beyond it.
    const slack = 1 + CHECK_TOLERANCE;
    if (chipWidth > slack * Math.max(ownWidth, most.width - circuit.margin.x)) return Infinity;
    if (chipHeight > slack * Math.max(ownHeight, most.height - circuit.margin.y)) return Infinity;
    return (
      weights.area * (chipWidth * chipHeight) +
      weights.width * chipWidth +
      weights.height * chipHeight
    );
  }

  /** No box that costs less than the limit has a greater area. */
  mostArea(limit: number): number {
    const { frame, least, most } = this;
    const { weights, circuit } = this.question;
    const { x, y } = circuit.margin;
    const within = (weight: number): number => (weight > 0 ? limit / weight : Infinity);
    const area = within(weights.area);
    const width = Math.min(
      most.width - x,
      within(weights.width),
      area / frame.chipHeight(least.height),
    );
    const height = Math.min(
      most.height - y,
      within(weights.height),
      area / frame.chipWidth(least.width),
    );
    return Math.min(area, width * height) + (x && x * height) + (y && y * width) + x * y;
  }
}
