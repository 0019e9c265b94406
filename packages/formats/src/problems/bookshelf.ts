import { orientShape, type ModuleInput, type Problem } from '@floorplan/core';
import type { FindSibling, ProblemFormat } from '../format.js';
import { asHeader, readBody } from '../text/header.js';
import { firstLines, type Line } from '../text/line.js';
import { readPlLine, statedConvention, type PlEntry } from '../text/pl-line.js';
import type { Source } from '../text/source.js';
import { didYouMean, quote } from '../text/wording.js';
import { writeBookshelf } from './bookshelf-writer.js';
import { Draft } from './draft.js';
import { readSiblingNets, readWeights } from './nets.js';
import { boundsOf, readPairs } from './polygon.js';
import { readPower } from './power.js';
import { SIBLINGS } from './siblings.js';

const HARD_KINDS = ['hardrectilinear', 'hardrectangular', 'block'];
const SOFT_KINDS = ['softrectangular', 'softrectilinear'];
const KINDS = [...HARD_KINDS, ...SOFT_KINDS, 'terminal'];

export const bookshelf: ProblemFormat = {
  name: 'Bookshelf',
  extensions: ['.blocks', '.hardblocks', '.softblocks'],
  siblings: Object.values(SIBLINGS).flat(),
  recognises: (source) =>
    firstLines(source).some(({ words }) =>
      /^(num|\S+ )(soft|hard)rect|^\S+ block \d+ ?\(/i.test(words.join(' ')),
    ),
  read: readBookshelf,
  write: writeBookshelf,
};

function readBookshelf(source: Source, findSibling: FindSibling): Problem {
  const draft = new Draft(source);
  readBlocks(source, draft);
  const places = findSibling('places');
  if (places) readPlaces(places, draft);
  readSiblingNets(source, findSibling, draft);
  const weights = findSibling('weights');
  if (weights) readWeights(weights, draft);
  const power = findSibling('power');
  if (power) readPower(power, draft);
  return draft.finish();
}

function readBlocks(source: Source, draft: Draft): void {
  for (const line of readBody(source)) {
    const kind = line.keyword(1);
    const [name] = line.words;
    const header = asHeader(line);
    if (header) {
      draft.addCount(header);
    } else if (HARD_KINDS.includes(kind)) {
      draft.addModule(readHardBlock(line), line);
    } else if (SOFT_KINDS.includes(kind)) {
      draft.addModule(readSoftBlock(line), line);
    } else if (kind === 'terminal') {
      if (![2, 4].includes(line.words.length)) line.expected('"name terminal"');
      draft.addTerminal(name, line, line.words.length === 4 ? line.pointAt(2) : undefined);
    } else {
      const hint = didYouMean(kind, KINDS);
      if (hint) line.fail(`${quote(line.words[1])} is not a kind of block${hint}`);
      line.expected('a name and then hardrectilinear, softrectangular or terminal');
    }
  }
}

function readHardBlock(whole: Line): ModuleInput {
  const line = whole.splitInto(/[^(),]+/g);
  const [name] = line.words;
  const stated = line.numberAt(2, `the number of corners of ${quote(name)}`);
  const polygon = readPairs(line, 3, `a coordinate of ${quote(name)}`);
  if (polygon.length !== stated) {
    line.fail(`${quote(name)} should have ${stated} corners, but has ${polygon.length}`);
  }
  const { width, height } = boundsOf(polygon);
  if (!(width > 0 && height > 0)) {
    line.fail(`${quote(name)} must have a positive size, but is ${width} × ${height}`);
  }
  return { name, polygon };
}

function readSoftBlock(line: Line): ModuleInput {
  if (line.words.length !== 5) line.expected('"name softrectangular area minAspect maxAspect"');
  const limits = [line.numberAt(3, 'the least aspect'), line.numberAt(4, 'the greatest aspect')];
  // The original GSRC files give the two limits in either order.
  const aspect = [Math.min(...limits), Math.max(...limits)] as const;
  return { name: line.words[0], area: line.numberAt(2, 'the area'), aspect };
}

/** A problem takes its terminals and `/FIXED` modules from the `.pl`; the rest is an old layout. */
function readPlaces(source: Source, draft: Draft): void {
  const seen = new Set<string>();
  const convention = statedConvention(source);
  const terminals = draft.stated('terminals') ?? 0;
  for (const line of readBody(source)) {
    const entry = readPlLine(line, convention);
    // Some files count their terminals in the header, but name them only here.
    if (!draft.has(entry.name) && draft.terminals.length < terminals) {
      draft.addTerminal(entry.name, line);
    }
    const part = draft.find(entry.name, line);
    if (seen.has(entry.name)) line.fail(`${quote(entry.name)} is placed twice`);
    seen.add(entry.name);
    if (part.kind === 'terminal') part.position = { x: entry.x, y: entry.y };
    else if (entry.fixed) part.input = fixModule(part.input, entry, line);
  }
}

function fixModule(module: ModuleInput, entry: PlEntry, line: Line): ModuleInput {
  const { name, x, y, size, orientation = 'N' } = entry;
  if (!size) return { ...module, fixed: { x, y, orientation } };
  const unturned = orientShape(size, orientation);
  if (!module.polygon) return { name, ...unturned, fixed: { x, y, orientation } };

  const { width, height } = boundsOf(module.polygon);
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 * b;
  if (isNear(unturned.width, width) && isNear(unturned.height, height)) {
    return { ...module, fixed: { x, y, orientation } };
  }
  if (!isNear(unturned.height, width) || !isNear(unturned.width, height)) {
    line.fail(`DIMS is not the size of ${quote(name)}, which is ${width} × ${height}`);
  }
  const shown = isNear(size.width, width) ? 'N' : 'E';
  if (entry.orientation)
    line.warn(`the size of ${quote(name)} shows orientation ${shown}, not ${orientation}`);
  return { ...module, fixed: { x, y, orientation: shown } };
}
