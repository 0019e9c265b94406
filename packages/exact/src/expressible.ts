import { avoidingObstacles, Layout } from '@floorplan/core';
import type {
  Admits,
  Exhaustive,
  Representation,
  Search,
  SearchState,
  Size,
  Task,
} from '@floorplan/core';
import { isPadded, judge, layoutWirelength } from '@floorplan/core/internal';
import { boxSpace, type BoxSpace } from './boxes/box-space.js';
import { ChipCost } from './chip-cost.js';
import { deepen, Interval, type Encoded } from './deepening.js';
import {
  COST_TOLERANCE,
  IMITATION_SHARE,
  MOST_SEARCHED_BLOCKS,
  TRUE_OPTIMUM_SHARE,
} from './parameters.js';
import type { Ledger, Question, Space, Work } from './space.js';
import { trueSpace } from './true-space.js';

/** The search for the best floorplan that one encoding can express. */
export class Expressible {
  private readonly state: SearchState;
  private readonly chipCost: ChipCost;

  constructor(
    private readonly task: Task,
    private readonly question: Question,
    private readonly representation: Representation,
    private readonly interval: Interval,
  ) {
    this.state = avoidingObstacles(representation).create(
      task.circuit,
      task.random,
      task.objective,
    );
    this.chipCost = new ChipCost(question);
  }

  /** False: the budget ended first. */
  *prove(incumbent?: Encoded): Search<boolean> {
    const { task, question, interval } = this;
    const isSmall = task.circuit.blocks.length <= MOST_SEARCHED_BLOCKS;
    const exhaustive = isSmall ? this.representation.exhaustive : undefined;
    this.keep();
    if (incumbent) this.encode(incumbent);
    if (interval.isClosed) return true;

    const isByBox = question.weights.wire === 0 && task.circuit.obstacles.length === 0;
    const boxes = exhaustive?.boxes?.bind(exhaustive);
    if (boxes && isByBox) {
      const space = this.spaceOf((ledger) => this.listBoxes(boxes, ledger));
      if (!(yield* deepen(task, space, interval))) return false;
      if (interval.isClosed) return true;
    }

    // No encoding beats the true optimum, and many can simply be given it.
    const truth = new Interval(task, (bound) => interval.raise(bound));
    for (const known of [incumbent, interval.best]) if (known) truth.consider(known.layout);
    const budget = task.budget.portion(exhaustive ? TRUE_OPTIMUM_SHARE : 1);
    const search = deepen({ ...task, budget }, trueSpace(question), truth, question);
    let step = search.next();
    for (; !step.done; step = search.next()) yield interval.best;
    if (truth.best) this.encode(truth.best);
    if (interval.isClosed || !exhaustive) return step.value;

    if (!isByBox || !truth.isClosed || !truth.best) {
      return yield* deepen(
        task,
        this.spaceOf((ledger) => this.listTexts(exhaustive, ledger)),
        interval,
      );
    }
    yield* this.imitate(exhaustive, truth.best.layout);
    const all = boxSpace(question);
    const space = this.spaceOf((ledger) => this.listInUsefulBoxes(exhaustive, all, ledger));
    return yield* deepen(task, space, interval);
  }

  private spaceOf(part: (ledger: Ledger) => Work): Space {
    return { floor: this.chipCost.floor, partsBelow: () => [part] };
  }

  private packed(): Layout {
    const layout = new Layout(this.task.circuit.blocks.length);
    this.state.place(layout);
    return layout;
  }

  private keep(): void {
    this.interval.consider(this.packed(), this.state.toText());
  }

  private encode({ layout, encoding }: Encoded): void {
    if (encoding === undefined) this.state.startFrom?.(layout);
    else this.state.fromText(encoding);
    this.keep();
  }

