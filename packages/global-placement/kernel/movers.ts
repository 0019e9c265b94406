import { Records, records } from '../../../tooling/kernel/records';
import { field } from './field';
import { all, clamp, minus, plus, swapHalves, times } from './lanes';
import { Site } from './wires';

/** A block that moves. Its vectors have the lanes of a site's reach. */
@unmanaged
export class Mover {
  /** From its centre to its left, bottom, right and top edge. */
  toEdges: v128;
  farthest: v128;
  velocity: v128;
  site: Site;
  /** How sharply its wires' energy curves at a blur of 1, and its field's at a price of 1. */
  wireCurvature: f32;
  fieldCurvature: f32;

  get edges(): v128 {
    return plus(i64x2.shuffle(this.site.reach, this.site.reach, 0, 0), this.toEdges);
  }

  moveTo(reach: v128): void {
    this.site.reach = clamp(reach, minus(all(0), swapHalves(this.farthest)), this.farthest);
  }
}

@unmanaged
class Movers {
  list: Records<Mover>;
  private count: i32;
  /** The others are fillers. */
  private blockCount: i32;

  setUp(count: i32, blockCount: i32): void {
    this.list = records<Mover>(count);
    this.count = count;
    this.blockCount = blockCount;
  }

  /** Makes them the field's charges. Returns its overflow without the fillers. */
  charge(): f32 {
    field.clear();
    this.addToField(0, this.blockCount);
    const overflow = field.overflow();
    this.addToField(this.blockCount, this.count);
    return overflow;
  }

  /** One step against the gradients of the wires and of the field. */
  descend(blur: f32, price: f32, momentum: f32): void {
    const sharpness = f32(1) / blur;
    for (let at = 0; at < this.count; at++) {
      const mover = this.list.at(at);
      const site = mover.site;
      const from = site.reach;
      const bySide = plus(site.gradient, times(all(price), field.gradientAt(mover.edges)));
      const gradient = minus(bySide, swapHalves(bySide));
      const curvature =
        mover.wireCurvature * sharpness + mover.fieldCurvature * price + f32.MIN_NORMAL_VALUE;
      const step = minus(times(all(momentum), mover.velocity), f32x4.div(gradient, all(curvature)));
      mover.moveTo(plus(from, step));
      mover.velocity = minus(site.reach, from);
    }
  }

  private addToField(first: i32, end: i32): void {
    for (let at = first; at < end; at++) field.add(this.list.at(at).edges);
  }
}

export const movers = changetype<Movers>(memory.data(offsetof<Movers>(), 16));
