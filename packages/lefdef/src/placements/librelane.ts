import { InputError } from '@floorplan/core';
import { Field } from '@floorplan/core/internal';
import { quote } from '../text/words.js';
import { findOrientation, parsePlace, roundMicrons, type MacroPlace } from './macro-place.js';

/** LibreLane puts the backslashes back before brackets, and nowhere else. */
const inLibreLane = (name: string): string =>
  name.replace(/\\(.)/g, (escape, mark: string) => ('[]'.includes(mark) ? mark : escape));

/** LibreLane's MACRO_PLACEMENT_CFG, which has Verilog's names. */
export function writeCfg(places: readonly MacroPlace[]): string {
  const lines = places.map(({ name, x, y, orientation }) => {
    if (name.includes('#')) {
      throw new InputError(`a .cfg cannot hold the name ${quote(name)}, as # begins a comment`);
    }
    return `${inLibreLane(name)} ${roundMicrons(x)} ${roundMicrons(y)} ${orientation}\n`;
  });
  return lines.join('');
}

export function readCfg(text: string, file: string): MacroPlace[] {
  return text.split(/\r\n?|\n/).flatMap((content, index) => {
    const where = { file, line: index + 1 };
    const [name, ...rest] = content.split('#')[0].trim().split(/\s+/);
    if (name === '') return [];
    if (rest.length !== 3) throw new InputError('expected a name, x, y and an orientation', where);
    // Old OpenROAD flows had the orientation first.
    const ordered = findOrientation(rest[0]) ? [rest[1], rest[2], rest[0]] : rest;
    return { name, ...parsePlace(ordered, where) };
  });
}

/** The `instances` of LibreLane's MACROS, by master. Each master still needs its `gds` and `lef`. */
export function writeMacros(places: readonly (MacroPlace & { master: string })[]): string {
  const instancesOf = (master: string): object =>
    Object.fromEntries(
      places
        .filter((place) => place.master === master)
        .map(({ name, x, y, orientation }) => [
          inLibreLane(name),
          { location: [roundMicrons(x), roundMicrons(y)], orientation },
        ]),
    );
  const masters = [...new Set(places.map(({ master }) => master))];
  const entries = masters.map((master) => [master, { instances: instancesOf(master) }]);
  return `${JSON.stringify({ MACROS: Object.fromEntries(entries) as object }, null, 2)}\n`;
}

function entriesOf(field: Field): [key: string, value: Field][] {
  const keys = Object.keys(field.value ?? {});
  return keys.map((key) => [key, field.object(keys).get(key)]);
}

/** Reads a LibreLane configuration, once parsed. Throws a `ProblemError` that names the value. */
export function readMacros(configuration: unknown): MacroPlace[] {
  return entriesOf(new Field(configuration).get('MACROS'))
    .flatMap(([, master]) => entriesOf(master).filter(([key]) => key === 'instances'))
    .flatMap(([, instances]) => entriesOf(instances))
    .flatMap(([name, instance]) => {
      const keys = new Map(entriesOf(instance));
      const location = keys.get('location');
      if (!location || location.value === null) return [];
      const [x, y] = location.pair((field) => field.number());
      const way = instance.get('orientation');
      return {
        name,
        x,
        y,
        orientation: findOrientation(way.text()) ?? way.fail('is no orientation'),
      };
    });
}
