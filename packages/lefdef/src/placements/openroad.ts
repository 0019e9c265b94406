import { InputError } from '@floorplan/core';
import { listNames } from '../def/syntax.js';
import { quote } from '../text/words.js';
import { OPENROAD_ORIENTATIONS, parsePlace, roundMicrons, type MacroPlace } from './macro-place.js';
import { splitTcl, tclBytes, tclWord, type TclCommand } from './tcl-commands.js';

const SWITCHES = ['-exact', '-allow_overlap'];
const KEYS = ['-macro_name', '-location', '-orientation'];

/** The namespace of the procedures that a script for the flow brings along. */
export const OWN = 'floorplan';

export const tclName = ({ name, nameBytes }: Pick<MacroPlace, 'name' | 'nameBytes'>): string =>
  nameBytes ? tclBytes(nameBytes) : tclWord(name);

export const placeArguments = (place: MacroPlace): string =>
  `-macro_name ${tclName(place)} -location {${roundMicrons(place.x)} ${roundMicrons(place.y)}} ` +
  `-orientation ${OPENROAD_ORIENTATIONS[place.orientation]}`;

/** A script of OpenROAD's `place_macro` commands, which snap each macro to the tracks. */
export function writeTcl(places: readonly MacroPlace[]): string {
  return places.map((place) => `place_macro ${placeArguments(place)}\n`).join('');
}

const isPlacing = ({ words: [name] }: TclCommand): boolean =>
  name === 'place_macro' || name === `${OWN}::place`;
const isOwn = ({ words }: TclCommand): boolean =>
  words[0].startsWith(`${OWN}::`) || words.slice(0, 3).join(' ') === `namespace eval ${OWN}`;

export function readTcl(text: string, file: string): { places: MacroPlace[]; warnings: string[] } {
  const commands = splitTcl(text, file);
  const others = new Set(
    commands.filter((one) => !isPlacing(one) && !isOwn(one)).map(({ words }) => words[0]),
  );
  return {
    places: commands.filter(isPlacing).map((command) => readCommand(command, file)),
    warnings: others.size > 0 ? [`${file}: commands are not run: ${listNames([...others])}`] : [],
  };
}

function readCommand({ words, line, isComputed }: TclCommand, file: string): MacroPlace {
  const fail = (reason: string): never => {
    throw new InputError(reason, { file, line });
  };
  if (isComputed) fail('the script is not run, so its variables and commands have no values');
  const values = new Map([['-orientation', 'R0']]);
  for (let at = 1; at < words.length; at++) {
    if (KEYS.includes(words[at])) values.set(words[at], words[++at]);
    else if (!SWITCHES.includes(words[at])) fail(`place_macro has no flag ${quote(words[at])}`);
  }
  const [name, location, way] = KEYS.map((key) => values.get(key) ?? fail(`${key} is missing`));
  const point = location.trim().split(/\s+/);
  if (point.length !== 2) fail('-location must have two numbers');
  return { name, ...parsePlace([...point, way], { file, line }) };
}
