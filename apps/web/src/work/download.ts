import type { Problem, Result } from '@floorplan/core';
import { problemFormats, readSolution, solutionFormats, writeProblem } from '@floorplan/formats';
import { writeSolution, type FormatInfo } from '@floorplan/formats';
import { renderFloorplan } from '@floorplan/render';
import { formatReport, type Report, type ReportFormat } from '@floorplan/study';
import { outlineFlags } from '../race/settings.js';
import { messageOf } from '../wording.js';
import { showNotice, showWarnings } from './notice.js';

const PNG_SCALE = 2;
/** Browsers read a download's address some time after the click. */
const ADDRESS_LIFETIME_MS = 60_000;

export interface FileType {
  readonly name: string;
  readonly extension: string;
}

const writable = (formats: readonly FormatInfo[]): FileType[] =>
  formats
    .filter((format) => format.writable)
    .map(({ name, extensions }) => ({ name, extension: extensions[0] }));

export const PROBLEM_TYPES = writable(problemFormats);
export const RESULT_TYPES: readonly FileType[] = [
  ...writable(solutionFormats),
  { name: 'SVG picture', extension: '.svg' },
  { name: 'PNG picture', extension: '.png' },
];

export const REPORT_TYPES: readonly (FileType & { format: ReportFormat })[] = [
  { name: 'Web page', extension: '.html', format: 'html' },
  { name: 'Markdown', extension: '.md', format: 'markdown' },
  { name: 'LaTeX', extension: '.tex', format: 'latex' },
  { name: 'Every run', extension: '.csv', format: 'csv' },
  { name: 'Report JSON', extension: '.json', format: 'json' },
];

/** A name that every file system and every shell takes as it is. */
export function fileStem(name: string): string {
  return (
    name
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 80) || 'design'
  );
}

export function downloadProblem(
  problem: Problem,
  extension: string,
  stem = fileStem(problem.name),
): Promise<void> {
  return attempt(async () => {
    const { files, warnings } = writeProblem(problem, stem + extension);
    for (const { name, content } of files) downloadText(name, content);
    return warnings;
  });
}

export function downloadResult(problem: Problem, result: Result, extension: string): Promise<void> {
  const name = fileStem(`${problem.name}-${result.representation ?? 'floorplan'}`) + extension;
  return attempt(async () => {
    if (extension === '.svg' || extension === '.png') {
      const svg = new Blob([renderFloorplan(problem, result)], { type: 'image/svg+xml' });
      save(name, extension === '.png' ? await toPng(svg) : svg);
      return [];
    }
    const { content, warnings } = writeSolution(problem, result, name);
    downloadText(name, content);
    if (!result.overrides || readSolution({ name, content }, problem).result?.overrides)
      return warnings;
    const flags = outlineFlags(result.overrides).join(' ') || 'the same constraint flags';
    return [...warnings, `${name} cannot record its rules, so give "floorplan check" ${flags}`];
  });
}

export function downloadReport(report: Report, problem: Problem, extension: string): Promise<void> {
  const { format } = REPORT_TYPES.find((type) => type.extension === extension) ?? REPORT_TYPES[0];
  return attempt(async () => {
    downloadText(
      `${fileStem(problem.name)}-report${extension}`,
      formatReport(report, format, [problem]),
    );
    return [];
  });
}

export const downloadText = (name: string, text: string): void => save(name, new Blob([text]));

async function attempt(write: () => Promise<string[]>): Promise<void> {
  try {
    showWarnings('Downloaded, with warnings', await write());
  } catch (error) {
    showNotice({ kind: 'error', title: 'This could not be written', lines: [messageOf(error)] });
  }
}

function addressOf(blob: Blob): string {
  const address = URL.createObjectURL(blob);
  setTimeout(() => URL.revokeObjectURL(address), ADDRESS_LIFETIME_MS);
  return address;
}

function save(download: string, blob: Blob): void {
  Object.assign(document.createElement('a'), { download, href: addressOf(blob) }).click();
}

async function toPng(svg: Blob): Promise<Blob> {
  const image = Object.assign(new Image(), { src: addressOf(svg) });
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: 'image/png' });
}
