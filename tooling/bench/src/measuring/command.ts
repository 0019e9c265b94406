import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fromRoot } from '../files.js';

const INTERRUPTED = 130;

export interface Finished {
  readonly status: number | null;
  readonly output: string;
  readonly errors: string;
  /** From before the process starts until it has ended. */
  readonly seconds: number;
}

export async function runProgram(
  program: string,
  args: readonly string[],
  cwd?: string,
  variables: Record<string, string> = {},
): Promise<Finished> {
  const start = performance.now();
  const env = { ...process.env, ...variables };
  const child = spawn(program, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
  const [output, errors] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { status: child.exitCode, output, errors, seconds: (performance.now() - start) / 1000 };
}

/** Runs a checkout's built `floorplan` command, and tells its peak resident memory. */
export async function runFloorplan(
  args: readonly string[],
  checkout = fromRoot(''),
): Promise<Finished & { megabytes: number }> {
  const probe = new URL('./report-memory.js', import.meta.url).href;
  const command = join(checkout, 'apps/cli/bin/floorplan.js');
  const finished = await runProgram(process.execPath, ['--import', probe, command, ...args]);
  const [report = '', kibibytes] = /peak memory: (\d+) KiB\n/.exec(finished.errors) ?? [];
  const megabytes = (Number(kibibytes) * 1024) / 1e6;
  return { ...finished, errors: finished.errors.replace(report, ''), megabytes };
}

/** What a command printed for `--json`. Throws its own message if it printed no JSON. */
export function jsonOf<T>({ status, output, errors }: Finished): T {
  if (output.startsWith('{') && status !== INTERRUPTED) return JSON.parse(output) as T;
  throw new Error(`status ${status}: ${errors.trim()}`);
}
