import type { SoftRange } from '@floorplan/core';
import type { Budget, Cost } from '@floorplan/core/internal';
import type { Floor } from '../floor/floor.js';
import type { TiedClause } from '../floor/ties.js';
import { BATCH, LEGALIZING, RELAXATION } from '../parameters.js';
import { Awake } from './awake.js';
import { Contacts } from './contacts.js';
import { Forces } from './forces.js';
import { TieSprings } from './tie-springs.js';

/**
 * Moves all blocks at once, and reshapes the soft ones, as if each overlap and each missed relation
 * were a spring. So a whole row or a crowd around a large block gives way, which no move of one
 * block can bring about. It is gradient descent with Nesterov's momentum, restarted when it climbs.
 */
export class Relaxation {
  /** The sum of the springs' squared lengths. */
  energy = Infinity;
  private readonly awake: Awake;
  private readonly x: Forces;
  private readonly y: Forces;
  private readonly contacts: Contacts;
  private readonly ties: TieSprings;
  /** By block, the widths that it may take here. */
  private readonly ranges: readonly (SoftRange | undefined)[];
  /** By block, the share by which its width last changed. */
  private readonly widening: Float64Array;
  private enough = 0;
  private stepsDownhill = 0;
  /** The forces along the velocities, in the step in hand. Below zero, the step climbs. */
  private power = 0;

  constructor(
    private readonly floor: Floor,
    clauses: readonly TiedClause[],
    private readonly budget: Budget,
  ) {
    this.awake = new Awake(floor.blockCount, floor.itemCount);
    this.x = new Forces(floor.x, this.awake);
    this.y = new Forces(floor.y, this.awake);
    this.contacts = new Contacts(floor, this.x, this.y, this.awake);
    this.ties = new TieSprings(floor, clauses, { x: this.x, y: this.y });
    this.ranges = floor.blocks.map(({ soft }, block) =>
      this.ties.rigid.has(block) ? undefined : soft,
    );
    this.widening = new Float64Array(floor.blockCount);
  }

  /** The preferences that bear a real part of a jam, the most strained first. */
  get obstructions(): TiedClause[] {
    return this.ties.strainedPreferences(Math.sqrt(this.energy / this.floor.blockCount) / 2);
  }

  /** By item, how hard it is squeezed. */
  get strain(): Float64Array {
    const { x, y } = this;
    return x.stretch.map(
      (across, item) =>
        Math.abs(across) / (x.springs[item] || 1) +
        Math.abs(y.stretch[item]) / (y.springs[item] || 1),
    );
  }

  /** Presses the free walls inwards ever more gently, towards the least chip that the blocks' order has. */
  *compact(cost: Cost): Generator<undefined, void, void> {
    const { x, y } = this.floor;
    if (!cost.dependsOnChip || (!x.isElastic && !y.isElastic)) return;
    for (const pressure of RELAXATION.pressures) {
      const scale = (pressure * x.length * y.length) / cost.ofChip(x.length, y.length);
      yield* this.runSteps(
        scale * (cost.area * y.length + cost.width),
        scale * (cost.area * x.length + cost.height),
      );
    }
  }

  /** Runs until the energy is below `enough` or the floor is jammed. Blocks may end off the grid and past the walls. */
  *settle(
    enough: number,
    clearance: number,
    jammedFrom = Infinity,
  ): Generator<undefined, void, void> {
    if (clearance !== this.contacts.clearance) this.awake.rouseAll();
    this.contacts.clearance = clearance;
    this.enough = enough;
    for (let before = Infinity; ; before = this.energy) {
      yield* this.runSteps(0, 0);
      const isJammed = this.energy > Math.min(jammedFrom, LEGALIZING.eased * before);
      if (this.energy < enough || this.budget.exhausted || isJammed) break;
    }
    this.floor.refile();
  }

