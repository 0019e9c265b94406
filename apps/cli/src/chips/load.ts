import { readChip, type Chip, type StreamedFile } from '@floorplan/chips';
import { InputError } from '@floorplan/core';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { streamFile } from '../files.js';
import { warn } from '../showing/terminal.js';
import { isAux, type ChipFlags } from './flags.js';
import { constraintFiles } from './recorded.js';

export interface LoadedChip {
  chip: Chip;
  /** The paths of the files that were read. */
  inputs: string[];
}

export function loadChip(path: string, flags: ChipFlags, { defaultHalo = false } = {}): LoadedChip {
  const { lef, halo, grid, macro, channel, density, unfix, constraints = [] } = flags;
  const inputs = constraints.filter((file) => typeof file === 'string');
  const read = (name: string): StreamedFile => {
    inputs.push(name);
    return streamFile(name);
  };
  if (lef && isAux(path)) throw new InputError('--lef applies only to a DEF', { file: path });
  const files = isAux(path)
    ? { aux: read(path), open: (name: string) => read(join(dirname(path), name)) }
    : { def: read(path), lefs: (lef ?? lefsIn(dirname(path))).map(read) };
  const chip = readChip(files, {
    ...{ halo: halo?.x, haloY: halo?.y, defaultHalo, grid, macros: macro, channel, density, unfix },
    ...constraintFiles(flags),
  });
  warn(chip.warnings);
  return { chip, inputs };
}

function lefsIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => /\.t?lef(\.gz)?$/i.test(name));
  return names.sort().map((name) => join(folder, name));
}
