import { useEffect, useId, useState, type CSSProperties, type ReactElement } from 'react';
import type { FileType } from '../work/download.js';

interface OpenProps {
  readonly prompt: string;
  readonly open: (files: File[]) => unknown;
}

export function OpenButton({ prompt, open }: OpenProps): ReactElement {
  return (
    <label className="button">
      {prompt}
      <input
        className="unseen"
        type="file"
        multiple
        onChange={({ target }) => {
          open([...(target.files ?? [])]);
          // Otherwise the same file could not be picked again, once it has been corrected.
          target.value = '';
        }}
      />
    </label>
  );
}

/** Takes files that are dropped anywhere on the page. */
export function DropZone({ prompt, open }: OpenProps): ReactElement | null {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const listeners = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setIsOver(event.type === 'dragover');
      if (event.type === 'drop') open([...event.dataTransfer.files]);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      addEventListener(type, onDrag, { signal: listeners.signal });
    }
    return () => listeners.abort();
  }, [open]);
  return isOver ? <div className="drop-zone">{prompt}</div> : null;
}

interface DownloadProps {
  readonly label?: string;
  /** What is downloaded, for those who cannot see the button's surroundings. */
  readonly subject: string;
  readonly types: readonly FileType[];
  readonly download: (extension: string) => unknown;
}

export function DownloadMenu(props: DownloadProps): ReactElement {
  const { label = 'Download', subject, types, download } = props;
  const id = useId();
  const anchor = `--${id.replace(/\W/g, '')}`;
  return (
    <>
      <button
        popoverTarget={id}
        aria-label={`Download ${subject}`}
        style={{ anchorName: anchor } as CSSProperties}
      >
        {label} <span className="caret" />
      </button>
      <div
        id={id}
        popover="auto"
        className="menu"
        style={{ positionAnchor: anchor } as CSSProperties}
      >
        {types.map(({ name, extension }) => (
          <button
            key={extension}
            popoverTarget={id}
            popoverTargetAction="hide"
            onClick={() => download(extension)}
          >
            {name} <code>{extension}</code>
          </button>
        ))}
      </div>
    </>
  );
}
