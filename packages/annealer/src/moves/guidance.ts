import { MoveGuide, type Layout, type Random, type Size, type Task } from '@floorplan/core';
import { Cost, log } from '@floorplan/core/internal';

/**
 * A guide's estimate ignores how a move shifts the other blocks, so some moves are tried whatever
 * it says: all among this many blocks, and a share that falls with the square of their number.
 */
const UNGUIDED_BLOCKS = 8;
/** Or this share, where a move may pay for its wires by meeting a constraint or by another term. */
const UNGUIDED_FOR_OTHER_AIMS = 0.25;
/** The mean of a guide's `wasteAllowance`, which is drawn as a Metropolis threshold is. */
const WASTE_TEMPERATURE = 0.2;

/** Keeps one chain's `MoveGuide` up to date. */
export class Guidance {
  private readonly guide: MoveGuide;
  private readonly random: Random;
  private readonly wireWeight: number;
  /** The share of moves that are let through, if the floorplan misses something and if not. */
  private readonly unguided: { readonly missing: number; readonly meeting: number };
  private readonly outline: Size;
  private overhangs = false;

  /** There is none unless wires have a cost. */
  static of(task: Task): Guidance | undefined {
    return new Cost(task.objective, task.terms).wire > 0 ? new Guidance(task) : undefined;
  }

  private constructor({ circuit, netlist, objective, terms, random }: Task) {
    const { blocks, requirements, outline, tolerance } = circuit;
    const { width = Infinity, height = Infinity } = outline ?? {};
    this.outline = { width: width + tolerance, height: height + tolerance };
    const { wire, metered } = new Cost(objective, terms);
    this.guide = new MoveGuide(netlist);
    this.random = random;
    this.wireWeight = wire;
    const least = (UNGUIDED_BLOCKS / blocks.length) ** 2;
    const most = Math.max(least, UNGUIDED_FOR_OTHER_AIMS);
    const meeting = metered.length > 0 ? most : least;
    const isBound = requirements || blocks.some(({ sides }) => sides !== 0);
    this.unguided = { meeting, missing: isBound ? most : meeting };
  }

  /** Takes note of the floorplan that the chain has accepted. */
  follow(layout: Layout, box: Size): void {
    const { guide, outline } = this;
    guide.follow(layout);
    this.overhangs = box.width > outline.width || box.height > outline.height;
  }

  /** The guide for a move that may add `allowance` to the energy. */
  guideFor(allowance: number, miss: number): MoveGuide {
    const { guide, unguided } = this;
    const isFree = this.random.chance(miss > 0 ? unguided.missing : unguided.meeting);
    guide.allowance = isFree ? Infinity : allowance / this.wireWeight;
    guide.wasteAllowance =
      isFree || !this.overhangs ? Infinity : -WASTE_TEMPERATURE * log(this.random.next());
    return guide;
  }
}
