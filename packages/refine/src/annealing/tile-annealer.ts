import type { Budget } from '@floorplan/core';
import { acceptWork, type SharedWork } from '@floorplan/core/internal';
import { copyKernel, type Kernel } from '../kernel/kernel.js';
import { Poses } from '../kernel/poses.js';
import { Board, type Phase } from './board.js';

/** How many moves each block has between two reviews of the weights. */
export const MOVES_PER_REVIEW = 12;
/** A tile can end after so many moves. */
const BATCH = 128;
/** While overlaps are removed, the weights of pairs grow by the schedule, and of blocks only by this. */
const BLOCK_GROWTH_IN_REMOVAL = 0.025;
/** The share of its extra weight that a pair keeps at a review. */
const PAIR_MEMORY = 0.95;

export interface Counts {
  readonly blockCount: number;
  readonly itemCount: number;
  readonly tileCount: number;
}

/** One thread's part in annealing a floor: it takes tiles through its own kernel. */
export class TileAnnealer {
  private readonly poses: Poses;
  private readonly outcome: Poses;

  constructor(
    private readonly kernel: Kernel,
    private readonly board: Board,
    private readonly counts: Counts,
  ) {
    this.poses = new Poses(kernel.memory.buffer, kernel.posesAt(), counts.itemCount);
    this.outcome = new Poses(kernel.memory.buffer, kernel.outcomeAt(), counts.blockCount);
  }

  /** Anneals tiles of the posted phase for as long as there are any. They end early with the budget. */
  work(budget?: Budget): void {
    const { board } = this;
    let begun: { number: number; phase: Phase } | undefined;
    for (let tile; (tile = board.claim()) !== undefined;) {
      if (begun?.number !== board.phaseNumber) {
        begun = { number: board.phaseNumber, phase: board.phase };
        this.begin(begun.phase, board.before);
      }
      board.handIn(this.anneal(begun.phase, tile, () => board.isOver || budget?.exhausted === true));
    }
  }

  /** One review's moves where blocks overlap or are `strained`, on this thread alone. Returns how many. */
  removeOverlaps(phase: Phase, strained: readonly number[], budget: Budget): number {
    const { kernel, board } = this;
    let made = 0;
    this.begin(phase, board.after, true);
    kernel.fadePairs(PAIR_MEMORY);
    for (let tile = 0; tile < board.tileCount; tile++) {
      const blocks = kernel.openTile(phase.seed, tile);
      if (blocks === 0) continue;
      kernel.recount();
      for (const block of strained) kernel.focusOn(block);
      if (kernel.focusOnOverlaps() === 0 && board.tileCount > 1) continue;
      kernel.reweighBlocks(BLOCK_GROWTH_IN_REMOVAL, 0);
      kernel.reweighPairs(phase.weightGrowth);
      kernel.recount();
      made += this.makeMoves(this.movesOf(phase, tile), () => budget.exhausted);
      this.close(blocks);
    }
    return made;
  }

  /** The penalty for overlap and the weighted wirelength of the board's `after`. */
  measure(phase: Phase): number {
    const { kernel, board } = this;
    this.begin(phase, board.after);
    let cost = phase.wireWeight * kernel.wirelength();
    for (let tile = 0; tile < board.tileCount; tile++) {
      kernel.openTile(phase.seed, tile);
      cost += kernel.recount();
    }
    return cost;
  }

  private begin(phase: Phase, poses: Poses, weighsPairs = false): void {
    this.poses.copyFrom(poses);
    this.kernel.setPrices(
      phase.wireWeight,
      phase.mostTermGain,
      phase.bulk,
      phase.clearance,
      weighsPairs,
    );
    const { seed, width, height, temperature, stride, holdsLarge } = phase;
    this.kernel.beginPhase(seed, width, height, temperature, stride, holdsLarge);
  }

  private anneal(phase: Phase, tile: number, isOver: () => boolean): number {
    const { kernel, board } = this;
    const blocks = kernel.openTile(phase.seed, tile);
    const wanted = blocks && this.movesOf(phase, tile);
    let made = 0;
    while (made < wanted && !isOver()) {
      kernel.recount();
      made += this.makeMoves(Math.min(wanted - made, MOVES_PER_REVIEW * blocks), isOver);
      board.overlaps[tile] = kernel.reweighBlocks(phase.weightGrowth, phase.usualOverlap);
    }
    this.close(blocks);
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

  /** The tiles share a phase's moves by their blocks, with none left over. */
  private movesOf({ moves }: Phase, tile: number): number {
    const upTo = (blocks: number): number => Math.floor((moves * blocks) / this.counts.blockCount);
    return upTo(this.kernel.endOfTile(tile)) - upTo(this.kernel.firstOfTile(tile));
  }

  private close(blocks: number): void {
    this.kernel.closeTile();
    this.board.after.file(this.outcome, blocks);
  }
}

/** What another thread needs to help with a floor. */
export interface Assignment extends Counts {
  readonly kernel: ArrayBuffer;
  readonly board: ArrayBufferLike;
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
  const board = new Board(assignment.board, assignment.tileCount);
  const annealer = new TileAnnealer(copyKernel(assignment.kernel), board, assignment);
  for (;;) {
    while (board.awaitTile()) annealer.work();
    yield;
  }
}
