import type { Problem } from '@floorplan/core';
import { toFullReport } from './create-report.js';
import { toRunsCsv, toSummaryCsv } from './formats/csv.js';
import { toHtml } from './formats/html.js';
import { toLatex } from './formats/latex.js';
import { toMarkdown } from './formats/markdown.js';
import { toBrief, toText } from './formats/text.js';
import type { FullReport, Report } from './report.js';

/** `brief` is the findings and one table. `text` has every table. */
export type ReportFormat =
  'brief' | 'text' | 'json' | 'csv' | 'summary-csv' | 'markdown' | 'latex' | 'html';

type Writer = (report: FullReport, problems: readonly Problem[]) => string;

const WRITERS: Record<Exclude<ReportFormat, 'json'>, Writer> = {
  brief: toBrief,
  text: toText,
  csv: toRunsCsv,
  'summary-csv': toSummaryCsv,
  markdown: toMarkdown,
  latex: toLatex,
  html: toHtml,
};

/** A report as the text of a file. HTML draws the floorplans of the `problems` that it is given. */
export function formatReport(
  report: Report,
  format: ReportFormat,
  problems: readonly Problem[] = [],
): string {
  if (format === 'json') return `${JSON.stringify(report)}\n`;
  return WRITERS[format](toFullReport(report), problems);
}
