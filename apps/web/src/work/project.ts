import type { Problem, Result } from '@floorplan/core';
import { hasFloorplans, isComplete, type Race, type RaceState } from '../race/race.js';
import type { Settings } from '../race/settings.js';
import type { Design } from './design.js';

/** A floorplan, with the problem that it was judged against. */
export interface Floorplan {
  readonly name: string;
  readonly problem: Problem;
  readonly result: Result;
  /** What that problem and the objective are, in words. */
  readonly criteria: string;
  /** The names of the modules that stay where they are when the rest is improved. */
  readonly pinned?: readonly string[];
}

/**
 * A design with its settings and its floorplans. It is stored and read as one document, so that no
 * floorplan can come to stand under another design.
 */
export interface Project {
  readonly id: string;
  readonly design: Design;
  readonly settings: Settings;
  /** The one on show. */
  readonly race?: Race;
  /** While the latest race is incomplete, it and the last complete one are both kept. */
  readonly otherRace?: Race;
  readonly opened?: Floorplan;
  /** The one that the user has changed by hand. */
  readonly arranged?: Floorplan;
}

/** Not `randomUUID`, which a page that is served without TLS lacks. */
export const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');

export const newProject = (design: Design, settings: Settings): Project => ({
  id: newId(),
  design,
  settings,
});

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
