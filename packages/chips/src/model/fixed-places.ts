import { InputError } from '@floorplan/core';
import { readText, type SourceFile } from '@floorplan/formats';
import { readCfg, readTcl, withoutEscapes } from '@floorplan/lefdef';
import type { Wishes } from './wishes.js';

/** The wishes, with the macros of a partial `.tcl` or `.cfg` fixed where it has them. */
export function withFixedPlaces(
  wishes: Wishes,
  file: SourceFile,
  names: readonly string[],
  warnings: string[],
): Wishes {
  const text = readText(file);
  const read = /\.tcl$/i.test(file.name)
    ? readTcl(text, file.name)
    : { places: readCfg(text, file.name), warnings: [] };
  warnings.push(...read.warnings);
  if (read.places.length === 0) throw new InputError('this places no macro', { file: file.name });
  const byName = new Map([
    ...names.map((name) => [withoutEscapes(name), name] as const),
    ...names.map((name) => [name, name] as const),
  ]);
  const ofMacro = new Map(wishes.ofMacro);
  for (const { name: written, ...fixed } of read.places) {
    const name = byName.get(written) ?? byName.get(withoutEscapes(written));
    if (name === undefined) {
      const line = text.split('\n').findIndex((one) => one.split(/[\s{}"]+/).includes(written)) + 1;
      throw new InputError(`there is no macro ${JSON.stringify(written)}`, {
        file: file.name,
        line: line || undefined,
      });
    }
    ofMacro.set(name, { ...ofMacro.get(name), name, fixed });
  }
  return { ...wishes, ofMacro };
}
