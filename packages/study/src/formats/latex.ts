import { sum } from 'simple-statistics';
import type { Chart } from '../figures/chart.js';
import { contestCharts } from '../figures/contest.js';
import { rankCharts, trendCharts } from '../figures/figures.js';
import { optimumCharts } from '../figures/optima.js';
import { toScene } from '../figures/scene.js';
import type { FullReport } from '../report.js';
import { toSections } from '../tables/sections.js';
import type { Section, Table } from '../tables/table.js';
import { setPlot } from './latex-plot.js';
import { clip, clipForLatex, escapeLatex } from './latex-text.js';
import { slugger } from './slugs.js';
import { alignColumns } from './text.js';
import { describeLevel, describeMethod, describeStatistics } from './wording.js';
import { listOrigin, printable } from './wording.js';

/** A float cannot break across pages, so longer tables go on in another. */
const ROWS_IN_FLOAT = 40;
/** A table's headings, rules and gap, in rows. */
const TABLE_OVERHEAD = 3;
/** The `article` class's text is as wide as so many digits, in each size of type. */
const LINE = { footnotesize: 80, scriptsize: 86, gap: 1.5 };
/** LaTeX stops once more floats wait for a page than it has room for, which is 18 at least. */
const FLOATS_IN_BATCH = 16;
/** TeX stops at a line some metres wide, and cells and captions are measured as one line. */
const LONGEST = { cell: 48, title: 200, sentence: 600 };

type Slug = (words: string) => string;

/** The findings, and floats, to `\input` into a paper. The origin stands in comments. */
export function toLatex(report: FullReport): string {
  const comments = [
    'Needs \\usepackage{booktabs}. With \\usepackage{pgfplots}, it has figures too.',
    ...describeStatistics(report),
    ...listOrigin(report).map(([label, value]) => `${label}: ${value}`),
    ...(report.origin ? [`Command: ${report.origin.command}`] : []),
  ];
  // TeX reads ^^M as the end of a line, even in a comment.
  const header = comments.map((line) => `% ${printable(line).replace(/\^(?=\^)/g, '^ ')}`);
  const prose = [
    report.findings,
    [describeMethod(report), ...describeLevel(report), ...report.warnings],
  ];
  const slug = slugger();
  const floats = [
    ...listCharts(report).map((chart) => setFigure(chart, slug)),
    ...toSections(report).flatMap((section) => setSection(section, report, slug)),
  ];
  const blocks = [
    header.join('\n'),
    // The findings come first, even on the page.
    '\\suppressfloats[t]',
    ...prose.map((sentences) => `{\\sloppy ${setSentences(sentences)}\\par}`),
    chunks(floats, FLOATS_IN_BATCH)
      .map((batch) => batch.join('\n\n'))
      .join('\n\n\\clearpage\n\n'),
  ];
  return `${blocks.join('\n\n')}\n`;
}

/** Those of single contests only where no chart spans several, as a suite has two for each. */
function listCharts(report: FullReport): Chart[] {
  const scene = toScene(report);
  const spanning = [...rankCharts(scene), ...trendCharts(scene)];
  const optima = scene.contests.flatMap((contest) => optimumCharts(contest, scene));
  if (spanning.length > 0) return [...spanning, ...optima];
  return [...optima, ...scene.contests.flatMap((contest) => contestCharts(contest, scene))];
}

function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

function setSentences(sentences: readonly string[]): string {
  return sentences.map((text) => clipForLatex(text, LONGEST.sentence)).join('\n');
}

function setFigure(chart: Chart, slug: Slug): string {
  const caption = `${clip(chart.title, LONGEST.title)}. ${clip(chart.caption, LONGEST.title)}`;
  const body = [
    '\\centering',
    ...setPlot(chart),
    `\\caption{${escapeLatex(caption)}}`,
    `\\label{fig:${slug(chart.name)}}`,
  ];
  return [
    '\\ifdefined\\pgfplotsset',
    '\\begin{figure*}[tp]',
    ...body.map((line) => `  ${line}`),
    '\\end{figure*}',
    '\\fi',
  ].join('\n');
}

