import type { Command } from 'commander';
import { InputError, type Point } from '@floorplan/core';
import type { SourceFile } from '@floorplan/formats';
import { nonNegative, numberThat, perAxis, repeated } from '../values.js';

export interface ChipFlags {
  lef?: string[];
  halo?: Point;
  grid?: Point;
  macro?: string[];
  channel?: number;
  density?: number;
  unfix?: boolean;
  /** Paths, or what a result records of such files. */
  constraints?: (string | SourceFile)[];
  placeCells?: boolean;
  placePins?: boolean;
}

const OWN_FLAGS = [
  'lef',
  'halo',
  'channel',
  'density',
  'unfix',
  'constraints',
  'macro',
  'placeCells',
  'placePins',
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
  'grid',
];

export function chipFlags(command: Command): void {
  const share = numberThat('a share above 0 and up to 1', (value) => value > 0 && value <= 1);
  command
    .optionsGroup('For a real chip, given as .def, .def.gz or .aux:')
    .option(
      '--lef <FILE>',
      'a LEF file (repeatable; default: all beside the DEF)',
      repeated(String),
    )
    .option(
      '--halo <X[,Y]>',
      'the halo of macros that have none of their own, in microns',
      perAxis(nonNegative),
    )
    .option(
      '--macro <PATTERN>',
      'masters that are macros though not CLASS BLOCK (repeatable)',
      repeated(String),
    )
    .option(
      '--channel <UM>',
      'the least useful gap beside a macro: a narrower one is closed or blocked',
      nonNegative,
    )
    .option('--density <D>', 'the share of the free area that cells may fill (default: 0.7)', share)
    .option('--unfix', 'free the FIXED macros, and drop the marks of the old placement')
    .option(
      '--constraints <FILE>',
      "JSON with the macros' halos, sides, regions, groups and places, or a partial .tcl or .cfg (one of each)",
      repeated(String),
    );
}

export function placingFlags(command: Command): void {
  command
    .option('--place-cells', "a written DEF also has the estimate's places for the cells")
    .option('--place-pins', 'a written DEF or Tcl also places the I/O pins that had no place');
}

export const isDef = (path: string): boolean => /\.def(\.gz)?$/i.test(path);

export const isAux = (path: string): boolean => /\.aux$/i.test(path);

/** Whether the problem is a real chip. A flag that its kind of problem would ignore is an error. */
export function isChip(path: string, command: Command): boolean {
  const given = command.options.filter(
    (option) => command.getOptionValueSource(option.attributeName()) === 'cli',
  );
  const isChipFile = isDef(path) || isAux(path);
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
      ? `${stray.long} does not apply to ${isDef(path) ? 'a DEF' : 'an .aux'}: state constraints with --constraints, or convert it to a problem`
      : `${stray.long} applies only to a .def, .def.gz or .aux`,
    { file: path },
  );
}
