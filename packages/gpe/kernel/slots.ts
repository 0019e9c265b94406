import { Values } from '../../../tooling/kernel/records';
import { AREA_TOLERANCE, greater } from './numbers';

/** The labels of operators. Those from `CORNER` on are corner operators. */
const ABOVE = 0;
const BESIDE = 1;
export const CORNER = 2;

/** A variant of a block. All its fields are doubles, so that one array of them can be written from outside. */
@unmanaged
export class Shape {
  width: f64;
  height: f64;
  /** In the order of NGPE's operators, or −1. */
  notchCorner: f64;
  notchWidth: f64;
  notchHeight: f64;
}

/** The arrays by slot of `CornerFloorplan` in ../src/corner-floorplan.ts, which explains them. */
@unmanaged
class Slots {
  /** What the latest join found: the right operand's origin, seen from the left operand's. */
  offsetX: f64;
  offsetY: f64;
  lefts: Values<f64>;
  bottoms: Values<f64>;
  widths: Values<f64>;
  heights: Values<f64>;
  hulls: Values<f64>;
  contents: Values<f64>;
  growths: Values<f64>;
  offsetsX: Values<f64>;
  offsetsY: Values<f64>;
  actions: Values<i32>;

  setSize(slot: i32, width: f64, height: f64, notchArea: f64): void {
    this.widths.set(slot, width);
    this.heights.set(slot, height);
    this.hulls.set(slot, width * height - notchArea);
  }

  /** Sets the offset for a cut. For any other operator it takes the cut with the smaller box. */
  cut(first: i32, second: i32, operator: i32): i32 {
    const width = this.widths.get(first);
    const height = this.heights.get(first);
    if (operator >= CORNER) {
      const stacked = greater(width, this.widths.get(second)) * (height + this.heights.get(second));
      const abutted = (width + this.widths.get(second)) * greater(height, this.heights.get(second));
      operator = select(BESIDE, ABOVE, abutted < stacked * (1 - AREA_TOLERANCE));
    }
    // Products in place of branches, which would be guessed wrong half of the time.
    const across = width * f64(operator === BESIDE);
    const up = height * f64(operator === ABOVE);
    this.offsetX = this.lefts.get(first) - this.lefts.get(second) + across;
    this.offsetY = this.bottoms.get(first) - this.bottoms.get(second) + up;
    return operator;
  }
}

export const slots = changetype<Slots>(memory.data(offsetof<Slots>(), 16));
