import { orientShape, toResult } from '@floorplan/core';
import type { Placement, Problem, Result } from '@floorplan/core';
import type { Solution, SolutionFormat, Warn } from '../format.js';
import { compareCount } from '../text/header.js';
import { firstLines, joinLines, Line, readLines } from '../text/line.js';
import type { Source } from '../text/source.js';
import { agrees } from './claims.js';
import { isTurned, warnOfLostOrientations } from './orientations.js';
import { PlacementDraft, type Entry } from './placing.js';
import { rectanglesOnly } from './rectangles-only.js';

const BETWEEN_CENTRES = { objective: 'wirelength', wirelength: 'hpwl', pins: 'center' } as const;

/** The solution format of NTHU's course. */
export const floorplan: SolutionFormat = {
  name: 'NTHU floorplan',
  extensions: ['.floorplan'],
  recognises: (source) => firstLines(source, 1).some(isHeader),
  read: readFloorplan,
  refusal: rectanglesOnly,
  write: writeFloorplan,
};

function isHeader({ words }: Line): boolean {
  return /^(wirelength|area|blocks|num[a-z]+)( ?:? ?[^ a-z]\S*|:)?$/i.test(words.join(' '));
}

function readFloorplan(source: Source, problem: Problem): Solution {
  const draft = new PlacementDraft(problem);
  const { placement } = draft;
  const headers: Line[] = [];
  for (const line of readLines(source)) {
    if (placement.length === 0 && isHeader(line)) headers.push(withoutColon(line));
    else draft.add(readEntry(line), line);
  }

  for (const header of headers) {
    if (header.keyword(0).startsWith('num')) compareCount(header, placement.length);
    // This kind of file lists only the soft modules.
    if (header.keyword(0) === 'numsoftmodules') draft.addFixedModules(header);
  }

  const claim = (figure: string): number | undefined =>
    headers.find((header) => header.keyword(0) === figure)?.numberAt(1, `the ${figure}`);
  const wirelength = claim('wirelength');
  if (wirelength !== undefined) {
    const byRule = headerWirelength(problem, placement);
    const { wirelength: exact } = toResult(problem, placement, BETWEEN_CENTRES);
    if (!agrees(wirelength, byRule) && !agrees(wirelength, exact)) {
      source.warn(`the file's own wirelength is wrong: it is ${byRule}, not ${wirelength}`);
    }
  }
  const area = claim('area');
  return area === undefined ? { placement } : { placement, result: { area } };
}

function withoutColon({ source, number, words }: Line): Line {
  return new Line(source, number, words.join(' ').match(/[^\s:]+/g) ?? []);
}

function readEntry(line: Line): Entry {
  const { words } = line;
  if (words.length < 4 || words.length > 6) {
    line.expected('"name x y rotated", "name x y width height" or "name x y width height rotated"');
  }
  const place = { name: words[0], ...line.pointAt(1) };
  if (words.length === 5) return { ...place, size: line.sizeAt(3) };
  const turned = line.flagAt(words.length - 1, 'rotated');
  const size = words.length === 6 ? orientShape(line.sizeAt(3), turned ? 'E' : 'N') : undefined;
  return { ...place, size, turned };
}

function writeFloorplan(problem: Problem, result: Result, warn: Warn): string {
  warnOfLostOrientations(problem, result, warn);
  const modules = new Map(problem.modules.map((module) => [module.name, module]));
  // A size that is off by a rounding must be written too, or edges that touch would part.
  const needsSizes = result.modules.some((placed) => {
    const module = modules.get(placed.name);
    if (module?.kind !== 'hard' || module.shapes.length > 1) return module !== undefined;
    const { width, height } = orientShape(module.shapes[0], placed.orientation);
    return width !== placed.width || height !== placed.height;
  });
  const lines = result.modules.map((placed) => {
    const { width, height } = orientShape(placed, placed.orientation);
    const size = needsSizes ? [width, height] : [];
    return [placed.name, placed.x, placed.y, ...size, Number(isTurned(placed.orientation))].join(
      ' ',
    );
  });
  return joinLines([`Wirelength ${headerWirelength(problem, result.modules)}`, 'Blocks', ...lines]);
}

/** The course has whole numbers only, and rounds centres down. Fractional layouts are left exact. */
function headerWirelength(problem: Problem, modules: Placement): number {
  const isWhole = modules.every(({ x, y, width, height }) =>
    [x, y, width, height].every(Number.isInteger),
  );
  const rounded = modules.map((placed) => ({
    ...placed,
    x: placed.x - (placed.width % 2) / 2,
    y: placed.y - (placed.height % 2) / 2,
  }));
  return toResult(problem, isWhole ? rounded : modules, BETWEEN_CENTRES).wirelength;
}
