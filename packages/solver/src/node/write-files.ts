import { InputError } from '@floorplan/core';
import { closeSync, fchmodSync, fchownSync, fsyncSync, openSync, realpathSync } from 'node:fs';
import { renameSync, rmSync, statSync, writeFileSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';

export interface OutputFile {
  readonly path: string;
  /** Whole, or in chunks. */
  readonly content: string | Uint8Array | Iterable<Uint8Array>;
}

/**
 * Writes files that belong together. None is replaced until all are on the disk in full, so a
 * failed write leaves the old ones as they were. Throws an `InputError` that names the file.
 */
export function writeFiles(files: readonly OutputFile[]): void {
  const drafts: { path: string; draft: string; target: string }[] = [];
  try {
    for (const { path, content } of files) {
      attempt(path, () => {
        const old = statSync(path, { throwIfNoEntry: false });
        if (old && !old.isFile()) throw new Error('it is not an ordinary file');
        // A link stays a link, and the file behind it is replaced.
        const target = old ? realpathSync(path) : path;
        const draft = join(dirname(target), `.floorplan-${crypto.randomUUID()}`);
        const descriptor = openSync(draft, 'wx');
        drafts.push({ path, draft, target });
        fill(descriptor, content, old);
      });
    }
    for (const { path, draft, target } of drafts) attempt(path, () => renameSync(draft, target));
  } finally {
    for (const { draft } of drafts) rmSync(draft, { force: true });
  }
}

function fill(descriptor: number, content: OutputFile['content'], old?: Stats): void {
  try {
    if (old) inheritAccess(descriptor, old);
    const isWhole = typeof content === 'string' || content instanceof Uint8Array;
    // Unlike writeSync, this goes on after a short write, and so meets the error behind it.
    for (const chunk of isWhole ? [content] : content) writeFileSync(descriptor, chunk);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function inheritAccess(descriptor: number, { mode, uid, gid }: Stats): void {
  try {
    fchmodSync(descriptor, mode);
    fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away, and some file systems have neither modes nor owners.
  }
}

function attempt(file: string, operation: () => void): void {
  try {
    operation();
  } catch (error) {
    const { errno, message } = error as NodeJS.ErrnoException;
    const cause = getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
    throw new InputError(`cannot write this file: ${cause}`, { file });
  }
}
