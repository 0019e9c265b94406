import type { Limits } from '@floorplan/core';
import { lineChart } from '@floorplan/render';
import type { FullReport, Verdict } from '@floorplan/study';
import { extent, groups, mean } from 'd3-array';
import { isDeepStrictEqual } from 'node:util';
import { markdownTable } from '../page/table.js';
import type { Question } from './questions.js';

/** The reports on one question, by their move set. */
export type Reports = ReadonlyMap<string, FullReport>;

/** The challenger against the baseline, with one move set at one budget. */
interface Setting {
  readonly moveSet: string;
  readonly budget: Limits;
  readonly overall: string;
  /** The outcome on each problem. */
  readonly outcomes: readonly string[];
  /** For each problem on which both have a median: how much less area the challenger needs, in %. */
  readonly savings: readonly number[];
  readonly legal: string;
}

/** The axis reaches this factor beyond the budgets. */
const AXIS_SLACK = 1.4;

const list = new Intl.ListFormat('en-GB');

function outcomeOf({ winner, equivalent }: Verdict, { challenger }: Question): string {
  if (winner !== null) return winner === challenger ? 'better' : 'worse';
  return equivalent ? 'equal within 1%' : 'not decided';
}

function listSettings(question: Question, reports: Reports): Setting[] {
  return [...reports].flatMap(([moveSet, { method, ranking, rankings, differences, summary }]) =>
    (method.budgets ?? [method.limits]).map((budget) => {
      const isAt = (item?: { budget?: Limits }): boolean => isDeepStrictEqual(item?.budget, budget);
      const suite = (rankings ?? [ranking]).find(isAt)?.pairs[0].onThese;
      if (!suite) throw new Error(`${question.name} has no verdict with ${moveSet} moves`);
      const [ours, theirs] = [question.challenger, question.baseline].map((name) =>
        summary.filter((cell) => isAt(cell) && cell.contestant === name),
      );
      const legal = [ours, theirs].map(
        (cells) => `${Math.round(100 * (mean(cells, (cell) => cell.legal / cell.runs) ?? 0))}%`,
      );
      return {
        moveSet,
        budget,
        overall: outcomeOf(suite, question),
        outcomes: differences.filter(isAt).map((pair) => outcomeOf(pair, question)),
        savings: ours.flatMap(({ median }, index) => {
          const rival = theirs[index].median;
          return median === null || rival === null ? [] : 100 * (1 - median / rival);
        }),
        legal: legal.join(' against '),
      };
    }),
  );
}

function describeBudget({ time, moves }: Limits): string {
  return time === undefined ? `${moves?.toLocaleString('en-US')} moves` : `${time} s`;
}

/** Such as "with published moves at every budget, and with tuned moves at 3,000 moves". */
function describeWhere(some: readonly Setting[], all: readonly Setting[]): string {
  const budgetCount = new Set(all.map(({ budget }) => describeBudget(budget))).size;
  const places = groups(some, ({ moveSet }) => moveSet).map(([moveSet, own]) => {
    const isAll = own.length === budgetCount && budgetCount > 1;
    const budgets = list.format(own.map(({ budget }) => describeBudget(budget)));
    return { moveSet, at: isAll ? 'every budget' : budgets };
  });
  return groups(places, ({ at }) => at)
    .map(
      ([at, own]) => `${list.format(own.map(({ moveSet }) => `with ${moveSet}`))} moves at ${at}`,
    )
    .join(', and ');
}

const VERBS: Readonly<Record<string, string>> = {
  better: 'beats',
  worse: 'loses to',
  'equal within 1%': 'is equal within 1% to',
  'not decided': 'is not told apart from',
};

/** A sentence for each outcome that these settings have. */
function describeOutcomes(
  question: Question,
  some: readonly Setting[],
  all: readonly Setting[],
): string[] {
  return Object.entries(VERBS).flatMap(([outcome, verb]) => {
    const own = some.filter(({ overall }) => overall === outcome);
    if (own.length === 0) return [];
    return `\`${question.challenger}\` ${verb} \`${question.baseline}\` ${describeWhere(own, all)}.`;
  });
}

function describeSavings({ savings, outcomes }: Setting): string {
  if (savings.length === 0) return 'no medians';
  const show = (saving: number): string => String(Number(saving.toFixed(2)) || 0);
  const range = [...new Set((extent(savings) as number[]).map(show))].join(' to ');
  return `${range}%${savings.length < outcomes.length ? `, on ${savings.length} with medians` : ''}`;
}

/** The answer in sentences and in a table, and the sentences that go against the paper. */
export function writeAnswer(
  question: Question,
  reports: Reports,
): { markdown: string; against: string[] } {
  const settings = listSettings(question, reports);
  const hasIllegal = [...reports.values()].some(({ runs }) => runs.some(({ legal }) => !legal));
  const rows = settings.map((setting) => [
    setting.moveSet,
    describeBudget(setting.budget),
    setting.overall,
    groups(setting.outcomes.toSorted(), String)
      .map(([outcome, { length }]) => `${length} ${outcome}`)
      .join(', '),
    describeSavings(setting),
    hasIllegal ? setting.legal : '',
  ]);
  const header = [
    'Moves',
    'Budget',
    `\`${question.challenger}\` is`,
    'On single problems',
    'Area saved',
    'Legal runs',
  ];
  const answer = describeOutcomes(question, settings, settings).join(' ');
  const contrary = settings.filter(({ overall }) => question.isClaimed && overall !== 'better');
  return {
    markdown: `${answer}\n\n${markdownTable(header, rows)}`,
    against: describeOutcomes(question, contrary, settings),
  };
}

/** The area saved against the moves: the mean over the problems, between the least and the most. */
export function drawAnswer(question: Question, reports: Reports): string {
  const settings = listSettings(question, reports);
  const series = groups(settings, ({ moveSet }) => moveSet).map(([moveSet, own], index) => ({
    name: `${moveSet} moves`,
    marker: index === 0 ? ('circle' as const) : ('square' as const),
    points: own
      .filter(({ savings }) => savings.length > 0)
      .map(({ budget, savings }) => ({
        x: budget.moves ?? 0,
        y: mean(savings) ?? 0,
        spread: extent(savings) as [number, number],
      })),
  }));
  const [least = 1, most = 1] = extent(settings, ({ budget }) => budget.moves);
  const x = { label: 'moves a run', log: true, min: least / AXIS_SLACK, max: most * AXIS_SLACK };
  const zero = {
    name: 'no difference',
    color: '#586377',
    dashed: true,
    dots: false,
    points: [x.min, x.max].map((x) => ({ x, y: 0 })),
  };
  const y = { label: `area that ${question.challenger} saves, %` };
  return lineChart([...series, zero], { x, y, dots: true, width: 560, height: 280 });
}
