import { findOrientation, roundMicrons, type MacroPlace } from '../placements/macro-place.js';
import type { StreamedFile } from '../text/stream.js';
import { quote } from '../text/words.js';
import { eachLine, type Line } from './lines.js';

export interface NodePlace extends MacroPlace {
  /** With `FIXED_NI`, others may lie over it. */
  readonly fixed?: 'FIXED' | 'FIXED_NI';
}

export function readPl(file: StreamedFile, visit: (place: NodePlace, line: Line) => void): void {
  eachLine(file, (line) => {
    const [name, , , ...rest] = line.words;
    const [x, y] = [line.number(1), line.number(2)];
    const fixed = (['FIXED', 'FIXED_NI'] as const).find(
      (mark) => line.keyword(-1) === `/${mark.toLowerCase()}`,
    );
    const [way = 'N'] = fixed ? rest.slice(0, -1) : rest;
    const orientation =
      findOrientation(way) ?? line.fail(`expected an orientation, but found ${quote(way)}`);
    visit({ name, x, y, orientation, fixed }, line);
  });
}

export function writePl(places: readonly NodePlace[], heading: string): string {
  const lines = places.map(
    ({ name, x, y, orientation, fixed }) =>
      `${name} ${roundMicrons(x)} ${roundMicrons(y)} : ${orientation}${fixed ? ` /${fixed}` : ''}\n`,
  );
  return `UCLA pl 1.0\n${heading}${lines.join('')}`;
}
