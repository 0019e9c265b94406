import { findProgram } from '@floorplan/testing';
import type { Bench } from '../measuring/bench.js';
import { markdownTable, type Table } from '../page/table.js';
import type { Measurement } from './measurement.js';
import { benchmarkQueue } from './queue.js';
import { benchmarkScale } from './scale.js';
import { benchmarkIncremental, benchmarkThreads } from './search.js';
import { benchmarkStartUp } from './start-up.js';
import { benchmarkWeb } from './web.js';

export const MICRO_BENCHMARKS: Record<string, (bench: Bench) => Promise<Measurement[]>> = {
  'start-up': benchmarkStartUp,
  incremental: benchmarkIncremental,
  threads: benchmarkThreads,
  scale: benchmarkScale,
  queue: benchmarkQueue,
  web: benchmarkWeb,
};

export const micro: Table = {
  name: 'micro',
  jobs: [],
  besides: { seconds: 270, folders: ['gsrc-course'] },
  lacks: () =>
    ['redis-server', 'chromium'].every(findProgram) ? undefined : 'it needs Redis and Chromium',
  async write(bench) {
    const lines = [];
    for (const [name, benchmark] of Object.entries(MICRO_BENCHMARKS)) {
      lines.push(...(await bench.once(name, () => benchmark(bench))));
    }
    const rows = lines.map(({ name, measured }) => [name, measured]);
    return { markdown: markdownTable(['', 'Measured'], rows) };
  },
};