  private *runSteps(pressX: number, pressY: number): Generator<undefined, void, void> {
    const { budget, floor, contacts } = this;
    let left = Math.ceil(
      RELAXATION.leastSteps + RELAXATION.crossings * Math.sqrt(floor.blockCount),
    );
    while (left > 0 && !budget.exhausted) {
      let spent = 0;
      for (; left > 0 && spent < BATCH && !budget.exhausted; left--) {
        const { listings } = contacts;
        spent += Math.ceil(RELAXATION.movesPerStep * this.awake.count);
        this.step(pressX, pressY);
        if (this.energy < this.enough) left = 0;
        // In a dense crowd, listing the pairs takes as long as many batches.
        if (contacts.listings > listings) yield;
      }
      budget.spend(Math.min(spent, budget.movesLeft));
      yield;
    }
  }

  private step(pressX: number, pressY: number): void {
    const { x, y, contacts } = this;
    x.clear();
    y.clear();
    // A wall that moves in may meet any block.
    if (x.velocity[x.wall] < 0 || y.velocity[y.wall] < 0) this.awake.rouseAll();
    this.energy = this.ties.pull() + contacts.press();
    if (this.energy < this.enough) return;
    x.push[x.wall] -= pressX;
    y.push[y.wall] -= pressY;
    const momentum = this.stepsDownhill / (this.stepsDownhill + 3);
    this.power = 0;
    this.shift(x, momentum);
    this.shift(y, momentum);
    this.reshape(momentum);
    this.keepAspect();
    this.awake.tire();
    this.stepsDownhill = this.power < 0 ? 0 : this.stepsDownhill + 1;
  }

  private shift({ axis, wall, push, springs, velocity }: Forces, momentum: number): void {
    const { centre } = axis;
    let { power } = this;
    for (let slot = 0; slot < this.awake.count; slot++) {
      const block = this.awake.blocks[slot];
      power += push[block] * velocity[block];
      velocity[block] =
        springs[block] > 0
          ? momentum * velocity[block] + (RELAXATION.step * push[block]) / springs[block]
          : this.awake.drift(block) * momentum * velocity[block];
      centre[block] += velocity[block];
    }
    const wanted =
      axis.length +
      momentum * velocity[wall] +
      (RELAXATION.step * push[wall]) / (springs[wall] + 1);
    const length = Math.min(axis.longest, Math.max(axis.shortest, wanted));
    this.power = power + push[wall] * velocity[wall];
    velocity[wall] = length - axis.length;
    axis.length = length;
  }

  private reshape(momentum: number): void {
    const { x, y, widening, floor } = this;
    for (let slot = 0; slot < this.awake.count; slot++) {
      const block = this.awake.blocks[slot];
      const soft = this.ranges[block];
      if (!soft) continue;
      const across = floor.x.half[block];
      const up = floor.y.half[block];
      const force = x.stretch[block] * across - y.stretch[block] * up;
      const stiffness = x.springs[block] * across * across + y.springs[block] * up * up;
      const share =
        stiffness > 0
          ? momentum * widening[block] + (RELAXATION.step * force) / stiffness
          : this.awake.drift(block) * momentum * widening[block];
      if (share === 0) continue;
      const width = Math.min(soft.maxWidth, Math.max(soft.minWidth, 2 * across * (1 + share)));
      this.power += force * widening[block];
      widening[block] = width / (2 * across) - 1;
      floor.x.half[block] = width / 2;
      floor.y.half[block] = floor.blocks[block].area / width / 2;
    }
  }

  private keepAspect(): void {
    const { x, y, circuit } = this.floor;
    const { margin, problem } = circuit;
    if (!problem.aspect) return;
    const [least, most] = problem.aspect;
    x.length = Math.min(x.longest, Math.max(x.length, (y.length - margin.y) / most + margin.x));
    y.length = Math.min(y.longest, Math.max(y.length, (x.length - margin.x) * least + margin.y));
  }
}
