import { generated, gsrc, inOutline, N100_FIXED, n100OfAspect } from '../circuits/problems.js';
import { caseTable, report, type Case } from '../page/cases.js';
import { HPWL } from '../page/figures.js';
import { plotTraces } from '../page/plot.js';
import type { Table } from '../page/table.js';
import { entriesOf, HARD_HPWL_PEERS, SOFT_HPWL_PEERS } from './peers.js';

const BUDGETS = [1, 10];
const SOFT_BUDGETS = { n100: 3, n200: 6, n300: 10 };

const HARD = entriesOf(HARD_HPWL_PEERS).flatMap(([label, peers]) =>
  BUDGETS.map((time): Case => {
    // The others take seconds or hours, so they stand beside our longer run.
    return { ...inOutline(gsrc(label), time), label, peers: time > 1 ? peers : [] };
  }),
);

export const wirelength: Table = {
  name: 'wirelength',
  jobs: HARD,
  write(bench) {
    const curves = BUDGETS.map((time) => ({
      name: `--time ${time}`,
      outcomes: bench.outcomes(inOutline(gsrc('n300'), time)),
    }));
    return {
      ...report(HPWL, HARD, (row) => bench.outcomes(row)),
      plot: plotTraces('n300 in its outline', HPWL, curves, HARD_HPWL_PEERS.n300),
    };
  },
};

export const soft = caseTable(
  'soft',
  HPWL,
  entriesOf(SOFT_HPWL_PEERS).map(([label, peers]) => ({
    ...inOutline(`gsrc-course/${label}_soft.blocks`, SOFT_BUDGETS[label]),
    label,
    peers,
  })),
);

export const outlines = caseTable('outlines', HPWL, [
  ...[2, 3].map((aspect) => ({
    ...inOutline(n100OfAspect(aspect), 2),
    label: `n100, 10% whitespace, aspect ${aspect}`,
    flags: {},
    seeds: 20,
  })),
  ...['n100', 'n300'].map((circuit) => ({
    ...inOutline(gsrc(circuit), 2),
    label: `${circuit}, 3% whitespace`,
    flags: { whitespace: 0.03 },
  })),
  {
    ...inOutline(N100_FIXED, 10),
    label: 'n100, 15% whitespace, ten largest modules fixed',
    flags: { whitespace: 0.15 },
    seeds: 10,
  },
]);

export const large = caseTable('large', HPWL, [
  { ...inOutline('hbplus/ibm01.blocks', 10), label: 'ibm01, 10% whitespace', showsMemory: true },
  {
    ...inOutline('hbplus/ibm01.blocks', 10),
    label: 'ibm01, 3% whitespace',
    flags: { whitespace: 0.03 },
    showsMemory: true,
  },
  {
    // Ten times the modules, nets and pads of n300.
    ...inOutline(generated({ modules: 3000, nets: 18_930, pads: 5690 }), 10),
    label: '3,000 generated modules, 15% whitespace',
    flags: { whitespace: 0.15 },
    showsMemory: true,
  },
  ...[1, 10].map((time) => ({
    ...inOutline(generated({ modules: 20_000 }), time),
    label: '20,000 generated modules, 15% whitespace',
    flags: { whitespace: 0.15 },
    showsMemory: true,
  })),
]);

const CHIPLET_OUTLINES = {
  Case1: { width: 42_000, height: 42_000 },
  Case9: { width: 59_000, height: 61_000 },
};

export const buses = caseTable(
  'buses',
  HPWL,
  entriesOf(CHIPLET_OUTLINES).flatMap(([label, outline]) =>
    [1.5, 10].map((time) => ({
      ...inOutline(`chiplets/${label}.blocks`, time),
      label,
      flags: { outline, spacing: 100 },
    })),
  ),
);
