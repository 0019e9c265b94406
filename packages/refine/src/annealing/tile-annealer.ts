import { acceptWork, type Budget, type SharedWork } from '@floorplan/core/internal';
import { PHASE_FIELDS } from '../kernel/bindings.generated.js';
import { copyKernel, fieldsOf, type Kernel, type Phase } from '../kernel/kernel.js';
import { Poses } from '../kernel/poses.js';
import { ANNEALING } from '../parameters.js';
import { TileQueue } from './tile-queue.js';

/** A tile can end after so many moves. */
const BATCH = 128;

export interface Counts {
  readonly blockCount: number;
  readonly itemCount: number;
  readonly tileCount: number;
}

/** One thread's part in annealing a floor: it takes tiles through its own kernel. */
export class TileAnnealer {
  private readonly phase: Float64Array;
  private readonly poses: Poses;
  private readonly outcome: Poses;

  constructor(
    private readonly kernel: Kernel,
    private readonly queue: TileQueue,
    counts: Counts,
  ) {
    this.phase = new Float64Array(kernel.memory.buffer, kernel.phaseAt(), PHASE_FIELDS.length);
    this.poses = new Poses(kernel.memory.buffer, kernel.posesAt(), counts.itemCount);
    this.outcome = new Poses(kernel.memory.buffer, kernel.outcomeAt(), counts.blockCount);
  }

  /** Anneals tiles of the posted phase for as long as there are any. They end early with the budget. */
  work(budget?: Budget): void {
    const { queue } = this;
    const isOver = (): boolean => queue.isOver || budget?.exhausted === true;
    for (let tile, begun; (tile = queue.claim()) !== undefined;) {
      if (begun !== queue.phaseNumber) this.begin(queue.phase, queue.before);
      begun = queue.phaseNumber;
      queue.handIn(this.anneal(tile, isOver));
    }
  }

  /** The penalty for overlap and the weighted wirelength of the queue's `after`. */
  measure(phase: Phase): number {
    const { kernel, queue } = this;
    this.begin(fieldsOf(phase), queue.after);
    let cost = phase.wireWeight * kernel.wirelength();
    for (let tile = 0; tile < queue.tileCount; tile++) {
      kernel.openTile(tile);
      cost += kernel.recount();
    }
    return cost;
  }

  private begin(phase: ArrayLike<number>, poses: Poses): void {
    this.phase.set(phase);
    this.poses.copyFrom(poses);
    this.kernel.beginPhase();
  }

  private anneal(tile: number, isOver: () => boolean): number {
    const { kernel, queue } = this;
    const blocks = kernel.openTile(tile);
    const wanted = kernel.movesOfTile(tile);
    let made = 0;
    while (made < wanted && !isOver()) {
      kernel.recount();
      made += this.makeMoves(Math.min(wanted - made, ANNEALING.movesPerReview * blocks), isOver);
      queue.overlaps[tile] = kernel.reweighBlocks();
    }
    kernel.closeTile();
    queue.after.file(this.outcome, blocks);
    return made;
  }

  private makeMoves(wanted: number, isOver: () => boolean): number {
    let made = 0;
    while (made < wanted && !isOver()) {
      const moves = Math.min(BATCH, wanted - made);
      this.kernel.makeMoves(moves);
      made += moves;
    }
    return made;
  }
}

/** What another thread needs to help with a floor. */
export interface Assignment extends Counts {
  readonly kernel: ArrayBuffer;
  readonly queue: ArrayBufferLike;
}

export const sharedTiles = { name: 'tiles', run: annealTiles } satisfies SharedWork<Assignment>;

/**
 * Helps the thread that has sent an assignment to one of its task's `helpers`. It yields whenever it
 * has been idle for some milliseconds, and never ends by itself.
 */
export function* assist(message: unknown): Generator<undefined, never, void> {
  const work = acceptWork(sharedTiles, message);
  if (!work) throw new Error('this message did not come from refine');
  return yield* work;
}

function* annealTiles(assignment: Assignment): Generator<undefined, never, void> {
  const queue = new TileQueue(assignment.queue, assignment.tileCount);
  const annealer = new TileAnnealer(copyKernel(assignment.kernel), queue, assignment);
  for (;;) {
    while (queue.awaitTile()) annealer.work();
    yield;
  }
}
