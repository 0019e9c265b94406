import type { ModuleInput, Problem, Side } from '@floorplan/core';
import type { ProblemFormat } from '../format.js';
import type { Line } from '../text/line.js';
import type { Source } from '../text/source.js';
import { numberReader } from '../text/table-numbers.js';
import {
  ASSUMED_COLUMNS,
  cellOf,
  hasRowsOfCells,
  looksLikeTable,
  nameOf,
  nearestTitle,
  readTable,
} from '../text/table.js';
import type { Column, Table } from '../text/table.js';
import { listNames, quote } from '../text/wording.js';
import { readAttributes } from './csv-attributes.js';
import { withoutTotals } from './csv-totals.js';
import { Draft } from './draft.js';

export const moduleList: ProblemFormat = {
  name: 'CSV module list',
  extensions: ['.csv', '.tsv'],
  recognises: looksLikeTable,
  resembles: hasRowsOfCells,
  read: readModuleList,
};

function readModuleList(source: Source): Problem {
  const table = readTable(source);
  checkColumns(table);
  const draft = new Draft(source);
  const number = numberReader(table);
  const rows = withoutTotals(table, number);
  const attributes = readAttributes(table, rows);
  for (const [index, row] of rows.entries()) {
    const module = readModule(table, row, (column) => number(row, column));
    draft.addModule({ ...module, attributes: attributes[index] }, row);
  }
  return draft.finish();
}

/** A sheet may have columns of its own, but one that is nearly ours would be a lost constraint. */
function checkColumns({ header, columns, rows }: Table): void {
  if (!header) return rows[0].warn(ASSUMED_COLUMNS);
  const known = new Set(columns.values());
  for (const title of header.words.filter((_, at) => !known.has(at))) {
    const meant = nearestTitle(title, columns);
    if (!meant) continue;
    header.fail(
      `${quote(title)} is not a known column; did you mean ${quote(meant)}? An attribute needs a title that is less like it`,
    );
  }
  if (!columns.has('name')) header.fail('the header needs a column "name"');
  if (!columns.has('area') && !(columns.has('width') && columns.has('height'))) {
    header.fail('the header needs the columns "width" and "height", or "area"');
  }
  const places = (['x', 'y'] as const).flatMap(
    (axis) => header.words[columns.get(axis) ?? -1] ?? [],
  );
  if (places.length === 0) return;
  header.warn(
    `columns that are not read: ${listNames(places)}; "fixed x" and "fixed y" fix a module`,
  );
}

function readModule(table: Table, row: Line, number: (column: Column) => number): ModuleInput {
  const has = (column: Column): boolean => cellOf(table, row, column) !== '';
  const at = (column: Column): number => table.columns.get(column) as number;
  const module: ModuleInput = { name: nameOf(table, row) };

  // Beside a width and a height, an area is only their product.
  if (has('area') && !has('width') && !has('height')) module.area = number('area');
  else [module.width, module.height] = [number('width'), number('height')];
  if (has('minAspect') || has('maxAspect'))
    module.aspect = [number('minAspect'), number('maxAspect')];
  if (has('rotatable')) module.rotatable = row.flagAt(at('rotatable'), 'rotatable');
  module.boundary = (cellOf(table, row, 'boundary')
    .toLowerCase()
    .match(/[^\s,;+|/-]+/g) ?? []) as Side[];
  if (has('fixedX') || has('fixedY')) {
    const orientation = has('orientation') ? row.orientationAt(at('orientation')) : 'N';
    module.fixed = { x: number('fixedX'), y: number('fixedY'), orientation };
  }
  return module;
}
