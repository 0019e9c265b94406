import { shapePolygon, toResult } from '@floorplan/core';
import type { Module, PlacedModule, Problem, Result, Vertex } from '@floorplan/core';
import { drawPolygon, hasFill } from '@floorplan/core/internal';
import type { Solution, SolutionFormat, Warn } from '../format.js';
import { checkLimit } from '../limits.js';
import { compareCount } from '../text/header.js';
import { firstLines, joinLines, readLines, type Line } from '../text/line.js';
import { nameRefusal } from '../text/plain-names.js';
import type { Source } from '../text/source.js';
import { listNames, quote } from '../text/wording.js';
import { agrees } from './claims.js';
import { warnOfLostOrientations } from './orientations.js';
import { placeBox, PlacementDraft } from './placing.js';

const BETWEEN_CENTRES = { objective: 'wirelength', wirelength: 'hpwl', pins: 'center' } as const;

/** The solutions of problem D of the ICCAD 2023 contest: a polygon for each module that is not fixed. */
export const iccadSolution: SolutionFormat = {
  name: 'ICCAD 2023 solution',
  extensions: ['.iccad'],
  recognises: (source) =>
    firstLines(source, 2)
      .map((line) => line.keyword(0))
      .join(' ') === 'hpwl softmodule',
  read: readIccad,
  refusal: ({ modules }) => nameRefusal(modules),
  write: writeIccad,
};

function readIccad(source: Source, problem: Problem): Solution {
  const lines = readLines(source);
  const next = (form: string, owner?: Line, keyword?: string): Line => {
    const line = lines.next().value as Line | undefined;
    if (!line) source.fail(`the file ends where ${form} should follow`, owner?.number ?? 1);
    if (line.words.length !== 2 || (keyword && line.keyword(0) !== keyword)) line.expected(form);
    return line;
  };
  const figure = next('"HPWL wirelength"', undefined, 'hpwl');
  const header = next('"SOFTMODULE count"', figure, 'softmodule');

  const modules = new Map(problem.modules.map((module) => [module.name, module]));
  const draft = new PlacementDraft(problem);
  const { placement } = draft;
  for (const line of lines) {
    const [name] = line.words;
    const count = line.words.length === 2 ? line.numberAt(1, 'the number of corners') : 0;
    if (!Number.isInteger(count) || count < 4) line.expected('a name, and 4 or more corners');
    const corners: Vertex[] = [];
    while (corners.length < count) {
      const { x, y } = next(
        `"x y" of corner ${corners.length + 1} of ${quote(name)}`,
        line,
      ).pointAt(0);
      corners.push([x, y]);
    }
    const drawn = drawPolygon(corners);
    const box =
      typeof drawn === 'string'
        ? line.fail(`${quote(name)} is no simple rectilinear polygon: ${drawn}`)
        : { name, ...drawn };
    checkLimit('modules', placement.push(placeBox(modules.get(name), box)), line);
  }
  compareCount(header, placement.length);
  warnOfMissingFill(source, placement, modules);
  draft.addFixedModules(header);

  const claimed = figure.numberAt(1, 'the wirelength');
  const { wirelength } = toResult(problem, placement, BETWEEN_CENTRES);
  if (!agrees(claimed, wirelength))
    figure.warn(`the file's own wirelength is wrong: it is ${wirelength}, not ${claimed}`);
  return { placement };
}

function warnOfMissingFill(
  source: Source,
  placement: readonly PlacedModule[],
  modules: ReadonlyMap<string, Module>,
): void {
  const unfit = placement.filter(({ name, polygon }) => {
    const module = modules.get(name);
    return polygon && module?.kind === 'soft' && !hasFill(module);
  });
  if (unfit.length === 0) return;
  const names = listNames(unfit.map(({ name }) => name));
  source.warn(
    `these are polygons, but have no fill: ${names}; the contest's rules are --fill 0.8 --grid 1`,
  );
}

function writeIccad(problem: Problem, result: Result, warn: Warn): string {
  warnOfLostOrientations(problem, result, warn);
  const isKnown = (module: Module): boolean =>
    !!module.fixed && module.kind === 'hard' && module.shapes.length === 1;
  const known = new Set(problem.modules.filter(isKnown).map(({ name }) => name));
  const listed = result.modules.filter(({ name }) => !known.has(name));
  const { wirelength } = toResult(problem, result.modules, BETWEEN_CENTRES);
  return joinLines([
    `HPWL ${Number.isInteger(wirelength) ? wirelength.toFixed(1) : wirelength}`,
    `SOFTMODULE ${listed.length}`,
    ...listed.flatMap((placed) => {
      const corners = clockwise(placed.polygon ?? shapePolygon(placed, placed));
      return [`${placed.name} ${corners.length}`, ...corners.map((corner) => corner.join(' '))];
    }),
  ]);
}

/** From the lowest of the leftmost corners, where a clockwise path goes up. */
function clockwise(polygon: readonly Vertex[]): Vertex[] {
  const [start] = polygon.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const at = polygon.indexOf(start);
  const others = [...polygon.slice(at + 1), ...polygon.slice(0, at)];
  return [start, ...(others[0][0] === start[0] ? others : others.reverse())];
}
