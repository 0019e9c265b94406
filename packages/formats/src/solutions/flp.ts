import { moduleArea, type Placement, type Problem, type Result } from '@floorplan/core';
import type { Solution, SolutionFormat, Warn } from '../format.js';
import { isUnit, readLayoutLines, spellingOf } from '../text/hotspot-lines.js';
import { firstLines, isNumber, joinLines } from '../text/line.js';
import type { Source } from '../text/source.js';
import { listNames, quote } from '../text/wording.js';
import { warnOfLostOrientations } from './orientations.js';
import { overridesComment, readOverridesComment } from './overrides.js';
import { PlacementDraft } from './placing.js';
import { rectanglesOnly } from './rectangles-only.js';

/** HotSpot's layout. */
export const flp: SolutionFormat = {
  name: 'HotSpot floorplan',
  extensions: ['.flp'],
  recognises: (source) => firstLines(source, 1).some(isUnit),
  read: readFlp,
  refusal: rectanglesOnly,
  write: writeFlp,
};

function readFlp(source: Source, problem: Problem): Solution {
  const draft = new PlacementDraft(problem);
  const names = problem.modules.map(({ name }) => name);
  const spell = spellingOf(names);
  const { units, connections } = readLayoutLines(source, new Set(names));
  for (const line of units) {
    draft.add({ name: spell(line.words[0]), size: line.sizeAt(1), ...line.pointAt(3) }, line);
  }
  connections
    .find(({ words }) => isNumber(words[1]) && !names.includes(words[1]))
    ?.expected('"name width height x y"');
  explainHotFloorplan(source, problem, draft.placement);
  return { placement: draft.placement, ...readOverridesComment(source) };
}

/** HotSpot's own floorplanner departs from its `.desc` in ways that the check calls violations. */
function explainHotFloorplan(source: Source, { modules }: Problem, placement: Placement): void {
  const placed = new Map(placement.map((unit) => [unit.name, unit]));
  const known = new Set(modules.map(({ name }) => name));
  const isAdded = (name: string): boolean => placed.has(name) && !known.has(name);
  const rescaled: string[] = [];
  for (const module of modules) {
    const { name } = module;
    const unit = placed.get(name);
    const arms = [`${name}_left`, `${name}_right`];
    if (arms.every(isAdded)) {
      source.warn(
        `HotSpot wraps ${quote(name)} around the core, as itself and ${arms.map(quote).join(' and ')}, which the problem does not allow`,
      );
    } else if (unit && module.kind === 'soft') {
      const ratio = (unit.width * unit.height) / moduleArea(module);
      if (Math.abs(ratio - 1) > 1e-6) rescaled.push(name);
    }
  }
  if (rescaled.length === 0) return;
  source.warn(
    `HotSpot rescales blocks as it absorbs dead space, and these do not have the problem's area: ${listNames(rescaled)}`,
  );
}

function writeFlp(problem: Problem, result: Result, warn: Warn): string {
  warnOfLostOrientations(problem, result, warn);
  return joinLines([
    '# name\twidth\theight\tleft x\tbottom y (HotSpot takes these as metres)',
    ...overridesComment(result),
    ...result.modules.map(({ name, x, y, width, height }) =>
      [name, width, height, x, y].join('\t'),
    ),
  ]);
}
