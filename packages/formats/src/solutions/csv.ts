import type { Problem } from '@floorplan/core';
import type { Solution, SolutionFormat } from '../format.js';
import type { Source } from '../text/source.js';
import { numberReader } from '../text/table-numbers.js';
import { cellOf, looksLikeTable, nameOf, printTable, readTable } from '../text/table.js';
import { listNames } from '../text/wording.js';
import { PlacementDraft } from './placing.js';
import { fillRefusal } from './rectangles-only.js';

const COLUMNS = ['name', 'x', 'y', 'width', 'height', 'orientation'] as const;

export const placementTable: SolutionFormat = {
  name: 'CSV placement',
  extensions: ['.csv'],
  recognises: looksLikeTable,
  read: readPlacementTable,
  refusal: (problem) => {
    const names = problem.modules
      .map(({ name }) => name)
      .filter((name) => /^\s|\s$|[\p{Cc}\p{Cs}]/u.test(name));
    if (names.length === 0) return fillRefusal(problem);
    return `CSV cannot hold a name that has a control character, or a space at either end: ${listNames(names)}; write JSON instead`;
  },
  write: (_problem, { modules }) =>
    printTable([COLUMNS, ...modules.map((placed) => COLUMNS.map((column) => placed[column]))]),
};

function readPlacementTable(source: Source, problem: Problem): Solution {
  const table = readTable(source);
  const { columns, header } = table;
  if (!columns.has('name') || !columns.has('x') || !columns.has('y')) {
    source.fail('a placement needs the columns "name", "x" and "y"', header?.number ?? 1);
  }
  const number = numberReader(table);
  const draft = new PlacementDraft(problem);
  for (const row of table.rows) {
    const hasSize = cellOf(table, row, 'width') !== '' || cellOf(table, row, 'height') !== '';
    const isOriented = cellOf(table, row, 'orientation') !== '';
    const entry = {
      name: nameOf(table, row),
      x: number(row, 'x'),
      y: number(row, 'y'),
      size: hasSize ? { width: number(row, 'width'), height: number(row, 'height') } : undefined,
      orientation: isOriented ? row.orientationAt(columns.get('orientation') as number) : undefined,
    };
    draft.add(entry, row);
  }
  return { placement: draft.placement };
}
