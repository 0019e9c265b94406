import type { Problem } from '@floorplan/core';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Bench } from './bench.js';

/** A run that is stopped then has no area, and its time is a lower bound. */
const MOST_SECONDS = 100;

export interface BlobbRun {
  readonly area?: number;
  /** Of the processor, by its own account. */
  readonly seconds: number;
}

function readBlobbRun(output: string): BlobbRun {
  const area = /^total area: (\S+)/m.exec(output);
  const seconds = /total runtime: (\S+)s/.exec(output);
  if (!area || !seconds) throw new Error(`BloBB failed: ${output.slice(-500)}`);
  return { area: Number(area[1]), seconds: Number(seconds[1]) };
}

/** BloBB's proof of the least area, with rotation. */
export function runBlobb(
  bench: Bench,
  problem: Problem,
  kind: 'slicing' | 'non-slicing',
): Promise<BlobbRun> {
  return bench.once(`BloBB, ${problem.name}, ${kind}`, async () => {
    const sizes = problem.modules.flatMap((module) =>
      module.kind === 'hard' ? `${module.shapes[0].width} ${module.shapes[0].height}` : [],
    );
    writeFileSync(join(bench.scratch, 'blocks.txt'), [sizes.length, ...sizes, ''].join('\n'));
    process.stderr.write(`  BloBB --${kind} (${problem.name})\n`);
    const seconds = bench.options.quick ? 1 : MOST_SECONDS;
    const { stdout, error } = spawnSync(
      bench.options.blobb as string,
      ['blocks.txt', 'packing.bbb', '--optimal', '--free-orient', `--${kind}`],
      { cwd: bench.scratch, encoding: 'utf8', timeout: 1000 * seconds },
    );
    if (!error) return readBlobbRun(stdout);
    if ('code' in error && error.code === 'ETIMEDOUT') return { seconds };
    throw error;
  });
}
