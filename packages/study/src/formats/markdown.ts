import type { FullReport } from '../report.js';
import { toSections } from '../tables/sections.js';
import type { Table } from '../tables/table.js';
import { alignColumns } from './text.js';
import { describeMethod, describeStatistics, listOrigin, printable } from './wording.js';

export function toMarkdown(report: FullReport): string {
  const facts = listOrigin(report).map(([label, value]) => `${label}: ${value}`);
  const blocks = [
    '# Comparison of encodings',
    setList(report.findings),
    escape([describeMethod(report), ...describeStatistics(report)].join(' ')),
    ...report.warnings.map((warning) => `> ${escape(warning)}`),
    ...toSections(report).flatMap(({ title, tables, notes }) => [
      `## ${escape(title)}`,
      ...tables.map(setTable),
      setList(notes),
    ]),
    facts.length > 0 && '## Origin',
    setList(facts),
    // No text can close a fence from the middle of a line.
    report.origin && `To run it again:\n\n~~~sh\n${printable(report.origin.command)}\n~~~`,
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

function escape(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]|~$#]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}

function setList(items: readonly string[]): string {
  return items.map((item) => `- ${escape(item)}`).join('\n');
}

function setTable(table: Table): string {
  const [headings, ...rows] = alignColumns(table, escape);
  const rule = table.columns.map(({ words }, index) =>
    (words ? '-' : '-:').padStart(headings[index].length, '-'),
  );
  return [headings, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
