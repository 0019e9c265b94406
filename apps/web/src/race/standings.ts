import type { Result } from '@floorplan/core';
import { isBetter } from '@floorplan/core/internal';
import { collectComparison } from '@floorplan/solver';
import { createReport, type CellReport, type FullReport } from '@floorplan/study';
import type { Entrant, Race } from './race.js';
import { overridesOf } from './settings.js';

/** How an encoding stands in a race. */
export interface Standing extends Entrant {
  /** The figures of its runs that have ended. */
  readonly cell: CellReport;
  /** Its best floorplan. Where none of its runs has ended, that of one that was stopped. */
  readonly best?: Result;
}

const reports = new WeakMap<Race, FullReport>();

/** The report that `floorplan compare` gives for these runs. */
export function reportOf(race: Race): FullReport {
  const { plan, runs, unfinished, origin } = race;
  const report =
    reports.get(race) ??
    createReport(plan, { ...collectComparison(plan, runs), unfinished }, { origin });
  reports.set(race, report);
  return report;
}

/** In the report's order, best first. */
export function standingsOf(race: Race): Standing[] {
  return reportOf(race).summary.flatMap((cell) => {
    const entrant = race.contenders.find(({ name }) => name === cell.representation);
    const isOwn = (run: { representation: string | null }): boolean =>
      run.representation === cell.representation;
    const ended = race.runs.find((run) => isOwn(run) && run.seed === cell.bestSeed);
    const best = ended && ended.error === undefined ? ended : bestOf(race.unfinished.filter(isOwn));
    return entrant ? [{ ...entrant, cell, best }] : [];
  });
}

/** A race's result, with the rules that it must record in order to be judged as it was found. */
export const withOverrides = ({ settings }: Race, result: Result): Result => ({
  ...result,
  overrides: overridesOf(settings),
});

export function bestOf(results: readonly Result[]): Result | undefined {
  return results.find((result) => !results.some((other) => isBetter(other, result)));
}
