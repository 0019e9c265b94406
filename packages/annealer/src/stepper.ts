import {
  InputError,
  Random,
  toLayout,
  type Layout,
  type MoveDeck,
  type Placement,
  type Problem,
  type ProblemInput,
  type Representation,
  type Result,
  type SearchState,
} from '@floorplan/core';
import { Budget, checkOptions, judge, toFinalPlacement } from '@floorplan/core/internal';
import { startFrom } from './crossover.js';
import { chooseMoves } from './moves/move-set.js';
import { Evaluation } from './pricing/evaluation.js';
import { resultOf, SETTING_OPTIONS, setUp, type Setting, type StepperOptions } from './setting.js';

/**
 * One state of an encoding, driven by hand. A move is pending from `apply` until `keep` or `undo`.
 * Meanwhile the figures and the placement are those after the move, and the rest throws.
 */
export interface Stepper {
  /** The kinds of move that `apply` takes. */
  readonly moves: readonly string[];
  /** The objective's value, without penalties. */
  readonly cost: number;
  /** Whether the floorplan passes the whole check. */
  readonly legal: boolean;
  /** The length by which it misses its required constraints. It leads the way to a legal one. */
  readonly miss: number;
  /**
   * Makes a move of this kind, or of any by their weights, on modules that it draws at random.
   * False: the draw changed nothing, so no move is pending.
   */
  apply(move?: string): boolean;
  /** These two do nothing unless a move is pending. */
  keep(): void;
  undo(): void;
  /** A copy that goes its own way, with random numbers of its own. */
  clone(): Stepper;
  toText(): string;
  /** Throws an `EncodingError` at the token that is wrong, and then stays as it was. */
  fromText(text: string): void;
  toPlacement(): Placement;
  /** Takes the encoding that comes nearest to these places, which may overlap. */
  fromPlacement(placement: Placement): void;
  toResult(): Result;
}

/** A state at a random encoding of a problem. */
export function createStepper(
  problem: Problem | ProblemInput,
  representation: Representation,
  options: StepperOptions = {},
): Stepper {
  const ignored = checkOptions(options, SETTING_OPTIONS);
  const setting = setUp(problem, representation, options, new Budget({ moves: 0 }), ignored);
  return new StateStepper(setting, setting.random);
}

/** Seeds are whole numbers below this. */
const SEEDS = 2 ** 31;

type Standing = Pick<Stepper, 'cost' | 'legal' | 'miss'>;

class StateStepper implements Stepper {
  readonly moves: readonly string[];
  private readonly state: SearchState;
  private readonly deck: MoveDeck;
  private readonly evaluation: Evaluation;
  private isPending = false;
  /** Of the present floorplan, once it has been asked about. */
  private known?: Standing;
  private knownBeforeMove?: Standing;

  constructor(
    private readonly setting: Setting,
    private readonly random: Random,
  ) {
    const { representation, circuit, objective } = setting;
    this.state = representation.create(circuit, random, objective);
    this.deck = chooseMoves(this.state, setting, representation.name);
    this.moves = this.deck.kinds.map(({ name }) => name);
    this.evaluation = new Evaluation(setting, this.state);
  }

  get cost(): number {
    return this.standing().cost;
  }

  get legal(): boolean {
    return this.standing().legal;
  }

  get miss(): number {
    return this.standing().miss;
  }

  apply(move?: string): boolean {
    const { deck, moves, random } = this;
    this.requireSettled();
    const kind = move === undefined ? deck.draw(random) : moves.indexOf(move);
    if (kind < 0) {
      const names = moves.map((name) => JSON.stringify(name)).join(', ');
      throw new InputError(`there is no move ${JSON.stringify(move)}; there are ${names}`);
    }
    this.isPending = deck.kinds[kind].propose(random, Infinity);
    if (this.isPending) [this.knownBeforeMove, this.known] = [this.known, undefined];
    return this.isPending;
  }

  keep(): void {
    if (this.isPending) this.state.commit();
    this.isPending = false;
  }

  undo(): void {
    if (!this.isPending) return;
    this.state.revert();
    this.isPending = false;
    this.known = this.knownBeforeMove;
  }

  clone(): Stepper {
    const text = this.toText();
    const copy = new StateStepper(this.setting, new Random(this.random.below(SEEDS)));
    copy.fromText(text);
    return copy;
  }

  toText(): string {
    this.requireSettled();
    return this.state.toText();
  }

  fromText(text: string): void {
    const { state } = this;
    this.requireSettled();
    this.known = undefined;
    state.save();
    try {
      state.fromText(text);
    } catch (error) {
      state.restore();
      throw error;
    }
  }

  toPlacement(): Placement {
    return toFinalPlacement(this.setting.circuit, this.layOut());
  }

  fromPlacement(placement: Placement): void {
    this.requireSettled();
    this.known = undefined;
    startFrom(this.state, toLayout(this.setting.circuit, placement));
  }

  toResult(): Result {
    return resultOf(this.setting, this.layOut(), { encoding: this.toText() });
  }

  private layOut(): Layout {
    this.evaluation.layOut();
    return this.evaluation.layout;
  }

  private standing(): Standing {
    if (this.known) return this.known;
    const { cost, legal } = judge(this.setting, this.layOut());
    if (!legal) this.evaluation.reset();
    return (this.known = { cost, legal, miss: legal ? 0 : this.evaluation.requiredMiss });
  }

  private requireSettled(): void {
    if (this.isPending) throw new InputError('a move is pending: keep it or undo it first');
  }
}
