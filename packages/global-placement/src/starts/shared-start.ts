import { Layout } from '@floorplan/core';
import type { Circuit, Limits, Netlist, Search, Size, Task } from '@floorplan/core';
import { acceptWork, Budget, offerWork, type SharedWork } from '@floorplan/core/internal';
import { descend } from '../course.js';
import { FROM_HEAP } from '../parameters.js';

const [UNCLAIMED, CLAIMED, DONE] = [0, 1, 2];
const NAP_MILLISECONDS = 5;
/** A helper that is silent for longer has stopped, and the search makes the start itself. */
const MOST_NAPS = 4000;

/** A descent for another thread to make. The last two lie in shared memory. */
interface DescentInput {
  readonly circuit: Circuit;
  readonly netlist: Netlist;
  readonly limits: Limits;
  readonly box: Size;
  readonly heap: Layout;
  readonly state: Int32Array;
  /** The blocks' x, and then their y. */
  readonly places: Float64Array;
}

/** A start that a helper may make. */
export class SharedStart {
  private readonly input: DescentInput;

  constructor(
    helper: NonNullable<Task['helpers']>[number],
    { circuit, netlist, budget }: Task,
    box: Size,
    heap: Layout,
  ) {
    this.input = {
      // The netlist has the nets, and is far quicker to copy.
      circuit: { ...circuit, problem: { ...circuit.problem, nets: [] } },
      netlist,
      limits: budget.limits,
      box,
      heap,
      state: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
      places: new Float64Array(new SharedArrayBuffer(2 * heap.x.byteLength)),
    };
    offerWork(helper, sharedDescent, this.input);
  }

  /** Waits for the layout. Undefined: the helper had not begun, or did not end within the budget. */
  *collect(budget: Budget): Search<Layout | undefined> {
    const { state, heap, places } = this.input;
    if (claim(state)) return undefined;
    for (let naps = 0; Atomics.wait(state, 0, CLAIMED, NAP_MILLISECONDS) === 'timed-out'; naps++) {
      if (budget.exhausted || naps > MOST_NAPS) return undefined;
      yield undefined;
    }
    heap.x.set(places.subarray(0, heap.count));
    heap.y.set(places.subarray(heap.count));
    return heap;
  }
}

export const sharedDescent = { name: 'descent', run } satisfies SharedWork<DescentInput>;

/** The work that `placeGlobally` has sent to one of its helpers, or undefined for another's message. */
export function assistPlacement(message: unknown): Search<void> | undefined {
  return acceptWork(sharedDescent, message);
}

function* run({ circuit, netlist, limits, box, heap, state, places }: DescentInput): Search<void> {
  if (!claim(state)) return;
  const task = { circuit, netlist, budget: new Budget(limits) };
  const { x, y } = yield* descend(task, box, new Layout(heap.count).copyFrom(heap), FROM_HEAP);
  places.set(x);
  places.set(y, heap.count);
  Atomics.store(state, 0, DONE);
  Atomics.notify(state, 0);
}

function claim(state: Int32Array): boolean {
  return Atomics.compareExchange(state, 0, UNCLAIMED, CLAIMED) === UNCLAIMED;
}
