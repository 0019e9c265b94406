import type { ReactElement } from 'react';
import { CopyButton } from '../components/copy-button.js';
import { commandLine, stemToDownload } from '../race/command-line.js';
import { downloadProblem } from '../work/download.js';
import { useProject } from '../work/store.js';

/** The command for the race that the settings describe, with the file that it needs. */
export function Command({ names }: { names: readonly string[] }): ReactElement {
  const { design, settings } = useProject();
  const command = commandLine(design, settings, names);
  const stem = design.file === undefined ? stemToDownload(design) : undefined;
  return (
    <section className="card command" aria-label="These settings on the command line">
      <code>{command}</code>
      <CopyButton label="Copy command" text={command} />
      {stem && (
        <p className="row">
          No file of yours holds the design as it is here. Run the command beside this one:
          <button onClick={() => downloadProblem(design.problem, '.json', stem)}>
            Download {stem}.json
          </button>
        </p>
      )}
    </section>
  );
}
