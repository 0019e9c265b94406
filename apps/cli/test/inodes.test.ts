import type { StatOptions } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { checkWritable } from '../src/files.js';
import { scratch } from './cli.js';

// A file system whose inodes are too close together for doubles to tell apart.
vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  const statSync = (path: string, options?: StatOptions) => {
    const ino = 2n ** 60n + (path.endsWith('in.json') ? 1n : 2n);
    return Object.assign(fs.statSync(path, options), { ino: options?.bigint ? ino : Number(ino) });
  };
  return { ...fs, statSync };
});

it('tells an output from an input by all 64 bits of their inodes', () => {
  const { write } = scratch();
  const [input, output] = ['in.json', 'out.json'].map((name) => write(name, '{}'));
  expect(() => checkWritable([output], [input])).not.toThrow();
  expect(() => checkWritable([input], [input])).toThrow('it is an input');
});
