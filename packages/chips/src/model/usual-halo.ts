import { checkPlacement, findImpossibility, type Placement } from '@floorplan/core';
import { solve, type SolveOptions } from '@floorplan/solver';
import { freeArea, toModel, type ChipOptions, type Model } from './model.js';

/** The halos to try, in rows. */
const ROWS = [4, 2, 1, 1 / 2];
/** Where a design has no rows, one is about this many tracks of its lowest layer. */
const TRACKS_PER_ROW = 10;
/** Of the room that the macros and the cells leave, what halos may take. */
const SHARE_OF_SPARE_ROOM = 1 / 2;
const MOVES_TO_FIT = { least: 5000, perMacro: 100 };

/**
 * The model with the widest of the technology's usual halos with which the macros are shown to fit, or with
 * a halo of 0. It is undefined where there is no technology, or no macro that needs one.
 * A start must keep it too, as nothing should move for a halo that nobody asked for.
 */
export async function withUsualHalo(
  bare: Model,
  options: ChipOptions,
  { start, ...limits }: Pick<SolveOptions, 'time' | 'signal'> & { start?: Placement },
): Promise<{ model: Model; halo: number } | undefined> {
  const { design, frame, problem, cellArea, density } = bare;
  const [lowest] = design.library.layers ?? [];
  const row = lowest && (design.rowHeight ?? TRACKS_PER_ROW * lowest.pitch);
  if (!row || problem.modules.every(({ fixed, halo }) => fixed ?? halo)) return undefined;
  const room = freeArea(bare);
  const spare = room - cellArea / density;
  const moves = Math.max(MOVES_TO_FIT.least, MOVES_TO_FIT.perMacro * problem.modules.length);

  for (const rows of ROWS) {
    const halo = Number((Math.ceil((rows * row) / frame.step - 1e-6) * frame.step).toFixed(6));
    const model = toModel(design, { ...options, halo });
    if (room - freeArea(model) > SHARE_OF_SPARE_ROOM * spare) continue;
    if (findImpossibility(model.toSearch)) continue;
    const faults = start ? checkPlacement(model.problem, start.map(frame.fromDef)) : [];
    if (faults.some(({ kind }) => kind === 'halo')) continue;
    const time = limits.time && limits.time / ROWS.length;
    if ((await solve(model.toSearch, { ...limits, time, moves })).legal) return { model, halo };
  }
  return { model: bare, halo: 0 };
}
