import { sum } from 'simple-statistics';
import { exactTails, type Tails } from './distributions.js';
import { ranksOf } from './rank-test.js';

/**
 * Wilcoxon's signed-rank test, exact at any size. Differences may tie, and may be infinite. Zeros
 * are left out. Where all are of one size, it is the sign test.
 */
export function signedRankTest(differences: readonly number[]): Tails {
  const signed = differences.filter((difference) => difference !== 0);
  // Doubled, so that the mean rank of tied values is a whole number too.
  const ranks = ranksOf(signed.map(Math.abs)).map((rank) => 2 * rank);
  const chances = new Float64Array(sum(ranks) + 1);
  chances[0] = 1;
  let reach = 0;
  for (const rank of ranks) {
    reach += rank;
    for (let total = reach; total >= 0; total--) {
      chances[total] = (chances[total] + (total >= rank ? chances[total - rank] : 0)) / 2;
    }
  }
  return exactTails(chances, sum(ranks.filter((_, index) => signed[index] > 0)), reach / 2);
}
