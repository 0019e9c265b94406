import { defineProblem, totalModuleArea } from '@floorplan/core';
import { generateProblem, withConstraints } from '@floorplan/solver';
import { oneMoreModule } from '../circuits/changes.js';
import type { Bench } from '../measuring/bench.js';
import type { Job } from '../measuring/job.js';
import { COST, medianOf, show } from '../page/figures.js';
import { markdownTable, type Table } from '../page/table.js';

interface Case {
  readonly modules: number;
  readonly soft?: number;
  /** Without it, the cost is the area. */
  readonly whitespace?: number;
  readonly time: number;
}

/** The sizes at which a plan changes. */
const CASES: readonly Case[] = [
  { modules: 16, time: 0.5 },
  { modules: 400, soft: 1, time: 1 },
  ...[60, 160].map((modules) => ({ modules, whitespace: 0.1, time: 1 })),
  { modules: 400, soft: 1, whitespace: 0.02, time: 1 },
  ...[0.03, 0.1].map((whitespace) => ({ modules: 2000, whitespace, time: 2 })),
];

function jobsOf({ modules, soft, whitespace, time }: Case): Job[] {
  return [false, true].map((hasMore) => ({
    command: 'solve',
    problem: {
      name: ['generated', modules, soft, whitespace, hasMore].join('-'),
      make() {
        const plain = defineProblem(generateProblem({ modules, soft }));
        return withConstraints(hasMore ? oneMoreModule(plain) : plain, { whitespace });
      },
    },
    flags: { objective: whitespace === undefined ? 'area' : 'wirelength' },
    time,
    seeds: 3,
  }));
}

/** Area grows with the modules' area, and wires with its root. */
function costBeyondShare(bench: Bench, job: Job): number {
  const area = totalModuleArea(bench.prepare(job).problem);
  return (
    medianOf(COST, bench.outcomes(job)) / (job.flags.objective === 'area' ? area : Math.sqrt(area))
  );
}

export const oneMore: Table = {
  name: 'one-more',
  jobs: CASES.flatMap(jobsOf),
  async write(bench) {
    const rows = CASES.map((own) => {
      const [plain, more] = jobsOf(own).map((job) => costBeyondShare(bench, job));
      const cost = own.whitespace ? `Wirelength, ${100 * own.whitespace}% whitespace` : 'Area';
      return [
        `${show(own.modules)} ${own.soft ? 'soft' : 'hard'}`,
        cost,
        `${own.time} s`,
        show(more / plain, 3),
      ];
    });
    return { markdown: markdownTable(['Modules', 'Cost', 'Budget', 'With one more'], rows) };
  },
};
