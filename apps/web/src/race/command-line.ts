import { plugins } from '../plugins.js';
import { hashOf, type Design } from '../work/design.js';
import { fileStem } from '../work/download.js';
import { objectiveOptions, outlineFlags, overridesOf, type Settings } from './settings.js';

const HASH_DIGITS = 6;

/** Quotes a word for a POSIX shell, where it needs that. */
function quote(word: string): string {
  return /^[\p{L}\p{N}_.,:/=+-]+$/u.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** Named by its content, so that no original and no earlier download can be taken for it. */
export const stemToDownload = ({ problem }: Design): string =>
  `${fileStem(problem.name)}-${hashOf(problem).slice(0, HASH_DIGITS)}`;

/** The command that runs the same race. */
export function commandLine(design: Design, settings: Settings, names: readonly string[]): string {
  const { unit, budget, seed, seeds, assisted } = settings;
  const file = design.file ?? `${stemToDownload(design)}.json`;
  const path = file.startsWith('-') ? `./${file}` : file;
  const { objective, lambda, terms = {} } = objectiveOptions(settings);
  const flags = Object.entries({ objective, lambda, [unit]: budget[unit], seed, seeds }).flatMap(
    ([flag, value]) => (value === undefined ? [] : [`--${flag}`, value]),
  );
  for (const [name, weight] of Object.entries(terms)) flags.push('--term', `${name}=${weight}`);
  const outline = outlineFlags(overridesOf(settings));
  const words = ['compare', path, '--representations', names.join(','), ...outline, ...flags];
  const assistance = assisted ? ['--start', '--refine'] : [];
  const pluginFlags = plugins.specifiers.flatMap((specifier) => ['--plugin', specifier]);
  return ['floorplan', ...words, ...pluginFlags, ...assistance].map(String).map(quote).join(' ');
}
