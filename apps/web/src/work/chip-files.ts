import type { Problem } from '@floorplan/core';
import { NO_WORKER } from '../wording.js';

export interface ClusteredChip {
  readonly problem: Problem;
  readonly warnings: readonly string[];
}

const isDesign = (name: string): boolean => /\.(def(\.gz)?|aux)$/i.test(name);
const isLef = (name: string): boolean => /\.t?lef(\.gz)?$/i.test(name);
export const isChipFile = (name: string): boolean => isDesign(name) || isLef(name);

/** A real chip takes seconds to read, for which the page must not stand still. */
export async function readChipInWorker(files: readonly File[]): Promise<ClusteredChip> {
  const worker = new Worker(new URL('./chip-worker.ts', import.meta.url), { type: 'module' });
  try {
    return await new Promise((resolve, reject) => {
      worker.onerror = ({ message }) => reject(new Error(message ?? NO_WORKER));
      worker.onmessage = ({ data }: MessageEvent<ClusteredChip | { error: string }>) =>
        'error' in data ? reject(new Error(data.error)) : resolve(data);
      worker.postMessage({
        designs: files.filter(({ name }) => isDesign(name)),
        lefs: files.filter(({ name }) => isLef(name)),
        others: files.filter(({ name }) => !isChipFile(name)),
      });
    });
  } finally {
    worker.terminate();
  }
}
