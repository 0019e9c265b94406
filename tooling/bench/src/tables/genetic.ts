import { representations } from '@floorplan/solver';
import { mcnc } from '../circuits/problems.js';
import type { Job } from '../measuring/job.js';
import { AREA, medianOf, show, showLegal, showMedian } from '../page/figures.js';
import { markdownTable, type Table } from '../page/table.js';

const ENCODINGS = representations.map(({ name }) => name);

function jobsOf(representation: string): Job[] {
  return ['anneal', 'genetic'].map((optimizers) => {
    const flags = { objective: 'area', representation, optimizers } as const;
    return { command: 'compare', problem: mcnc('ami33'), flags, time: 10, seeds: 3 };
  });
}

export const genetic: Table = {
  name: 'genetic',
  jobs: ENCODINGS.flatMap(jobsOf),
  write(bench) {
    const rows = ENCODINGS.map((encoding) => {
      const [annealed, bred] = jobsOf(encoding).map((job) => bench.outcomes(job));
      return [
        ...[encoding, showMedian(AREA, annealed), showMedian(AREA, bred), showLegal(bred)],
        show(medianOf(AREA, bred) / medianOf(AREA, annealed), 3),
      ];
    });
    const header = ['Encoding', '`anneal`, mm²', '`genetic`, mm²', 'Legal', 'Ratio'];
    return { markdown: markdownTable(header, rows) };
  },
};
