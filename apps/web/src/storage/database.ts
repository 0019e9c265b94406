import type { Theme } from '@floorplan/render';
import { createStore, delMany, get, promisifyRequest, set } from 'idb-keyval';
import * as z from 'zod/mini';
import { hasFloorplans } from '../race/race.js';
import { describeProblem } from '../wording.js';
import { hashOf } from '../work/design.js';
import { newId, type Project } from '../work/project.js';

// IndexedDB, which has room for large designs. Each project has a document and a summary.

/** Of the documents. A change to the shape of `Project` needs a new number, and a migration. */
export const FORMAT = 2;

const database = createStore('floorplan', 'projects');

const summarySchema = z.object({
  name: z.string(),
  file: z.optional(z.string()),
  description: z.string(),
  hash: z.string(),
  isRaced: z.boolean(),
  savedAt: z.date(),
  /** Changes with every write. */
  revision: z.string(),
});

/** Enough to list a project without reading it. */
export type Summary = z.infer<typeof summarySchema> & { readonly id: string };

/** A document whose summary is damaged may well be sound, so it is still listed. */
const UNKNOWN = {
  name: 'A design whose name is lost',
  description: '',
  hash: '',
  isRaced: false,
  revision: '',
};

interface Preferences {
  readonly theme: Theme;
  /** The project that a new tab opens. */
  readonly latest: string;
  /** What the server last offered, so that a reload does not open it again. */
  readonly served: string;
  /** What was last taken over from the storage of version 1.3. */
  readonly migrated: string;
}

export function summarize({ id, design: { problem, file }, race, otherRace }: Project): Summary {
  return {
    ...{ id, file, name: problem.name, description: describeProblem(problem) },
    ...{ hash: hashOf(problem), isRaced: [race, otherRace].some(hasFloorplans) },
    ...{ savedAt: new Date(), revision: newId() },
  };
}

/** The revision of each project that this tab last read or wrote. */
const revisions = new Map<string, string | undefined>();

/** The document as it is stored, unchecked. */
export function readDocument(id: string): Promise<unknown> {
  return database('readonly', async (store) => {
    const [document, summary] = await Promise.all(
      [`document ${id}`, `summary ${id}`].map((key) => promisifyRequest(store.get(key))),
    );
    revisions.set(id, summary?.revision);
    return document;
  });
}

/** False, with nothing written, if another tab has written this project since this one read it. */
export function writeDocument(project: Project): Promise<boolean> {
  const { id } = project;
  const summary = summarize(project);
  return database('readwrite', async (store) => {
    const stored: Summary | undefined = await promisifyRequest(store.get(`summary ${id}`));
    if (stored && stored.revision !== revisions.get(id)) return false;
    store.put({ format: FORMAT, ...project }, `document ${id}`);
    store.put(summary, `summary ${id}`);
    await promisifyRequest(store.transaction);
    revisions.set(id, summary.revision);
    return true;
  });
}

export const deleteDocument = (id: string): Promise<void> =>
  delMany([`document ${id}`, `summary ${id}`], database);

export function readSummaries(): Promise<Summary[]> {
  return database('readonly', async (store) => {
    const keys = await promisifyRequest(
      store.getAllKeys(IDBKeyRange.bound('document ', 'document \uffff')),
    );
    const summaries = keys.map(async (key) => {
      const id = String(key).slice('document '.length);
      const { data } = summarySchema.safeParse(await promisifyRequest(store.get(`summary ${id}`)));
      return { ...(data ?? { ...UNKNOWN, savedAt: new Date() }), id };
    });
    return Promise.all(summaries);
  });
}

// A preference that fails loses no work, and the user is told of storage that fails by the documents.

export async function readPreference<Key extends keyof Preferences>(
  key: Key,
): Promise<Preferences[Key] | undefined> {
  try {
    return await get(key, database);
  } catch {
    return undefined;
  }
}

export async function writePreference<Key extends keyof Preferences>(
  key: Key,
  value: Preferences[Key],
): Promise<void> {
  try {
    await set(key, value, database);
  } catch {
    // As above.
  }
}
