// The bundle of the commands that scripts call again and again, for the main thread and its workers.
import { isMainThread } from 'node:worker_threads';
import type { CommandLoader } from '../program.js';

/** bin/floorplan.js has the same list. */
const COMMANDS: Record<string, CommandLoader> = {
  solve: () => import('../commands/solve.js'),
  pack: () => import('../commands/pack.js'),
  edit: () => import('../commands/edit.js'),
  inspect: () => import('../commands/inspect.js'),
  check: () => import('../commands/check.js'),
  convert: () => import('../commands/convert.js'),
  generate: () => import('../commands/generate.js'),
};

async function runCommand(): Promise<void> {
  const { runProgram } = await import('../program.js');
  await runProgram([COMMANDS[process.argv[2]]]);
}

// @ts-expect-error: the build maps this name to the solver's private worker.
void (isMainThread ? runCommand() : import('solver-worker'));
