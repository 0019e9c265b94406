import { BLANK } from '../formats/wording.js';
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

/** How the rival in each pair fares against the reference. */
export function verdictColumns(
  reference: string,
  pairs: readonly Verdict[],
): (Column<Verdict> | false)[] {
  const rival = (pair: Verdict): string => rivalOf(reference, pair);
  return [
    { heading: 'Effect A', text: (pair) => effectFor(rival(pair), pair).toFixed(2) },
    { heading: 'Holm p', text: ({ adjustedP }) => describeP(adjustedP) },
    { heading: 'Verdict', words: true, text: (pair) => verdictOn(rival(pair), pair) },
    pairs.some(({ seedsToSettle }) => seedsToSettle) && {
      heading: 'Seeds to settle',
      text: ({ seedsToSettle }) => seedsToSettle?.toLocaleString('en-US') ?? BLANK,
    },
  ];
}

export function rivalColumn(reference: string, heading = 'Against'): Column<Verdict> {
  return {
    heading: `${heading} ${reference}`,
    words: true,
    text: (pair) => rivalOf(reference, pair),
  };
}
