import type { StreamedFile } from '@floorplan/chips';
import { InputError } from '@floorplan/core';
import { LIMITS, type SourceFile } from '@floorplan/formats';
import type { OutputFile } from '@floorplan/solver/node';
import {
  accessSync,
  closeSync,
  constants,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  statSync,
  writeFileSync,
  type BigIntStats,
} from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { inform } from './showing/terminal.js';

const CHUNK_BYTES = 1 << 20;

const megabytes = (bytes: number): string => `${Math.ceil(bytes / 1e6)} MB`;

/** Runs a file operation, and words its failure for users. */
function attempt<T>(verb: string, file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { errno, message } = error as NodeJS.ErrnoException;
    const cause = getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
    throw new InputError(`cannot ${verb} this file: ${cause}`, { file });
  }
}

/** As doubles, the 64-bit inodes of Windows and of network disks would round to one another. */
const statIfAny = (path: string): BigIntStats | undefined =>
  statSync(path, { throwIfNoEntry: false, bigint: true });

export function readSourceFile(path: string): SourceFile {
  return attempt('read', path, () => {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new Error('it is a folder');
    if (stats.size > LIMITS.bytes) {
      throw new Error(
        `it has ${megabytes(stats.size)}, and the limit is ${megabytes(LIMITS.bytes)}`,
      );
    }
    return { name: path, content: readFileSync(path) };
  });
}

/** A file of any size, which is read bit by bit. */
export function streamFile(path: string): StreamedFile {
  attempt('read', path, () => accessSync(path, constants.R_OK));
  return {
    name: path,
    *chunks() {
      const descriptor = attempt('read', path, () => openSync(path, 'r'));
      try {
        for (;;) {
          const chunk = new Uint8Array(CHUNK_BYTES);
          const length = attempt('read', path, () => readSync(descriptor, chunk));
          if (length === 0) return;
          yield chunk.subarray(0, length);
        }
      } finally {
        closeSync(descriptor);
      }
    },
  };
}

/** A path's extension, in lower case and with its dot. */
export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

export function checkExtensions(paths: readonly string[], extensions: readonly string[]): void {
  const file = paths.find((path) => !extensions.some((end) => path.toLowerCase().endsWith(end)));
  if (file === undefined) return;
  throw new InputError(`the extension must be one of ${extensions.join(' ')}`, { file });
}

/** Fails now, before any work is done, if a path cannot be written or is one of the inputs. */
export function checkWritable(paths: readonly string[], inputs: readonly string[]): void {
  for (const path of paths) {
    attempt('write', path, () => {
      const existing = statIfAny(path);
      if (existing) {
        if (!existing.isFile()) throw new Error('it is not an ordinary file');
        // By identity, since links and letter case give one file many names.
        const isSame = (input?: BigIntStats): boolean =>
          input?.ino === existing.ino && input.dev === existing.dev;
        if (inputs.map(statIfAny).some(isSame)) throw new Error('it is an input of this command');
        accessSync(path, constants.W_OK);
      }
      const folder = dirname(resolve(path));
      if (!statIfAny(folder)) throw new Error('its folder does not exist');
      // Permissions do not tell everything, so make a file in the way that writing will.
      const probe = join(folder, `.floorplan-${process.pid}`);
      writeFileSync(probe, '', { flag: 'wx' });
      rmSync(probe);
    });
  }
}

/** Writes a file whole or not at all. */
export function writeOutput(path: string, content: OutputFile['content']): Promise<void> {
  return writeOutputs([{ path, content }]);
}

/** Writes all of these files whole, or none. */
export async function writeOutputs(files: readonly OutputFile[]): Promise<void> {
  const { writeFiles } = await import('@floorplan/solver/node');
  writeFiles(files);
  for (const { path } of files) inform(`Wrote ${path}`);
}
