import { InputError, type Problem } from '@floorplan/core';
import { withContestFreedoms } from '../floorset/contest-freedoms.js';
import { floorSet, floorSetPartner, isFloorSet, readFloorSet } from '../floorset/floorset.js';
import { describeFormat, formatToRead, formatToWrite } from '../format.js';
import type { FindSibling, FormatInfo, OutputFile, ProblemFormat } from '../format.js';
import { extensionOf } from '../text/file-name.js';
import { Source, type SourceFile } from '../text/source.js';
import { bookshelf } from './bookshelf.js';
import { moduleList } from './csv.js';
import { hotspot, hotspotLayout } from './hotspot.js';
import { problemJson } from './json.js';
import { iccad, nthu } from './nthu.js';
import { ntu } from './ntu.js';
import { likelyNames, namesakes, siblingKind } from './siblings.js';
import { sizeList } from './size-list.js';
import { wongLiu } from './wong-liu.js';
import { yal } from './yal/yal.js';

/** In the order in which they are tried on a file's content: the most distinctive first. */
const FORMATS: readonly ProblemFormat[] = [
  problemJson,
  yal,
  nthu,
  iccad,
  bookshelf,
  ntu,
  wongLiu,
  moduleList,
  sizeList,
  hotspot,
  hotspotLayout,
];

export const problemFormats: readonly FormatInfo[] = [...FORMATS.map(describeFormat), floorSet];

/**
 * The files to pass along with a problem's main file. Given the names in its folder, these are
 * found among them in any letter case. Otherwise they are names to look for.
 */
export function siblingNames(fileName: string, folder?: readonly string[]): string[] {
  if (isFloorSet(fileName)) return floorSetPartner(fileName);
  const named = FORMATS.find((format) => format.extensions.includes(extensionOf(fileName)));
  if (named && !named.siblings) return [];
  return folder ? namesakes(fileName, folder) : likelyNames(fileName);
}

/** Reads a problem from its main file and its siblings, in any order. Throws an `InputError`. */
export function readProblem(
  files: readonly SourceFile[],
  options: {
    /** Whether soft modules get the freedoms of the FloorSet contest: 1% less area, and nearly any aspect. */
    floorsetFreedoms?: boolean;
  } = {},
): { problem: Problem; warnings: string[] } {
  const read = readFiles(files);
  return options.floorsetFreedoms ? { ...read, problem: withContestFreedoms(read.problem) } : read;
}

function readFiles(files: readonly SourceFile[]): { problem: Problem; warnings: string[] } {
  if (files.some(({ name }) => isFloorSet(name))) return readFloorSet(files);
  const [main, ...extras] = files.filter(({ name }) => !siblingKind(name));
  if (!main) {
    throw new InputError(
      'a problem needs the file that lists its modules, such as a .blocks file',
      {
        file: files[0]?.name,
      },
    );
  }

  const source = new Source(main);
  const sources = [source];
  const findSibling: FindSibling = (kind) => {
    const candidates = files.filter(({ name }) => siblingKind(name) === kind);
    const [closest] = namesakes(
      main.name,
      candidates.map(({ name }) => name),
    );
    const file = candidates.find(({ name }) => name === closest) ?? candidates[0];
    if (!file) return undefined;
    extras.push(...candidates.filter((other) => other !== file));
    return sources[sources.push(new Source(file)) - 1];
  };
  const format = formatToRead(FORMATS, source);
  const problem = format.read(source, findSibling);
  // A .pl beside a format that has none is a layout, but other data that goes unread is a loss.
  const isRead = (name: string): boolean => sources.some((read) => read.name === name);
  const isData = (name: string): boolean => ['nets', 'power'].includes(siblingKind(name) ?? '');
  const lost = files.filter(({ name }) => isData(name) && !isRead(name));
  const unread = [...new Set([...extras, ...lost])].map(
    ({ name }) => `${name}: not read, as the problem is in ${main.name}`,
  );
  return { problem, warnings: [...sources.flatMap(({ warnings }) => warnings), ...unread] };
}

/** The files that hold a problem in the format of `fileName`, and what that format cannot hold. */
export function writeProblem(
  problem: Problem,
  fileName: string,
): { files: OutputFile[]; warnings: string[] } {
  const writers = FORMATS.filter((format): format is Required<ProblemFormat> => !!format.write);
  const warnings: string[] = [];
  const warn = (reason: string): void => void warnings.push(`${fileName}: ${reason}`);
  return { files: formatToWrite(writers, fileName).write(problem, fileName, warn), warnings };
}
