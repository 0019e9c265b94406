import { create } from 'zustand';
import { hasFloorplans } from '../race/race.js';
import { DEFAULT_SETTINGS, type Settings } from '../race/settings.js';
import { loadProject, saveProject } from '../storage/projects.js';
import type { Design } from './design.js';
import { EXAMPLES } from './examples.js';
import { newId, newProject, withRaceEnded, type Project } from './project.js';

const UNDO_DEPTH = 50;

/** Undo puts back a design that was edited in place, or returns to a project that was left. */
type Step = { readonly design: Design } | { readonly projectId: string };

interface History {
  readonly steps: readonly Step[];
  /** Goes up when another design is opened, and not when this one is edited. */
  readonly openings: number;
}

/** The project that this tab has open. */
export const useProject = create<Project>(() => newProject(EXAMPLES[0], DEFAULT_SETTINGS));
export const useHistory = create<History>(() => ({ steps: [], openings: 0 }));

export function changeProject(changes: Partial<Project>): void {
  useProject.setState(changes);
  saveProject(useProject.getState());
}

export function changeSettings(changes: Partial<Settings>): void {
  changeProject({ settings: { ...useProject.getState().settings, ...changes } });
}

export const editDesign = (design: Design): void => remember(replaceDesign(design));

/** The project that is left is kept. */
export const switchProject = (project: Project): void => remember(open(project));

export async function undo(): Promise<void> {
  const { steps } = useHistory.getState();
  const step = steps.at(-1);
  useHistory.setState({ steps: steps.slice(0, -1) });
  if (!step) return;
  if ('design' in step) return void replaceDesign(step.design);
  const project = await loadProject(step.projectId);
  if (project) open(project);
}

function remember(step: Step): void {
  useHistory.setState(({ steps }) => ({ steps: [...steps.slice(1 - UNDO_DEPTH), step] }));
}

/** Floorplans stay with the design that they are of, so that design becomes an earlier project. */
function replaceDesign(design: Design): Step {
  const project = useProject.getState();
  const { race, otherRace, opened, arranged, settings } = project;
  if (!opened && !arranged && ![race, otherRace].some(hasFloorplans)) {
    changeProject({ design, race: undefined, otherRace: undefined });
    return { design: project.design };
  }
  const step = leaveFor({ id: newId(), design, settings });
  saveProject(useProject.getState());
  return step;
}

function open(project: Project): Step {
  const step = leaveFor(project);
  useHistory.setState(({ openings }) => ({ openings: openings + 1 }));
  return step;
}

function leaveFor(next: Project): Step {
  const left = withRaceEnded(useProject.getState(), 'stopped');
  saveProject(left);
  useProject.setState(next, true);
  return { projectId: left.id };
}
