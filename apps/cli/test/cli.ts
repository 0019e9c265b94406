import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Result } from '@floorplan/core';
import { expect, onTestFinished } from 'vitest';

export const BIN = fileURLToPath(new URL('../bin/floorplan.js', import.meta.url));

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Starts the built command. It is killed if it outlives the test. */
export function start(...args: string[]): {
  child: ChildProcessWithoutNullStreams;
  outcome: Promise<Outcome>;
} {
  const child = spawn(process.execPath, [BIN, ...args]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  }
  const outcome = new Promise<Outcome>((resolve) =>
    child.on('close', (status) => resolve({ status, ...output })),
  );
  return { child, outcome };
}

export function floorplan(...args: string[]): Promise<Outcome> {
  return start(...args).outcome;
}

export type Command = typeof floorplan;

/** The result JSON of a command that must succeed. */
export async function resultOf(...args: string[]): Promise<Result> {
  const { status, stdout, stderr } = await floorplan(...args, '--json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** Checks that a command fails with this status and message, and shows no stack. */
export async function expectFailure(
  status: number,
  message: RegExp,
  args: string[],
  command: Command = floorplan,
): Promise<void> {
  const outcome = await command(...args);
  expect(outcome).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(outcome.stderr).not.toMatch(/^\s+at /m);
}

/** A folder that lasts as long as the test, with a space in its name. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'floorplan test '));
  // Windows holds a file for a moment after the process that had it open is killed.
  onTestFinished(() => rmSync(folder, { recursive: true, maxRetries: 5 }));
  const path = (name: string): string => join(folder, name);
  return {
    path,
    read: (name: string): string => readFileSync(path(name), 'utf8'),
    write(name: string, content: string | object): string {
      writeFileSync(path(name), typeof content === 'string' ? content : JSON.stringify(content));
      return path(name);
    },
  };
}
