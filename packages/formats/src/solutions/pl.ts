import type { Problem, Result } from '@floorplan/core';
import type { Solution, SolutionFormat, SolutionOptions } from '../format.js';
import { isBanner, readBody } from '../text/header.js';
import { firstLines, isNumber, joinLines, type Line } from '../text/line.js';
import { differsInParquet, printPlLine, readPlLine, statedConvention } from '../text/pl-line.js';
import { nameRefusal } from '../text/plain-names.js';
import type { Source } from '../text/source.js';
import { quote } from '../text/wording.js';
import { lopsidedModules } from './orientations.js';
import { overridesComment, readOverridesComment } from './overrides.js';
import { PlacementDraft } from './placing.js';
import { fillRefusal } from './rectangles-only.js';

export const pl: SolutionFormat = {
  name: 'Bookshelf placement',
  extensions: ['.pl'],
  recognises: (source) =>
    firstLines(source, 1).some(
      (line) =>
        (isBanner(line) && line.keyword(1) !== 'nets') ||
        (isNumber(line.words[1]) && isNumber(line.words[2]) && !isNumber(line.words[3])),
    ),
  read: readPl,
  refusal: (problem) =>
    fillRefusal(problem) ?? nameRefusal([...problem.modules, ...problem.terminals]),
  write: writePl,
};

function readPl(source: Source, problem: Problem, options: SolutionOptions): Solution {
  const convention = options.orientations ?? statedConvention(source);
  const inDoubt: Line[] = [];
  const draft = new PlacementDraft(problem);
  const terminals = new Map(problem.terminals.map((terminal) => [terminal.name, terminal]));
  for (const line of readBody(source)) {
    const entry = readPlLine(line, convention);
    const terminal = terminals.get(entry.name);
    if (!terminal) {
      if (!convention && differsInParquet(entry.orientation)) inDoubt.push(line);
      draft.add(entry, line);
    } else if (terminal.x !== entry.x || terminal.y !== entry.y) {
      const place = `(${terminal.x}, ${terminal.y})`;
      line.warn(`the terminal ${quote(entry.name)} stays at ${place}, where the problem has it`);
    }
  }
  warnOfParquet(inDoubt, problem);
  return { placement: draft.placement, ...readOverridesComment(source) };
}

function warnOfParquet(lines: readonly Line[], problem: Problem): void {
  if (lines.length === 0) return;
  const affected = lopsidedModules(problem);
  lines
    .find(({ words }) => affected.has(words[0]))
    ?.warn(
      'FE and FW are read as in DEF, but Parquet swaps them; if it wrote this file, ' +
        'use check --orientations parquet, or add the line "# orientations: parquet"',
    );
}

function writePl({ modules, terminals }: Problem, result: Result): string {
  const fixed = new Set(modules.filter((module) => module.fixed).map(({ name }) => name));
  const needsConvention = result.modules.some(({ orientation }) => differsInParquet(orientation));
  return joinLines([
    'UCLA pl 1.0',
    ...(needsConvention ? ['# orientations: def'] : []),
    ...overridesComment(result),
    '',
    ...result.modules.map((placed) =>
      printPlLine({ ...placed, size: placed, fixed: fixed.has(placed.name) }),
    ),
    ...terminals.map(printPlLine),
  ]);
}
