import type { Task } from '@floorplan/core';
import type { Cost } from '@floorplan/core/internal';
import type { Floor } from '../floor/floor.js';
import type { HostFunctions } from '../kernel/bindings.generated.js';
import type { Kernel } from '../kernel/kernel.js';
import { Poses } from '../kernel/poses.js';
import type { Settings } from '../parameters.js';
import { TermCost } from './term-cost.js';
import { TieMoves } from './tie-moves.js';
import { TiePenalty } from './tie-penalty.js';
import { MOST_BLOCKS, Proposal } from './proposal.js';

/**
 * Prices for the kernel what it does not know: some relations, and cost terms. The moves that it accepts
 * are made on the floor at once, so the blocks that matter to it are always in their places there.
 */
export class HostCosts implements HostFunctions {
  readonly ties?: TiePenalty;
  readonly terms?: TermCost;
  private readonly tieMoves?: TieMoves;
  private readonly proposal: Proposal;
  private termWeight = NaN;
  private mostTermGain = NaN;

  constructor(task: Task, cost: Cost, floor: Floor, kernel: Kernel, pricesTies: boolean) {
    this.proposal = new Proposal(
      floor,
      new Poses(kernel.memory.buffer, kernel.stepsAt(), MOST_BLOCKS),
    );
    const ties = pricesTies ? floor.ties : undefined;
    this.ties = ties && new TiePenalty(floor, ties);
    this.tieMoves = ties && new TieMoves(floor, ties, this.proposal, task.random);
    if (cost.metered.length > 0) this.terms = new TermCost(task, cost, floor);
  }

  /**
   * Catches up with the floor, and raises the weights of the ties that it misses. The kernel grants
   * each move `mostTermGain` in advance, for the terms to pay back.
   */
  review(settings: Settings, termWeight: number, mostTermGain: number): void {
    this.termWeight = termWeight;
    this.mostTermGain = mostTermGain;
    this.ties?.reweigh(settings.weightGrowth, settings.preferenceReach);
    this.terms?.recount();
  }

  /** Catches up with the floor, and returns what its relations and terms cost. */
  recount(): number {
    const { ties, terms } = this;
    ties?.recount();
    terms?.recount();
    return (ties?.total ?? 0) + this.termWeight * (terms?.total ?? 0);
  }

  meetRelations(size: number): number {
    this.proposal.read(size);
    this.tieMoves?.amend();
    return this.proposal.size;
  }

  presentPenalty(): number {
    return this.ties?.presentPenalty(this.proposal.blocks, this.proposal.size) ?? 0;
  }

  tryMove(size: number, isTied: boolean, allowance: number): boolean {
    const { proposal, terms } = this;
    const ties = isTied ? this.ties : undefined;
    proposal.read(size);
    proposal.make();
    const left = allowance - (ties?.remeasure() ?? 0);
    const isAccepted =
      left > 0 &&
      (!terms || terms.accept(proposal.blocks, size, (left - this.mostTermGain) / this.termWeight));
    if (isAccepted) ties?.keep();
    else proposal.undo();
    return isAccepted;
  }
}
