import { PHASE_FIELDS } from '../kernel/bindings.generated.js';
import { fieldsOf, type Phase } from '../kernel/kernel.js';
import { POSE_BYTES, Poses } from '../kernel/poses.js';

const [PHASE_NUMBER, UNCLAIMED, UNFINISHED, MOVES_MADE, IS_OVER, MAY_END_EARLY, COUNTERS] = [
  0, 1, 2, 3, 4, 5, 16,
];
const HEADER_BYTES = 4 * COUNTERS + 8 * PHASE_FIELDS.length;
/** Waking a thread takes longer than most waits last, so it looks this often before it sleeps. */
const SPINS = 200_000;
const NAP_MILLISECONDS = 20;
/** A tile takes milliseconds. Naps are counted, and not time, as the process may have been suspended. */
const MOST_NAPS = 3000;

/** Where the threads that anneal one floor meet. One posts a phase, and all take tiles until none is left. */
export class TileQueue {
  /** All items when the phase began, and with the moves of the finished tiles. */
  readonly before: Poses;
  readonly after: Poses;
  /** By tile, how much its blocks overlapped at its latest review. */
  readonly overlaps: Float64Array;
  /** The fields of the phase, in the kernel's order. */
  readonly phase: Float64Array;
  private readonly counters: Int32Array;

  constructor(
    readonly buffer: ArrayBufferLike,
    readonly tileCount: number,
  ) {
    const itemCount = (buffer.byteLength - TileQueue.bytesFor(0, tileCount)) / (2 * POSE_BYTES);
    this.counters = new Int32Array(buffer, 0, COUNTERS);
    this.phase = new Float64Array(buffer, this.counters.byteLength, PHASE_FIELDS.length);
    this.before = new Poses(buffer, HEADER_BYTES, itemCount);
    this.after = new Poses(buffer, HEADER_BYTES + itemCount * POSE_BYTES, itemCount);
    this.overlaps = new Float64Array(buffer, TileQueue.bytesFor(itemCount, 0), tileCount);
  }

  static bytesFor(itemCount: number, tileCount: number): number {
    return HEADER_BYTES + 2 * itemCount * POSE_BYTES + 8 * tileCount;
  }

  get phaseNumber(): number {
    return Atomics.load(this.counters, PHASE_NUMBER);
  }

  /** Whether the open tiles should end now, as a thread would otherwise be idle. */
  get isOver(): boolean {
    return Atomics.load(this.counters, IS_OVER) === 1;
  }

  /** Begins a phase from `after`. One that may end early depends on the threads' timing. */
  post(phase: Phase, mayEndEarly: boolean): void {
    const { counters } = this;
    this.before.copyFrom(this.after);
    this.phase.set(fieldsOf(phase));
    counters[PHASE_NUMBER]++;
    counters[UNFINISHED] = this.tileCount;
    counters[MOVES_MADE] = counters[IS_OVER] = 0;
    counters[MAY_END_EARLY] = Number(mayEndEarly);
    Atomics.store(counters, UNCLAIMED, this.tileCount);
    Atomics.notify(counters, UNCLAIMED);
  }

  /** A tile that is now this thread's. The phase lasts at least until it is handed in. */
  claim(): number | undefined {
    for (let left; (left = Atomics.load(this.counters, UNCLAIMED)) > 0;) {
      if (Atomics.compareExchange(this.counters, UNCLAIMED, left, left - 1) === left)
        return left - 1;
    }
    return undefined;
  }

  handIn(moves: number): void {
    const { counters } = this;
    const isIdle = Atomics.load(counters, UNCLAIMED) === 0;
    if (isIdle) Atomics.store(counters, IS_OVER, counters[MAY_END_EARLY]);
    Atomics.add(counters, MOVES_MADE, moves);
    if (Atomics.sub(counters, UNFINISHED, 1) === 1) Atomics.notify(counters, UNFINISHED);
  }

  /** Waits briefly for a tile to claim, and returns whether there is one. */
  awaitTile(): boolean {
    return this.awaitChange(UNCLAIMED, 0);
  }

  /** Waits for the other threads' tiles, and returns the moves of the phase. */
  awaitEnd(): number {
    for (let naps = 0, left; (left = Atomics.load(this.counters, UNFINISHED)) > 0;) {
      if (!this.awaitChange(UNFINISHED, left) && ++naps > MOST_NAPS)
        throw new Error('a helping thread has stopped');
    }
    return Atomics.load(this.counters, MOVES_MADE);
  }

  private awaitChange(counter: number, value: number): boolean {
    for (let spin = 0; spin < SPINS; spin++) {
      if (Atomics.load(this.counters, counter) !== value) return true;
    }
    return Atomics.wait(this.counters, counter, value, NAP_MILLISECONDS) !== 'timed-out';
  }
}
