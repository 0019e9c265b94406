import {
  moduleArea,
  type Candidate,
  type Circuit,
  type Layout,
  type Search,
  type Size,
  type Task,
} from '@floorplan/core';
import { coveredArea, pow, sharedArea } from '@floorplan/core/internal';
import { Beam, type Attempt } from './beam/beam.js';
import type { Leftovers } from './leftovers.js';
import { Boxes } from './boxes.js';
import type { Guide } from './guided/guide.js';
import { Roughness } from './beam/scoring.js';
import { drawUrgency, favourHeldBlocks } from './sides.js';
import { Stock } from './stock.js';
import { stretchLayout } from './stretch.js';
import { RelationScore } from './beam/relation-score.js';
import { Windows } from './beam/windows.js';
import { BEAM, SCORE } from './parameters.js';

const MOVES_PER_BATCH = 1000;

interface FillOptions {
  /** The box is so tall that the blocks are sure to fit. Such an attempt outlasts the budget. */
  readonly isOpen?: boolean;
  readonly guide?: Guide;
  readonly leftovers?: Leftovers;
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
  private readonly relations?: RelationScore;
  private readonly windows?: Windows;
  /** Those of the preferences too, if they have any. */
  private readonly strictWindows?: Windows;
  private movesUnspent = 0;

  constructor(private readonly task: Task) {
    const { circuit } = task;
    this.stock = new Stock(circuit);
    this.beam = new Beam(circuit, this.stock);
    if (this.stock.relatedBlocks.length > 0)
      this.relations = new RelationScore(circuit, this.stock);
    const windows = this.relations && new Windows(circuit, this.stock);
    if (windows?.blocks.length) this.windows = windows;
    if (circuit.requirements?.some(({ isRequired, fixedClauses }) => !isRequired && fixedClauses)) {
      const requirements = circuit.requirements.map((own) => ({ ...own, isRequired: true }));
      this.strictWindows = new Windows({ ...circuit, requirements }, this.stock);
    }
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
    else options.leftovers?.add(beam.leftOver());
    return layout;
  }

  spend(): void {
    const { budget } = this.task;
    budget.spend(Math.min(this.movesUnspent, budget.movesLeft));
    this.movesUnspent = 0;
  }

  private toAttempt(box: Size, { isOpen = false, guide, leftovers }: FillOptions): Attempt {
    const { random, circuit } = this.task;
    const { totalArea, leastArea, meanSide } = this.stock;
    const { width, height } = box;
    const slack =
      width * height -
      totalArea -
      coveredArea(circuit.obstacles, box) +
      circuit.tolerance * (width + height);
    const looseness = Math.max(
      SCORE.looseness.least,
      Math.min(SCORE.looseness.most, slack / totalArea),
    );
    // No one setting suits every circuit, so each attempt draws its own.
    const vary = (factor: number): number => factor * looseness * pow(2, 2 * random.next() - 1);
    const valuePerArea = vary(SCORE.valuePerLooseness);
    const values = leastArea.map(
      (area, block) =>
        area *
        valuePerArea *
        (1 + SCORE.valueNoise * random.next() + (leftovers?.bonus[block] ?? 0)),
    );
    favourHeldBlocks(values, this.stock, random);
    this.relations?.begin(box, drawUrgency(this.stock, random));
    // A guide outweighs a preference, so half of its attempts insist on them.
    const insists = guide && this.strictWindows && random.chance(0.5);
    const windows = insists ? this.strictWindows : this.windows;
    windows?.begin(box);
    return {
      box,
      relations: this.relations,
      windows: isOpen ? undefined : windows,
      isOpen,
      guide,
      slack: isOpen ? Infinity : slack,
      values,
      roughness: new Roughness(vary(SCORE.stepCostPerLooseness) * meanSide ** 2, meanSide, circuit),
      breadth: this.breadth(),
    };
  }

  private breadth(): number {
    const earned = pow(this.task.budget.moves + this.movesUnspent, BEAM.power) / BEAM.divisor;
    // With few blocks, trying more boxes gains more than searching each one harder.
    const useful = Math.max(BEAM.mostTried, pow(this.stock.blockCount / 2, 3));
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
