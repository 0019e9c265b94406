import { InputError } from '@floorplan/core';
import type { Cell, Comparison, Plan } from '@floorplan/solver';
import { contestantNamer } from '@floorplan/solver/internal';
import { byCourse, listSweeps, toContests, type Contest } from './contests.js';
import { describeAbsences, describeInequalities } from './fairness.js';
import { writeFindings } from './findings/findings.js';
import type { CellReport, FullReport, Judged, Report, ReportOptions } from './report.js';
import { toDifference } from './statistics/differences.js';
import { judgeContests } from './statistics/judgement.js';
import { findLeadChanges } from './statistics/leads.js';
import { findParetoSet } from './statistics/pareto.js';
import { toRanking } from './statistics/ranking.js';
import { seedsToDecide } from './statistics/seeds.js';
import { bestOf, gapOf, timeToTarget, type Target } from './statistics/time-to-target.js';

const DEFAULT_LEVEL = 0.05;
const DEFAULT_MARGIN = 0.01;
const DEFAULT_TARGETS: readonly Target[] = [{ within: 0.05 }, { within: 0.01 }];

/** Throws an `InputError` for options that `createReport` would refuse, before any run is made. */
export function checkReportOptions(cells: readonly Cell[], options: ReportOptions): void {
  const { level = DEFAULT_LEVEL, margin = DEFAULT_MARGIN, baseline } = options;
  if (!(level > 0 && level < 1))
    throw new InputError(`level must be between 0 and 1, not ${level}`);
  if (!(margin >= 0 && margin < Infinity))
    throw new InputError(`margin must be a share of zero or more, not ${margin}`);
  const names = [...new Set(cells.map(contestantNamer(cells)))];
  if (baseline !== undefined && !names.includes(baseline)) {
    const name = JSON.stringify(baseline);
    throw new InputError(`the baseline ${name} is no contestant; there are ${names.join(', ')}`);
  }
}

export function createReport(
  plan: Plan,
  comparison: Comparison,
  options: ReportOptions = {},
): FullReport {
  checkReportOptions(plan.cells, options);
  const { level = DEFAULT_LEVEL, margin = DEFAULT_MARGIN, baseline, target, origin } = options;
  const targets = options.targets?.length ? options.targets : target ? [target] : DEFAULT_TARGETS;
  const { limits, budgets, seeds, start, refine, exact } = plan;
  const { runs, unfinished, proofs } = comparison;
  return withVerdicts({
    version: 1,
    ...(origin && { origin }),
    method: {
      ...{ limits, ...(budgets && { budgets }), seeds, start, refine, ...(exact && { exact }) },
      ...{ level, margin, ...(baseline !== undefined && { baseline }), targets },
    },
    machines: [...new Set(runs.flatMap((run) => run.machine ?? []))].sort(),
    summary: byCourse(toContests(comparison)).flatMap((course) => measure(course, plan, targets)),
    runs,
    unfinished,
    ...(proofs && { proofs }),
  });
}

/** A stored report that has no findings gets its verdicts afresh, from its runs. */
export function toFullReport(report: Report): FullReport {
  const { findings, version, origin, machines, summary, runs, unfinished } = report;
  const method = { margin: DEFAULT_MARGIN, ...report.method };
  if (findings) return { ...report, findings, method };
  return withVerdicts({ version, origin, method, machines, summary, runs, unfinished });
}

function measure(course: readonly Contest[], plan: Plan, targets: readonly Target[]): CellReport[] {
  const best = bestOf(course);
  const moduleCount = plan.problems.find(({ name }) => name === course[0].problem)?.modules.length;
  return course
    .flatMap(({ entries }) => entries)
    .map(({ name, cell, runs }) => {
      const arrivals = targets.map((target) => timeToTarget(runs, target, best));
      return {
        contestant: name,
        ...cell,
        moduleCount,
        bestKnown: best.cost,
        gap: (cell.unmet ?? 0) === best.unmet ? gapOf(cell.median, best.cost) : null,
        ...arrivals[0],
        reachedEach: arrivals.map(({ reached }) => reached),
      };
    });
}

type Measured = Omit<FullReport, 'findings' | 'warnings' | 'differences'>;

function withVerdicts({ version, runs, unfinished, ...measured }: Measured): FullReport {
  const { method, summary } = measured;
  const contests = toContests({ summary, runs });
  const { meetings, judge, standings } = judgeContests(contests, method);
  const rankings = standings.map((own) => toRanking(own, method.level));
  const differences = meetings.map((meeting) => toDifference(meeting, judge, method.level));
  const ranking = rankings.at(-1);
  const paretoSets = listSweeps(contests).map(findParetoSet);
  const judged = {
    ...measured,
    differences,
    ...(ranking && { ranking }),
    ...(method.budgets && {
      rankings,
      leadChanges: byCourse(contests).flatMap((course) => findLeadChanges(course, differences)),
    }),
    ...(paretoSets.length > 0 && { paretoSets }),
    runs,
    unfinished,
  };
  const findings = writeFindings(contests, judged);
  return { version, findings, warnings: listWarnings(judged), ...judged };
}

function listWarnings(report: Judged): string[] {
  const { method, summary, runs, machines, differences, ranking, proofs = [] } = report;
  const planned = summary.filter((cell) => !cell.declined).length * method.seeds.length;
  const needed = seedsToDecide(differences.length, method.level);
  return [
    runs.length < planned && `Incomplete: ${runs.length} of ${planned} runs have ended.`,
    method.limits.time !== undefined &&
      machines.length > 1 &&
      `Time budgets ran on unlike machines, so they were not equal: ${machines.join('; ')}.`,
    method.seeds.length < needed &&
      `Too few seeds to name a winner${ranking ? ' on a single problem' : ''}: this comparison needs at least ${needed}.`,
    ...describeInequalities(differences),
    ...describeAbsences(summary),
    ...new Set(
      proofs.flatMap(({ problem, remark }) =>
        remark ? `A proof on ${problem} is missing: ${remark}.` : [],
      ),
    ),
  ].filter((warning) => warning !== false);
}
