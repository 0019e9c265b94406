import { sum } from 'simple-statistics';
import { convolve, exactTails, normalTail, type Chances, type Tails } from './distributions.js';

/** Up to 50 runs against 50, or as many pairs of runs over all strata, the p-value is exact. */
const EXACT_UP_TO = { values: 100, pairs: 2500 };

export type Samples = readonly [first: readonly number[], second: readonly number[]];

export interface RankTest extends Tails {
  /** In how many pairs of one value from each sample the first is the greater; a tie is half. */
  readonly u: number;
}

/** Two samples, by their ranks: doubled, so that the mean rank of tied values is whole too. */
interface Stratum {
  readonly ranks: Int32Array;
  readonly size: number;
  readonly pairs: number;
  readonly doubledU: number;
}

/**
 * The Mann-Whitney test. With several strata, values meet only within their own, and U is summed
 * over them, as in van Elteren's test. Values may tie, and may be infinite.
 */
export function rankTest(samples: readonly Samples[], exactUpTo = EXACT_UP_TO): RankTest {
  const all = samples.map(toStratum);
  const u = sum(all.map(({ doubledU }) => doubledU)) / 2;
  const strata = all.filter(({ ranks }) => ranks[0] !== ranks[ranks.length - 1]);
  if (strata.length === 0) return { u, p: 1, pGreater: 1 };
  const observed = sum(strata.map(({ doubledU }) => doubledU));
  const pairs = sum(strata.map((stratum) => stratum.pairs));
  const isExact =
    pairs <= exactUpTo.pairs && strata.every(({ ranks }) => ranks.length <= exactUpTo.values);
  const tails = isExact
    ? exactTails(strata.map(chancesOfU).reduce(convolve), observed, pairs)
    : normalTails(strata, observed - pairs);
  return { u, ...tails };
}

/** The one-sided p-value of a clean sweep, which is the least that samples of these sizes allow. */
export function sweepChance(firstSize: number, secondSize: number): number {
  let chance = 1;
  for (let drawn = 1; drawn <= firstSize; drawn++) chance *= drawn / (secondSize + drawn);
  return chance;
}

/** Each value's rank, from 1 for the least. Tied values share the mean of their ranks. */
export function ranksOf(values: readonly number[]): number[] {
  const sorted = Float64Array.from(values).sort();
  const firstRank = new Map<number, number>();
  const lastRank = new Map<number, number>();
  sorted.forEach((value, index) => {
    if (!firstRank.has(value)) firstRank.set(value, index + 1);
    lastRank.set(value, index + 1);
  });
  return values.map((value) => ((firstRank.get(value) ?? 0) + (lastRank.get(value) ?? 0)) / 2);
}

function toStratum([first, second]: Samples): Stratum {
  const ranks = ranksOf([...first, ...second]).map((rank) => 2 * rank);
  const size = first.length;
  return {
    ranks: Int32Array.from(ranks).sort(),
    size,
    pairs: size * second.length,
    doubledU: sum(ranks.slice(0, size)) - size * (size + 1),
  };
}

/** Without ties, the distribution depends on the sizes alone. */
const untied = new Map<string, Chances>();

function chancesOfU(stratum: Stratum): Chances {
  const { ranks, size } = stratum;
  if (ranks.some((rank, index) => rank === ranks[index + 1])) return countPicks(stratum);
  const key = `${size} of ${ranks.length}`;
  const chances = untied.get(key) ?? countPicks(stratum);
  untied.set(key, chances);
  return chances;
}

/** The distribution of the doubled U, over all ways to pick the first sample's ranks. */
function countPicks({ ranks, size, pairs }: Stratum): Chances {
  // ways[k][total] counts the picks of k ranks, among those seen so far, that add up to total.
  const ways = Array.from(
    { length: size + 1 },
    (_, k) => new Float64Array(2 * k * ranks.length + 1),
  );
  ways[0][0] = 1;
  for (const [seen, rank] of ranks.entries()) {
    const fewest = Math.max(1, size - (ranks.length - 1 - seen));
    for (let picked = Math.min(size, seen + 1); picked >= fewest; picked--) {
      const [fewer, these] = [ways[picked - 1], ways[picked]];
      // No rank so far is above this one.
      for (let total = rank; total <= picked * rank; total++) these[total] += fewer[total - rank];
    }
  }
  const counts = ways[size].subarray(size * (size + 1)).subarray(0, 2 * pairs + 1);
  const all = counts.reduce((total, count) => total + count);
  return counts.map((count) => count / all);
}

/** The normal approximation, corrected for ties and for continuity. */
function normalTails(strata: readonly Stratum[], excess: number): Tails {
  let [variance, step] = [0, 0];
  for (const { ranks, pairs } of strata) {
    const count = ranks.length;
    const squares = ranks.reduce((total, rank) => total + (rank - count - 1) ** 2, 0);
    variance += (squares * pairs) / (count * (count - 1));
    // Where most values tie, U moves in long steps, and the usual half of 1 would understate p.
    for (let at = 1; at < count; at++) step = Math.max(step, ranks[at] - ranks[at - 1]);
  }
  const tail = (distance: number): number =>
    normalTail((distance - step / 2) / Math.sqrt(variance));
  return { p: Math.min(1, 2 * tail(Math.abs(excess))), pGreater: tail(excess) };
}
