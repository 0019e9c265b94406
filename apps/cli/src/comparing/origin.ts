import type { Problem } from '@floorplan/core';
import { loadExtensions, locatePlugin } from '@floorplan/solver/node';
import type { InputHash, Origin } from '@floorplan/study';
import { hashFile, hashProblem } from '@floorplan/study/node';
import { isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import { withoutCredentials } from '../showing/terminal.js';
import type { Flags } from './flags.js';
import { loadQueue } from './queue.js';

/** What a report records, so that its reader can run it again. */
export async function describeOrigin(
  problems: readonly Problem[],
  files: readonly string[],
  paths: readonly string[],
  flags: Flags,
): Promise<Origin> {
  const { plugin = [], queue } = flags;
  // A malformed URL is refused here, since its password could not be found and left out.
  if (queue !== undefined) (await loadQueue()).queueAddress(queue);
  const plugins = await Promise.all(plugin.map(hashPlugins));
  return {
    version,
    command: describeCommand(paths, flags),
    inputs: [
      ...problems.map(hashProblem),
      ...files.map(toRelative).map(hashFile),
      ...plugins.flat(),
    ],
  };
}

/** The command line, with no password and with paths that tell nothing of this machine. */
export function describeCommand(problems: readonly string[], flags: Flags): string {
  const { out = [], plugin = [], study, figures, pictures } = flags;
  const paths = [...problems, ...out, ...plugin, study, figures, pictures];
  const words = process.argv.slice(2).map((word) => {
    const [flag = ''] = /^--[\w-]+=/.exec(word) ?? [];
    const value = word.slice(flag.length);
    return paths.includes(value) ? flag + toRelative(value) : withoutCredentials(word);
  });
  return ['floorplan', ...words.map(quoteForShell)].join(' ');
}

function toRelative(path: string): string {
  if (!isAbsolute(path)) return path;
  const fromHere = relative('', path).replaceAll(sep, '/');
  // Neither nothing nor the start of a flag.
  return /^(-|$)/.test(fromHere) ? `./${fromHere}` : fromHere;
}

/** The hash of a module's entry file, under the name of each plug-in that it exports. */
async function hashPlugins(specifier: string): Promise<InputHash[]> {
  const { sha256 } = hashFile(fileURLToPath(await locatePlugin(specifier)));
  const plugins: { name: string }[] = Object.values(await loadExtensions([specifier])).flat();
  return plugins.map(({ name }) => ({ kind: 'plugin', name, sha256 }));
}

function quoteForShell(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
