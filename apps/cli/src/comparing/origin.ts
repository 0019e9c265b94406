import type { Problem } from '@floorplan/core';
import { loadExtensions, locatePlugin } from '@floorplan/solver/node';
import type { InputHash, Origin } from '@floorplan/study';
import { hashFile, hashProblem } from '@floorplan/study/node';
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import { withoutCredentials } from '../showing/terminal.js';
import type { RunnerFlags } from './execute.js';
import { loadQueue } from './queue.js';

/** What a report records, so that its reader can run it again. */
export async function describeOrigin(
  problems: readonly Problem[],
  files: readonly string[],
  { plugin = [], queue }: RunnerFlags,
): Promise<Origin> {
  // A malformed URL is refused here, since its password could not be found and left out.
  if (queue !== undefined) (await loadQueue()).queueAddress(queue);
  const words = process.argv.slice(2).map(withoutCredentials).map(quoteForShell);
  const plugins = await Promise.all(plugin.map(hashPlugins));
  return {
    version,
    command: ['floorplan', ...words].join(' '),
    inputs: [...problems.map(hashProblem), ...files.map(hashFile), ...plugins.flat()],
  };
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
