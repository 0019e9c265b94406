import { create } from 'zustand';
import { messageOf } from '../wording.js';
import { downloadText } from '../work/download.js';
import { showLasting } from '../work/notice.js';
import { newId, withRaceEnded, type Project } from '../work/project.js';
import { THIS_TAB } from '../work/tab.js';
import { deleteDocument, readDocument, readSummaries, summarize } from './database.js';
import { writeDocument, type Summary } from './database.js';
import { readProject } from './read-project.js';

// The projects that this browser keeps. Whatever goes wrong here, the user is told.

/** What is yet to be written, or could not be. Until the page is left, it can still be opened. */
const unsaved = new Map<string, Project>();
/** Projects that the database holds as they are, so that leaving one does not write it again. */
const unchanged = new WeakSet<Project>();

interface Saving {
  readonly isSaving: boolean;
  /** Why the storage failed, until everything has been saved. */
  readonly failure?: { readonly error: unknown };
  /** The latest project to be saved under a new id, because another tab had changed it. */
  readonly copy?: { readonly from: string; readonly to: string };
}

export const useSaving = create<Saving>(() => ({ isSaving: false }));

export const hasUnsavedWork = (): boolean => unsaved.size > 0;

export function saveProject(project: Project): void {
  if (!unchanged.has(project)) unsaved.set(project.id, project);
  void writeUnsaved();
}

async function writeUnsaved(): Promise<void> {
  if (useSaving.getState().isSaving) return;
  useSaving.setState({ isSaving: true });
  const failures = new Map<Project, unknown>();
  const next = (): Project | undefined => [...unsaved.values()].find((it) => !failures.has(it));
  for (let project = next(); project; project = next()) {
    try {
      if (!(await writeDocument(project))) saveAsCopy(project.id);
      else if (unsaved.get(project.id) === project) unsaved.delete(project.id);
      unchanged.add(project);
    } catch (error) {
      failures.set(project, error);
    }
  }
  const [error] = failures.values();
  useSaving.setState({ isSaving: false, failure: hasUnsavedWork() ? { error } : undefined });
}

function saveAsCopy(from: string): void {
  const latest = unsaved.get(from);
  if (!latest) return;
  const to = newId();
  unsaved.delete(from);
  unsaved.set(to, { ...latest, id: to });
  useSaving.setState({ copy: { from, to } });
  showLasting({
    kind: 'news',
    title: `Another tab has changed ${latest.design.problem.name}`,
    lines: ['This tab goes on with a copy of its own. Both are kept under Designs.'],
  });
}

const fail = (error: unknown): void => useSaving.setState({ failure: { error } });

/** Undefined if there is no such project, or if it cannot be read. */
export async function loadProject(id: string): Promise<Project | undefined> {
  if (unsaved.has(id)) return unsaved.get(id);
  try {
    const document = await readDocument(id);
    const project = document === undefined ? undefined : openDocument(document);
    if (project?.id === id) unchanged.add(project);
    else if (project) saveProject(project);
    return project;
  } catch (error) {
    fail(error);
    return undefined;
  }
}

/** The project in a document, or as much of it as can be read. */
export function openDocument(document: unknown): Project | undefined {
  try {
    const { project, damaged } = readProject(document);
    if (damaged.length > 0) {
      const title = `Part of ${project.design.problem.name} is damaged`;
      reportDamage(title, `It has been opened without ${damaged.join(' and ')}.`, document);
    }
    return withRaceEnded(project, project.race?.tab === THIS_TAB ? 'interrupted' : 'elsewhere');
  } catch (error) {
    reportDamage('A stored design cannot be read', messageOf(error), document);
    return undefined;
  }
}

export function reportDamage(title: string, cause: string, stored: unknown): void {
  showLasting({
    kind: 'error',
    title,
    lines: [cause, 'What is stored has been left as it is.'],
    action: {
      label: 'Download what is stored',
      act: () => downloadText('stored-design.json', JSON.stringify(stored)),
    },
  });
}

/** The latest first. */
export async function listProjects(): Promise<Summary[]> {
  const pending = [...unsaved.values()].map(summarize);
  let stored: Summary[] = [];
  try {
    stored = await readSummaries();
  } catch (error) {
    fail(error);
  }
  const byId = new Map([...stored, ...pending].map((summary) => [summary.id, summary]));
  return [...byId.values()].sort((a, b) => b.savedAt.getTime() - a.savedAt.getTime());
}

export async function deleteProject(id: string): Promise<void> {
  unsaved.delete(id);
  try {
    await deleteDocument(id);
  } catch (error) {
    return fail(error);
  }
  // There may be room for it now.
  await writeUnsaved();
}
