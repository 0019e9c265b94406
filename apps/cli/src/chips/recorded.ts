import { Field } from '@floorplan/core/internal';
import { readJsonFile, type SourceFile } from '@floorplan/formats';
import { extensionOf, readSourceFile } from '../files.js';
import type { StrictFlag } from '../options.js';
import { inform } from '../showing/terminal.js';
import type { ChipFlags } from './flags.js';

/** The flags that change a chip's rules or figures, which its result JSON records as `options`. */
const RECORDED = ['halo', 'channel', 'density', 'unfix', 'constraints'] as const;

export const constraintsFile = (given: ChipFlags['constraints']): SourceFile | undefined =>
  typeof given === 'string' ? readSourceFile(given) : given;

/** The record holds the constraints themselves, since their file may change or move. */
export function recordFlags(flags: ChipFlags): { options?: object } {
  if (RECORDED.every((flag) => flags[flag] === undefined)) return {};
  const { halo, channel, density, unfix } = flags;
  const file = constraintsFile(flags.constraints);
  const constraints = file && readJsonFile(file, (value) => value);
  return { options: { halo, channel, density, unfix, constraints } };
}

/** Fills in the flags that a solution records and the user has not given, and says which apply. */
export function withRecordedFlags<Flags extends ChipFlags & StrictFlag>(
  solution: string | undefined,
  flags: Flags,
): Flags {
  const mayRecord = solution !== undefined && extensionOf(solution) === '.json' && !flags.strict;
  const merged = { ...(mayRecord && readRecord(solution)), ...flags };
  const applied = RECORDED.filter((flag) => merged[flag] !== undefined).map((flag) => {
    const value = typeof merged[flag] === 'number' ? ` ${merged[flag]}` : '';
    return `--${flag}${value} (${flags[flag] === undefined ? 'from the solution' : 'as asked'})`;
  });
  inform(`Judged against the DEF ${applied.length > 0 ? `with ${applied.join('; ')}` : 'alone'}.`);
  return merged;
}

function readRecord(path: string): ChipFlags | undefined {
  return readJsonFile(readSourceFile(path), (value) =>
    new Field(value ?? {}).optional('options', (options) => ({
      halo: options.object(RECORDED).optional('halo', (halo) => halo.nonNegative()),
      channel: options.optional('channel', (gap) => gap.nonNegative()),
      density: options.optional('density', (share) =>
        share.positive() <= 1 ? share.positive() : share.fail('must be at most 1'),
      ),
      unfix: options.optional('unfix', (flag) => flag.boolean()),
      constraints: options.optional('constraints', (wishes) => ({
        name: `${path} (its constraints)`,
        content: JSON.stringify(wishes.value),
      })),
    })),
  );
}
