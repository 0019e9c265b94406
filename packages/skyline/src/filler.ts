import {
  moduleArea,
  sharedArea,
  type Candidate,
  type Circuit,
  type Layout,
  type Rect,
  type Search,
  type Size,
  type Task,
} from '@floorplan/core';
import { pow } from '@floorplan/core/internal';
import { Beam, type Attempt } from './beam/beam.js';
import type { Blame } from './blame.js';
import { Boxes } from './boxes.js';
import type { Guide } from './guided/guide.js';
import { Roughness } from './beam/scoring.js';
import { favourHeldBlocks } from './sides.js';
import { Stock } from './stock.js';
import { stretchLayout } from './stretch.js';

const MOVES_PER_BATCH = 1000;
/** The beam's breadth grows with the moves made so far, so that no budget is too short or long. */
const BREADTH_POWER = 0.75;
const BREADTH_DIVISOR = 60;
const LEAST_USEFUL_BREADTH = 64;
/** Block values and step costs grow with a box's share of whitespace, within this range. */
const LEAST_LOOSENESS = 0.004;
const MOST_LOOSENESS = 0.03;
const VALUE_PER_LOOSENESS = 3;
const STEP_COST_PER_LOOSENESS = 4;
const VALUE_NOISE = 0.1;

interface FillOptions {
  /** The box is so tall that the blocks are sure to fit. Such an attempt outlasts the budget. */
  readonly isOpen?: boolean;
  readonly guide?: Guide;
  readonly blame?: Blame;
  /** What to yield meanwhile. */
  readonly best?: Candidate;
}

/** Makes attempts at filling boxes with a circuit's blocks, and charges them to a budget that nothing else spends. */
export class Filler {
  readonly stock: Stock;
  readonly boxes: Boxes;
  /** The area of all modules, with the fixed ones. */
  readonly takenArea: number;
  private readonly beam: Beam;
  private movesUnspent = 0;

  constructor(private readonly task: Task) {
    const { circuit } = task;
    this.stock = new Stock(circuit);
    this.beam = new Beam(circuit, this.stock);
    this.boxes = new Boxes(task, this.stock);
    this.takenArea = this.stock.totalArea + fixedArea(circuit);
  }

  /** Whether the last attempt followed every offer, so that more breadth would not help. */
  get wasExhaustive(): boolean {
    return this.beam.isExhaustive;
  }

  /** Undefined: the blocks did not fit, or the budget ended first. */
  *fill(box: Size, options: FillOptions): Search<Layout | undefined> {
    const { beam, task } = this;
    beam.begin(this.toAttempt(box, options));
    this.movesUnspent++;
    while (beam.isRunning) {
      this.movesUnspent += beam.advance();
      if (this.movesUnspent < MOVES_PER_BATCH) continue;
      this.spend();
      yield options.best;
      if (!options.isOpen && beam.isRunning && task.budget.exhausted) return undefined;
    }
    const layout = beam.bestLayout(this.boxes.rank);
    if (layout) stretchLayout(layout, task.circuit);
    else options.blame?.add(beam.leftOver());
    return layout;
  }

  spend(): void {
    const { budget } = this.task;
    budget.spend(Math.min(this.movesUnspent, budget.movesLeft));
    this.movesUnspent = 0;
  }

  private toAttempt(box: Size, { isOpen = false, guide, blame }: FillOptions): Attempt {
    const { random, circuit } = this.task;
    const { totalArea, leastArea, meanSide } = this.stock;
    const { width, height } = box;
    const slack =
      width * height -
      totalArea -
      coveredArea(circuit.obstacles, box) +
      circuit.tolerance * (width + height);
    const looseness = Math.max(LEAST_LOOSENESS, Math.min(MOST_LOOSENESS, slack / totalArea));
    // No one setting suits every circuit, so each attempt draws its own.
    const vary = (factor: number): number => factor * looseness * pow(2, 2 * random.next() - 1);
    const valuePerArea = vary(VALUE_PER_LOOSENESS);
    const values = leastArea.map(
      (area, block) =>
        area * valuePerArea * (1 + VALUE_NOISE * random.next() + (blame?.bonus[block] ?? 0)),
    );
    favourHeldBlocks(values, this.stock, random);
    return {
      box,
      isOpen,
      guide,
      slack: isOpen ? Infinity : slack,
      values,
      roughness: new Roughness(vary(STEP_COST_PER_LOOSENESS) * meanSide ** 2, meanSide, circuit),
      breadth: this.breadth(),
    };
  }

  private breadth(): number {
    const earned = pow(this.task.budget.moves + this.movesUnspent, BREADTH_POWER) / BREADTH_DIVISOR;
    // With few blocks, trying more boxes gains more than searching each one harder.
    const useful = Math.max(LEAST_USEFUL_BREADTH, pow(this.stock.blockCount / 2, 3));
    return Math.max(1, Math.min(earned, useful));
  }
}

/** At most what the fixed modules cover of the chip. */
function fixedArea({ problem, fixed }: Circuit): number {
  const { width = Infinity, height = Infinity } = problem.outline ?? {};
  let area = 0;
  for (const [module, box] of fixed) {
    const outside = box.width * box.height - sharedArea(box, { x: 0, y: 0, width, height });
    area += Math.max(0, moduleArea(problem.modules[module]) - outside);
  }
  return area;
}

/** At most what the obstacles cover of a box: where two overlap, that is taken off for each pair. */
function coveredArea(obstacles: readonly Rect[], box: Size): number {
  const inside = obstacles.map(({ x, y, width, height }) => ({
    x: Math.max(x, 0),
    y: Math.max(y, 0),
    width: Math.max(0, Math.min(x + width, box.width) - Math.max(x, 0)),
    height: Math.max(0, Math.min(y + height, box.height) - Math.max(y, 0)),
  }));
  let area = 0;
  for (const [index, own] of inside.entries()) {
    let alone = own.width * own.height;
    for (let earlier = 0; earlier < index; earlier++) alone -= sharedArea(own, inside[earlier]);
    area += Math.max(0, alone);
  }
  return area;
}
