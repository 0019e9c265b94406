import type { Circuit, Layout, Size } from '@floorplan/core';
import { BoxTracker, mirrorLine, shortfall, tanh } from '@floorplan/core/internal';
import type { Kernel } from './kernel/kernel.js';

/** Pulls the blocks towards their relations, each as hard as a net of one weight would. */
export class TieGradient {
  private readonly tracker: BoxTracker;
  /** By box, its block, or −1 if it cannot move. */
  private readonly blockOf: Int32Array;

  constructor(
    private readonly circuit: Circuit,
    private readonly chip: Size,
    private readonly weight: number,
    private readonly kernel: Kernel,
  ) {
    this.tracker = new BoxTracker(circuit);
    this.blockOf = new Int32Array(circuit.problem.modules.length + 1).fill(-1);
    circuit.blocks.forEach(({ module }, block) => (this.blockOf[module] = block));
  }

  /** Adds to the kernel's gradient. The pull fades where a relation is missed by less than `smoothing`. */
  add(layout: Layout, smoothing: number): void {
    const { chip } = this;
    const boxes = this.tracker.followAll(layout);
    boxes.resizeChip(chip.width, chip.height);
    for (const requirement of this.circuit.requirements ?? []) {
      const clauses = requirement.clauses(boxes);
      const line = mirrorLine(clauses, boxes);
      for (const relation of clauses.flat()) {
        const { type, axis, from, to } = relation;
        if (type === 'length') continue;
        const pull = this.weight * tanh(shortfall(relation, boxes, line) / smoothing);
        this.addTo(to.box, axis, -pull);
        this.addTo(from.box, axis, type === 'mirror' ? -pull : pull);
      }
    }
  }

  private addTo(box: number, axis: 'x' | 'y', slope: number): void {
    const block = this.blockOf[box];
    if (block >= 0)
      this.kernel.addGradient(block, axis === 'x' ? slope : 0, axis === 'y' ? slope : 0);
  }
}
