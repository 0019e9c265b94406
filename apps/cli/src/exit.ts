import { CommanderError } from 'commander';
import { InputError } from '@floorplan/core';
import { inertLines, withoutCredentials } from './showing/terminal.js';

export const EXIT = { legal: 0, notLegal: 1, badInput: 2, interrupted: 130 } as const;

/** Shows why a command failed and sets the exit status. FLOORPLAN_DEBUG adds the stack. */
export function reportFailure(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
    return;
  }
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  const text = (process.env.FLOORPLAN_DEBUG && stack) || message;
  process.stderr.write(`error: ${inertLines(withoutCredentials(text))}\n`);
  process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.notLegal;
}

/** Aborts at the first Ctrl-C, so that a command can save its work. The second one ends it. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  let firstAt = Infinity;
  const interrupt = (): void => {
    // npm and npx pass on a Ctrl-C that the terminal has already sent us.
    if (performance.now() - firstAt > 500) process.exit(EXIT.interrupted);
    firstAt = Math.min(firstAt, performance.now());
    controller.abort();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  return controller.signal;
}
