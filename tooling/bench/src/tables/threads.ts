import { gsrc, inOutline } from '../circuits/problems.js';
import type { Job } from '../measuring/job.js';
import { HPWL, medianOf, movesPerSecond, show, showMedian } from '../page/figures.js';
import { markdownTable, type Table } from '../page/table.js';

const SECONDS = 10;
const LONGER = 1.7;

const RACES = Object.entries({ n300: gsrc('n300'), ibm04: 'hbplus/ibm04.blocks' }).map(
  ([label, problem]) => {
    const two = inOutline(problem, SECONDS);
    const one: Job = { ...two, flags: { ...two.flags, threads: 1 }, time: LONGER * SECONDS };
    return { label, jobs: [two, one] };
  },
);

/** Two threads beside one that has more time. */
export const threads: Table = {
  name: 'threads',
  jobs: RACES.flatMap(({ jobs }) => jobs),
  write(bench) {
    const rows = RACES.map(({ label, jobs }) => {
      const [two, one] = jobs.map((job) => bench.outcomes(job));
      return [
        ...[label, showMedian(HPWL, two), showMedian(HPWL, one)],
        show(medianOf(HPWL, two) / medianOf(HPWL, one), 4),
        show(movesPerSecond(two) / movesPerSecond(one), 2),
      ];
    });
    const header = ['Case', `Two threads, ${SECONDS} s`, `One thread, ${LONGER * SECONDS} s`];
    return { markdown: markdownTable([...header, 'Ratio', 'Times the moves a second'], rows) };
  },
};
