import type { Command } from 'commander';
import type { Run } from '@floorplan/solver';
import { loadExtensions, threadRunner } from '@floorplan/solver/node';
import { once } from 'node:events';
import { connectionTo, loadQueue, QUEUE_HELP } from '../comparing/queue.js';
import { interruptSignal } from '../exit.js';
import { examples, threadFlags, withFlags, type ThreadFlags } from '../options.js';
import { formatNumber, inform } from '../showing/terminal.js';

interface Flags extends ThreadFlags {
  queue: string;
}

export function define(program: Command): void {
  const command = program
    .command('worker')
    .summary('make runs for "compare --queue"')
    .description(
      'Make runs for "compare --queue", on any machine that reaches the same Redis. It needs no ' +
        'problem files, and loads only the plug-ins named here. Ctrl-C hands its runs back.',
    )
    .requiredOption('--queue <URL>', `the Redis to take runs from; ${QUEUE_HELP}`);
  withFlags(command, threadFlags)
    .addHelpText(
      'after',
      examples(
        'worker --queue redis://localhost:6379',
        'worker --queue redis://localhost:6379 --threads 4 --plugin ./my-encoding.js',
      ),
    )
    .action(serve);
}

async function serve({ queue, threads, plugin = [] }: Flags): Promise<void> {
  const { queueAddress, queueWorker } = await loadQueue();
  const extensions = await loadExtensions(plugin);
  const runner = threadRunner({ threads, plugins: plugin });
  const name = (run: Run): string => `${run.problem.name}, ${run.representation}, seed ${run.seed}`;
  try {
    await runner.ready();
    const signal = interruptSignal();
    const worker = await queueWorker({
      ...connectionTo(queue),
      runner,
      extensions,
      onStart: (run) => inform(`Began ${name(run)}`),
      onEnd(run, answer) {
        const outcome =
          'error' in answer ? answer.error : `cost ${formatNumber(answer.result.cost)}`;
        inform(`Ended ${name(run)}: ${outcome}`);
      },
    });
    inform(`Taking runs from ${queueAddress(queue)}, ${runner.concurrency} at a time.`);
    if (!signal.aborted) await once(signal, 'abort');
    await worker.close();
  } finally {
    await runner.close();
  }
}
