import type { Result } from '@floorplan/core';
import { mean } from 'd3-array';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../files.js';
import { filesOf, Flow, type FlowDesign, type Routed } from '../flow/openroad.js';
import type { Bench } from '../measuring/bench.js';
import { jsonOf, runFloorplan } from '../measuring/command.js';
import { CORES, toArguments } from '../measuring/job.js';
import { show, showSeconds } from '../page/figures.js';
import { markdownTable, type Table } from '../page/table.js';

const NANGATE45 = { layers: 'metal2-metal10', pinsAcross: 'metal5', pinsUp: 'metal6' };
const ASAP7 = { layers: 'M2-M7', pinsAcross: 'M4', pinsUp: 'M5' };
const GF180 = { layers: 'Metal2-Metal5', pinsAcross: 'Metal3', pinsUp: 'Metal4' };

const TINY_ROCKET = { name: 'tinyRocket', halo: 10, time: 10, platform: NANGATE45 };
const DESIGNS = [
  { name: 'gcd_mem5_ng45', halo: 0.5, time: 2, platform: NANGATE45 },
  { name: 'riscv_asap7', halo: 2, time: 5, platform: ASAP7 },
  { name: 'ophelia_gf180', halo: 20, time: 15, platform: GF180 },
  { name: 'ariane133_ng45', halo: 5, time: 30, platform: NANGATE45 },
];
const SECONDS_IN_ALL = 1200;

type Design = FlowDesign & { readonly name: string; readonly time: number };
type Entry = Omit<Routed, 'corners'> & { readonly seconds: number };

/** Our macros, from this checkout or another. OpenROAD may move none of this one's. */
async function routeOurs(flow: Flow, design: Design, tcl: string, root?: string): Promise<Entry> {
  const { halo, time, folder } = design;
  const lefs = filesOf(folder).lefs.flatMap((lef) => ['--lef', lef]);
  const flags = toArguments({ halo, time, threads: CORES, out: tcl });
  const run = await runFloorplan(['solve', flow.stripped, ...lefs, ...flags, '--json'], root);
  const { legal, modules } = jsonOf<Result>(run);
  if (!legal) throw new Error(`${design.name} has no legal placement`);
  const { corners, ...routed } = await flow.route(tcl);
  const moved = modules.find(
    ({ name, x, y }) => Math.hypot(corners[name][0] - x, corners[name][1] - y) > 1e-6,
  );
  if (moved && !root) throw new Error(`OpenROAD has moved ${moved.name}`);
  return { ...routed, seconds: run.seconds };
}

async function measure(bench: Bench, design: Design): Promise<(Entry | undefined)[]> {
  const { openroad = '', release } = bench.options;
  const path = (ending: string): string => fromRoot(`out/bench/${design.name}.${ending}`);
  const flow = new Flow(openroad, design, path('stripped.def'));
  await flow.strip();
  const theirs = await bench.once(`rtl_macro_placer ${design.name}`, async () => {
    const seconds = await flow.placeMacros(path('rtl.tcl'));
    const { wirelength, overflow } = await flow.route(path('rtl.tcl'));
    return { wirelength, overflow, seconds };
  });
  return [
    await bench.once(`routed ${design.name}`, () => routeOurs(flow, design, path('tcl'))),
    theirs,
    release &&
      (await bench.once(`routed ${design.name} ${release.commit}`, () =>
        routeOurs(flow, design, path('release.tcl'), release.root),
      )),
  ];
}

/** Our macros and OpenROAD's own, through the same flow. The Tcl files stay in `out/bench`. */
export const routed: Table = {
  name: 'routed',
  jobs: [],
  besides: { seconds: SECONDS_IN_ALL, folders: ['chips'] },
  lacks: ({ options }) => (options.openroad ? undefined : 'it needs --openroad'),
  async write(bench) {
    const { tinyRocket, release } = bench.options;
    const designs = [
      ...(tinyRocket ? [{ ...TINY_ROCKET, folder: tinyRocket }] : []),
      ...DESIGNS.map((design) => ({ ...design, folder: join(bench.folder, 'chips', design.name) })),
    ];
    mkdirSync(fromRoot('out/bench'), { recursive: true });
    const placers = ['Ours', '`rtl_macro_placer`', `Ours at ${release?.commit}`];
    const [rows, ratios, ahead] = [[] as string[][], [] as number[], [] as string[]];
    for (const design of designs) {
      const entries = await measure(bench, design);
      const [ours = NaN, theirs = NaN] = entries.map((entry) => entry?.wirelength);
      ratios.push(ours / theirs);
      if (ours > theirs)
        ahead.push(
          `\`rtl_macro_placer\` routes ${design.name} ${show(100 * (1 - theirs / ours), 1)}% shorter.`,
        );
      entries.forEach((entry, at) => {
        if (!entry) return;
        const { wirelength, overflow, seconds } = entry;
        const figures = [
          show(wirelength),
          show(wirelength / theirs, 3),
          show(overflow),
          showSeconds(seconds),
        ];
        rows.push([at === 0 ? design.name : '', placers[at], ...figures]);
      });
    }
    const header = ['Design', 'Macros by', 'Routed (µm)', "Of OpenROAD's", 'Overflow', 'Took'];
    const ratio = show(Math.exp(mean(ratios, Math.log) ?? NaN), 3);
    const summary = `In the geometric mean, ours is ${ratio} of OpenROAD's.`;
    return { markdown: `${markdownTable(header, rows)}\n\n${summary}`, ahead };
  },
};
