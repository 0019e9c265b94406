import { InputError } from '@floorplan/core';
import { acceptWork } from '@floorplan/core/internal';
import { sharedProof } from '@floorplan/exact/internal';
import { assistPlacement } from '@floorplan/global-placement/internal';
import { assist } from '@floorplan/refine/internal';
import { Console } from 'node:console';
import { setImmediate } from 'node:timers/promises';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { executeRun, type Extensions, type Run } from '../index.js';
import { HEARTBEAT_SECONDS, type FromWorker, type ToWorker, type WorkerSetup } from './messages.js';
import { loadExtensions } from './plugins.js';

const send = (message: FromWorker): void => parentPort?.postMessage(message);

async function execute(run: Run, hooks: Parameters<typeof executeRun>[1]): Promise<void> {
  const heartbeat = setInterval(() => send({ type: 'alive' }), HEARTBEAT_SECONDS * 1000);
  try {
    send({ type: 'result', result: await executeRun(run, hooks) });
  } catch (error) {
    const { message, stack } = error instanceof Error ? error : new Error(String(error));
    send({ type: 'failure', message, stack, isInputError: error instanceof InputError });
  } finally {
    clearInterval(heartbeat);
  }
}

/** Helps another thread's run with its latest assignment, until the port closes. */
function help(port: MessagePort): void {
  let latest: unknown;
  port.on('close', () => (latest = undefined));
  port.on('message', async (assignment: unknown) => {
    latest = assignment;
    const work =
      acceptWork(sharedProof, assignment) ?? assistPlacement(assignment) ?? assist(assignment);
    while (latest === assignment && !work.next().done) await setImmediate();
  });
}

function serve(extensions: Extensions): void {
  let current: AbortController | undefined;
  parentPort?.on('message', (message: ToWorker) => {
    if (message.type === 'cancel') return current?.abort();
    if (message.type === 'help') return help(message.port);
    current = new AbortController();
    void execute(message.run, {
      extensions,
      helpers: message.helpers,
      signal: current.signal,
      onProgress: message.reportsProgress
        ? (progress) => send({ type: 'progress', progress })
        : undefined,
    }).finally(() => message.helpers.forEach((port) => port.close()));
  });
  send({ type: 'ready' });
}

// Standard output is for the main thread's results, whatever a plug-in logs.
globalThis.console = new Console(process.stderr);
void loadExtensions((workerData as WorkerSetup).plugins).then(serve);
