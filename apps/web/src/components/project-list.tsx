import { useRef, useState, type ReactElement } from 'react';
import type { Summary } from '../storage/database.js';
import { deleteProject, listProjects, useSaving } from '../storage/projects.js';
import { reopenProject } from '../work/open-design.js';
import { useProject } from '../work/store.js';
import { onSingleClick } from './single-click.js';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

/** A button that lists the designs that this browser keeps, to open or delete them. */
export function ProjectList(): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const [summaries, setSummaries] = useState<readonly Summary[]>([]);
  const [doomed, setDoomed] = useState<string>();
  const currentId = useProject(({ id }) => id);
  const { isSaving } = useSaving();

  async function refresh(): Promise<void> {
    setSummaries(await listProjects());
    setDoomed(undefined);
  }
  async function open(id: string): Promise<void> {
    dialog.current?.close();
    await reopenProject(id);
  }
  const actions = ({ id, name }: Summary): ReactElement =>
    id === doomed ? (
      <>
        <button className="danger" onClick={onSingleClick(() => deleteProject(id).then(refresh))}>
          Delete for good
        </button>
        <button onClick={onSingleClick(() => setDoomed(undefined))}>Keep</button>
      </>
    ) : (
      <>
        <button aria-label={`Open ${name}`} onClick={onSingleClick(() => open(id))}>
          Open
        </button>
        <button aria-label={`Delete ${name}`} onClick={onSingleClick(() => setDoomed(id))}>
          Delete
        </button>
      </>
    );
  return (
    <>
      <button
        aria-busy={isSaving}
        onClick={() => refresh().then(() => dialog.current?.showModal())}
      >
        Designs
      </button>
      <dialog ref={dialog} className="card" aria-label="Designs" onClose={() => setSummaries([])}>
        <div className="card-title">
          <h2>Designs in this browser</h2>
          <button className="quiet icon" aria-label="Close" onClick={() => dialog.current?.close()}>
            ×
          </button>
        </div>
        <p className="muted">
          Each design that you open or change is kept here, with its settings and its floorplans.
        </p>
        <ul className="list projects">
          {summaries.map((summary) => (
            <li key={summary.id}>
              <div>
                <strong>{summary.name}</strong>{' '}
                {summary.isRaced && <span className="badge">raced</span>}
                <p className="muted">{summary.description}</p>
                <p className="muted">
                  {[WHEN.format(summary.savedAt), summary.file].filter(Boolean).join(' · ')}
                </p>
              </div>
              {summary.id === currentId ? (
                <span className="badge good">open</span>
              ) : (
                actions(summary)
              )}
            </li>
          ))}
        </ul>
      </dialog>
    </>
  );
}
