import { Budget, judge, Layout, netWeightsByBlock } from '@floorplan/core';
import type { Candidate, Search, Size, Task } from '@floorplan/core';
import { Filler } from '../filler.js';
import { Guide } from './guide.js';
import { cutIntoRegions, insert, isolate, type Region } from './regions.js';

/** The guide's pull, in typical block sides, and its factors: for the next region, and for the next attempt. */
const PULL = { first: 0.02, most: 0.2, afterFit: 1.02, afterMiss: 0.85, retry: 0.5 };
/** A region is tried until its attempts have had so many blocks, whatever the budget. A last resort gets all the budget too. */
const BLOCKS_TO_TRY = 800;
/** A larger region would take seconds to fill in one piece. */
const MOST_BLOCKS_TO_JOIN = 2000;
/** Without an outline, the box has this whitespace. */
const WHITESPACE = 0.12;

/**
 * As `packNear`, for a short budget or for thousands of blocks: it fills small regions one by one, each with the blocks
 * whose places lie there. The `settled` blocks stay where they are. It makes one floorplan, and outlasts the budget while
 * that goes well. Undefined: the blocks did not fit, or one is held to a side.
 */
export function* packByRegions(
  task: Task,
  layout: Layout,
  settled: readonly number[] = [],
): Search<Candidate | undefined> {
  const { circuit } = task;
  if (circuit.blocks.some(({ sides }) => sides !== 0)) return undefined;
  const box = circuit.outline ?? boxAround(task, layout);
  const packer = new RegionPacker(task, layout);
  if (!(yield* packer.pack(cutIntoRegions(circuit, layout, box, settled), true))) return undefined;
  const candidate = judge(task, packer.packed);
  return candidate.legal ? candidate : undefined;
}

class RegionPacker {
  readonly packed: Layout;
  private readonly weights: Float64Array;
  private pull = PULL.first;

  constructor(
    private readonly task: Task,
    private readonly places: Layout,
  ) {
    this.packed = new Layout(places.count).copyFrom(places);
    this.weights = netWeightsByBlock(task.netlist);
  }

  /** Where one half is too awkward for its blocks, the two are filled as one. */
  *pack(region: Region, isLastResort: boolean): Search<boolean> {
    if (region.halves) {
      const [lower, upper] = region.halves;
      const isTooLarge = region.blocks.length > MOST_BLOCKS_TO_JOIN;
      const isFilled =
        (yield* this.pack(lower, isTooLarge)) && (yield* this.pack(upper, isTooLarge));
      if (isFilled || isTooLarge) return isFilled;
    }
    return yield* this.fill(region, isLastResort);
  }

  /** Tries with ever less regard for the guide. */
  private *fill(region: Region, isLastResort: boolean): Search<boolean> {
    const { budget } = this.task;
    const { circuit, layout } = isolate(this.task.circuit, this.places, region);
    const guide = new Guide(
      layout,
      Float64Array.from(region.blocks, (block) => this.weights[block]),
    );
    const unlimited = new Budget({ moves: Number.MAX_SAFE_INTEGER });
    const filler = new Filler({ ...this.task, circuit, budget: unlimited });
    guide.pull = this.pull * filler.stock.meanSide;
    for (let attempts = 1; ; attempts++, guide.pull *= PULL.retry) {
      const before = unlimited.moves;
      const filled = yield* filler.fill(region, { guide });
      filler.spend();
      budget.spend(Math.min(unlimited.moves - before, budget.movesLeft));
      yield undefined;
      if (filled) {
        insert(filled, region, this.packed);
        this.pull = Math.min(
          PULL.most,
          this.pull * (attempts === 1 ? PULL.afterFit : PULL.afterMiss),
        );
        return true;
      }
      const mayGoOn = isLastResort && !budget.exhausted;
      if (attempts * layout.count >= BLOCKS_TO_TRY && !mayGoOn) return false;
    }
  }
}

/** A box of the layout's shape. */
function boxAround({ circuit }: Task, layout: Layout): Size {
  const { width, height } = layout.extent();
  const taken = [...circuit.blocks.map(({ variants }) => variants[0]), ...circuit.obstacles].reduce(
    (sum, size) => sum + size.width * size.height,
    0,
  );
  const scale = Math.sqrt((taken * (1 + WHITESPACE)) / (width * height));
  return { width: scale * width, height: scale * height };
}
