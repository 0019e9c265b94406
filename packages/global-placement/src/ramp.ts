import { pow } from '@floorplan/core/internal';

/** Goes from one value to the other by constant factors. */
export function ramp({ from, to }: { from: number; to: number }, progress: number): number {
  return from * pow(to / from, progress);
}
