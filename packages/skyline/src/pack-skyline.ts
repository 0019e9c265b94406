import type { Candidate, Layout, Search, Size, Task } from '@floorplan/core';
import { isBetter, judge } from '@floorplan/core/internal';
import { Leftovers } from './leftovers.js';
import { Filler } from './filler.js';
import { stretchLayout } from './stretch.js';
import { View, VIEWS } from './view.js';
import { CUT, MOST_IDLE_ATTEMPTS, WHITESPACE } from './parameters.js';

/**
 * Packs the blocks into ever smaller boxes until the budget ends, with no regard to wires. It
 * always completes one packing, unless blocks are held to a side. Undefined: it completed none.
 */
export function* packSkyline(task: Task): Search<Candidate | undefined> {
  return task.circuit.blocks.length > 0
    ? yield* new BoxSearch({ ...task, budget: task.budget.portion(1) }).run()
    : undefined;
}

class BoxSearch {
  private readonly filler: Filler;
  private readonly views: { view: View; filler: Filler }[] = [];
  /** It counts only until the blocks fit an outline. */
  private readonly leftovers: Leftovers;
  private best: Candidate | undefined;
  private bestRank = Infinity;
  private bestSize: Size = { width: 0, height: 0 };
  private cut: number = CUT.most;
  private firstWhitespace: number = WHITESPACE.first;

  constructor(private readonly task: Task) {
    this.filler = new Filler(task);
    this.leftovers = new Leftovers(task.circuit.blocks.length);
  }

  *run(): Search<Candidate | undefined> {
    const { boxes, stock } = this.filler;
    const { circuit, random } = this.task;
    const { outline } = circuit;
    // Blocks that are held to a side need walls to lie against.
    if (stock.heldBlocks.length === 0) yield* this.fill(boxes.open(), true);
    let idleAttempts = 0;
    while (idleAttempts < MOST_IDLE_ATTEMPTS && !this.task.budget.exhausted) {
      const box = this.nextBox();
      if (!box) break;
      const way = outline && !this.best?.legal ? random.below(VIEWS) : 0;
      if (outline && way > 0) {
        yield* this.fillInView(outline, way);
        continue;
      }
      const hasGained = yield* this.fill(box, false);
      const cut = hasGained ? this.cut * CUT.factor : this.cut / CUT.factor;
      this.cut = Math.max(CUT.least, Math.min(CUT.most, cut));
      idleAttempts = hasGained || !this.filler.wasExhaustive ? 0 : idleAttempts + 1;
    }
    this.filler.spend();
    return this.best;
  }

  private *fillInView(outline: Size, way: number): Search<void> {
    const { task } = this;
    if (!this.views[way]) {
      const view = new View(task.circuit, outline, way);
      this.views[way] = { view, filler: new Filler({ ...task, circuit: view.circuit }) };
    }
    const { view, filler } = this.views[way];
    const seen = yield* filler.fill(filler.boxes.largest, {
      best: this.best,
      leftovers: this.leftovers,
    });
    filler.spend();
    if (!seen) return;
    const layout = view.restore(seen);
    stretchLayout(layout, task.circuit);
    this.consider(layout);
    yield this.best;
  }

  /** Undefined: no box can be smaller than the best. */
  private nextBox(): Size | undefined {
    const { bestSize } = this;
    const { boxes, takenArea } = this.filler;
    const { random, circuit } = this.task;
    const cut = this.cut * (1 - random.next() ** 2);
    if (circuit.outline && !this.best?.legal) {
      // Some boxes only narrow the miss, in case nothing fits.
      const { width, height } = boxes.largest;
      const miss = Math.max(0, bestSize.height - height);
      return { width, height: random.chance(0.75) ? height : height + miss * (1 - cut) };
    }
    const { heldBlocks, relatedBlocks } = this.filler.stock;
    const lacksRoom = this.best?.legal
      ? this.best.unmet && random.chance(0.5)
      : heldBlocks.length + relatedBlocks.length > 0;
    if (lacksRoom) {
      const whitespace = this.firstWhitespace;
      this.firstWhitespace = Math.min(WHITESPACE.most, whitespace * WHITESPACE.growth);
      return boxes.draw(Math.max(boxes.leastArea, takenArea) * (1 + whitespace));
    }
    const area = boxes.areaToBeat(bestSize);
    const whitespace = area - Math.max(boxes.leastArea, takenArea);
    const isPerfect = whitespace <= circuit.tolerance * (bestSize.width + bestSize.height);
    return isPerfect ? undefined : boxes.draw(area - cut * whitespace);
  }

  /** Makes one attempt, and returns whether it gave a better packing. */
  private *fill(box: Size, isOpen: boolean): Search<boolean> {
    const { best } = this;
    const leftovers = this.task.circuit.outline && !best?.legal ? this.leftovers : undefined;
    const layout = yield* this.filler.fill(box, { isOpen, best, leftovers });
    if (!layout || !this.consider(layout)) return false;
    this.filler.spend();
    yield this.best;
    return true;
  }

  private consider(layout: Layout): boolean {
    const size = layout.extent();
    const rank = this.filler.boxes.rank(size.width, size.height);
    const { best } = this;
    const isSmaller = rank < this.bestRank;
    if (best?.legal && !best.unmet && !isSmaller) return false;
    const candidate = judge(this.task, layout);
    const isAlike = candidate.legal === Boolean(best?.legal) && candidate.unmet === best?.unmet;
    if (isAlike ? !isSmaller : !isBetter(candidate, best)) return false;
    this.best = candidate;
    this.bestRank = rank;
    this.bestSize = size;
    return true;
  }
}
