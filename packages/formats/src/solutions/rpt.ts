import { chooseObjective, toResult, type Problem, type Result } from '@floorplan/core';
import type { Solution, SolutionFormat, Warn } from '../format.js';
import { firstLines, isNumber, joinLines, readLines, type Line } from '../text/line.js';
import type { Source } from '../text/source.js';
import { warnOfLostOrientations } from './orientations.js';
import { PlacementDraft } from './placing.js';
import { rectanglesOnly } from './rectangles-only.js';

const HEADER = ['the cost', 'the wirelength', 'the area', '"width height"', 'the seconds'];

/** NTU's report, whose wirelength is the half perimeter between module centres. */
export const rpt: SolutionFormat = {
  name: 'NTU report',
  extensions: ['.rpt'],
  recognises: (source) =>
    firstLines(source, 1).some(({ words }) => words.length === 1 && isNumber(words[0])),
  read: readReport,
  refusal: rectanglesOnly,
  write: writeReport,
};

function readReport(source: Source, problem: Problem): Solution {
  const header: Line[] = [];
  const draft = new PlacementDraft(problem);
  for (const line of readLines(source)) {
    if (header.length < HEADER.length) {
      const what = HEADER[header.push(line) - 1];
      if (line.words.length !== (header.length === 4 ? 2 : 1)) line.expected(what);
      // A figure is a product of lengths, so it may be larger than a length may be.
      if (!isNumber(line.words[0])) line.numberAt(0, what);
      continue;
    }
    if (line.words.length !== 5) line.expected('"name x1 y1 x2 y2"');
    const [low, high] = [line.pointAt(1), line.pointAt(3)];
    const size = { width: high.x - low.x, height: high.y - low.y };
    draft.add({ name: line.words[0], ...low, size }, line);
  }
  if (header.length < HEADER.length) source.fail(`the file ends before ${HEADER[header.length]}`);

  // The cost is left out, since each tool weighs it in a way that the report does not tell.
  const [, wirelength, area, , seconds] = header.map(({ words }) => Number(words[0]));
  const objective = chooseObjective(problem, { pins: 'center' });
  const result = { objective, wirelength, area, ...header[3].sizeAt(0), seconds };
  return { placement: draft.placement, result };
}

function writeReport(problem: Problem, result: Result, warn: Warn): string {
  // Pins count for nothing here.
  warnOfLostOrientations({ ...problem, nets: [] }, result, warn);
  const { cost, area, width, height, seconds, modules } = result;
  const betweenCentres = { objective: 'wirelength', wirelength: 'hpwl', pins: 'center' } as const;
  const { wirelength } = toResult(problem, modules, betweenCentres);
  return joinLines([
    [cost, wirelength, area, `${width} ${height}`, seconds].join('\n'),
    ...modules.map(
      ({ name, x, y, width, height }) => `${name} ${x} ${y} ${x + width} ${y + height}`,
    ),
  ]);
}
