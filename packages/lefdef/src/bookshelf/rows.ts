import { InputError, type Rect } from '@floorplan/core';
import { Bounds } from '../bounds.js';
import type { StreamedFile } from '../text/stream.js';
import { quote } from '../text/words.js';
import { eachLine } from './lines.js';

const WITHOUT_BEARING = ['numrows', 'siteorient', 'sitesymmetry', 'end'];

/** Reads an `.scl`. As in a DEF, the core is the box around the rows. */
export function readRows(file: StreamedFile): { core: Rect; rowHeight: number } {
  const bounds = new Bounds();
  const row = new Map<string, number>();
  let rowHeight = Infinity;
  eachLine(file, (line) => {
    const keyword = line.keyword(0);
    const stated = (key: string): number =>
      row.get(key.toLowerCase()) ?? line.fail(`this row has no ${key} before its sites`);
    if (keyword === 'corerow') {
      if (line.keyword(1) === 'vertical') line.fail('rows must be horizontal');
      row.clear();
    } else if (['coordinate', 'height', 'sitewidth', 'sitespacing'].includes(keyword)) {
      row.set(keyword, line.number(1));
    } else if (keyword === 'subroworigin') {
      const [x, y, height] = [line.number(1), stated('Coordinate'), stated('Height')];
      const width = line.number(3) * (row.get('sitespacing') ?? stated('Sitewidth'));
      if (width <= 0 || height <= 0) line.fail('this row has no area');
      bounds.add({ x, y }).add({ x: x + width, y: y + height });
      rowHeight = Math.min(rowHeight, height);
    } else if (!WITHOUT_BEARING.includes(keyword)) {
      line.fail(`expected a key of a row, but found ${quote(line.words[0])}`);
    }
  });
  if (bounds.isEmpty) throw new InputError('there is no row', { file: file.name });
  return { core: bounds.rect, rowHeight };
}
