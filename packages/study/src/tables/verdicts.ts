import { count } from '../formats/wording.js';
import { outcomeFor, rivalOf, type Verdict } from '../statistics/verdicts.js';
import type { Column } from './table.js';

export function describeP(p: number): string {
  return p < 0.001 ? '< 0.001' : p.toFixed(3);
}

/** The chance that a run of `name`, which is one of the pair, beats one of the other. */
export function effectFor(name: string, { first, effectSize = 0.5 }: Verdict): number {
  return name === first ? effectSize : 1 - effectSize;
}

/** The outcome for `name`, and whether a win or a loss stays within the margin. */
export function verdictOn(name: string, verdict: Verdict): string {
  const isNarrow = verdict.winner !== null && verdict.equivalent;
  return outcomeFor(name, verdict) + (isNarrow ? ', within margin' : '');
}

/** The rival in each pair, and how likely a run of it is to beat one of the reference. */
export function rivalColumns(reference: string): [name: Column<Verdict>, effect: Column<Verdict>] {
  const rival = (pair: Verdict): string => rivalOf(reference, pair);
  return [
    { heading: `Against ${reference}`, words: true, text: rival },
    { heading: 'Effect A', text: (pair) => effectFor(rival(pair), pair).toFixed(2) },
  ];
}

/** How the rival in each pair fares against the reference. */
export function verdictColumns(reference: string, heading: string): Column<Verdict>[] {
  const describe = (pair: Verdict): string => {
    const seeds = pair.seedsToSettle ? ` (${count(pair.seedsToSettle, 'seed')})` : '';
    return verdictOn(rivalOf(reference, pair), pair) + seeds;
  };
  return [
    { heading: 'Holm p', text: ({ adjustedP }) => describeP(adjustedP) },
    { heading, words: true, text: describe },
  ];
}
