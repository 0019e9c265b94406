import type { FullReport } from '@floorplan/study';
import { jsonOf, runFloorplan } from '../measuring/command.js';
import type { Question } from './questions.js';

/** Puts a question to the built command line, for the least area. */
export async function ask(
  { baseline, challenger }: Question,
  problems: readonly string[],
  flags: readonly string[],
): Promise<FullReport> {
  const pair = ['--representations', `${baseline},${challenger}`, '--baseline', baseline];
  const args = ['compare', ...problems, ...pair, '--objective', 'area', ...flags, '--json'];
  return jsonOf<FullReport>(await runFloorplan(args));
}
