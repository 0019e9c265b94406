import type { Result } from '@floorplan/core';
import type { MessagePort } from 'node:worker_threads';
import type { Progress, Run } from '../index.js';

/** What a worker thread is started with. */
export interface WorkerSetup {
  readonly plugins: readonly string[];
}

export type ToWorker =
  | { type: 'run'; run: Run; reportsProgress: boolean; helpers: MessagePort[] }
  | { type: 'help'; port: MessagePort }
  | { type: 'cancel' };

export type FromWorker =
  | { type: 'ready' }
  | { type: 'alive' }
  | { type: 'progress'; progress: Progress }
  | { type: 'result'; result: Result }
  // An error loses its class on the way between threads.
  | { type: 'failure'; message: string; stack?: string; isInputError: boolean };

/** How often a busy worker says that it is alive. */
export const HEARTBEAT_SECONDS = 0.25;
