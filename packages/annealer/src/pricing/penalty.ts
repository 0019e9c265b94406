import type { Circuit } from '@floorplan/core';
import { exp, type Budget } from '@floorplan/core/internal';
import { meanBlockSide } from './overhang.js';

/** In one cooling, the penalty grows by at most e to this power. */
const GROWTH = 8;

/**
 * The price of a unit of missed length that just holds the blocks together at a temperature. Heat
 * pushes them apart like a gas, with a force of their number × temperature / the chip's side.
 */
export function containingPenalty(circuit: Circuit, temperature: number): number {
  return (temperature * Math.sqrt(circuit.blocks.length)) / meanBlockSide(circuit);
}

/** The price of a unit of missed length. It rises while a search is illegal, and else falls back. */
export class Penalty {
  private level = 0;
  private progress: number;
  private readonly span: number;

  /** It is paced to take what is left of `budget`, or `mostMoves` if that is less. */
  constructor(
    private readonly least: number,
    private readonly budget: Budget,
    private readonly mostMoves: number,
  ) {
    this.progress = budget.progress;
    this.span = Math.max(1 - this.progress, Number.EPSILON);
  }

  get price(): number {
    return this.least * exp(GROWTH * this.level);
  }

  advance(moves: number, isLegal: boolean): void {
    const { progress } = this.budget;
    const step = Math.max((progress - this.progress) / this.span, moves / this.mostMoves);
    this.progress = progress;
    this.level = Math.min(1, Math.max(0, this.level + (isLegal ? -step : step)));
  }
}
