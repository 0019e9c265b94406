import type { Objective, Problem, Result, Size } from '@floorplan/core';
import { columns, formatNumber, inform, print } from './terminal.js';

/** Longer encodings are left to the result JSON. */
const LONGEST_ENCODING = 400;

export const formatSize = ({ width, height }: Size): string =>
  `${formatNumber(width)} × ${formatNumber(height)}`;

export function count(amount: number, noun: string): string {
  return `${formatNumber(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

function describeCost({ objective, lambda = 0, terms = {} }: Objective): string {
  const weighted = Object.entries(terms).map(
    ([name, weight]) => `${formatNumber(weight)} × ${name}`,
  );
  const base = objective === 'balanced' ? `area + ${formatNumber(lambda)} × wirelength` : objective;
  return [base, ...weighted].join(' + ');
}

export function describeVerdict({ legal, violations, unmet = [] }: Result): string {
  const verdict = legal ? 'legal' : `NOT LEGAL: ${count(violations.length, 'violation')}`;
  return unmet.length > 0 ? `${verdict}, ${count(unmet.length, 'unmet preference')}` : verdict;
}

/** `auto` gives a rule, and a named representation none. */
function describeProof({ bound, optimal, legal, cost, rule, representation }: Result): string {
  if (bound === undefined) return '';
  const among = rule || !representation ? '' : ` among what ${representation} can express`;
  if (optimal) return `proven optimal${among}`;
  const gap =
    legal && bound > 0
      ? `, so this is at most ${(100 * (cost / bound - 1)).toPrecision(3)}% above the optimum`
      : '';
  return `not proven: no floorplan${among} costs less than ${formatNumber(bound)}${gap}`;
}

export function describeDisplacement({ displacement: moved }: Result): string {
  return moved ? `${formatNumber(moved.mean)} on average, ${formatNumber(moved.max)} at most` : '';
}

export function describeSearch(result: Result): string {
  const { representation, seed, moves, seconds, refined, optimizer, moveSet } = result;
  const parts = [
    representation,
    result.rule && `rule ${result.rule}`,
    optimizer !== 'anneal' && optimizer,
    moveSet === 'published' && 'published moves',
    result.withoutMoves && `without ${result.withoutMoves.join(' and ')}`,
    seed !== null && `seed ${seed}`,
    moves > 0 && `${count(moves, 'move')} in ${seconds.toFixed(1)} s`,
    refined && 'refined afterwards',
  ];
  return parts.filter(Boolean).join(', ');
}

/** Prints the steps that ran, each with the best floorplan once it had ended. */
export function explain({ steps = [] }: Result, { json }: { json?: boolean }): void {
  const table = columns([
    ['Step', 'Seconds', 'Moves', 'Best cost'],
    ...steps.map(({ name, seconds, moves, cost, legal }) => [
      name,
      seconds.toFixed(2),
      formatNumber(moves),
      cost === undefined ? '' : formatNumber(cost) + (legal ? '' : ', not legal'),
    ]),
  ]);
  // Standard output must stay JSON alone.
  if (json) table.split('\n').forEach((line) => inform(line));
  else print(`\n${table}`);
}

/** A row for each note, violation and unmet preference. */
export function findings({ notes, violations, unmet = [] }: Result): string[][] {
  return [
    ...notes.map((note) => ['Note', note]),
    ...violations.map(({ message }) => ['Violation', message]),
    ...unmet.map(({ message }) => ['Unmet', message]),
  ];
}

/** A result as people read it: the verdict, the figures and every violation. */
export function summarize(problem: Problem, result: Result): string {
  const { objective, outline, terms = {} } = result;
  const encoding = result.refined ? '' : (result.encoding ?? '');
  const wirelength = `${formatNumber(result.wirelength)} (${objective.wirelength})`;
  const rows = [
    [
      'Problem',
      `${problem.name}: ${count(problem.modules.length, 'module')}, ${count(problem.nets.length, 'net')}`,
    ],
    ['Floorplan', describeVerdict(result)],
    ['Chip', formatSize(result) + (outline ? `, outline ${formatSize(outline)}` : '')],
    ['Area', `${formatNumber(result.area)}, ${(result.whitespace * 100).toFixed(2)}% whitespace`],
    ['Wirelength', problem.nets.length > 0 ? wirelength : ''],
    ...Object.keys(objective.terms ?? {}).map((name) => [
      'Term',
      `${name} ${formatNumber(terms[name])}`,
    ]),
    ['Cost', `${formatNumber(result.cost)} (${describeCost(objective)})`],
    ['Proof', describeProof(result)],
    ['Moved', describeDisplacement(result)],
    ['Found by', describeSearch(result)],
    ['Encoding', encoding.length <= LONGEST_ENCODING ? encoding : ''],
    ...findings(result),
  ];
  return columns(rows.filter(([, value]) => value !== ''));
}
