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
import { ChipCost } from './chip-cost.js';
import { deepen, Interval, type Encoded } from './deepening.js';
import { COST_TOLERANCE, SAME_BOX_SHARE, TRUE_OPTIMUM_SHARE } from './parameters.js';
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
    const { exhaustive } = this.representation;
    this.keep();
    if (incumbent) this.encode(incumbent);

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

    if (isByBox && truth.isClosed && truth.best) {
      yield* this.tryBox(exhaustive, truth.best.layout.extent());
    }
    return yield* deepen(
      task,
      this.spaceOf((ledger) => this.listTexts(exhaustive, ledger)),
      interval,
    );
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

  /** One box leaves far fewer texts than one cost does, and most often one of them is enough. */
  private *tryBox(exhaustive: Exhaustive, box: Size): Search<void> {
    const { interval, task } = this;
    const budget = task.budget.portion(SAME_BOX_SHARE);
    const slack = task.circuit.tolerance;
    const [mostWidth, mostHeight] = [box.width + slack, box.height + slack];
    const fits: Admits = (width, height, area) =>
      width <= mostWidth && height <= mostHeight && area <= mostWidth * mostHeight;
    const ledger = {
      get limit(): number {
        return interval.cost * (1 - COST_TOLERANCE);
      },
      offer: (_: number, layout: Layout, text?: string): void => interval.consider(layout, text),
    };
    for (const nodes of this.listTexts(exhaustive, ledger, fits)) {
      budget.spend(nodes);
      if (interval.isClosed || budget.exhausted) return;
      yield interval.best;
    }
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
  ): Work {
    const { state, task, question } = this;
    const { circuit, netlist } = task;
    // An obstacle moves blocks after they are packed, so a part says nothing about the whole.
    const isFree = circuit.obstacles.length === 0;
    yield* counted(
      (own) => exhaustive.texts(circuit, own),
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
