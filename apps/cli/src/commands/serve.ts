import type { Command } from 'commander';
import { loadExtensions, threadRunner, type ThreadRunner } from '@floorplan/solver/node';
import { examples, threadFlags, withFlags, type ThreadFlags } from '../options.js';
import { floorplanMethods } from '../serving/floorplan-methods.js';
import { serveLines } from '../serving/server.js';
import { stepperMethods } from '../serving/stepper-methods.js';

export function define(program: Command): void {
  const command = program
    .command('serve')
    .summary('answer JSON-RPC on standard input and output, for Python or any language')
    .description(
      'Answer JSON-RPC 2.0 on standard input and output, one message a line, until the input ends. ' +
        'It opens no port. docs/driving.md lists the methods.',
    );
  withFlags(command, threadFlags)
    .addHelpText('after', examples('serve', 'serve --threads 1 --plugin ./my-encoding.js'))
    .action(run);
}

async function run({ threads, plugin = [] }: ThreadFlags): Promise<void> {
  const extensions = await loadExtensions(plugin);
  // A client that only packs and steps never needs the threads.
  let runner: ThreadRunner | undefined;
  const readyRunner = async (): Promise<ThreadRunner> => {
    runner ??= threadRunner({ threads, plugins: plugin });
    await runner.ready();
    return runner;
  };
  try {
    const methods = { ...floorplanMethods(extensions, readyRunner), ...stepperMethods(extensions) };
    await serveLines(methods, process.stdin, process.stdout);
  } finally {
    await runner?.close();
  }
}
