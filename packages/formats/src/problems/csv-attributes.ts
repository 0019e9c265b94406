import type { Attributes } from '@floorplan/core';
import type { Line } from '../text/line.js';
import { numbersIn } from '../text/table-numbers.js';
import type { Table } from '../text/table.js';
import { quote } from '../text/wording.js';

const TRUE = /^(true|yes)$/i;
const FALSE = /^(false|no)$/i;
/** Such as the part number 007, which a number would not keep. */
const PADDED = /^0\d/;

/** For each row, its cells in the columns that have no meaning of their own, by their titles. */
export function readAttributes(table: Table, rows: readonly Line[]): Attributes[] {
  const known = new Set(table.columns.values());
  const columns = new Map<string, Attributes[string][]>();
  for (const [at, title] of table.header?.words.entries() ?? []) {
    if (!title || known.has(at)) continue;
    if (columns.has(title)) table.header?.warn(`only the first column ${quote(title)} is read`);
    else columns.set(title, readColumn(table, rows, at));
  }
  return rows.map((_, row) =>
    Object.fromEntries(
      [...columns].flatMap(([title, values]) => (values[row] === '' ? [] : [[title, values[row]]])),
    ),
  );
}

/** A column holds flags if all its cells do, and numbers if at least half of them do. */
function readColumn(table: Table, rows: readonly Line[], at: number): Attributes[string][] {
  const cells = rows.map(({ words }) => words[at] ?? '');
  const filled = cells.filter(Boolean);
  if (filled.every((cell) => TRUE.test(cell) || FALSE.test(cell))) {
    return cells.map((cell) => cell && TRUE.test(cell));
  }
  const numbers = numbersIn(cells, table);
  const count = numbers.filter((number) => number !== undefined).length;
  if (2 * count < filled.length || filled.some((cell) => PADDED.test(cell))) return cells;
  return cells.map((cell, row) => {
    if (cell && numbers[row] === undefined) {
      const title = quote(table.header?.words[at] ?? '');
      rows[row].warn(`${title} is ${quote(cell)}, which is no clear number, and is kept as text`);
    }
    return numbers[row] ?? cell;
  });
}
