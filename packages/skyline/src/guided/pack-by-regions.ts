import { Layout } from '@floorplan/core';
import type { Candidate, Search, Task } from '@floorplan/core';
import { Budget, judge, netWeightsByBlock } from '@floorplan/core/internal';
import { Filler } from '../filler.js';
import { boxAround, Guide } from './guide.js';
import { cutIntoRegions, insert, isolate, type Region } from './regions.js';
import { GUIDE, REGIONS, WHITESPACE } from '../parameters.js';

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
  const box = circuit.outline ?? boxAround(circuit, layout, WHITESPACE.first);
  const packer = new RegionPacker(task, layout);
  if (!(yield* packer.pack(cutIntoRegions(circuit, layout, box, settled), true))) return undefined;
  const candidate = judge(task, packer.packed);
  return candidate.legal ? candidate : undefined;
}

class RegionPacker {
  readonly packed: Layout;
  private readonly weights: Float64Array;
  private pull: number = REGIONS.firstPull;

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
      const isTooLarge = region.blocks.length > REGIONS.mostBlocksJoined;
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
    for (let attempts = 1; ; attempts++, guide.pull /= 2) {
      const before = unlimited.moves;
      const filled = yield* filler.fill(region, { guide });
      filler.spend();
      budget.spend(Math.min(unlimited.moves - before, budget.movesLeft));
      yield undefined;
      if (filled) {
        insert(filled, region, this.packed);
        this.pull = Math.min(
          GUIDE.mostPull,
          this.pull * (attempts === 1 ? REGIONS.afterFit : GUIDE.afterMiss),
        );
        return true;
      }
      const mayGoOn = isLastResort && !budget.exhausted;
      if (attempts * layout.count >= REGIONS.blocksToTry && !mayGoOn) return false;
    }
  }
}
