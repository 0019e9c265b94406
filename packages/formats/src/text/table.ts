import Papa from 'papaparse';
import { checkLimit } from '../limits.js';
import { Line, readLines } from './line.js';
import type { Source } from './source.js';
import { listNames, nearestWord, quote } from './wording.js';

const DELIMITERS = [';', '\t', ',', '|', ' '];
const MOST_TITLE_ROWS = 20;
const NO_HEADER = 'found no header row, such as "name,width,height"';
/** A number, however a spreadsheet spells it. */
const NUMERIC = /^[+−-]?[\p{Nd}.,][\p{Nd}\s.,．'’e+-]*$/iu;

export const ASSUMED_COLUMNS =
  'the columns are taken for name, width and height; if they are others, add a header such as "name area"';

/** A spreadsheet would run a cell that starts like this, unless an apostrophe comes first. */
const FORMULA = /^'*[=+\-@]/;

/** The titles that each column may have, once in lower case and stripped of punctuation. */
const TITLES = {
  name: ['name', 'module', 'modulename', 'block', 'blockname', 'macro', 'instance', 'id'],
  width: ['width', 'w'],
  height: ['height', 'h'],
  area: ['area'],
  minAspect: ['minaspect', 'aspectmin', 'minaspectratio', 'minar'],
  maxAspect: ['maxaspect', 'aspectmax', 'maxaspectratio', 'maxar'],
  rotatable: ['rotatable', 'rotate'],
  boundary: ['boundary', 'side', 'sides'],
  fixedX: ['fixedx'],
  fixedY: ['fixedy'],
  x: ['x'],
  y: ['y'],
  orientation: ['orientation'],
};
export type Column = keyof typeof TITLES;

const COLUMN_BY_TITLE = new Map(
  Object.entries(TITLES).flatMap(([column, titles]) =>
    titles.map((title) => [title, column as Column] as const),
  ),
);

/** A CSV file's rows below its header. Each row is a `Line` whose words are its cells. */
export interface Table {
  readonly delimiter: string;
  /** Absent where the file has only rows of name, width and height. */
  readonly header?: Line;
  readonly columns: ReadonlyMap<Column, number>;
  readonly rows: readonly Line[];
}

/** `Width (µm)` has the key `width` and the unit `µm`. */
export function splitTitle(title: string): { key: string; unit?: string } {
  const [name, unit] = title.toLowerCase().split(/[([]/, 2);
  const [, bare = name, suffix] = /^(.*)[_ ]([nuµμmc]?m)$/.exec(name) ?? [];
  return { key: bare.replace(/[\s_.#-]/g, ''), unit: suffix ?? unit?.replace(/[\s)\]]/g, '') };
}

function columnOf(title: string): Column | undefined {
  return COLUMN_BY_TITLE.get(splitTitle(title).key);
}

/** The title of an absent column that this one is probably a slip for. */
export function nearestTitle(title: string, present: Table['columns']): string | undefined {
  const { key } = splitTitle(title);
  const longTitles = [...COLUMN_BY_TITLE]
    .filter(([known, column]) => known.length > 4 && !present.has(column))
    .map(([known]) => known);
  return key.length > 3 ? nearestWord(key, longTitles) : undefined;
}

/** The rows that hold something, until `onRow` returns false. */
function eachRow(
  source: Source,
  delimiter: string,
  onRow: (row: Line, fault?: string) => boolean,
): void {
  if (delimiter === ' ') {
    for (const row of readLines(source)) if (!onRow(row)) break;
    return;
  }
  let number = 1;
  Papa.parse<string[]>(source.text, {
    delimiter,
    newline: '\n',
    fastMode: false,
    step: ({ data, errors }, parser) => {
      const row = new Line(
        source,
        number,
        data.map((cell) => cell.trim()),
      );
      number += data.reduce((lines, cell) => lines + cell.split('\n').length - 1, 1);
      if (row.words.some(Boolean) && !onRow(row, errors[0]?.message)) parser.abort();
    },
  });
}

/** The delimiter and the line of the first row that is a header or, failing that, a module. */
function findTableStart(
  source: Source,
): { delimiter: string; start: Line; isHeader: boolean } | undefined {
  // Between spaces, two titles could be words of any sentence.
  const isHeader = ({ words }: Line, delimiter: string): boolean =>
    new Set(words.map(columnOf).filter(Boolean)).size >
    (delimiter === ' ' ? Math.max(1, words.length / 2) : 1);
  const isModule = ({ words }: Line): boolean =>
    words.filter(Boolean).length === 3 && [1, 2].every((at) => NUMERIC.test(words[at]));
  for (const test of [isHeader, isModule]) {
    for (const delimiter of DELIMITERS) {
      const rows: Line[] = [];
      eachRow(source, delimiter, (row) => rows.push(row) < MOST_TITLE_ROWS);
      const start = rows.find((row) => test(row, delimiter));
      if (start) return { delimiter, start, isHeader: test === isHeader };
    }
  }
  return undefined;
}

/** Other formats name their columns too, but in a comment. */
export function looksLikeTable(source: Source): boolean {
  const found = findTableStart(source);
  return found !== undefined && found.isHeader && !found.start.words[0].startsWith('#');
}

/** Whether the file has rows as a table without a header does. */
export function hasRowsOfCells(source: Source): boolean {
  const found = findTableStart(source);
  return found?.isHeader === false && found.delimiter !== ' ' && found.delimiter !== '\t';
}

export function readTable(source: Source): Table {
  const { delimiter, start, isHeader } = findTableStart(source) ?? source.fail(NO_HEADER, 1);
  const rows: Line[] = [];
  eachRow(source, delimiter, (row, fault) => {
    if (isHeader && row.number <= start.number) return true;
    // Columns with titles that we do not know could hold anything.
    const titles = row.words.slice(1).filter((cell) => cell && !NUMERIC.test(cell));
    if (row.number < start.number && titles.length > 1) row.fail(NO_HEADER);
    if (fault) row.fail(`a quoted cell is not closed properly (${fault})`);
    if (row.words.slice(start.words.length).some(Boolean)) {
      row.fail(
        `this row has more cells than line ${start.number}; put a cell that holds ${quote(delimiter)} in quotes`,
      );
    }
    checkLimit('modules', rows.push(row), row);
    return true;
  });
  const columns = isHeader
    ? readHeader(start)
    : new Map((['name', 'width', 'height'] as const).map((column, index) => [column, index]));
  return withoutRemarks({ delimiter, header: isHeader ? start : undefined, columns, rows });
}

/** A sheet may have headings, notes, units and its header again among its rows. */
function withoutRemarks(table: Table): Table {
  const values = [...table.columns].flatMap(([column, at]) => (column === 'name' ? [] : at));
  const isRemark = (row: Line): boolean => {
    const isNameless = /^(#|$)/.test(cellOf(table, row, 'name'));
    const holdsValue = (cell: string, title?: string): boolean =>
      isNameless ? NUMERIC.test(cell) : cell !== '' && cell !== title;
    return !values.some((at) => holdsValue(row.words[at] ?? '', table.header?.words[at]));
  };
  const remarks = table.rows.filter(isRemark);
  const labels = remarks.map(({ words }) => words.find(Boolean) ?? '');
  remarks[0]?.warn(`rows that hold no module are skipped: ${listNames(labels)}`);
  return { ...table, rows: table.rows.filter((row) => !isRemark(row)) };
}

function readHeader(header: Line): Map<Column, number> {
  const columns = new Map<Column, number>();
  for (const [index, title] of header.words.entries()) {
    const column = columnOf(title);
    if (!column) continue;
    const earlier = header.words[columns.get(column) ?? -1];
    // A sheet may number its rows under "ID", or give each one's kind under "Module".
    if (earlier !== undefined && column !== 'name') {
      header.fail(`the columns ${quote(earlier)} and ${quote(title)} mean the same`);
    }
    const rank = (name: string): number => TITLES.name.indexOf(splitTitle(name).key);
    if (earlier === undefined || rank(title) < rank(earlier)) columns.set(column, index);
  }
  return columns;
}

/** The cell's text, or '' where the table has no such column. */
export function cellOf({ columns }: Table, row: Line, column: Column): string {
  return row.words[columns.get(column) ?? -1] ?? '';
}

export function nameOf(table: Table, row: Line): string {
  const name = cellOf(table, row, 'name') || row.fail('the name is missing');
  return name.startsWith("'") && FORMULA.test(name) ? name.slice(1) : name;
}

/** CSV in which no name can be taken for a formula, with the mark that tells Excel it is UTF-8. */
export function printTable(rows: readonly (readonly (string | number)[])[]): string {
  const text = Papa.unparse(rows as unknown[][], { escapeFormulae: FORMULA, newline: '\n' });
  return `${/\P{ASCII}/u.test(text) ? '\uFEFF' : ''}${text}\n`;
}
