import { discardRefusals } from '../components/refusals.js';
import { listProjects, loadProject, saveProject } from '../storage/projects.js';
import { hashOf, type Design } from './design.js';
import { showNotice } from './notice.js';
import { newProject, type Project } from './project.js';
import { switchProject, useProject } from './store.js';

/** The project that the design has from an earlier time, or else a new one. */
export async function projectFor(design: Design): Promise<Project> {
  const hash = hashOf(design.problem);
  const open = useProject.getState();
  if (open.design.file === design.file && hashOf(open.design.problem) === hash) return open;
  const known = (await listProjects()).find((it) => it.hash === hash && it.file === design.file);
  const earlier = known && (await loadProject(known.id));
  if (earlier) return earlier;
  // An outline or a choice of encodings that was made for one design rarely suits the next.
  const { settings } = useProject.getState();
  const project = newProject(design, {
    ...settings,
    outline: 'design',
    size: undefined,
    chosen: {},
  });
  saveProject(project);
  return project;
}

export async function openDesign(design: Design, warnings: readonly string[] = []): Promise<void> {
  announceAndOpen(await projectFor(design), warnings);
}

export async function reopenProject(id: string): Promise<void> {
  const project = await loadProject(id);
  if (project) announceAndOpen(project, []);
  else showNotice({ kind: 'error', title: 'This design cannot be opened any more', lines: [] });
}

function announceAndOpen(project: Project, warnings: readonly string[]): void {
  const left = useProject.getState();
  const leftName = left.design.problem.name;
  const kind = warnings.length > 0 ? 'warning' : 'news';
  const title = `Opened ${project.design.problem.name}${warnings.length > 0 ? ', with warnings' : ''}`;
  if (project.id === left.id) return showNotice({ kind, title, lines: warnings });
  switchProject(project);
  discardRefusals();
  showNotice({
    kind,
    title,
    lines: [`It takes the place of ${leftName}, which is kept under Designs.`, ...warnings],
    action: { label: `Reopen ${leftName}`, act: () => reopenProject(left.id) },
  });
}
