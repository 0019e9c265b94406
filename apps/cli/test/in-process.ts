import { vi } from 'vitest';
import { runProgram } from '../src/program.js';
import type { Outcome } from './cli.js';

/** As `floorplan`, for a `compare` that makes no run, and would spend its time on starting Node. */
export async function inProcess(...args: string[]): Promise<Outcome> {
  const [{ argv }, { console }] = [process, globalThis];
  const output = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).flatMap((name) => [
    vi.spyOn(process[name], 'write').mockImplementation((text) => Boolean((output[name] += text))),
    vi.spyOn(process[name], 'on').mockReturnThis(),
  ]);
  process.argv = [process.execPath, 'floorplan', ...args];
  try {
    await runProgram([() => import('../src/commands/compare.js')]);
    return { status: Number(process.exitCode ?? 0), ...output };
  } finally {
    for (const spy of spies) spy.mockRestore();
    Object.assign(process, { argv, exitCode: undefined });
    globalThis.console = console;
  }
}
