import { generated } from '../circuits/problems.js';
import type { Bench } from '../measuring/bench.js';
import { median, show } from '../page/figures.js';
import type { Measurement } from './measurement.js';

const SIZES = [30, 300, 3000];
/** On thousands of modules, one seed's moves can take ten times as long as another's. */
const SEEDS = 3;
const ANNEALING_ALONE = {
  representation: 'polish',
  threads: 1,
  start: false,
  refine: false,
} as const;

/** Time per move and the whole process's memory, on generated problems. */
export async function benchmarkScale(bench: Bench): Promise<Measurement[]> {
  const measurements = [];
  for (const modules of SIZES) {
    const problem = generated({ modules });
    const times = [];
    let peak = 0;
    for (const objective of ['area', 'balanced'] as const) {
      const flags = { ...ANNEALING_ALONE, objective };
      const runs = await bench.run({ command: 'solve', problem, flags, time: 3, seeds: SEEDS });
      const microseconds = runs.map(({ result }) => {
        if (!result?.moves) throw new Error(`the search of ${modules} modules made no move`);
        return (1e6 * result.seconds) / result.moves;
      });
      times.push(`${show(median(microseconds), 2)} µs`);
      peak = Math.max(peak, ...runs.map(({ megabytes = NaN }) => megabytes));
    }
    measurements.push({
      name: `Time per move and peak memory, with ${show(modules)} modules (polish)`,
      measured: `${times[0]} for area, ${times[1]} with wirelength; ${show(peak)} MB`,
    });
  }
  return measurements;
}
