import { InputError, type Result } from '@floorplan/core';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import type { Run, RunHooks } from '../index.js';
import { HEARTBEAT_SECONDS, type FromWorker, type ToWorker, type WorkerSetup } from './messages.js';

function startWorker(workerData: WorkerSetup): Worker {
  const url = pathToFileURL(createRequire(import.meta.url).resolve('#worker'));
  // A worker inherits Node's flags, and under --input-type it may not start from a file.
  return new Worker(`import(${JSON.stringify(url)})`, { eval: true, workerData });
}

/** One worker thread, which executes one run at a time. */
export class Thread {
  /** Resolves once a run can start at once, or the thread has died. */
  readonly ready: Promise<void>;
  private readonly worker: Worker;
  private causeOfDeath?: Error;
  private onMessage?: (message: FromWorker) => void;
  private onDeath?: (cause: Error) => void;

  constructor(setup: WorkerSetup) {
    this.worker = startWorker(setup)
      .on('message', (message: FromWorker) => this.onMessage?.(message))
      .on('error', (error) => this.die(error))
      .on('exit', (code) => this.die(new Error(`its thread exited with status ${code}`)));
    this.ready = new Promise<void>((resolve) => {
      this.onMessage = this.onDeath = () => resolve();
    }).then(() => {
      // An idle thread must not keep the process alive, but the wait for a dying one must.
      if (this.alive) this.worker.unref();
    });
  }

  get alive(): boolean {
    return !this.causeOfDeath;
  }

  /** Executes a run. If it is silent for `patience` seconds, the thread is killed. */
  async run(
    run: Run,
    { signal, onProgress }: RunHooks,
    patience: number,
    helpers: MessagePort[],
  ): Promise<Result> {
    await this.ready;
    if (this.causeOfDeath) throw this.causeOfDeath;

    // Counted in ticks, so that time in which this process was suspended is not held against it.
    let silence = 0;
    const watchdog = setInterval(() => {
      silence += HEARTBEAT_SECONDS;
      if (silence < patience) return;
      void this.kill(`${run.representation} hung: no sign of life for ${Math.round(patience)} s`);
    }, HEARTBEAT_SECONDS * 1000);
    const cancel = (): void => this.send({ type: 'cancel' });

    try {
      return await new Promise<Result>((resolve, reject) => {
        this.onDeath = reject;
        this.onMessage = (message) => {
          silence = 0;
          if (message.type === 'result') resolve(message.result);
          if (message.type === 'failure') reject(toError(message, run));
          if (message.type === 'progress') onProgress?.(message.progress);
        };
        this.send(
          { type: 'run', run, reportsProgress: onProgress !== undefined, helpers },
          helpers,
        );
        if (signal?.aborted) cancel();
        signal?.addEventListener('abort', cancel);
      });
    } finally {
      clearInterval(watchdog);
      signal?.removeEventListener('abort', cancel);
    }
  }

  /** Lends the thread to a run on another one, until the run's end of the channel is closed. */
  help(): MessagePort {
    const { port1, port2 } = new MessageChannel();
    this.send({ type: 'help', port: port2 }, [port2]);
    return port1;
  }

  async kill(reason: string): Promise<void> {
    this.die(new Error(reason));
    await this.worker.terminate();
  }

  private send(message: ToWorker, ports?: MessagePort[]): void {
    this.worker.postMessage(message, ports);
  }

  private die(cause: Error): void {
    this.causeOfDeath ??= cause;
    this.onDeath?.(this.causeOfDeath);
  }
}

function toError(failure: Extract<FromWorker, { type: 'failure' }>, run: Run): Error {
  const { message, stack, isInputError } = failure;
  if (isInputError) return new InputError(message);
  return Object.assign(new Error(`${run.representation} failed: ${message}`), { stack });
}
