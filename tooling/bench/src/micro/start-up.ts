import { casePath } from '@floorplan/testing';
import { fromRoot } from '../files.js';
import { runProgram } from '../measuring/command.js';
import { median, show } from '../page/figures.js';
import type { Measurement } from './measurement.js';

const TURNS = 25;

export async function benchmarkStartUp(): Promise<Measurement[]> {
  const solving = [
    fromRoot('apps/cli/bin/floorplan.js'),
    'solve',
    casePath('twins'),
    '--moves',
    '100',
  ];
  const [ours, bare]: number[][] = [[], []];
  for (let turn = 0; turn < TURNS; turn++) {
    ours.push((await runProgram(process.execPath, solving)).seconds);
    bare.push((await runProgram(process.execPath, ['-e', '0'])).seconds);
  }
  const [ourTime, bareTime] = [ours, bare].map((seconds) => 1000 * median(seconds));
  return [
    {
      name: '`solve` of two modules in 100 moves, against `node -e 0`',
      measured: `${show(ourTime / bareTime, 2)} times (${show(ourTime)} and ${show(bareTime)} ms)`,
    },
  ];
}
