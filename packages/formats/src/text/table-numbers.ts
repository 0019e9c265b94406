import { isNumber, type Line } from './line.js';
import { cellOf, splitTitle, type Column, type Table } from './table.js';
import { quote } from './wording.js';

type Mark = '.' | ',';

const LENGTHS: readonly Column[] = ['width', 'height', 'x', 'y', 'fixedX', 'fixedY'];
const NUMERIC: readonly Column[] = [...LENGTHS, 'area', 'minAspect', 'maxAspect'];

/** Such as 1.234, which is one and a bit in some countries and over a thousand in others. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED: Record<Mark, RegExp> = {
  '.': /^[+-]?[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?$/,
};

function parse(cell: string, decimal: Mark): number | undefined {
  const spaced = cell.normalize('NFKC').replace('−', '-');
  const grouping = decimal === '.' ? /[, '’]/g : /[. '’]/g;
  const digits = GROUPED[decimal].test(spaced) ? spaced.replace(grouping, '') : spaced;
  if (decimal === ',' && digits.includes('.')) return undefined;
  const plain = decimal === ',' ? digits.replace(',', '.') : digits;
  return isNumber(plain) ? Number(plain) : undefined;
}

/** The decimal mark that the first cell with only one reading uses. */
function provenMark(cells: readonly string[]): Mark | undefined {
  for (const cell of cells) {
    const marks = (['.', ','] as const).filter((mark) => parse(cell, mark) !== undefined);
    if (marks.length === 1) return marks[0];
  }
  return undefined;
}

const sizeCells = (table: Table): string[] =>
  table.rows.flatMap((row) => NUMERIC.map((column) => cellOf(table, row, column)));

const usualMark = ({ delimiter }: Table): Mark => (delimiter === ';' ? ',' : '.');

const goesAgainst = (cell: string, decimal: Mark): boolean =>
  AMBIGUOUS.test(cell) && !cell.includes(decimal);

function checkUnits({ header, columns }: Table): void {
  const titles = [...LENGTHS, 'area' as const].flatMap(
    (column) => header?.words[columns.get(column) ?? -1] ?? [],
  );
  const unitOf = (title: string): string | undefined =>
    splitTitle(title)
      .unit?.replace(/[µμ]/, 'u')
      .replace(/^sq\.?|\^?[2²]$/g, '');
  const [first, ...others] = titles.filter(unitOf);
  const other = others.find((title) => unitOf(title) !== unitOf(first));
  if (other) header?.fail(`${quote(first)} and ${quote(other)} must be in the same unit`);
}

/** Reads numbers as the whole table writes them: with decimal points or with decimal commas. */
export function numberReader(table: Table): (row: Line, column: Column) => number {
  checkUnits(table);
  const proven = provenMark(sizeCells(table));
  const decimal = proven ?? usualMark(table);
  return (row, column) => {
    const cell = cellOf(table, row, column) || row.fail(`${column} is missing`);
    if (!proven && goesAgainst(cell, decimal)) {
      row.fail(
        `${column} is ${quote(cell)}, which may have a decimal mark or a thousands separator; write ${cell.replace(/[.,]/, '')} or ${cell}0`,
      );
    }
    const value = parse(cell, decimal);
    if (value !== undefined) return value;
    const isMixed = parse(cell, decimal === '.' ? ',' : '.') !== undefined;
    const hint = isMixed ? `; other cells have "${decimal}" as their decimal mark` : '';
    return row.fail(`${column} must be a number, but is ${quote(cell)}${hint}`);
  };
}

/** The numbers in a further column's cells. One that holds none, or an unclear one, is undefined. */
export function numbersIn(cells: readonly string[], table: Table): (number | undefined)[] {
  const proven = provenMark(cells) ?? provenMark(sizeCells(table));
  const decimal = proven ?? usualMark(table);
  return cells.map((cell) =>
    !proven && goesAgainst(cell, decimal) ? undefined : parse(cell, decimal),
  );
}
