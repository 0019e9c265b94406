import type { Command } from 'commander';
import { InputError } from '@floorplan/core';
import type { SourceFile } from '@floorplan/formats';
import { nonNegative, numberThat, repeated } from '../values.js';

export interface ChipFlags {
  lef?: string[];
  halo?: number;
  channel?: number;
  density?: number;
  unfix?: boolean;
  /** A path, or what a result records of such a file. */
  constraints?: string | SourceFile;
  placeCells?: boolean;
}

const OWN_FLAGS = [
  'lef',
  'halo',
  'channel',
  'density',
  'unfix',
  'constraints',
  'placeCells',
  'clusters',
];
const SHARED_FLAGS = [
  'time',
  'moves',
  'seed',
  'threads',
  'out',
  'json',
  'nets',
  'strict',
  'explain',
  'from',
];

export function chipFlags(command: Command): void {
  const share = numberThat('a share above 0 and up to 1', (value) => value > 0 && value <= 1);
  command
    .optionsGroup('For a real chip, given as .def or .def.gz:')
    .option(
      '--lef <FILE>',
      'a LEF file (repeatable; default: all beside the DEF)',
      repeated(String),
    )
    .option('--halo <UM>', 'the halo of macros that have none of their own', nonNegative)
    .option(
      '--channel <UM>',
      'the least useful gap beside a macro: a narrower one is closed or blocked',
      nonNegative,
    )
    .option('--density <D>', 'the share of the free area that cells may fill (default: 0.7)', share)
    .option('--unfix', 'free the FIXED macros, and drop the marks of the old placement')
    .option(
      '--constraints <FILE>',
      "JSON with the macros' halos, sides, regions, groups and places",
    );
}

export function placeCellsFlag(command: Command): void {
  command.option('--place-cells', "a written DEF also has the estimate's places for the cells");
}

export const isDef = (path: string): boolean => /\.def(\.gz)?$/i.test(path);

/** Whether the problem is a real chip. A flag that its kind of problem would ignore is an error. */
export function isChip(path: string, command: Command): boolean {
  const given = command.options.filter(
    (option) => command.getOptionValueSource(option.attributeName()) === 'cli',
  );
  const isChipFile = isDef(path);
  const { from, terms = {} } = command.opts<{ from?: string; terms?: object }>();
  const hasChipTerms = from !== undefined && Object.keys(terms).join() === 'displacement';
  const allowed = [...OWN_FLAGS, ...SHARED_FLAGS, ...(hasChipTerms ? ['terms'] : [])];
  const stray = given.find((option) =>
    isChipFile
      ? !allowed.includes(option.attributeName())
      : OWN_FLAGS.includes(option.attributeName()),
  );
  if (!stray) return isChipFile;
  throw new InputError(
    isChipFile
      ? `${stray.long} does not apply to a DEF: state constraints with --constraints, or convert it to a problem`
      : `${stray.long} applies only to a .def or .def.gz`,
    { file: path },
  );
}
