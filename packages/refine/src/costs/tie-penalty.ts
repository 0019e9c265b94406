import type { Clause } from '@floorplan/core';
import { mirrorLine, missOf, pow } from '@floorplan/core/internal';
import type { Floor } from '../floor/floor.js';
import { sizesDiffer, type Ties } from '../floor/ties.js';
import { FAIR_MISS, MOST_MISS_PREFERRED, MOST_MISS_REQUIRED } from '../../kernel/parameters.js';
import { STEP_OF_SIZE, TIE_MEMORY } from '../../kernel/parameters.js';

/** The penalty for missed relations, in the units of overlap's. Ties that stay missed weigh more. */
export class TiePenalty {
  /** A preference that is missed by more than this pulls no harder, and so can be given up. */
  private reach = Infinity;
  private readonly weight: Float64Array;
  /** By tie, the length that it is missed by on the accepted floor. */
  private readonly miss: Float64Array;
  /** The ties of the proposed move, and what `remeasure` found for each tie. */
  private readonly pending: Int32Array;
  private pendingCount = 0;
  private readonly found: { miss: number; clauses: readonly Clause[]; line: number }[];

  constructor(
    private readonly floor: Floor,
    private readonly ties: Ties,
  ) {
    this.weight = new Float64Array(ties.all.length).fill(1);
    this.miss = new Float64Array(ties.all.length);
    this.pending = new Int32Array(ties.all.length);
    this.found = ties.all.map(() => ({ miss: NaN, clauses: [], line: NaN }));
    this.recount();
  }

  get total(): number {
    return this.miss.reduce((sum, miss, tie) => sum + this.price(tie, miss), 0);
  }

  recount(): void {
    this.ties.followAll();
    for (let tie = 0; tie < this.miss.length; tie++) {
      this.measure(tie);
      this.adopt(tie);
    }
  }

  /** Raises the weights of the ties that are missed, and lets others fade. */
  reweigh(growth: number, reach: number): void {
    const { weight, miss, ties, floor } = this;
    this.reach = reach * floor.unit;
    this.recount();
    for (const [tie, { isRequired }] of ties.all.entries()) {
      const most = isRequired ? MOST_MISS_REQUIRED : MOST_MISS_PREFERRED;
      const misses = Math.min(most, miss[tie] / (FAIR_MISS * floor.unit));
      weight[tie] = pow(weight[tie], TIE_MEMORY) * (1 + growth * misses);
    }
  }

  /** What the moved blocks' ties cost now, and so the most that moving them can gain. */
  presentPenalty(blocks: Int32Array, count: number): number {
    const { pending, ties } = this;
    let pendingCount = 0;
    let penalty = 0;
    for (let slot = 0; slot < count; slot++) {
      for (const tie of ties.ofBlock[blocks[slot]]) {
        let known = 0;
        while (known < pendingCount && pending[known] !== tie) known++;
        if (known < pendingCount) continue;
        pending[pendingCount++] = tie;
        penalty += this.price(tie, this.miss[tie]);
      }
    }
    this.pendingCount = pendingCount;
    return penalty;
  }

  /** What those ties cost, once their boxes have followed the move. */
  remeasure(): number {
    let penalty = 0;
    for (let slot = 0; slot < this.pendingCount; slot++) {
      penalty += this.price(this.pending[slot], this.measure(this.pending[slot]));
    }
    return penalty;
  }

  keep(): void {
    for (let slot = 0; slot < this.pendingCount; slot++) this.adopt(this.pending[slot]);
  }

  private adopt(tie: number): void {
    const { miss, clauses, line } = this.found[tie];
    this.miss[tie] = miss;
    this.ties.all[tie].clauses = clauses;
    this.ties.all[tie].line = line;
  }

  /** A miss costs half as much as two typical blocks that overlap as deeply. */
  private price(tie: number, miss: number): number {
    return this.floor.unit * this.weight[tie] * miss;
  }

  private measure(tie: number): number {
    const { boxes, all } = this.ties;
    const { unit, tolerance } = this.floor;
    const clauses = all[tie].clausesFor(boxes);
    const line = mirrorLine(clauses, boxes);
    const most = all[tie].isRequired ? Infinity : this.reach;
    let sum = 0;
    for (const clause of clauses) {
      const miss = missOf(clause, boxes, line);
      if (miss <= tolerance) continue;
      sum += Math.min(
        most,
        miss + (sizesDiffer(clause, boxes, tolerance) ? STEP_OF_SIZE * unit : 0),
      );
    }
    const found = this.found[tie];
    found.clauses = clauses;
    found.line = line;
    return (found.miss = sum);
  }
}
