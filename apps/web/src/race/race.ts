import type { Result } from '@floorplan/core';
import type { ComparedRun, Plan } from '@floorplan/solver';
import type { Origin } from '@floorplan/study';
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
