import type { Circuit, Layout, Netlist } from '@floorplan/core';

/** Work that gives way every few milliseconds, and then yields how many nodes it has visited. */
export type Work<Outcome = void> = Generator<number, Outcome, void>;

/** What is to be proven, as plain data. Either the wires weigh something, or the chip's size does. */
export interface Question {
  readonly circuit: Circuit;
  readonly netlist: Netlist;
  readonly weights: Readonly<Record<'area' | 'width' | 'height' | 'wire', number>>;
}

/** Takes what a search finds. */
export interface Ledger {
  /** Only floorplans that cost less are wanted. It falls with each offer. */
  readonly limit: number;
  /**
   * A space may hold more than is legal. Then the layout need not pass the check, or cost as
   * little as `cost`, which is still what the bound can reach at most.
   */
  offer(cost: number, layout: Layout, encoding?: string): void;
}

export type Part = (ledger: Ledger) => Work;

/** Floorplans in a form that can be searched completely. */
export interface Space {
  /** No floorplan costs less. */
  readonly floor: number;
  /**
   * Searches that together offer the cheapest floorplan, if it costs less than the limit.
   * They are independent of each other, and the same on every thread.
   */
  partsBelow(limit: number): Part[];
}
