import { InputError } from '@floorplan/core';
import type { ConnectionOptions, WorkerInfo } from '@floorplan/queue';
import { inform } from '../showing/terminal.js';

const PASSWORD_VARIABLE = 'FLOORPLAN_REDIS_PASSWORD';

export const QUEUE_HELP = `a password may also come from ${PASSWORD_VARIABLE}`;

/** The queue is an optional peer, so that local users need not install a Redis client. */
export async function loadQueue(): Promise<typeof import('@floorplan/queue')> {
  try {
    return await import('@floorplan/queue');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new InputError(
      '--queue needs the package @floorplan/queue. Install it beside the command line: ' +
        'npm install @floorplan/queue',
    );
  }
}

export function connectionTo(url: string): ConnectionOptions {
  return { url, password: process.env[PASSWORD_VARIABLE], onNotice: inform };
}

export function describeWorkers(workers: readonly WorkerInfo[]): string {
  if (workers.length === 0) return '0 workers: start one with "floorplan worker --queue URL"';
  const threads = workers.reduce((sum, worker) => sum + worker.threads, 0);
  const plural = (count: number): string => (count === 1 ? '' : 's');
  return `${workers.length} worker${plural(workers.length)}, ${threads} thread${plural(threads)}`;
}
