import { log, pow } from '@floorplan/core/internal';
import { COOLING, FROZEN, type Settings } from '../parameters.js';

/** From blocks that pass through each other to blocks that hardly overlap. Shifts end half as long. */
export function cooling(progress: number, movesPerBlock: number): Settings {
  const { byLength, preferenceReach } = COOLING;
  const now = ([start, end]: readonly [number, number]): number => between(start, end, progress);
  const settings = byLength.map(({ temperature, penalty, stride, growth }) => ({
    temperature: now(temperature),
    overlapPenalty: now(penalty),
    stride: now([stride, stride / 2]),
    weightGrowth: growth,
    preferenceReach: now(preferenceReach),
  }));
  const next = byLength.findIndex(({ moves }) => moves > movesPerBlock);
  if (next <= 0) return settings[next === 0 ? 0 : settings.length - 1];
  const [fewer, more] = [byLength[next - 1].moves, byLength[next].moves];
  return blend(settings[next - 1], settings[next], log(movesPerBlock / fewer) / log(more / fewer));
}

/** Cools until only improvements are made. */
export function freezing(from: Settings, progress: number): Settings {
  return blend(from, FROZEN, progress);
}

/** Goes from one value to another by constant factors. */
function between(from: number, to: number, progress: number): number {
  return from * pow(to / from, progress);
}

function blend(from: Settings, to: Settings, progress: number): Settings {
  const blended = { ...from };
  for (const key of Object.keys(from) as (keyof Settings)[])
    blended[key] = between(from[key], to[key], progress);
  return blended;
}
