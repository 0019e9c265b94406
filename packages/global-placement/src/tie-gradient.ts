import type { Circuit, Layout, Size } from '@floorplan/core';
import { BoxTracker, mirrorLine, shortfall, tanh } from '@floorplan/core/internal';

/** Pulls the blocks towards their relations, each as hard as a net of one weight would. */
export class TieGradient {
  private readonly tracker: BoxTracker;
  /** By box, its block, or −1 if it cannot move. */
  private readonly blockOf: Int32Array;

  constructor(
    private readonly circuit: Circuit,
    private readonly chip: Size,
    private readonly weight: number,
  ) {
    this.tracker = new BoxTracker(circuit);
    this.blockOf = new Int32Array(circuit.problem.modules.length + 1).fill(-1);
    circuit.blocks.forEach(({ module }, block) => (this.blockOf[module] = block));
  }

  /** Adds to `gradients`. The pull fades where a relation is missed by less than `smoothing`. */
  add(layout: Layout, smoothing: number, gradients: Record<'x' | 'y', Float64Array>): void {
    const { blockOf, chip } = this;
    const boxes = this.tracker.followAll(layout);
    boxes.resizeChip(chip.width, chip.height);
    for (const requirement of this.circuit.requirements ?? []) {
      const clauses = requirement.clauses(boxes);
      const line = mirrorLine(clauses, boxes);
      for (const relation of clauses.flat()) {
        const { type, axis, from, to } = relation;
        if (type === 'length') continue;
        const pull = this.weight * tanh(shortfall(relation, boxes, line) / smoothing);
        if (blockOf[to.box] >= 0) gradients[axis][blockOf[to.box]] -= pull;
        if (blockOf[from.box] >= 0)
          gradients[axis][blockOf[from.box]] += type === 'mirror' ? -pull : pull;
      }
    }
  }
}
