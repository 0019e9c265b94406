import type { Budget } from '@floorplan/core/internal';
import type { StateChain } from './chain.js';
import { Penalty } from './pricing/penalty.js';

const BATCHES_PER_SYNCHRONIZATION = 64;

/** The chains that an optimizer runs, and the penalty that they share. */
export class Ensemble {
  private readonly chains: StateChain[] = [];
  private penalty: Penalty;
  private batches = 0;

  constructor(
    private readonly leastPenalty: number,
    private readonly budget: Budget,
  ) {
    this.penalty = new Penalty(leastPenalty, budget, Infinity);
  }

  add(chain: StateChain): StateChain {
    this.chains.push(chain);
    this.reprice();
    return chain;
  }

  resetPenalty(pressure: number, moves: number): void {
    this.penalty = new Penalty(this.leastPenalty * pressure, this.budget, moves);
    this.reprice();
  }

  returnToBest(): void {
    for (const chain of this.chains) chain.returnToBest();
  }

  afterBatch(moves: number): void {
    const { chains } = this;
    const isLegal = chains.some((chain) => chain.isLegal);
    this.penalty.advance(moves, isLegal);
    this.reprice();
    if (++this.batches % (BATCHES_PER_SYNCHRONIZATION * chains.length) !== 0) return;
    for (const chain of chains) chain.synchronize();
  }

  private reprice(): void {
    for (const chain of this.chains) chain.penalty = this.penalty.price;
  }
}
