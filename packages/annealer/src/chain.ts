import type { MoveDeck, Random, SearchState, Task } from '@floorplan/core';
import { Evaluation } from './pricing/evaluation.js';
import { Guidance } from './moves/guidance.js';
import { COST_TOLERANCE, type Incumbent } from './incumbent.js';
import type { MoveCounter } from './moves/move-counter.js';
import type { MoveTally } from './moves/move-tally.js';
import type { Chain } from './optimizer.js';

/** What the chains of one search have in common. */
export interface Shared {
  readonly task: Task;
  /** Without one, nothing is saved. */
  readonly incumbent?: Incumbent;
  /** One for each kind of move in a chain's deck. */
  readonly tallies: readonly MoveTally[];
  readonly moves: MoveCounter;
}

export interface Change {
  readonly cost: number;
  readonly miss: number;
}

function changeOf(before: number, after: number): number {
  return Math.abs(after - before) > COST_TOLERANCE * before ? after - before : 0;
}

/** Takes each move of one state through its transaction: propose, price, and commit or revert. */
export class StateChain implements Chain {
  /** The cost of each unit of length by which a floorplan misses its constraints. */
  penalty = 0;
  private readonly evaluation: Evaluation;
  private readonly guidance: Guidance | undefined;
  private readonly random: Random;

  constructor(
    private readonly shared: Shared,
    private readonly state: SearchState,
    private readonly deck: MoveDeck,
  ) {
    this.evaluation = new Evaluation(shared.task, state);
    this.guidance = Guidance.of(shared.task);
    this.random = shared.task.random;
    this.synchronize();
  }

  get cost(): number {
    return this.evaluation.cost;
  }

  get miss(): number {
    return this.evaluation.miss;
  }

  get energy(): number {
    return this.evaluation.cost + this.penalty * this.evaluation.miss;
  }

  get isLegal(): boolean {
    return this.evaluation.requiredMiss === 0;
  }

  /** Evaluates the state from scratch, which clears the rounding errors that updates gather. */
  synchronize(): void {
    this.evaluation.reset();
    this.guidance?.follow(this.evaluation.layout, this.state);
    this.shared.incumbent?.offer(this.state, this.evaluation);
  }

  /** It also restores the state that holds the best floorplan, so all chains must do this at once. */
  returnToBest(): void {
    this.shared.incumbent?.restoreInto(this.state);
    this.synchronize();
  }

  /** What a random move would add, unless it cannot be made. The state stays as it is. */
  probe(): Change | undefined {
    const { state, evaluation, random } = this;
    const { cost, miss } = evaluation;
    if (!this.shared.moves.take()) return undefined;
    const kind = this.deck.draw(random);
    this.shared.tallies[kind].proposed++;
    if (!this.deck.kinds[kind].propose(random, Infinity)) return undefined;
    evaluation.reset();
    const change = { cost: changeOf(cost, evaluation.cost), miss: changeOf(miss, evaluation.miss) };
    state.revert();
    evaluation.reset();
    return change;
  }

  // Most moves end in `propose`, so the way there is kept small enough to be compiled inline.
  tryMove(threshold: number, temperature = Infinity): boolean {
    const { moves, tallies } = this.shared;
    if (!moves.take()) return false;
    const kind = this.deck.draw(this.random);
    return tallies[kind].countProposal()
      ? this.timeKind(kind, threshold, temperature)
      : this.tryKind(kind, threshold, temperature);
  }

  private timeKind(kind: number, threshold: number, temperature: number): boolean {
    const start = performance.now();
    const accepted = this.tryKind(kind, threshold, temperature);
    this.shared.tallies[kind].addTiming(performance.now() - start);
    return accepted;
  }

  private tryKind(kind: number, threshold: number, temperature: number): boolean {
    const { evaluation } = this;
    const maxArea = evaluation.maxArea(threshold, temperature);
    const guide = this.guidance?.guideFor(threshold - this.energy, evaluation.miss);
    return (
      this.deck.kinds[kind].propose(this.random, maxArea, guide) &&
      this.settle(kind, threshold, temperature)
    );
  }

  /** Commits or reverts the pending move. */
  private settle(kind: number, threshold: number, temperature: number): boolean {
    const { state, evaluation, energy } = this;
    if (!evaluation.accept(threshold, this.penalty, temperature)) {
      state.revert();
      return false;
    }
    state.commit();
    this.guidance?.follow(evaluation.layout, state);
    const tally = this.shared.tallies[kind];
    tally.accepted++;
    if (this.energy < energy * (1 - COST_TOLERANCE)) tally.improving++;
    this.shared.incumbent?.offer(state, evaluation);
    return true;
  }
}
