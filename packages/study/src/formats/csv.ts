import type { BudgetedCell, CellSummary, ComparedRun } from '@floorplan/solver';
import { contestantOf } from '@floorplan/solver/internal';
import Papa from 'papaparse';
import { toContests } from '../contests.js';
import type { FullReport } from '../report.js';
import { rankingAt } from '../statistics/ranking.js';
import { chooseReference } from '../statistics/reference.js';
import { outcomeFor, pairKey, rivalOf, type Verdict } from '../statistics/verdicts.js';
import { differencesIn } from '../tables/contest.js';
import { effectFor } from '../tables/verdicts.js';

type Row = Record<string, string | number | boolean | null | undefined>;

const FIGURES = ['cost', 'area', 'wirelength', 'whitespace', 'width', 'height'] as const;
const EFFORT = ['moves', 'seconds'] as const;
/** The library's own pattern misses a formula that goes on past a line break. */
const STARTS_FORMULA = /^(\s*[=+\-@]|[\t\r])/;

/** A row for each run, and one for each cell that was declined. */
export function toRunsCsv(report: FullReport): string {
  const runs = report.runs.map((run) => ({
    ...identify(run),
    seed: run.seed,
    status: statusOf(run),
    ...(run.error === undefined
      ? {
          ...Object.fromEntries([...FIGURES, ...EFFORT].map((name) => [name, run[name]])),
          unmet: run.unmet?.length,
          ...(run.rule && { rule: run.rule }),
          ...detailFields(run),
          notes: run.notes.join('; '),
        }
      : { notes: run.error }),
    machine: run.machine,
  }));
  const declined = report.summary
    .filter((cell) => cell.declined)
    .map((cell) => ({ ...identify(cell), status: 'declined', notes: cell.declined }));
  return toCsv([...runs, ...declined], ['seed', 'status', ...FIGURES, ...EFFORT], report);
}

/** A row for each cell, with its verdict against the baseline or the leader of its contest. */
export function toSummaryCsv(report: FullReport): string {
  const rows = toContests(report).flatMap((contest) => {
    const pairs = differencesIn(contest, report);
    const order = contest.entries.map(({ name }) => name);
    const reference = chooseReference(order, pairs, report.method.baseline);
    const ranking = rankingAt(contest, report);
    return contest.entries.map(({ name, cell }) => {
      const pair = pairs.find((it) => pairKey(it) === pairKey({ first: name, second: reference }));
      const figures = Object.entries(cell).filter(
        ([, it]) => typeof it === 'number' || it === null,
      );
      const rank = ranking?.meanRanks.find(({ contestant }) => contestant === name);
      return {
        ...Object.fromEntries(figures),
        ...identify(cell),
        ...(pair && verdictFields(name, pair)),
        ...(ranking && { meanRank: rank?.meanRank }),
        ...detailFields(cell),
        notes: [cell.declined ?? [], cell.errors, cell.notes].flat().join('; '),
        machine: report.machines.join('; '),
      };
    });
  });
  return toCsv(rows, [], report);
}

function verdictFields(name: string, pair: Verdict): Row {
  const { adjustedP, equivalent, seedsToSettle } = pair;
  return {
    against: rivalOf(name, pair),
    effectSize: effectFor(name, pair),
    adjustedP,
    verdict: outcomeFor(name, pair),
    equivalent,
    seedsToSettle,
  };
}

function identify(cell: BudgetedCell): Row {
  const { objective, lambda, terms } = cell.objective;
  const { withoutMoves = [], ...contestant } = contestantOf(cell);
  return {
    problem: cell.problem,
    objective,
    lambda,
    ...Object.fromEntries(prefixed('weight', terms)),
    ...contestant,
    withoutMoves: withoutMoves.join('; '),
    ...Object.fromEntries(prefixed('budget', cell.budget)),
  };
}

function statusOf(run: ComparedRun): string {
  if (run.error !== undefined) return 'failed';
  return run.legal ? 'legal' : 'illegal';
}

/** What a run or a cell holds in objects, as a column for each value. */
function detailFields(
  details: Partial<Pick<CellSummary, 'terms' | 'treatment' | 'counters' | 'moveStats'>>,
): Row {
  const { terms, treatment, counters, moveStats = {} } = details;
  const groups = [
    prefixed('term', terms),
    prefixed('given', treatment),
    prefixed('count', counters),
    ...Object.entries(moveStats).map(([move, stats]) => prefixed(`move ${move}`, stats)),
  ];
  return Object.fromEntries(groups.flat());
}

function prefixed(prefix: string, values: object = {}): [string, Row[string]][] {
  return Object.entries(values).map(([name, value]) => [
    `${prefix} ${name}`,
    Array.isArray(value) ? value.join('; ') : value,
  ]);
}

/** CSV has no comments, so the first row has the findings, and every row the origin. */
function toCsv(rows: readonly Row[], leading: readonly string[], report: FullReport): string {
  const { origin, findings } = report;
  const problems = origin?.inputs.filter(({ kind }) => kind === 'problem');
  const hashes = new Map<unknown, string>(problems?.map(({ name, sha256 }) => [name, sha256]));
  const data = rows.map((row, index) => ({
    ...row,
    version: origin?.version,
    sha256: hashes.get(row.problem),
    command: origin?.command,
    findings: index === 0 ? findings.join(' ') : undefined,
  }));
  const first = ['problem', 'representation', 'objective', 'lambda', ...leading];
  const last = ['notes', 'machine', 'version', 'sha256', 'command', 'findings'];
  const between = rows.flatMap(Object.keys).filter((field) => !last.includes(field));
  const fields = [...new Set([...first, ...between, ...last])];
  return setCsv(fields, data);
}

export function setCsv(fields: string[], data: Row[] | Row[string][][]): string {
  return `${Papa.unparse<unknown>({ fields, data }, { escapeFormulae: STARTS_FORMULA })}\r\n`;
}
