import { Layout, totalModuleArea } from '@floorplan/core';
import type { Candidate, Netlist, Placement, Search, Task } from '@floorplan/core';
import { Cost, extentOf, isBetter, judge, type Budget } from '@floorplan/core/internal';
import { FIRMNESS, ROUNDS, SHAPING, SQUEEZE } from './parameters.js';
import { Round } from './round.js';
import { freeBlocks, type Frame } from './site.js';
import { unpaddedLayout, unpaddedNetlist } from './wires.js';

/** Keeps the best floorplan of its rounds, and learns from those that fail. */
export class Carver {
  readonly free: readonly number[];
  best: Candidate;
  /** The best floorplan with the price of its corners, and what its arrangement had promised. */
  private record: Candidate & { readonly estimate: number };
  private firmness = 1;
  /** Whether a round has broken a rule about the chip's own size, such as its aspect. */
  private keepsChip = false;
  private readonly netlist: Netlist;
  private readonly cost: Cost;

  constructor(
    private readonly task: Task,
    start: Candidate,
  ) {
    this.free = freeBlocks(task.circuit);
    this.best = start;
    this.record = { ...start, estimate: Infinity };
    this.netlist = unpaddedNetlist(task);
    this.cost = new Cost(task.objective, task.terms);
  }

  /** Without heat, a round is strict: it only shapes, and keeps a legal floorplan legal. */
  *tryRound(budget: Budget, heat: number, from: Placement): Search<void> {
    const { task, cost, best, record } = this;
    if (budget.exhausted) return;
    const round = Round.of(task, this.netlist, from, this.chooseFrame(from, heat > 0));
    if (!round) return;
    const firmness = heat > 0 ? this.firmness : FIRMNESS.strict;
    const arranging = round.arrange(budget.portion(1 - SHAPING.share), heat, firmness);
    const estimate = heat > 0 ? yield* showing(best, arranging) : Infinity;
    if (!cost.dependsOnChip && estimate > ROUNDS.promising * record.estimate) return;

    const shaped = yield* showing(best, round.shape(budget.portion(1), firmness));
    const next = shaped ? this.firmness / FIRMNESS.step : this.firmness * FIRMNESS.step;
    this.firmness = Math.max(1, Math.min(FIRMNESS.most, next));
    if (!shaped) return;
    const found = judge(task, this.toLayout(shaped.placement));
    const priced = { ...found, cost: found.cost + cost.wire * shaped.toll, estimate };
    if (!found.legal) this.keepsChip = best.legal;
    else if (isBetter(priced, record)) [this.best, this.record] = [found, priced];
  }

  /** The outline or, where the chip's size is free or counts, the chip less some of its whitespace. */
  private chooseFrame(from: Placement, maySqueeze: boolean): Frame {
    const { cost, best, keepsChip: isFilled } = this;
    const { circuit, random } = this.task;
    const { problem } = circuit;
    const followsChip = isFilled || (cost.dependsOnChip && best.legal);
    if (problem.outline && !followsChip) return problem.outline;
    const { width, height } = extentOf(from);
    if (!cost.dependsOnChip || !maySqueeze) return { width, height, isFilled };
    const whitespace = Math.max(0, 1 - totalModuleArea(problem) / (width * height));
    const kept = 1 - SQUEEZE * whitespace * random.next() * random.next();
    const [across, up] = [cost.area + cost.width > 0, cost.area + cost.height > 0];
    const isNarrowed = across && (!up || random.chance(0.5));
    return isNarrowed
      ? { width: kept * width, height, isFilled }
      : { width, height: kept * height, isFilled };
  }

  private toLayout(placement: Placement): Layout {
    const { task, free, best } = this;
    const boxes = unpaddedLayout(task, placement);
    const layout = new Layout(boxes.count).copyFrom(best.layout);
    for (const block of free) layout.copyBlock(block, boxes, block);
    layout.carved = new Map(
      free.map((block) => [block, placement[task.circuit.blocks[block].module]]),
    );
    return layout;
  }
}

function* showing<Outcome>(best: Candidate, phase: Iterator<undefined, Outcome>): Search<Outcome> {
  for (let step = phase.next(); ; step = phase.next()) {
    if (step.done) return step.value;
    yield best;
  }
}
