import { readChip, type Chip } from '@floorplan/chips';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { streamFile } from '../files.js';
import { warn } from '../showing/terminal.js';
import type { ChipFlags } from './flags.js';
import { constraintsFile } from './recorded.js';

export interface LoadedChip {
  chip: Chip;
  /** The paths of the files that were read. */
  inputs: string[];
}

export function loadChip(
  path: string,
  { lef, constraints, halo, channel, density, unfix }: ChipFlags,
): LoadedChip {
  const def = streamFile(path);
  const lefs = lef ?? lefsIn(dirname(path));
  const chip = readChip(
    { def, lefs: lefs.map(streamFile) },
    {
      halo,
      channel,
      density,
      unfix,
      constraints: constraintsFile(constraints),
    },
  );
  warn(chip.warnings);
  return {
    chip,
    inputs: [path, ...lefs, ...(typeof constraints === 'string' ? [constraints] : [])],
  };
}

function lefsIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => /\.t?lef(\.gz)?$/i.test(name));
  return names.sort().map((name) => join(folder, name));
}
