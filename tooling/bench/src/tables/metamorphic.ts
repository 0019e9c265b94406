import type { Problem } from '@floorplan/core';
import { withConstraints } from '@floorplan/solver';
import { join } from 'node:path';
import * as changes from '../circuits/changes.js';
import { generated, gsrc, SEEDS } from '../circuits/problems.js';
import { loadProblem } from '../files.js';
import type { Bench } from '../measuring/bench.js';
import type { DerivedProblem, Job } from '../measuring/job.js';
import { median, show } from '../page/figures.js';
import { markdownTable, type Table } from '../page/table.js';

/** A plain problem: for wirelength in an outline with this whitespace, or else for area. */
interface Base {
  readonly label: string;
  readonly source: string | DerivedProblem;
  readonly whitespace?: number;
  readonly time: number;
}

/** A change that should cost next to nothing. */
interface Change {
  readonly label: string;
  readonly apply?: (problem: Problem) => Problem;
  readonly term?: string;
  /** The factor by which it stretches all lengths. */
  readonly scale?: number;
}

const MANY: Base = {
  label: '3,000',
  source: generated({ modules: 3000 }),
  whitespace: 0.1,
  time: 4,
};
const TIGHT: Base = { label: 'n300, 3%', source: gsrc('n300'), whitespace: 0.03, time: 2 };
const BASES: readonly Base[] = [
  { label: 'n100, 3%', source: gsrc('n100'), whitespace: 0.03, time: 1.5 },
  { label: 'n100, 10%', source: gsrc('n100'), whitespace: 0.1, time: 1.5 },
  { label: 'n100, area', source: gsrc('n100'), time: 0.5 },
  TIGHT,
  { label: 'n300, 10%', source: gsrc('n300'), whitespace: 0.1, time: 2 },
  { label: 'n300, area', source: gsrc('n300'), time: 0.5 },
  MANY,
];

const PLAIN: Change = { label: 'Plain' };
const CHANGES: readonly Change[] = [
  { label: 'A required region around all', apply: (own) => changes.wholeRegion(own, true) },
  { label: 'A preferred one', apply: (own) => changes.wholeRegion(own, false) },
  { label: 'One module on the left', apply: changes.oneOnLeft },
  { label: 'One optional order', apply: changes.optionalOrder },
  { label: 'A tiny keep-out, twice', apply: (own) => changes.tinyKeepout(own, 2) },
  { label: 'Tiny spacing', apply: changes.tinySpacing },
  { label: 'Tiny halos', apply: changes.tinyHalos },
  { label: '`--term wirelength=1e-9`', term: 'wirelength=1e-9' },
  { label: '`--term congestion=0`', term: 'congestion=0' },
  ...[1e40, 1e-50].map((scale) => ({
    label: `Lengths × ${scale}`,
    apply: (own: Problem) => changes.scaled(own, scale),
    scale,
  })),
];

const slug = (label: string): string => label.replace(/\W+/g, '-');

function jobOf({ label, source, whitespace, time }: Base, change: Change): Job {
  const isFile = typeof source === 'string';
  const problem: DerivedProblem = {
    name: slug(`${label} ${change.label}`),
    folder: isFile ? source.split('/')[0] : undefined,
    make(benchmarks) {
      const given = isFile ? loadProblem(join(benchmarks, source)) : source.make(benchmarks);
      const plain = withConstraints(given, { whitespace });
      return change.apply?.(plain) ?? plain;
    },
  };
  const objective = whitespace === undefined ? 'area' : 'wirelength';
  return { command: 'solve', problem, flags: { objective, term: change.term }, time, seeds: SEEDS };
}

/** The median in the plain problem's units. A run that breaks or misses a constraint counts as endless. */
function medianCost(bench: Bench, base: Base, change: Change): number {
  const { scale = 1 } = change;
  return median(
    bench.outcomes(jobOf(base, change)).map(({ result }) => {
      if (!result?.legal || result.unmet?.length) return Infinity;
      return base.whitespace === undefined ? result.area / scale ** 2 : result.wirelength / scale;
    }),
  );
}

function ratio(bench: Bench, base: Base, change: Change): string {
  const value = medianCost(bench, base, change) / medianCost(bench, base, PLAIN);
  return Number.isFinite(value) ? show(value, 3) : 'Unmet';
}

/** Ten preferences that the plain problem's last run meets. */
async function preferenceRows(bench: Bench): Promise<string[][]> {
  const kinds = { '`abut`': changes.contactsMetBy, '`region`': changes.regionsMetBy };
  const rows: string[][] = [];
  for (const [kind, metBy] of Object.entries(kinds)) {
    const label = `Ten ${kind} preferences`;
    const cells = new Map<Base, string>();
    for (const base of [TIGHT, MANY]) {
      const good = bench.outcomes(jobOf(base, PLAIN)).at(-1)?.result?.modules ?? [];
      const change = { label, apply: (own: Problem) => changes.constrained(own, metBy(good)) };
      await bench.measure([jobOf(base, change)]);
      cells.set(base, ratio(bench, base, change));
    }
    rows.push([label, ...BASES.map((base) => cells.get(base) ?? '')]);
  }
  return rows;
}

export const metamorphic: Table = {
  name: 'metamorphic',
  jobs: BASES.flatMap((base) => [PLAIN, ...CHANGES].map((change) => jobOf(base, change))),
  besides: { seconds: 2 * SEEDS * (TIGHT.time + MANY.time), folders: [] },
  async write(bench) {
    const rows = [
      ['Budget', ...BASES.map(({ time }) => `${time} s`)],
      ['Plain median', ...BASES.map((base) => show(medianCost(bench, base, PLAIN)))],
      ...CHANGES.map((change) => [
        change.label,
        ...BASES.map((base) => ratio(bench, base, change)),
      ]),
      ...(await preferenceRows(bench)),
    ];
    return { markdown: markdownTable(['Change', ...BASES.map(({ label }) => label)], rows) };
  },
};
