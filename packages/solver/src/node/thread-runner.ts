import { InputError, type Problem, type Result } from '@floorplan/core';
import { availableParallelism } from 'node:os';
import type { MessagePort } from 'node:worker_threads';
import type { Run, RunHooks, Runner } from '../index.js';
import type { WorkerSetup } from './messages.js';
import { Thread } from './thread.js';

export interface ThreadOptions {
  /** Default: one for each core. */
  readonly threads?: number;
  /** Packages or files that export plug-ins of any kind, as `loadExtensions` takes them. */
  readonly plugins?: readonly string[];
  /** The seconds for which a run may hold its thread without a pause, before it counts as hung. */
  readonly patience?: number;
  /**
   * Whether the calling thread counts as one of them. A search then begins at once, and ends in time
   * even if its worker was slow to start. Plug-ins always run on workers, which can be stopped.
   */
  readonly joinsIn?: boolean;
}

export interface ThreadRunner extends Runner {
  /** Resolves once the threads have started, so that a run begins at once. */
  ready(): Promise<void>;
  /** Ends the threads, and fails the runs that are left. Idle threads keep no process alive. */
  close(): Promise<void>;
}

/** Seconds. Without plug-ins, a slow machine is a likelier cause of silence than a hang is. */
const PATIENCE = { withPlugins: 5, withoutPlugins: 60, perModule: 2e-3, perPin: 2e-5 };
const CLOSED = 'the runner has been closed';

/** Starts worker threads to execute runs on. A run that throws or hangs fails alone. */
export function threadRunner(options: ThreadOptions = {}): ThreadRunner {
  return new ThreadPool(options);
}

// General pools can only kill a task, while a cancelled run must still hand in its best.
class ThreadPool implements ThreadRunner {
  readonly concurrency: number;
  readonly lendsThreads = true;
  private readonly setup: WorkerSetup;
  private readonly patience?: number;
  /** By slot. If the calling thread joins in, it has the slot after the last. */
  private readonly workers: Thread[];
  private readonly freeSlots: number[];
  private readonly waiting: ((slot: number) => void)[] = [];
  private closed = false;

  constructor({
    threads = availableParallelism(),
    plugins = [],
    patience,
    joinsIn,
  }: ThreadOptions) {
    if (!Number.isInteger(threads) || threads < 1) {
      throw new InputError(`threads must be a whole number of 1 or more, not ${threads}`);
    }
    this.concurrency = threads;
    this.setup = { plugins };
    this.patience = patience;
    const length = joinsIn && plugins.length === 0 ? threads - 1 : threads;
    this.workers = Array.from({ length }, () => new Thread(this.setup));
    this.freeSlots = Array.from({ length: threads }, (_, slot) => slot);
  }

  async ready(): Promise<void> {
    await Promise.all(this.workers.map((thread) => thread.ready));
  }

  async run(run: Run, hooks: RunHooks = {}): Promise<Result> {
    const slot = this.freeSlots.pop() ?? (await new Promise<number>((go) => this.waiting.push(go)));
    const lent = this.freeSlots
      .filter((free) => free < this.workers.length)
      .slice(0, run.helpers ?? 0);
    for (const taken of lent) this.freeSlots.splice(this.freeSlots.indexOf(taken), 1);
    try {
      if (this.closed) throw new Error(CLOSED);
      const helpers = lent.map((helper) => this.workerIn(helper).help());
      if (slot === this.workers.length) return await runHere(run, hooks, helpers);
      const worker = this.workerIn(slot);
      const timely = this.workers.length < this.concurrency ? await lessStartUp(run, worker) : run;
      return await worker.run(timely, hooks, this.patienceFor(run.problem), helpers);
    } finally {
      for (const freed of [...lent, slot]) this.release(freed);
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(this.workers.map((thread) => thread.kill(CLOSED)));
  }

  private workerIn(slot: number): Thread {
    if (!this.workers[slot].alive) this.workers[slot] = new Thread(this.setup);
    return this.workers[slot];
  }

  private release(slot: number): void {
    const next = this.waiting.shift();
    if (next) next(slot);
    else this.freeSlots.push(slot);
  }

  private patienceFor({ modules, nets }: Problem): number {
    if (this.patience !== undefined) return this.patience;
    const pins = nets.reduce((sum, net) => sum + net.pins.length, 0);
    const least = this.setup.plugins.length > 0 ? PATIENCE.withPlugins : PATIENCE.withoutPlugins;
    return least + modules.length * PATIENCE.perModule + pins * PATIENCE.perPin;
  }
}

async function runHere(run: Run, hooks: RunHooks, helpers: MessagePort[]): Promise<Result> {
  try {
    const { executeRun } = await import('../run.js');
    return await executeRun(run, { ...hooks, helpers });
  } finally {
    for (const port of helpers) port.close();
  }
}

/** The run, with as much less time as its thread still takes to start. */
async function lessStartUp(run: Run, thread: Thread): Promise<Run> {
  const { time, moves } = run.limits;
  const start = performance.now();
  await thread.ready;
  const late = (performance.now() - start) / 1000;
  return { ...run, limits: { time: time && Math.max(0, time - late), moves } };
}
