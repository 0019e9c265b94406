import { medianCostOf, type Contest } from '../contests.js';
import { describeCost, exactPercent } from '../formats/wording.js';
import type { Judged } from '../report.js';
import { outcomeFor, rivalOf, type Outcome, type Verdict } from '../statistics/verdicts.js';

/** Up to this many things of a kind get a sentence each. */
export const MOST_IN_FULL = 3;

/** The contests of one budget, as sentences speak of them. */
export interface Round {
  readonly contests: readonly Contest[];
  readonly report: Judged;
  /** Such as "at 2 s", or nothing where the report has one budget. */
  readonly when: string;
}

/** A verdict, and the contest that it is about. */
export interface Bout {
  readonly verdict: Verdict;
  readonly contest: Contest;
}

/** A contestant's name keeps its case, so only an opening phrase gets a capital. */
export function sentence(opening: readonly string[], body: string): string {
  const words = opening.filter(Boolean).join(', ');
  return `${words && `${words[0].toUpperCase()}${words.slice(1)}, `}${body}.`;
}

export function equalWithin({ report }: Round): string {
  return `equal within ${exactPercent(report.method.margin)}`;
}

/** What is compared, in a word or two. */
export function medianOf(contests: readonly Contest[]): string {
  const [cost, ...others] = new Set(contests.map(({ objective }) => describeCost(objective)));
  return `median ${others.length > 0 || cost.includes('+') ? 'cost' : cost}`;
}

export function withOutcome<Item extends Pick<Bout, 'verdict'>>(
  items: readonly Item[],
  name: string,
  outcome: Outcome,
): Item[] {
  return items.filter(({ verdict }) => outcomeFor(name, verdict) === outcome);
}

/** The share by which the winner's median lies below the loser's, or else what made it win. */
function gainIn({ verdict, contest }: Bout): number | 'legal runs' | 'preferences met' {
  const name = verdict.winner ?? verdict.first;
  const [winner, loser] = [name, rivalOf(name, verdict)].flatMap(
    (own) => contest.entries.find((entry) => entry.name === own)?.cell ?? [],
  );
  if (winner.median === null || loser.median === null) return 'legal runs';
  if ((winner.unmet ?? 0) !== (loser.unmet ?? 0)) return 'preferences met';
  const [low, high] = [medianCostOf(winner), medianCostOf(loser)];
  return low === high ? 0 : 1 - low / high;
}

/** One decimal, or one digit where that would show a difference as none. */
function inPercent(share: number): string {
  const value = 100 * share;
  return Math.abs(value) < 0.1 ? String(Number(value.toPrecision(1))) : value.toFixed(1);
}

function span(values: readonly number[], show: (value: number) => string): string {
  return [...new Set([Math.min(...values), Math.max(...values)].map(show))].join(' to ');
}

/** Such as "by 0.4 to 2.1% in median area". */
export function describeGains(wins: readonly Bout[]): string {
  const gains = wins.map(gainIn);
  const shares = gains.filter((gain) => typeof gain === 'number');
  const reasons = new Set(gains.filter((gain) => typeof gain === 'string'));
  const median = medianOf(wins.map(({ contest }) => contest));
  if (gains.every((gain) => gain === 0)) return `in its other runs, at the same ${median}`;
  const bySize = shares.length > 0 ? [`by ${span(shares, inPercent)}% in ${median}`] : [];
  return [...bySize, ...Array.from(reasons, (reason) => `in ${reason}`)].join(' or ');
}

/** Words to append, which are none where the runs give no hint. */
export function describeSeeds(open: readonly Pick<Bout, 'verdict'>[]): string {
  const seeds = open.flatMap(({ verdict }) => verdict.seedsToSettle ?? []);
  if (seeds.length === 0) return '';
  const what = seeds.length < open.length ? 'some of that' : 'that';
  return ` (about ${span(seeds, (value) => value.toLocaleString('en-US'))} seeds would settle ${what})`;
}