  /** The box and the shapes of the true optimum leave few texts, and most often one of them is enough. */
  private *imitate(exhaustive: Exhaustive, optimum: Layout): Search<void> {
    const { interval, task } = this;
    const { blocks, tolerance } = task.circuit;
    const budget = task.budget.portion(IMITATION_SHARE);
    const { width, height } = optimum.extent();
    const fits = within([{ width: width + tolerance, height: height + tolerance }]);
    // Texts name variants by their places, so the others stay, but too wide to be admitted.
    const posed = blocks.map((block, index) => {
      const own = optimum.nearestVariant(index, block.variants);
      const variants = block.variants.map((variant, at) =>
        at === own ? variant : { ...variant, width: 2 * width },
      );
      return { ...block, variants };
    });
    const ledger = {
      get limit(): number {
        return interval.cost * (1 - COST_TOLERANCE);
      },
      offer: (_: number, layout: Layout, text?: string): void => interval.consider(layout, text),
    };
    for (const nodes of this.listTexts(exhaustive, ledger, fits, posed)) {
      budget.spend(nodes);
      if (interval.isClosed || budget.exhausted) return;
      yield interval.best;
    }
  }

  /** Near the true optimum, few boxes hold any packing at all. */
  private *listInUsefulBoxes(exhaustive: Exhaustive, all: BoxSpace, ledger: Ledger): Work {
    const isUseful =
      ledger.limit < Infinity ? within(yield* all.usefulBoxes(ledger.limit)) : undefined;
    const isCheap = this.admitsFor(ledger);
    yield* this.listTexts(
      exhaustive,
      ledger,
      (width, height, area) =>
        isCheap(width, height, area) && (isUseful?.(width, height, area) ?? true),
    );
  }

  private *listBoxes(boxes: NonNullable<Exhaustive['boxes']>, ledger: Ledger): Work {
    yield* counted(
      (admits) => boxes(this.task.circuit, admits),
      this.admitsFor(ledger),
      ({ width, height, text }) => {
        const cost = this.chipCost.of(width, height);
        if (cost >= ledger.limit) return;
        this.state.fromText(text);
        ledger.offer(cost, this.packed(), this.state.toText());
      },
    );
  }

  private *listTexts(
    exhaustive: Exhaustive,
    ledger: Ledger,
    admits = this.admitsFor(ledger),
    blocks = this.task.circuit.blocks,
  ): Work {
    const { state, task, question } = this;
    const { circuit, netlist } = task;
    // An obstacle moves blocks after they are packed, so a part says nothing about the whole.
    const isFree = circuit.obstacles.length === 0;
    yield* counted(
      (own) => exhaustive.texts({ ...circuit, blocks }, own),
      isFree ? admits : () => true,
      (text) => {
        state.fromText(text);
        if (this.chipCost.of(state.width, state.height) >= ledger.limit) return;
        const layout = this.packed();
        const wires = isPadded(circuit.problem) ? 0 : layoutWirelength(netlist, layout);
        if (question.weights.wire * wires >= ledger.limit) return;
        const { cost, legal } = judge(task, layout);
        if (legal && cost < ledger.limit) ledger.offer(cost, layout, state.toText());
      },
    );
  }

  private admitsFor(ledger: Ledger): Admits {
    const { chipCost } = this;
    let [limit, mostArea] = [NaN, NaN];
    return (width, height, area) => {
      if (limit !== ledger.limit) mostArea = chipCost.mostArea((limit = ledger.limit));
      return area <= mostArea && chipCost.of(width, height) < limit;
    };
  }
}

function within(boxes: readonly Size[]): Admits {
  return (width, height, area) => {
    for (const box of boxes) {
      if (width <= box.width && height <= box.height && area <= box.width * box.height) return true;
    }
    return false;
  };
}

/** Goes through an encoding's list. Each entry is a node, and so is each question that the list asks. */
function* counted<Entry>(
  list: (admits: Admits) => Iterable<Entry | undefined>,
  admits: Admits,
  visit: (entry: Entry) => void,
): Work {
  let nodes = 0;
  for (const entry of list((width, height, area) => ++nodes > 0 && admits(width, height, area))) {
    if (entry !== undefined) visit(entry);
    yield nodes + 1;
    nodes = 0;
  }
  yield nodes;
}
