import type { ChipProgress } from '@floorplan/chips';
import type { ObjectiveOptions } from '@floorplan/core';
import type { Runner } from '@floorplan/solver';
import { interruptSignal } from '../exit.js';
import { streamFile } from '../files.js';
import type { ResultFlags, SearchFlags } from '../options.js';
import { saveProblem } from '../showing/output.js';
import { openProgress, type ProgressDisplay } from '../showing/progress.js';
import { explain } from '../showing/summary.js';
import { formatNumber, inform, warn } from '../showing/terminal.js';
import { checkChipPaths, deliverChip } from './deliver.js';
import type { ChipFlags } from './flags.js';
import { loadChip } from './load.js';

const SECONDS_BETWEEN_LOG_LINES = 15;

/** `secondsLeft` is asked once the files are read. */
export async function solveChip(
  path: string,
  flags: ChipFlags &
    SearchFlags &
    ResultFlags &
    ObjectiveOptions & { explain?: boolean; from?: string },
  runner: Runner,
  secondsLeft: () => number | undefined,
): Promise<void> {
  const { chip, inputs } = loadChip(path, flags, { defaultHalo: true });
  checkChipPaths(path, flags, inputs);
  const start = flags.from === undefined ? undefined : chip.readPlacement(streamFile(flags.from));
  warn(start?.warnings ?? []);
  const signal = interruptSignal();
  const display = (await openProgress()) ?? progressLog();
  const onProgress = ({ progress, stage, wirelength }: ChipProgress): void =>
    display.update(
      progress,
      wirelength ? `${stage}, HPWL about ${formatNumber(Math.round(wirelength))} µm` : stage,
    );
  const { seed, moves, terms: { displacement } = {} } = flags;
  const placed = await chip
    .place({
      seed,
      moves,
      from: start?.placement,
      displacement,
      time: secondsLeft(),
      runner,
      signal,
      onProgress,
    })
    .finally(() => display.clear());
  if (signal.aborted) inform('Interrupted: keeping the best floorplan so far.');
  if (!placed.result.legal)
    inform('The search found no legal floorplan. This is its nearest miss.');
  await deliverChip(chip, placed, flags);
  if (flags.explain) explain(placed.result, flags);
}

/** Flows run for minutes with their output in a log, which would otherwise stay silent. */
function progressLog(): ProgressDisplay {
  let loggedAt = process.uptime();
  return {
    update(fraction, status) {
      if (process.uptime() - loggedAt < SECONDS_BETWEEN_LOG_LINES) return;
      loggedAt = process.uptime();
      inform(`${(100 * fraction).toFixed(0)}%: ${status}`);
    },
    clear: () => undefined,
  };
}

export async function checkChip(
  path: string,
  solution: string | undefined,
  flags: ChipFlags & ResultFlags,
): Promise<void> {
  const { chip, inputs } = loadChip(path, flags);
  const read = solution === undefined ? undefined : chip.readPlacement(streamFile(solution));
  warn(read?.warnings ?? []);
  checkChipPaths(path, flags, solution === undefined ? inputs : [...inputs, solution]);
  await deliverChip(chip, await chip.check(read?.placement), flags);
}

export async function convertChip(
  path: string,
  flags: ChipFlags & { out: string[]; clusters?: number },
): Promise<void> {
  const { chip, inputs } = loadChip(path, flags);
  const { problem, warnings } = chip.toProblem(flags.clusters);
  warn(warnings);
  await saveProblem(flags.out, { problem, inputs });
}
