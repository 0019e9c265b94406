import { exp } from '@floorplan/core/internal';
import type { Heat } from '../heat.js';

/** It averages over at least this many climbs, and at least this share of a cooling. */
const MEMORY = { climbs: 20, progress: 0.02 };
const LARGEST_CORRECTION = 3;

/**
 * Corrects a planned temperature by the climbs that the chain really accepts. It holds temperature
 * × rate to the plan's. The rate alone would not do: where many moves change the cost by next to
 * nothing, it hardly depends on the temperature.
 */
export class Thermostat {
  private correction = 1;

  temperatureFor(plan: Heat): number {
    return plan.temperature * this.correction;
  }

  /** Learns from `moves` at `temperatureFor(plan)`, which were `progress` of a whole cooling. */
  observe(plan: Heat, moves: number, climbs: number, progress: number): void {
    const expected = (moves * plan.rate) / this.correction;
    const weight = Math.min(1, expected / MEMORY.climbs, progress / MEMORY.progress);
    const corrected = this.correction * exp(weight * (1 - climbs / expected));
    this.correction = Math.min(LARGEST_CORRECTION, Math.max(1 / LARGEST_CORRECTION, corrected));
  }
}
