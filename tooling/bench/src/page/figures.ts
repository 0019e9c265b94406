import type { Result } from '@floorplan/core';
import { median as plainMedian } from 'd3-array';
import type { Outcome } from '../measuring/outcome.js';

/** Something to measure on a floorplan. Less is better. */
export interface Figure {
  readonly label: string;
  readonly decimals: number;
  /** The figure of a floorplan of `result`'s problem, whose cost was `cost`. */
  atCost(cost: number, result: Result): number;
}

/** The circuits' lengths are in micrometres. */
export const AREA: Figure = { label: 'area (mm²)', decimals: 4, atCost: (area) => area / 1e6 };
export const WHITESPACE: Figure = {
  label: 'whitespace (%)',
  decimals: 2,
  atCost: (cost, { area, whitespace }) => 100 * ((cost / area) * (1 + whitespace) - 1),
};
export const HPWL: Figure = { label: 'HPWL', decimals: 0, atCost: (cost) => cost };
export const COST: Figure = { label: 'cost', decimals: 2, atCost: (cost) => cost };

/** An illegal or failed run is worse than every legal one. */
export function valueOf(figure: Figure, { result }: Outcome): number {
  return result?.legal ? figure.atCost(result.cost, result) : Infinity;
}

/** Interpolating towards an illegal run's infinity would give NaN. */
export function median(values: readonly number[]): number {
  const legal = values.filter(Number.isFinite);
  if (2 * legal.length <= values.length) return Infinity;
  return plainMedian(values, (value) => Math.min(value, Number.MAX_VALUE)) as number;
}

function countLegal(outcomes: readonly Outcome[]): number {
  return outcomes.filter(({ result }) => result?.legal).length;
}

export function show(value: number, decimals = 0): string {
  if (!Number.isFinite(value)) return 'none';
  return value.toLocaleString('en-US', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
}

export function medianOf(figure: Figure, outcomes: readonly Outcome[]): number {
  return median(outcomes.map((outcome) => valueOf(figure, outcome)));
}

export function showLegal(outcomes: readonly Outcome[]): string {
  return `${countLegal(outcomes)} of ${outcomes.length}`;
}

/** The median, and how many runs were legal unless all were. */
export function showMedian(figure: Figure, outcomes: readonly Outcome[]): string {
  if (outcomes.every(({ result }) => !result)) return 'no floorplan';
  const middle = show(medianOf(figure, outcomes), figure.decimals);
  const isAllLegal = countLegal(outcomes) === outcomes.length;
  return isAllLegal ? middle : `${middle} (${showLegal(outcomes)} legal)`;
}

/** The wall-clock time of the slowest process, from its start to its end. */
export function longestSeconds(outcomes: readonly Outcome[]): number {
  return Math.max(...outcomes.map(({ wallSeconds = NaN }) => wallSeconds));
}

export function showSeconds(seconds: number): string {
  return Number.isFinite(seconds) ? `${show(seconds, 1)} s` : '';
}

export function movesPerSecond(outcomes: readonly Outcome[]): number {
  return median(outcomes.map(({ result }) => (result ? result.moves / result.seconds : NaN)));
}

/** Someone else's figure, as text, since its last digit tells how far it was rounded. */
export interface Peer {
  readonly name: string;
  readonly value: string;
  readonly seconds?: number;
}

export function peerValue({ value }: Peer): number {
  return Number(value.replaceAll(',', ''));
}

/** Whether the peer is better, once our figure is rounded as the peer's was. */
export function isAhead(peer: Peer, ours: number): boolean {
  const decimals = peer.value.split('.')[1]?.length ?? 0;
  return peerValue(peer) < Number(ours.toFixed(decimals));
}

export function showPeer({ name, value, seconds }: Peer): string {
  return `${name} ${value}${seconds === undefined ? '' : ` in ${seconds} s`}`;
}

/** A line for "Where others are ahead", if any of the peers is. */
export function losses(
  label: string,
  figure: Figure,
  ours: number,
  peers: readonly Peer[] = [],
): string[] {
  const better = peers.filter((peer) => isAhead(peer, ours)).map(showPeer);
  if (better.length === 0) return [];
  return [`${label}: ${figure.label} ${show(ours, figure.decimals)} against ${better.join('; ')}`];
}
