import type { Rect } from '@floorplan/core';
import { GENERATED_LEF, generatedDef } from '@floorplan/testing';
import { createWriteStream, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fromRoot } from '../files.js';
import { filesOf } from '../flow/openroad.js';
import type { Bench } from '../measuring/bench.js';
import { jsonOf, runFloorplan } from '../measuring/command.js';
import { CORES, toArguments } from '../measuring/job.js';
import { show, showSeconds } from '../page/figures.js';
import { markdownTable, type Table } from '../page/table.js';

const DESIGNS = [
  { name: 'gcd_mem5_ng45', halo: 0.5, time: 5 },
  { name: 'mbist_sky130', halo: 60, time: 10 },
  { name: 'riscv_asap7', halo: 2, time: 20 },
  { name: 'ophelia_gf180', halo: 20, time: 20 },
  { name: 'ariane133_ng45', halo: 5, time: 120 },
  { name: 'ariane133_asap7', halo: 2, time: 120 },
  { name: 'mempool_ng45', halo: 5, time: 120 },
];
/** Ten times mempool. */
const GENERATED = { name: 'generated', halo: 2, time: 60, macros: 200, cells: 1_520_000 };

interface Printed {
  readonly legal: boolean;
  readonly wirelength: number;
  readonly modules: readonly Rect[];
  readonly cells: { readonly count: number; readonly overflow: number; readonly inPockets: number };
}

async function defOf({ folder, scratch }: Bench, name: string): Promise<string> {
  if (name === GENERATED.name) {
    writeFileSync(join(scratch, 'tile.lef'), GENERATED_LEF);
    await pipeline(generatedDef(GENERATED), createWriteStream(join(scratch, 'tile.def')));
    return join(scratch, 'tile.def');
  }
  return filesOf(join(folder, 'chips', name)).def;
}

/** Of the macros that have a twin, those that share a row or column with one less than a macro away. */
function shareInLine(macros: readonly Rect[]): number {
  const twinsOf = (a: Rect): Rect[] =>
    macros.filter((b) => b !== a && b.width === a.width && b.height === a.height);
  const isInLine = (a: Rect): boolean =>
    twinsOf(a).some(
      ({ x, y }) =>
        (x === a.x && Math.abs(y - a.y) < 2 * a.height) ||
        (y === a.y && Math.abs(x - a.x) < 2 * a.width),
    );
  return macros.filter(isInLine).length / macros.filter((a) => twinsOf(a).length > 0).length;
}

/** One seed of each real chip. The macros' places stay in `out/bench`, for another placer to judge. */
export const chips: Table = {
  name: 'chips',
  jobs: [],
  besides: {
    seconds: [...DESIGNS, GENERATED].reduce((sum, { time }) => sum + time, 0),
    folders: ['chips'],
  },
  async write(bench) {
    const rows = [];
    mkdirSync(fromRoot('out/bench'), { recursive: true });
    for (const { name, halo, ...budget } of [...DESIGNS, GENERATED]) {
      const { time } = bench.budgeted({ time: budget.time, seeds: 1 });
      const row = await bench.once(`chip ${name}`, async () => {
        const flags = toArguments({
          halo,
          time,
          threads: CORES,
          out: fromRoot(`out/bench/${name}.json`),
        });
        const run = await runFloorplan([
          'solve',
          await defOf(bench, name),
          '--unfix',
          '--json',
          ...flags,
        ]);
        const { legal, wirelength, modules, cells } = jsonOf<Printed>(run);
        return [
          ...[name, show(modules.length), show(cells.count), String(halo), `${time} s`],
          ...[showSeconds(run.seconds), `${show(run.megabytes)} MB`, legal ? 'Yes' : 'No'],
          ...[show(wirelength), cells.count > 0 ? `${show(100 * cells.overflow, 1)}%` : ''],
          cells.count > 0 ? `${show(100 * cells.inPockets, 2)}%` : '',
          `${show(100 * shareInLine(modules))}%`,
        ];
      });
      rows.push(row);
    }
    const header = ['Design', 'Macros', 'Cells', 'Halo', 'Budget', 'Took', 'Peak memory', 'Legal'];
    return {
      markdown: markdownTable(
        [...header, 'Our HPWL (µm)', 'Above the density', 'In pockets', 'In line'],
        rows,
      ),
    };
  },
};
