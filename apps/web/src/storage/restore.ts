import { useChosenTheme } from '../theme.js';
import { messageOf } from '../wording.js';
import { downloadProblem } from '../work/download.js';
import { dismissLasting, showLasting } from '../work/notice.js';
import { useProject } from '../work/store.js';
import { recallInTab, rememberInTab } from '../work/tab.js';
import { readPreference, writePreference } from './database.js';
import { migrate } from './migrate.js';
import { hasUnsavedWork, listProjects, loadProject, useSaving } from './projects.js';

const NOT_KEPT = 'This browser cannot keep your work, so download it before you leave';

/** Opens the project that this tab had, or else the latest. False if there is none. */
export async function restoreWork(): Promise<boolean> {
  watchSaving();
  const migrated = await migrate();
  const stored = (await listProjects()).map(({ id }) => id);
  const wanted = [recallInTab('project'), await readPreference('latest'), stored[0]];
  const id = wanted.find((id) => id !== undefined && stored.includes(id));
  const project = migrated ?? (id === undefined ? undefined : await loadProject(id));
  if (project) useProject.setState(project, true);
  useChosenTheme.setState({ theme: await readPreference('theme') });

  if (project) rememberProject(project.id);
  else rememberInTab('project', useProject.getState().id);
  useProject.subscribe(({ id }) => rememberProject(id));
  return project !== undefined;
}

function watchSaving(): void {
  useSaving.subscribe(({ copy, failure }, before) => {
    if (copy !== before.copy && copy?.from === useProject.getState().id) {
      useProject.setState({ id: copy.to });
    }
    if (failure === before.failure) return;
    if (failure) warnOfLoss(failure.error);
    else dismissLasting(NOT_KEPT);
  });
  addEventListener('beforeunload', (event) => hasUnsavedWork() && event.preventDefault());
}

function warnOfLoss(error: unknown): void {
  const isFull = error instanceof Error && error.name === 'QuotaExceededError';
  showLasting({
    kind: 'warning',
    title: NOT_KEPT,
    lines: [isFull ? 'Its storage is full. Delete some Designs to make room.' : messageOf(error)],
    action: {
      label: 'Download this design',
      act: () => downloadProblem(useProject.getState().design.problem, '.json'),
    },
  });
}

function rememberProject(id: string): void {
  rememberInTab('project', id);
  void writePreference('latest', id);
}
