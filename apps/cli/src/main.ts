import { runProgram, type CommandLoader } from './program.js';

const COMMANDS: Record<string, CommandLoader> = {
  solve: () => import('./commands/solve.js'),
  compare: () => import('./commands/compare.js'),
  pack: () => import('./commands/pack.js'),
  edit: () => import('./commands/edit.js'),
  inspect: () => import('./commands/inspect.js'),
  check: () => import('./commands/check.js'),
  convert: () => import('./commands/convert.js'),
  generate: () => import('./commands/generate.js'),
  list: () => import('./commands/list.js'),
  worker: () => import('./commands/worker.js'),
  serve: () => import('./commands/serve.js'),
  ui: () => import('./commands/ui.js'),
};

// A command does not wait for the others' libraries.
const name = process.argv[2] ?? '';
await runProgram(Object.hasOwn(COMMANDS, name) ? [COMMANDS[name]] : Object.values(COMMANDS));
