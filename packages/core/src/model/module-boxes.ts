import type { Rect, Size } from '../geometry/geometry.js';
import { ORIENTATIONS } from '../geometry/orientation.js';
import { inProblemOrder, type PlacedModule, type Placement } from './placement.js';
import type { BareProblem } from './bare-problem.js';

/**
 * The modules' bounding boxes in flat arrays, in the problem's order and with the fixed ones. This
 * is how constraints and cost terms see a floorplan.
 */
export class ModuleBoxes {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly width: Float64Array;
  readonly height: Float64Array;
  /** Index into `ORIENTATIONS`. */
  readonly orientation: Uint8Array;
  /** After the modules comes the box whose sides they can touch: the outline, or else the chip. */
  readonly frame: number;
  /** The chip reaches from the origin to the farthest module edges. */
  readonly chip = { width: 0, height: 0 };

  constructor(
    readonly count: number,
    private readonly outline?: Size,
  ) {
    this.frame = count;
    this.x = new Float64Array(count + 1);
    this.y = new Float64Array(count + 1);
    this.width = new Float64Array(count + 1);
    this.height = new Float64Array(count + 1);
    this.orientation = new Uint8Array(count);
  }

  /** A module that the placement lacks is a point at the origin. */
  static of(
    problem: BareProblem & { readonly constraints?: unknown },
    placement: Placement,
  ): ModuleBoxes {
    const boxes = new ModuleBoxes(problem.modules.length, problem.outline);
    inProblemOrder(problem, placement).forEach(
      (placed, module) => placed && boxes.put(module, placed),
    );
    boxes.fitChip();
    return boxes;
  }

  put(module: number, { x, y, width, height, orientation }: PlacedModule): void {
    this.x[module] = x;
    this.y[module] = y;
    this.width[module] = width;
    this.height[module] = height;
    this.orientation[module] = ORIENTATIONS.indexOf(orientation);
  }

  rect(module: number): Rect {
    const { x, y, width, height } = this;
    return { x: x[module], y: y[module], width: width[module], height: height[module] };
  }

  resizeChip(width: number, height: number): void {
    this.chip.width = width;
    this.chip.height = height;
    this.width[this.frame] = this.outline?.width ?? width;
    this.height[this.frame] = this.outline?.height ?? height;
  }

  /** Ends the chip at the farthest module edges. */
  fitChip(): void {
    let width = 0;
    let height = 0;
    for (let module = 0; module < this.count; module++) {
      width = Math.max(width, this.x[module] + this.width[module]);
      height = Math.max(height, this.y[module] + this.height[module]);
    }
    this.resizeChip(width, height);
  }
}
