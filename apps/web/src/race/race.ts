import type { Result } from '@floorplan/core';
import type { ComparedRun, Plan } from '@floorplan/solver';
import type { Origin } from '@floorplan/study';
import type { Project } from '../work/project.js';
import type { Contender, Settings } from './settings.js';

export type Entrant = Pick<Contender, 'name' | 'description' | 'index'>;

/**
 * `stopped` by the user, `interrupted` by a reload, `failed` for want of workers, or begun
 * `elsewhere`: in another tab, of which this one cannot tell whether it is still open.
 */
export type RaceState = 'running' | 'finished' | 'stopped' | 'interrupted' | 'failed' | 'elsewhere';

/** A comparison on one problem, as far as it has got. */
export interface Race {
  readonly plan: Plan;
  readonly settings: Settings;
  readonly contenders: readonly Entrant[];
  readonly runs: readonly ComparedRun[];
  /** The best so far of the runs that were stopped. */
  readonly unfinished: readonly Result[];
  /** How many runs are under way at a time. */
  readonly lanes: number;
  readonly state: RaceState;
  readonly tab?: string;
  readonly origin?: Origin;
}

export function hasFloorplans(race: Race | undefined): race is Race {
  return !!race && (race.unfinished.length > 0 || race.runs.some((run) => run.error === undefined));
}

export const isComplete = (race: Race | undefined): race is Race =>
  race?.state === 'finished' && hasFloorplans(race);

/** The race to fall back on, should the next one come to nothing. */
export function raceToKeep({ race, otherRace }: Project): Race | undefined {
  return [race, otherRace].find(isComplete) ?? [race, otherRace].find(hasFloorplans);
}

/**
 * The project once its race has ended. A complete race takes the place of the last one. Any other
 * is kept beside that, and is the one on show only if the user stopped it to see its floorplans.
 */
export function withRaceEnded(project: Project, state: RaceState): Project {
  const { race: running, otherRace: last } = project;
  if (running?.state !== 'running') return project;
  const race = { ...running, state };
  if (isComplete(race)) return { ...project, race, otherRace: undefined };
  const isShown = !last || (state === 'stopped' && hasFloorplans(race));
  return isShown ? { ...project, race } : { ...project, race: last, otherRace: race };
}
