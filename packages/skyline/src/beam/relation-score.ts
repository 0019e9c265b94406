import type { Circuit, Clause, Requirement, Size } from '@floorplan/core';
import { BoxTracker, mirrorLine, missOf } from '@floorplan/core/internal';
import { URGENCY } from '../parameters.js';
import type { Stock } from '../stock.js';
import type { Packing } from './packing.js';

/** A block that is yet to be placed lies this many boxes away, where no other leans on it. */
const FAR = 100;

/** Values a place by the relations that it settles: those between the block and what lies there already. */
export class RelationScore {
  private readonly tracker: BoxTracker;
  private readonly requirementsOf: Requirement[][];
  private readonly isAbsent: Uint8Array;
  private box: Size = { width: 0, height: 0 };
  private urgency = 0;
  private shown?: Packing['lastRelated'] | null;

  constructor(
    private readonly circuit: Circuit,
    private readonly stock: Stock,
  ) {
    const { problem, blocks, requirements = [] } = circuit;
    const byModule = problem.modules.map((): Requirement[] => []);
    for (const own of requirements) for (const module of own.modules) byModule[module].push(own);
    this.requirementsOf = blocks.map(({ module }) => byModule[module]);
    this.tracker = new BoxTracker(circuit);
    this.isAbsent = new Uint8Array(problem.modules.length + 1);
  }

  /** In this attempt, each clause that is met is worth `urgency`. */
  begin(box: Size, urgency: number): void {
    this.urgency = urgency;
    this.box = box;
    this.shown = null;
    this.tracker.boxes.resizeChip(box.width, box.height);
  }

  valueAt(
    packing: Packing,
    piece: number,
    x: number,
    y: number,
    width: number,
    height: number,
  ): number {
    const block = this.stock.block[piece];
    const { module } = this.circuit.blocks[block];
    const { boxes } = this.tracker;
    this.show(packing);
    this.put(piece, x, y, width, height);
    const isDecided = (clause: Clause): boolean =>
      clause.every(({ from, to }) => !this.isAbsent[from.box] && !this.isAbsent[to.box]);
    let met = 0;
    for (const requirement of this.requirementsOf[block]) {
      const clauses = requirement.clauses(boxes).filter(isDecided);
      const line = mirrorLine(clauses, boxes);
      for (const clause of clauses) {
        if (!clause.some(({ from, to }) => from.box === module || to.box === module)) continue;
        met += missOf(clause, boxes, line) <= this.circuit.tolerance ? 1 : -URGENCY.ofMiss;
      }
    }
    this.takeAway(block);
    return met * this.urgency;
  }

  private show({ lastRelated }: Packing): void {
    if (this.shown === lastRelated) return;
    this.shown = lastRelated;
    for (const block of this.stock.relatedBlocks) this.takeAway(block);
    for (let step = lastRelated; step; step = step.previousRelated)
      this.put(step.piece, step.x, step.y, step.width, step.height);
  }

  private put(piece: number, x: number, y: number, width: number, height: number): void {
    const block = this.stock.block[piece];
    const { module, variants } = this.circuit.blocks[block];
    this.tracker.follow(
      block,
      x,
      y,
      width,
      height,
      variants[this.stock.variant[piece]].orientation,
    );
    this.isAbsent[module] = 0;
  }

  private takeAway(block: number): void {
    const { module } = this.circuit.blocks[block];
    this.tracker.boxes.x[module] = FAR * (this.box.width + this.box.height);
    this.isAbsent[module] = 1;
  }
}
