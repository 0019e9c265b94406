import type { Task } from '@floorplan/core';
import { Cost, log2, offerWork, pow } from '@floorplan/core/internal';
import type { Floor } from '../floor/floor.js';
import type { SiteNetlist } from '../floor/site-netlist.js';
import { describeBuses, describeItems, describeWires } from '../kernel/describe.js';
import { describeTies } from '../kernel/describe-ties.js';
import type { HostFunctions } from '../kernel/bindings.generated.js';
import { createKernel, type Kernel } from '../kernel/kernel.js';
import { MOST_BLOCKS } from '../costs/proposal.js';
import { ANNEALING } from '../parameters.js';
import { TileQueue } from './tile-queue.js';
import { sharedTiles, TileAnnealer } from './tile-annealer.js';

/**
 * How many threads can share the refinement of so many blocks, if they have no relations and no cost
 * terms. The result does not depend on how many do.
 */
export function tilesFor(blockCount: number): number {
  return pow(2, Math.max(0, Math.ceil(log2(blockCount / ANNEALING.mostBlocksPerTile))));
}

/** The kernel that knows a task's circuit, and the threads that anneal with it. It serves every round. */
export class SharedKernel {
  readonly kernel: Kernel;
  readonly queue: TileQueue;
  readonly annealer: TileAnnealer;
  readonly threadCount: number;
  /** Whether there are ties that the kernel cannot price. */
  readonly hasHostTies: boolean;
  /** Those of the round in hand. */
  host?: HostFunctions;

  constructor(
    { objective, terms, helpers = [] }: Task,
    readonly sites: SiteNetlist,
    floor: Floor,
  ) {
    const { blockCount, itemCount } = floor;
    // A relation or a term may join blocks from anywhere on the floor.
    const isDivisible = !floor.ties && new Cost(objective, terms).metered.length === 0;
    const counts = { blockCount, itemCount, tileCount: isDivisible ? tilesFor(blockCount) : 1 };
    const kernel = (this.kernel = createKernel(() => this.host));
    kernel.setUp(blockCount, itemCount, counts.tileCount, MOST_BLOCKS);
    describeItems(kernel, floor, sites.hasOffsets);
    describeWires(kernel, floor, sites);
    describeBuses(kernel, sites.buses);
    this.hasHostTies = floor.ties !== undefined && !describeTies(kernel, floor);

    const needed = helpers.slice(0, counts.tileCount - 1);
    this.threadCount = 1 + needed.length;
    const Buffer = needed.length > 0 ? SharedArrayBuffer : ArrayBuffer;
    this.queue = new TileQueue(
      new Buffer(TileQueue.bytesFor(itemCount, counts.tileCount)),
      counts.tileCount,
    );
    this.annealer = new TileAnnealer(kernel, this.queue, counts);
    for (const helper of needed) {
      const image = kernel.memory.buffer.slice(0);
      offerWork(helper, sharedTiles, {
        ...counts,
        kernel: image,
        queue: this.queue.buffer,
      });
    }
  }
}
