import type { Task } from '@floorplan/core';
import { offerWork, type SharedWork } from '@floorplan/core/internal';
import type { Ledger, Part, Question, Work } from './space.js';
import { trueSpace } from './true-space.js';

/** What has become of a part. A helper only rules parts out: where it finds a floorplan, it hands the part back. */
const [FREE, TAKEN, DONE, HANDED_BACK] = [0, 1, 2, 3];
const [LIMIT, NODES] = [0, 1];

/** The last two lie in shared memory. */
interface Round {
  readonly question: Question;
  readonly limit: number;
  readonly states: Int32Array;
  /** The bits of the present limit, which is 0 once the round is over, and the helpers' new nodes. */
  readonly counters: BigInt64Array;
}

const bitsOf = (value: number): bigint => new BigInt64Array(Float64Array.of(value).buffer)[0];
const valueOf = (bits: bigint): number => new Float64Array(BigInt64Array.of(bits).buffer)[0];

const claim = (states: Int32Array, part: number): boolean =>
  Atomics.compareExchange(states, part, FREE, TAKEN) === FREE;

/** The helpers' side of a proof. */
export const sharedProof: SharedWork<Round> = {
  name: 'proof',
  *run({ question, limit, states, counters }) {
    const presentLimit = (): number => valueOf(Atomics.load(counters, LIMIT));
    if (presentLimit() === 0) return;
    for (const [index, part] of trueSpace(question).partsBelow(limit).entries()) {
      if (!claim(states, index)) continue;
      let hasFound = false;
      const ledger = {
        limit: presentLimit(),
        offer(): void {
          hasFound = true;
          ledger.limit = 0;
        },
      };
      for (const nodes of part(ledger)) {
        if (hasFound || Atomics.load(states, index) === DONE) break;
        Atomics.add(counters, NODES, BigInt(nodes));
        if ((ledger.limit = presentLimit()) === 0) return;
        yield;
      }
      Atomics.compareExchange(states, index, TAKEN, hasFound ? HANDED_BACK : DONE);
    }
  },
};

/** Searches the parts of the true space below a limit, with the help of other threads. It never waits for them. */
export function* searchShared(
  helpers: NonNullable<Task['helpers']>,
  { question, limit }: Pick<Round, 'question' | 'limit'>,
  parts: readonly Part[],
  ledger: Ledger,
): Work {
  const states = new Int32Array(new SharedArrayBuffer(parts.length * Int32Array.BYTES_PER_ELEMENT));
  const counters = new BigInt64Array(new SharedArrayBuffer(2 * BigInt64Array.BYTES_PER_ELEMENT));
  Atomics.store(counters, LIMIT, bitsOf(ledger.limit));
  for (const helper of helpers)
    offerWork(helper, sharedProof, { question, limit, states, counters });
  const stateOf = (index: number): number => Atomics.load(states, index);
  try {
    for (;;) {
      let index = parts.findIndex((_, at) => stateOf(at) === HANDED_BACK || stateOf(at) === FREE);
      // A helper that still has a part may have been called away.
      if (index < 0) index = parts.findIndex((_, at) => stateOf(at) !== DONE);
      if (index < 0) return;
      claim(states, index);
      for (const nodes of parts[index](ledger)) {
        Atomics.store(counters, LIMIT, bitsOf(ledger.limit));
        yield nodes + Number(Atomics.exchange(counters, NODES, 0n));
        if (stateOf(index) === DONE) break;
      }
      Atomics.store(states, index, DONE);
    }
  } finally {
    Atomics.store(counters, LIMIT, bitsOf(0));
  }
}
