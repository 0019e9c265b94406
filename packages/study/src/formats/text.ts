import stringWidth from 'string-width';
import { byBudget, toContests } from '../contests.js';
import type { FullReport } from '../report.js';
import { briefSection } from '../tables/brief.js';
import { optimumSections } from '../tables/optima.js';
import { toSections } from '../tables/sections.js';
import type { Section, Table } from '../tables/table.js';
import { describeLevel, describeMethod, describeStatistics, printable } from './wording.js';

const GAP = '  ';
const MOST_OPTIMA_IN_BRIEF = 3;

/** For a terminal, where the command is on the screen already and hashes would be noise. */
export function toText(report: FullReport): string {
  const footer = [describeMethod(report), ...describeStatistics(report)];
  return setPage(report, toSections(report), footer);
}

/** The findings and one table, with those of a few optima. */
export function toBrief(report: FullReport): string {
  const longest = byBudget(toContests(report)).at(-1) ?? [];
  const optima = longest.flatMap((contest) => optimumSections(contest, longest, report));
  return setPage(
    report,
    [briefSection(report), ...(optima.length <= MOST_OPTIMA_IN_BRIEF ? optima : [])],
    [describeMethod(report), ...describeLevel(report)],
  );
}

function setPage(report: FullReport, sections: readonly Section[], footer: string[]): string {
  const body = sections.flatMap(({ title, tables, notes }) => [
    [title],
    ...tables.map(setTable),
    notes.map((note) => GAP + note),
  ]);
  const paragraphs = [report.findings, ...body, [...footer, ...report.warnings]];
  const texts = paragraphs.map((lines) => lines.map(printable).join('\n'));
  return `${texts.filter(Boolean).join('\n\n')}\n`;
}

function setTable(table: Table): string[] {
  const [headings, ...rows] = alignColumns(table, printable);
  const rule = headings.map((heading) => '─'.repeat(stringWidth(heading)));
  return [headings, rule, ...rows].map((cells) => (GAP + cells.join(GAP)).trimEnd());
}

/** The headings and then the rows, escaped, with each column padded to one width. */
export function alignColumns(
  { columns, rows }: Table,
  escape: (text: string) => string,
): string[][] {
  const lines = [columns.map(({ heading }) => heading), ...rows].map((cells) => cells.map(escape));
  const widths = columns.map((_, index) =>
    lines.reduce((widest, cells) => Math.max(widest, stringWidth(cells[index])), 0),
  );
  return lines.map((cells) =>
    cells.map((text, index) => {
      const padding = ' '.repeat(widths[index] - stringWidth(text));
      return columns[index].words ? text + padding : padding + text;
    }),
  );
}
