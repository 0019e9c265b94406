import { findProgram } from '@floorplan/testing';
import { join } from 'node:path';
import { mcnc } from '../circuits/problems.js';
import { fromRoot } from '../files.js';
import { runProgram } from '../measuring/command.js';
import { show } from '../page/figures.js';
import { markdownTable, type Table } from '../page/table.js';

type Rates = Record<string, { packings: number; steps: number }>;

export const python: Table = {
  name: 'python',
  jobs: [],
  besides: { seconds: 15, folders: ['mcnc'] },
  lacks: () => (findProgram('python3') ? undefined : 'it needs Python'),
  async write(bench) {
    const rates = await bench.once('python', async () => {
      const script = fromRoot('tooling/bench/src/tables/python_rates.py');
      const count = bench.options.quick ? '10' : '5000';
      const args = ['-B', script, join(bench.folder, mcnc('ami33')), count];
      const { status, output, errors } = await runProgram('python3', args);
      if (status !== 0) throw new Error(errors);
      return JSON.parse(output) as Rates;
    });
    const rows = Object.entries(rates).map(([encoding, { packings, steps }]) => [
      encoding,
      show(packings),
      show(steps),
    ]);
    return { markdown: markdownTable(['Encoding', 'Packings a second', 'Steps a second'], rows) };
  },
};
