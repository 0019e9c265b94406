import { InputError } from '@floorplan/core';
import { readProblem, readSolution, readText, siblingNames } from '@floorplan/formats';
import { check, chooseCriteria } from '@floorplan/solver';
import { replaceQuery } from '../route.js';
import { messageOf } from '../wording.js';
import { isChipFile, readChipInWorker } from './chip-files.js';
import { showNotice, showWarnings } from './notice.js';
import { openDesign } from './open-design.js';
import { changeProject, useProject } from './store.js';

const EXCERPT_LENGTH = 120;
const NOT_OPENED = 'This could not be opened, so nothing has changed';

interface LoadedFile {
  readonly name: string;
  readonly content: Uint8Array;
}

export function openProblemFiles(files: readonly File[]): Promise<void> {
  if (files.some(({ name }) => isChipFile(name))) return openChipFiles(files);
  return readFiles(files, (loaded) => {
    const { problem, warnings } = readProblem(loaded);
    const names = loaded.map(({ name }) => name);
    const siblings = names.flatMap((name) => siblingNames(name, names));
    const main = loaded.find(({ name }) => !siblings.includes(name)) ?? loaded[0];
    // The command line would also read the files beside a lone member of a set.
    const isWhole = loaded.length > 1 || siblingNames(main.name).length === 0;
    return openDesign({ problem, file: isWhole ? main.name : undefined }, warnings);
  });
}

async function openChipFiles(files: readonly File[]): Promise<void> {
  showNotice({ kind: 'news', title: 'Reading the chip, and clustering its cells…', lines: [] });
  try {
    const { problem, warnings } = await readChipInWorker(files);
    await openDesign({ problem }, warnings);
  } catch (error) {
    showNotice({ kind: 'error', title: NOT_OPENED, lines: [messageOf(error)] });
  }
}

export function openSolutionFile(files: readonly File[]): Promise<void> {
  return readFiles(files, ([file, ...others]) => {
    if (others.length > 0) throw new InputError('a floorplan is one file, so open one at a time');
    const { design } = useProject.getState();
    const solution = readSolution(file, design.problem);
    const { problem, objective, overrides, description, warnings } = chooseCriteria(
      design.problem,
      solution.result,
    );
    const result = { ...check(problem, solution.placement, objective), overrides };
    changeProject({ opened: { name: file.name, problem, result, criteria: description } });
    replaceQuery(new URLSearchParams({ floorplan: file.name }));
    showWarnings('Opened, with warnings', [...solution.warnings, ...warnings]);
  });
}

async function readFiles(
  files: readonly File[],
  read: (loaded: LoadedFile[]) => unknown,
): Promise<void> {
  if (files.length === 0) return;
  const loaded: LoadedFile[] = [];
  try {
    for (const file of files) {
      loaded.push({ name: file.name, content: new Uint8Array(await file.arrayBuffer()) });
    }
    await read(loaded);
  } catch (error) {
    showNotice({
      kind: 'error',
      title: NOT_OPENED,
      lines: [messageOf(error)],
      excerpt: error instanceof InputError ? excerptAt(error, loaded) : undefined,
    });
  }
}

function excerptAt({ location }: InputError, files: readonly LoadedFile[]): string | undefined {
  const { line, column = 0 } = location;
  const file = files.find(({ name }) => name === location.file);
  if (!file || !line) return undefined;
  let text: string;
  try {
    text = readText(file).split('\n', line)[line - 1] ?? '';
  } catch {
    // The file is no text, which is what the error itself says.
    return undefined;
  }
  const start = Math.max(0, column - EXCERPT_LENGTH / 2);
  return `${line} | ${text.slice(start, start + EXCERPT_LENGTH)}`;
}
