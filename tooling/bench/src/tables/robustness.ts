import { FLOORSET, inReferenceBox, isSetAside, loadCase } from '../circuits/floorset.js';
import { inOutline, SEEDS } from '../circuits/problems.js';
import type { Bench } from '../measuring/bench.js';
import type { Job } from '../measuring/job.js';
import {
  HPWL,
  longestSeconds,
  median,
  show,
  showLegal,
  showSeconds,
  valueOf,
} from '../page/figures.js';
import { markdownTable, type Table } from '../page/table.js';

/** A job, and the wirelength that its own is a multiple of, if it is shown so. */
interface Member extends Job {
  reference?(bench: Bench): number;
}

/** Problems whose runs are summed up together. */
interface Family {
  readonly label: string;
  readonly whitespace: string;
  readonly isSetAside: boolean;
  readonly members: readonly Member[];
}

const LEAST_BOXED_SIZE = 60;

function mixedSizes(circuit: string, whitespace: number, time: number): Family {
  const job = { ...inOutline(`hbplus/${circuit}.blocks`, time), flags: { whitespace } };
  return {
    label: circuit,
    whitespace: `${100 * whitespace}%`,
    isSetAside: false,
    members: [job],
  };
}

function boxed(withSides: boolean, isAside: boolean): Family {
  const sizes = FLOORSET.filter((size) => size >= LEAST_BOXED_SIZE && isSetAside(size) === isAside);
  return {
    label: `${sizes.length} FloorSet cases${withSides ? ', with sides' : ''}`,
    whitespace: "The reference's",
    isSetAside: isAside,
    members: sizes.map((size) => ({
      ...{
        command: 'solve',
        problem: inReferenceBox(size, withSides),
        flags: {},
        time: 5,
        seeds: SEEDS,
      },
      reference: (bench) => loadCase(bench.folder, size).reference.wirelength,
    })),
  };
}

/** The worst run beside the median, as a search that fails on one seed in five hides in a median. */
function robustness(name: string, families: readonly Family[]): Table {
  return {
    name,
    jobs: families.flatMap(({ members }) => members),
    write(bench) {
      const rows = families.map(({ label, whitespace, isSetAside, members }) => {
        const outcomes = members.flatMap((member) => bench.outcomes(member));
        const values = members.flatMap((member) => {
          const unit = member.reference?.(bench) ?? 1;
          return bench.outcomes(member).map((outcome) => valueOf(HPWL, outcome) / unit);
        });
        const [{ time, reference }] = members;
        return [
          ...[label, isSetAside ? 'Yes' : '', whitespace, `${time} s`],
          ...[showSeconds(longestSeconds(outcomes)), showLegal(outcomes)],
          ...[median(values), Math.max(...values)].map((value) => show(value, reference ? 3 : 0)),
        ];
      });
      const header = ['Case', 'Set aside', 'Whitespace', 'Budget', 'Took', 'Legal'];
      return { markdown: markdownTable([...header, 'Median HPWL', 'Worst'], rows) };
    },
  };
}

export const unequal = robustness('unequal', [
  ...['ibm02', 'ibm04', 'ibm13'].flatMap((circuit) =>
    [5, 30].map((time) => mixedSizes(circuit, 0.1, time)),
  ),
  ...[0.03, 0.2].map((whitespace) => mixedSizes('ibm01', whitespace, 2)),
]);

export const boxes = robustness(
  'boxes',
  [false, true].flatMap((withSides) => [false, true].map((isAside) => boxed(withSides, isAside))),
);
