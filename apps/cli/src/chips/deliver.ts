import {
  PLACEMENT_EXTENSIONS,
  type Chip,
  type ChipResult,
  type PlacedChip,
} from '@floorplan/chips';
import { InputError } from '@floorplan/core';
import { shortNames } from '@floorplan/core/internal';
import { EXIT, reportFailure } from '../exit.js';
import { checkExtensions, checkWritable, extensionOf, writeOutput } from '../files.js';
import type { ResultFlags } from '../options.js';
import { PICTURES, savePicture } from '../showing/output.js';
import {
  count,
  describeDisplacement,
  describeSearch,
  describeVerdict,
  findings,
  formatSize,
} from '../showing/summary.js';
import { columns, formatNumber, print, printJson, warn } from '../showing/terminal.js';
import { isDef, type ChipFlags } from './flags.js';
import { recordFlags } from './recorded.js';

type Flags = ResultFlags & ChipFlags;

export function checkChipPaths(
  design: string,
  { out = [], placeCells, placePins }: Flags,
  inputs: readonly string[],
): void {
  checkExtensions(out, [...PLACEMENT_EXTENSIONS, ...PICTURES]);
  checkWritable(out, inputs);
  const def = out.find(isDef);
  if (def && !isDef(design))
    throw new InputError('only a design that was read from a DEF can be written as one', {
      file: def,
    });
  if (placePins && !def && !out.some((path) => extensionOf(path) === '.tcl'))
    warn(['--place-pins does nothing, as no --out is a DEF or a .tcl']);
  if (placeCells && !def) warn(['--place-cells does nothing, as no --out is a DEF']);
}

/** Prints a result, writes it to every `--out`, and sets the exit status. */
export async function deliverChip(chip: Chip, placed: PlacedChip, flags: Flags): Promise<void> {
  process.exitCode ||= placed.result.legal ? EXIT.legal : EXIT.notLegal;
  // In place, so that `placed.write` has the record too.
  const chosen = placed.result.defaultHalo;
  const halo = chosen === undefined ? flags.halo : { x: chosen, y: chosen };
  const result = Object.assign(placed.result, recordFlags({ ...flags, halo }));
  if (flags.json) printJson(result);
  else print(summarize(chip, result));
  for (const path of flags.out ?? []) await save(path, placed, flags).catch(reportFailure);
}

async function save(
  path: string,
  placed: PlacedChip,
  { placeCells, placePins, unfix }: Flags,
): Promise<void> {
  if (PICTURES.includes(extensionOf(path))) {
    const { renderFloorplan } = await import('@floorplan/render');
    const { problem, result, options } = placed.picture();
    return savePicture(path, renderFloorplan(problem, result, options));
  }
  if (unfix && isDef(path))
    warn([`${path} keeps the rows, taps, blockages and routes of the old placement`]);
  await writeOutput(path, placed.write(path, { placeCells, placePins }));
}

function summarize({ name, counts }: Chip, result: ChipResult): string {
  const { core, cells, routing } = result;
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  const crowding = `${percent(cells.overflow)} above a density of ${cells.density}, ${percent(cells.inPockets)} in pockets`;
  const labels = new Map(
    [...shortNames(result.modules.map((macro) => macro.name))].map(([whole, label]) => [
      JSON.stringify(whole),
      `"${label}"`,
    ]),
  );
  const withShortNames = (text: string): string =>
    text.replace(/"(?:\\.|[^"\\])*"/g, (quoted) => labels.get(quoted) ?? quoted);
  const rows = [
    [
      'Design',
      `${name}: ${count(counts.macros, 'macro')}, ${count(counts.cells, 'cell')}, ${count(counts.nets, 'net')}`,
    ],
    ['Floorplan', describeVerdict(result)],
    ['Core', `${formatSize(core)} µm at (${formatNumber(core.x)}, ${formatNumber(core.y)})`],
    ['Wirelength', `${formatNumber(result.wirelength)} µm (HPWL of the whole netlist)`],
    ['Cells', cells.count > 0 ? crowding : ''],
    [
      'Routing',
      routing
        ? `up to ${percent(routing.peak)} of the tracks are wanted, and ${formatNumber(routing.overflow)} µm of wire find none (an estimate)`
        : '',
    ],
    ['Moved', describeDisplacement(result)],
    ['Found by', describeSearch(result)],
    ...findings(result).map(([label, text]) => [label, withShortNames(text)]),
  ];
  return columns(rows.filter(([, value]) => value !== ''));
}
