import { Values } from '../../../tooling/kernel/records';
import { greater } from './numbers';

const PAST_END = -Infinity;

/** The arrays of `Staircases` in ../src/staircases.ts, which explains them. */
@unmanaged
class Staircases {
  tolerance: f64;
  xs: Values<f64>;
  ys: Values<f64>;
  length: Values<i32>;
  right: Values<f64>;
  top: Values<f64>;
  notchArea: Values<f64>;
  stride: i32;
  mostSteps: i32;

  xsOf(stairs: i32): Values<f64> {
    return this.xs.from(stairs * this.stride);
  }

  ysOf(stairs: i32): Values<f64> {
    return this.ys.from(stairs * this.stride);
  }

  /** Makes `target` the outline of one box that reaches to (x, y). */
  setBox(target: i32, x: f64, y: f64): void {
    this.xsOf(target).set(0, x);
    this.ysOf(target).set(0, y);
    this.close(target, 1, x, y, 0);
  }

  /** Takes a notch out of a box's tip. */
  cutNotch(target: i32, width: f64, height: f64): void {
    const x = this.right.get(target);
    const y = this.top.get(target);
    this.xsOf(target).set(0, x - width);
    this.xsOf(target).set(1, x);
    this.ysOf(target).set(1, y - height);
    this.close(target, 2, x, y, width * height);
  }

  /** Makes `target` the outline around `fixed`, and around `moved` with a shift. */
  merge(target: i32, fixed: i32, moved: i32, shiftX: f64, shiftY: f64): void {
    const xs = this.xs;
    const ys = this.ys;
    const tolerance = this.tolerance;
    const right = greater(this.right.get(fixed), this.right.get(moved) + shiftX);
    const first = target * this.stride;
    const full = first + this.mostSteps;
    let inFixed = fixed * this.stride;
    let inMoved = moved * this.stride;
    const startsFixed = ys.get(inFixed) > ys.get(inMoved) + shiftY;
    let lastX = startsFixed ? xs.get(inFixed) : xs.get(inMoved) + shiftX;
    const top = startsFixed ? ys.get(inFixed++) : ys.get(inMoved++) + shiftY;
    xs.set(first, lastX);
    ys.set(first, top);
    let lastY = top;
    let end = first + 1;
    let notchArea: f64 = 0;

    // From the highest tip down, one shows if it reaches farther right than all before it.
    while (lastX < right) {
      let x: f64;
      let y = ys.get(inMoved) + shiftY;
      if (ys.get(inFixed) > y) {
        y = ys.get(inFixed);
        x = xs.get(inFixed++);
      } else x = xs.get(inMoved++) + shiftX;
      if (x <= lastX) continue;
      // Rounding errors make no notch: the last step grows instead.
      if (x > lastX + tolerance && y < lastY - tolerance && end < full) ys.set(end++, (lastY = y));
      notchArea += (x - lastX) * (top - lastY);
      xs.set(end - 1, (lastX = x));
    }
    this.close(target, end - first, lastX, top, notchArea);
  }

  private close(target: i32, length: i32, right: f64, top: f64, notchArea: f64): void {
    assert(length < this.stride);
    this.ysOf(target).set(length, PAST_END);
    this.length.set(target, length);
    this.right.set(target, right);
    this.top.set(target, top);
    this.notchArea.set(target, notchArea);
  }
}

export const staircases = changetype<Staircases>(memory.data(offsetof<Staircases>(), 16));
