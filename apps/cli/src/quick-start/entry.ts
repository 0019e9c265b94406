// The bundle of all that `solve` needs, for the main thread and for its workers.
import { isMainThread } from 'node:worker_threads';

async function solve(): Promise<void> {
  const { runProgram } = await import('../program.js');
  await runProgram([() => import('../commands/solve.js')]);
}

// @ts-expect-error: the build maps this name to the solver's private worker.
void (isMainThread ? solve() : import('solver-worker'));