function setSection({ title, tables, notes }: Section, report: FullReport, slug: Slug): string[] {
  const name = clip(title, LONGEST.title);
  const remarks = setSentences(notes.map((note) => `${note}.`));
  const remarkRows = Math.ceil(remarks.length / LINE.footnotesize);
  return fillFloats(tables.flatMap(fitWidth), remarkRows).map((part, index) =>
    index === 0
      ? setFloat(`${name}. ${describeMethod(report)}`, slug(name), part, remarks)
      : setFloat(`${name}, continued.`, slug(name), part, ''),
  );
}

/** In digits of TeX's own font. */
function textWidth(text: string): number {
  const countOf = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const wider = countOf(/[A-Zmw%+<]/g) / 2 + countOf(/[bdhnpu]/g) / 9;
  return text.length + wider - countOf(/[ fijlrst.,()-]/g) / 3;
}

function tableWidth({ columns, rows }: Table): number {
  const lines = [columns.map(({ heading }) => heading), ...rows];
  const widths = columns.map((_, column) =>
    Math.max(...lines.map((cells) => textWidth(clip(cells[column], LONGEST.cell)))),
  );
  return sum(widths) + LINE.gap * (columns.length - 1);
}

/** Splits a table that is too wide even in the smaller type. Each part repeats the rows' names. */
function fitWidth({ columns, rows }: Table): Table[] {
  const pick = (part: readonly number[]): Table => ({
    columns: part.map((column) => columns[column]),
    rows: rows.map((cells) => part.map((column) => cells[column])),
  });
  const names = [...columns.keys()].slice(
    0,
    Math.max(
      1,
      columns.findIndex(({ words }) => !words),
    ),
  );
  const parts = [[...names]];
  for (let column = names.length; column < columns.length; column++) {
    const part = parts[parts.length - 1];
    const fits = tableWidth(pick([...part, column])) <= LINE.scriptsize;
    if (fits || part.length === names.length) part.push(column);
    else parts.push([...names, column]);
  }
  return parts.map(pick);
}

/** The first float also holds the remarks. */
function fillFloats(tables: readonly Table[], remarkRows: number): Table[][] {
  const pieces = tables.flatMap(({ columns, rows }) =>
    chunks(rows, ROWS_IN_FLOAT - TABLE_OVERHEAD).map((part) => ({ columns, rows: part })),
  );
  const floats: Table[][] = [[]];
  let filled = remarkRows;
  for (const piece of pieces) {
    const height = piece.rows.length + TABLE_OVERHEAD;
    if (filled + height > ROWS_IN_FLOAT) {
      floats.push([]);
      filled = 0;
    }
    floats[floats.length - 1].push(piece);
    filled += height;
  }
  return floats;
}

function setFloat(
  caption: string,
  label: string,
  tables: readonly Table[],
  remarks: string,
): string {
  const parts = [...tables.map(setTabular), ...(remarks ? [`  ${remarks}`] : [])];
  return [
    '\\begin{table*}[tp]',
    '  \\centering\\footnotesize\\setlength{\\tabcolsep}{3pt}',
    `  \\caption{${escapeLatex(caption)}}`,
    `  \\label{tab:${label}}\\smallskip`,
    parts.join('\n  \\par\\medskip\n'),
    '\\end{table*}',
  ].join('\n');
}

function setTabular(table: Table): string {
  const size = tableWidth(table) <= LINE.footnotesize ? 'footnotesize' : 'scriptsize';
  const setCell = (text: string): string => clipForLatex(text, LONGEST.cell);
  const [headings, ...rows] = alignColumns(table, setCell).map(
    (cells) => `  ${cells.join(' & ')} \\\\`,
  );
  return [
    `{\\${size}\\begin{tabular}{@{}${table.columns.map(({ words }) => (words ? 'l' : 'r')).join('')}@{}}`,
    '  \\toprule',
    headings,
    '  \\midrule',
    ...rows,
    '  \\bottomrule',
    '\\end{tabular}}',
  ]
    .map((line) => `  ${line}`)
    .join('\n');
}
