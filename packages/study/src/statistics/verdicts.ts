import { pow } from '@floorplan/core/internal';
import type { Ability, Inequality } from '../fairness.js';
import { correctTogether, type Member } from './family.js';
import { seedsForDrift } from './seeds.js';

/** What can be said of two contestants, which go by their names in the report. */
export interface Verdict {
  /** `first` is the one that ranks higher in the table. */
  readonly first: string;
  readonly second: string;
  /** Vargha and Delaney's A: the chance that a run of `first` beats one of `second`. A tie is half. */
  readonly effectSize?: number;
  /** The p-value of the test for a winner, from the runs of these two alone. */
  readonly p?: number;
  /** The same, corrected for all such tests in the report. */
  readonly adjustedP: number;
  /** Null: none is shown to be better, or they are not comparable. */
  readonly winner: string | null;
  /** Whether they are shown to differ by less than the margin. There may be a winner too. */
  readonly equivalent?: boolean;
  /** The p-value of the test for that, corrected for all such tests in the report. */
  readonly equivalenceP?: number;
  /** For a pair that is not decided: about how many seeds would do. Null if the runs give no hint. */
  readonly seedsToSettle?: number | null;
  /** Only where they were treated unequally, and so have no verdict. */
  readonly unequal?: readonly Inequality[];
  /** Only where the encoding of one can do what the other's cannot. */
  readonly abilities?: readonly Ability[];
}

export interface Test extends Member {
  /** Its z over the root of the seeds, where more seeds would help. */
  readonly drift?: number;
}

/** What the runs of a pair show, before any correction. */
export interface Evidence {
  readonly first: string;
  readonly second: string;
  readonly effectSize: number;
  readonly unequal: readonly Inequality[];
  readonly abilities: readonly Ability[];
  /** The winner, if there is one. */
  readonly favoured: string;
  /** Two-sided. */
  readonly difference: Test;
  /** One-sided. */
  readonly equivalence?: Test;
  /** The runs of the one that has fewer, where more could settle it. */
  readonly seeds?: number;
}

export type Judge = (evidence: Evidence) => Verdict & { readonly p: number };

/**
 * Gives verdicts on any of this evidence. The chance of any false winner in all of it is at most
 * `level`, and so is that of any false equivalence.
 */
export function judgeTogether(kinds: readonly (readonly Evidence[])[], level: number): Judge {
  const corrections = new Map(
    (['difference', 'equivalence'] as const).flatMap((test) => [
      ...correctTogether(
        kinds.map((kind) => kind.flatMap((evidence) => evidence[test] ?? [])),
        level,
      ),
    ]),
  );
  const adjusted = (test: Test): number => corrections.get(test)?.adjustedP ?? 1;
  const seedsFor = (test: Test | undefined, sides: number): number =>
    test
      ? seedsForDrift(test.drift ?? 0, (corrections.get(test)?.threshold ?? 0) / sides)
      : Infinity;

  return ({ favoured, difference, equivalence, seeds, unequal, abilities, ...pair }) => {
    const holds = (test?: Test): boolean =>
      test !== undefined && unequal.length === 0 && adjusted(test) <= level;
    const verdict = {
      ...pair,
      p: difference.p,
      adjustedP: adjusted(difference),
      winner: holds(difference) ? favoured : null,
      equivalent: holds(equivalence),
      ...(equivalence && { equivalenceP: adjusted(equivalence) }),
      ...(unequal.length > 0 && { unequal }),
      ...(abilities.length > 0 && { abilities }),
    };
    if (seeds === undefined || !isUndecided(verdict)) return verdict;
    const needed = Math.max(seeds + 1, Math.min(seedsFor(difference, 2), seedsFor(equivalence, 1)));
    return { ...verdict, seedsToSettle: needed < Infinity ? roundUp(needed) : null };
  };
}

export function isUndecided({ winner, equivalent, unequal }: Verdict): boolean {
  return winner === null && !equivalent && !unequal;
}

/** To two digits, as more would feign precision. */
function roundUp(seeds: number): number {
  const unit = pow(10, Math.max(0, String(seeds).length - 2));
  return Math.ceil(seeds / unit) * unit;
}

export type Outcome = 'better' | 'worse' | 'equivalent' | 'not decided' | 'not comparable';

/** How `name`, which is one of the pair, fares against the other. A win counts before equivalence. */
export function outcomeFor(name: string, { winner, equivalent, unequal }: Verdict): Outcome {
  if (winner !== null) return winner === name ? 'better' : 'worse';
  if (unequal) return 'not comparable';
  return equivalent ? 'equivalent' : 'not decided';
}

export type Pair = Pick<Verdict, 'first' | 'second'>;

export function involves(name: string, { first, second }: Pair): boolean {
  return name === first || name === second;
}

export function rivalOf(name: string, { first, second }: Pair): string {
  return name === first ? second : first;
}

export function pairKey({ first, second }: Pair): string {
  return JSON.stringify([first, second].sort());
}

export function pairsOf<Item>(items: readonly Item[]): [Item, Item][] {
  return items.flatMap((first, index) =>
    items.slice(index + 1).map((second): [Item, Item] => [first, second]),
  );
}
