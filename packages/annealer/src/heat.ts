import { pow } from '@floorplan/core/internal';

/** A temperature, and what a chain does at it. */
export interface Heat {
  /** In the units of the cost. */
  readonly temperature: number;
  /** The share of its moves that are accepted although they raise the energy. */
  readonly rate: number;
}

/** The ends of a cooling that suits one encoding's moves on one problem. */
export interface HeatRange {
  readonly hot: Heat;
  readonly cold: Heat;
}

/** Interpolates geometrically. */
export function between(from: Heat, to: Heat, share: number): Heat {
  return {
    temperature: from.temperature * pow(to.temperature / from.temperature, share),
    rate: from.rate * pow(to.rate / from.rate, share),
  };
}
