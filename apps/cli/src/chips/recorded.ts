import { InputError, type Point } from '@floorplan/core';
import { Field } from '@floorplan/core/internal';
import { readJsonFile, readText, type SourceFile } from '@floorplan/formats';
import { extensionOf, readSourceFile } from '../files.js';
import type { StrictFlag } from '../options.js';
import { inform } from '../showing/terminal.js';
import type { ChipFlags } from './flags.js';

/** The flags that change a chip's rules or figures, which its result JSON records as `options`. */
const RECORDED = ['halo', 'grid', 'macro', 'channel', 'density', 'unfix', 'constraints'] as const;
const PLACE_FORMATS = ['.tcl', '.cfg'] as const;

/** The files of `--constraints`: the JSON, and the one of fixed places. */
export function constraintFiles({ constraints = [] }: ChipFlags): {
  constraints?: SourceFile;
  fixed?: SourceFile;
} {
  const files = constraints.map((file) => (typeof file === 'string' ? readSourceFile(file) : file));
  const only = (hasPlaces: boolean): SourceFile | undefined => {
    const [first, second] = files.filter(
      ({ name }) => PLACE_FORMATS.some((end) => end === extensionOf(name)) === hasPlaces,
    );
    if (second)
      throw new InputError(
        '--constraints takes one JSON file and one .tcl or .cfg, and this is a second',
        { file: second.name },
      );
    return first;
  };
  return { constraints: only(false), fixed: only(true) };
}

const lengthsOf = ({ x, y }: Point): number | number[] => (x === y ? x : [x, y]);

/** The record holds the constraints themselves, since their files may change or move. */
export function recordFlags(flags: ChipFlags): { options?: object } {
  if (RECORDED.every((flag) => flags[flag] === undefined)) return {};
  const { halo, grid, macro, channel, density, unfix } = flags;
  const { constraints, fixed } = constraintFiles(flags);
  return {
    options: {
      ...{
        halo: halo && lengthsOf(halo),
        grid: grid && lengthsOf(grid),
        macro,
        channel,
        density,
        unfix,
      },
      constraints: constraints && readJsonFile(constraints, (value) => value),
      fixed: fixed && { format: extensionOf(fixed.name), text: readText(fixed) },
    },
  };
}

/** Fills in the flags that a solution records and the user has not given, and says which apply. */
export function withRecordedFlags<Flags extends ChipFlags & StrictFlag>(
  solution: string | undefined,
  flags: Flags,
): Flags {
  const mayRecord = solution !== undefined && extensionOf(solution) === '.json' && !flags.strict;
  const merged = { ...(mayRecord && readRecord(solution)), ...flags };
  const { halo, grid, macro, channel, density } = merged;
  const shown: Record<string, number | readonly (number | string)[] | undefined> = {
    halo: halo && lengthsOf(halo),
    grid: grid && lengthsOf(grid),
    macro,
    channel,
    density,
  };
  const applied = RECORDED.filter((flag) => merged[flag] !== undefined).map((flag) => {
    const value = shown[flag] === undefined ? '' : ` ${String(shown[flag])}`;
    return `--${flag}${value} (${flags[flag] === undefined ? 'from the solution' : 'as asked'})`;
  });
  inform(`Judged against the DEF ${applied.length > 0 ? `with ${applied.join('; ')}` : 'alone'}.`);
  return merged;
}

function readLengths(field: Field): Point {
  const [x, y = x] = Array.isArray(field.value)
    ? field.pair((one) => one.nonNegative())
    : [field.nonNegative()];
  return { x, y };
}

function readRecord(path: string): ChipFlags | undefined {
  return readJsonFile(readSourceFile(path), (value) =>
    new Field(value ?? {}).optional('options', (options) => {
      options.object([...RECORDED, 'fixed']);
      const files = [
        options.optional('constraints', (wishes) => ({
          name: `${path} (its constraints)`,
          content: JSON.stringify(wishes.value),
        })),
        options.optional('fixed', (places) => ({
          name: `${path} (its fixed places)${places.object(['format', 'text']).get('format').oneOf(PLACE_FORMATS)}`,
          content: places.get('text').text(),
        })),
      ].filter((file) => file !== undefined);
      return {
        halo: options.optional('halo', readLengths),
        grid: options.optional('grid', readLengths),
        macro: options.optional('macro', (list) => list.list((pattern) => pattern.text())),
        channel: options.optional('channel', (gap) => gap.nonNegative()),
        density: options.optional('density', (share) =>
          share.positive() <= 1 ? share.positive() : share.fail('must be at most 1'),
        ),
        unfix: options.optional('unfix', (flag) => flag.boolean()),
        constraints: files.length > 0 ? files : undefined,
      };
    }),
  );
}
