import { toLayout, toPlacement } from '@floorplan/core';
import type { Layout, MoveDeck, Placement, Random, SearchState, Size, Task } from '@floorplan/core';
import { crossLayouts, startFrom } from './crossover.js';
import { Evaluation } from './pricing/evaluation.js';
import { Guidance } from './moves/guidance.js';
import { COST_TOLERANCE, type Incumbent } from './incumbent.js';
import type { MoveCounter } from './moves/move-counter.js';
import { MoveTally } from './moves/move-tally.js';
import type { Individual } from './optimizer.js';

/** What the chains of one search have in common. */
export interface Shared {
  readonly task: Task;
  /** Without one, nothing is saved. */
  readonly incumbent?: Incumbent;
  /** One for each kind of move in a chain's deck, and then for each way that a state was replaced. */
  readonly tallies: MoveTally[];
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
export class StateChain implements Individual {
  /** The cost of each unit of length by which a floorplan misses its constraints. */
  penalty = 0;
  /** What a move to a box of this size must pay, beyond the energy. */
  toll: ((width: number, height: number) => number) | undefined;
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

  get box(): Size {
    return this.state;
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

  toText(): string {
    return this.state.toText();
  }

  fromText(text: string): void {
    this.replace('from-text', () => this.state.fromText(text));
  }

  toPlacement(): Placement {
    return toPlacement(this.shared.task.circuit, this.layOut());
  }

  fromPlacement(placement: Placement): void {
    const layout = toLayout(this.shared.task.circuit, placement);
    this.replace('from-placement', () => startFrom(this.state, layout));
  }

  crossWith(mate: Individual): void {
    const { state, random } = this;
    this.replace('crossover', () => {
      if (state.crossWith) return state.crossWith(mate.toText(), random);
      const mateLayout = toLayout(this.shared.task.circuit, mate.toPlacement());
      startFrom(state, crossLayouts(this.layOut(), mateLayout, random));
    });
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

  private layOut(): Layout {
    this.evaluation.layOut();
    return this.evaluation.layout;
  }

  /** Changes the whole state, as a move of this name that is always accepted. */
  private replace(name: string, change: () => void): void {
    const { moves, tallies } = this.shared;
    if (!moves.take()) return;
    if (!tallies.some((tally) => tally.name === name)) tallies.push(new MoveTally(name));
    const [tally] = tallies.filter((each) => each.name === name);
    const [energy, start] = [this.energy, performance.now()];
    change();
    this.synchronize();
    if (tally.countProposal()) tally.addTiming(performance.now() - start);
    this.countAccepted(tally, energy);
  }

  private countAccepted(tally: MoveTally, formerEnergy: number): void {
    tally.accepted++;
    if (this.energy < formerEnergy * (1 - COST_TOLERANCE)) tally.improving++;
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
    const toll = this.toll ? this.toll(state.width, state.height) : 0;
    if (!evaluation.accept(threshold - toll, this.penalty, temperature)) {
      state.revert();
      return false;
    }
    state.commit();
    this.guidance?.follow(evaluation.layout, state);
    this.countAccepted(this.shared.tallies[kind], energy);
    this.shared.incumbent?.offer(state, evaluation);
    return true;
  }
}
