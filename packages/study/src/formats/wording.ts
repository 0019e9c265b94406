import type { Limits, Objective } from '@floorplan/core';
import { formatFigure } from '@floorplan/render';
import type { Contestant } from '@floorplan/solver';
import { budgetsOf, contestantOf } from '@floorplan/solver/internal';
import type { Contest } from '../contests.js';
import type { FullReport, Report } from '../report.js';
import type { Target } from '../statistics/time-to-target.js';
import { listSome } from './lists.js';

export const BLANK = '–';

/** Control characters could start a new line, or steer a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, (character) =>
    /\s/.test(character) ? ' ' : '\uFFFD',
  );
}

export function figure(value: number | null): string {
  return value === null ? BLANK : formatFigure(value);
}

/** Three digits, with a suffix such as k or M. */
export function roughly(value: number | null, unit = ''): string {
  if (value === null) return BLANK;
  return value.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 3 }) + unit;
}

export function percent(share: number | null, signed = false): string {
  if (share === null || !Number.isFinite(share)) return BLANK;
  return share.toLocaleString('en-US', {
    style: 'percent',
    minimumFractionDigits: 2,
    signDisplay: signed ? 'exceptZero' : 'auto',
  });
}

/** A share that a user chose, with no digit more than it has. */
export function exactPercent(share: number): string {
  return `${Number((100 * share).toPrecision(6))}%`;
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en-US')} ${noun}${amount === 1 ? '' : 's'}`;
}

export function describeCost({ objective, lambda, wirelength, terms = {} }: Objective): string {
  const wires = wirelength === 'hpwl' ? 'HPWL' : 'pairwise wirelength';
  const nameOf = (term: string): string => (term === 'wirelength' ? wires : term);
  const base = objective === 'balanced' ? `area + ${lambda} × ${wires}` : nameOf(objective);
  const added = Object.keys(terms).sort();
  return [base, ...added.map((term) => `${terms[term]} × ${nameOf(term)}`)].join(' + ');
}

type Method = Pick<Report, 'method'>;

export function describeContest(contest: Contest, report: Method): string {
  return `${contest.problem}${atBudget(contest, report)}: ${describeCost(contest.objective)}`;
}

export function describeLimits({ time, moves }: Limits): string {
  return [time !== undefined && `${time} s`, moves !== undefined && count(moves, 'move')]
    .filter(Boolean)
    .join(' or ');
}

/** Words to append, which are none where the report has one budget. */
export function atBudget({ budget }: Pick<Contest, 'budget'>, { method }: Method): string {
  return method.budgets && budget ? ` at ${describeLimits(budget)}` : '';
}

/** A contest's problem, with its λ if these contests have several for it. */
export function placeOf(
  { problem, objective: { lambda } }: Omit<Contest, 'entries'>,
  contests: readonly Contest[],
): string {
  const isSweep = contests.some((it) => it.problem === problem && it.objective.lambda !== lambda);
  return isSweep ? `${problem} with λ = ${lambda}` : problem;
}

/** What gaps and targets are measured from. */
export function bestKnownIn({ summary }: Report): string {
  return summary.some(({ optimumAtMost }) => optimumAtMost) ? 'best known floorplan' : 'best run';
}

export function describeTarget(target: Target): string {
  return 'cost' in target
    ? `at most ${figure(target.cost)}`
    : `within ${exactPercent(target.within)}`;
}

/** The terms on which every encoding ran. */
export function describeMethod({ method, summary }: Report): string {
  const { seeds, start, refine } = method;
  const stages = [start && 'a constructive start', refine && 'refinement'].filter(Boolean);
  const list = (word: (contestant: Contestant) => string | readonly string[]): string =>
    [...new Set(summary.map(contestantOf).flatMap(word))].sort().join(', ');
  const omitted = list(({ withoutMoves = [] }) => withoutMoves);
  const terms = [
    `${count(seeds.length, 'seed')} for each encoding`,
    `${listSome(budgetsOf(method).map(describeLimits))} a run on one thread`,
    `with ${stages.join(' and ') || 'no constructive start or refinement'}`,
  ];
  return [
    `${terms.join(', ')}.`,
    `Optimizer: ${list(({ optimizer }) => optimizer)}.`,
    `Moves: ${list(({ moveSet }) => moveSet)}.`,
    ...(omitted ? [`Left out: ${omitted}.`] : []),
  ].join(' ');
}

/** How far the verdicts can be trusted. */
export function describeLevel({ method, differences }: FullReport): string[] {
  if (differences.length === 0) return [];
  const level = exactPercent(method.level);
  const planned =
    method.baseline === undefined ? '' : ` Only pairs with ${method.baseline} are tested.`;
  return [
    `The chance of any false winner is at most ${level}, and so is that of any false “equal”.${planned}`,
  ];
}

/** How to read the tables, in sentences. */
export function describeStatistics(report: FullReport): string[] {
  const { method, differences, summary } = report;
  const ranking = summary.some(({ unmet }) => unmet !== undefined)
    ? 'Runs rank by their unmet preferences, and then by cost. Illegal and failed runs rank last.'
    : 'Illegal and failed runs rank last.';
  if (differences.length === 0) return [ranking];
  return [
    `${ranking} Intervals are bootstrapped.`,
    'Effect A is the chance that a run beats one of its rival: 0.5 is no difference.',
    `Winners are by Mann-Whitney tests, and equivalence within ${exactPercent(method.margin)} by two one-sided tests, with Holm's correction over the whole report.`,
    'A win by 2% means that the winner’s median lies 2% below the loser’s.',
    'A pair that is not decided shows about how many seeds would settle it.',
    ...describeLevel(report),
  ];
}

/** Labelled facts that identify the comparison. The command is apart, as it is set as code. */
export function listOrigin({ origin, machines }: Report): [label: string, value: string][] {
  const facts = machines.map((machine): [string, string] => ['Machine', machine]);
  if (!origin) return facts;
  return [
    ['Floorplan', origin.version],
    ...facts,
    ...origin.inputs.map(({ kind, name, sha256 }): [string, string] => [
      `SHA-256 of ${kind} ${name}`,
      sha256,
    ]),
  ];
}
