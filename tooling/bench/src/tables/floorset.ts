import { mean } from 'd3-array';
import { contestCost, contestTotal } from '../circuits/floorset-cost.js';
import { FLOORSET, floorSetCase, isSetAside, loadCase } from '../circuits/floorset.js';
import type { Job } from '../measuring/job.js';
import {
  longestSeconds,
  losses,
  show,
  showLegal,
  showSeconds,
  type Figure,
} from '../page/figures.js';
import { markdownTable, type Table } from '../page/table.js';
import { FLOORSET_PEERS } from './peers.js';

const SETTINGS = [
  { label: '1.25 s', time: 1.25, flags: {} },
  { label: '5 s', time: 5, flags: {} },
  { label: '5 s, with the freedoms', time: 5, flags: { floorsetFreedoms: true } },
] as const;
const TOTAL: Figure = { label: "the contest's total", decimals: 3, atCost: (cost) => cost };

function jobOf(size: number, { time, flags }: Pick<Job, 'time' | 'flags'>): Job {
  return { command: 'solve', problem: floorSetCase(size), flags, time, seeds: 1 };
}

export const floorSet: Table = {
  name: 'floorset',
  jobs: SETTINGS.flatMap((setting) => FLOORSET.map((size) => jobOf(size, setting))),
  write(bench) {
    const ahead: string[] = [];
    const rows = SETTINGS.map((setting) => {
      const cases = FLOORSET.map((size) => {
        const { problem, reference } = loadCase(bench.folder, size);
        const [outcome] = bench.outcomes(jobOf(size, setting));
        return { size, outcome, cost: contestCost(problem, reference, outcome.result) };
      });
      const outcomes = cases.map(({ outcome }) => outcome);
      const costs = cases.map(({ cost }) => cost);
      ahead.push(
        ...losses(`FloorSet, ${setting.label}`, TOTAL, contestTotal(cases), FLOORSET_PEERS),
      );
      return [
        ...[setting.label, showSeconds(longestSeconds(outcomes)), showLegal(outcomes)],
        ...[
          contestTotal(cases),
          contestTotal(cases.filter(({ size }) => !isSetAside(size))),
          contestTotal(cases.filter(({ size }) => isSetAside(size))),
          mean(costs) as number,
          Math.max(...costs),
        ].map((value) => show(value, TOTAL.decimals)),
      ];
    });
    const header = ['Budget', 'Took', 'Legal', 'Total', 'Cases tuned on', 'Cases set aside'];
    return { markdown: markdownTable([...header, 'Plain mean', 'Worst case'], rows), ahead };
  },
};
