import { RunnerError, type Result, type Run, type RunHooks, type Runner } from '@floorplan/solver';
import { isPlugin, pluginsUrl } from '../plugins.js';
import { NO_WORKER } from '../wording.js';
import type { FromWorker, ToWorker } from './search-worker.js';

/** How long a cancelled run may take to hand in its best, before its worker is ended. */
const PATIENCE_MS = 10_000;

/** For `solve`, which leaves the page's own thread free. */
export const WORKER_RUNNER: Runner = { concurrency: 1, run: runInWorker };

/** Every run gets a new worker, so that none inherits code that another has warmed up. */
export async function runInWorker(run: Run, hooks: RunHooks = {}): Promise<Result> {
  const worker = new Worker(new URL('./search-worker.ts', import.meta.url), { type: 'module' });
  const send = (message: ToWorker): void => worker.postMessage(message);
  try {
    return await new Promise<Result>((resolve, reject) => {
      // An error has no message if the worker's script could not be fetched.
      worker.onerror = ({ message }) =>
        reject(message ? new Error(message) : new RunnerError(NO_WORKER));
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if ('progress' in data) hooks.onProgress?.(data.progress);
        else if ('result' in data) resolve(data.result);
        else reject(new Error(data.error));
      };
      send({ run, pluginsUrl: isPlugin(run.representation) ? pluginsUrl() : undefined });
      hooks.signal?.addEventListener('abort', () => {
        send('cancel');
        setTimeout(() => reject(new Error('it did not answer the request to stop')), PATIENCE_MS);
      });
    });
  } finally {
    worker.terminate();
  }
}
