import { Command } from 'commander';
import { InputError } from '@floorplan/core';
import { Console } from 'node:console';
import { description, version } from '../package.json';
import { reportFailure } from './exit.js';
import { examples } from './options.js';
import { inertLines, withoutCredentials } from './showing/terminal.js';

export type CommandLoader = () => Promise<{ define(program: Command): void }>;

async function parse(loaders: readonly CommandLoader[]): Promise<void> {
  const program = new Command('floorplan')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({
      outputError: (message, write) => write(inertLines(withoutCredentials(message))),
    })
    .addHelpText(
      'after',
      examples('generate --modules 30 --out chip.json', 'solve chip.json --out chip.svg') +
        '\n\nExit status: 0 legal, 1 no legal floorplan, 2 bad input, usage or a failed write.',
    );
  for (const { define } of await Promise.all(loaders.map((load) => load()))) define(program);
  await program.parseAsync();
}

/** Runs the command line, which knows these commands. */
export async function runProgram(loaders: readonly CommandLoader[]): Promise<void> {
  // Standard output is for results, whatever a plug-in logs.
  globalThis.console = new Console(process.stderr);
  // A reader such as `head` may close a pipe early, which must not cost any --out file.
  process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    if (code !== 'EPIPE') reportFailure(new InputError(`cannot write standard output: ${message}`));
  });
  process.stderr.on('error', () => undefined);
  await parse(loaders).catch(reportFailure);
}
