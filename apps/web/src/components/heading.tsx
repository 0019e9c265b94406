import type { ReactElement, ReactNode } from 'react';
import { describeProblem } from '../wording.js';
import { EXAMPLES } from '../work/examples.js';
import { dismissNotice } from '../work/notice.js';
import { openDesign } from '../work/open-design.js';
import { openProblemFiles } from '../work/open-files.js';
import { undo, useHistory, useProject } from '../work/store.js';
import { Choice } from './fields.js';
import { OpenButton } from './files.js';

interface HeadingProps {
  readonly title: string;
  readonly summary: string;
  /** The view's actions. */
  readonly children: ReactNode;
}

export function Heading({ title, summary, children }: HeadingProps): ReactElement {
  return (
    <div className="heading">
      <div>
        <h1>{title}</h1>
        <p className="muted">{summary}</p>
      </div>
      <div className="row">{children}</div>
    </div>
  );
}

/** The current design's name, with the ways to get another. */
export function DesignHeading({ children }: { children: ReactNode }): ReactElement {
  const { problem, file } = useProject((project) => project.design);
  const canUndo = useHistory(({ steps }) => steps.length > 0);
  const example = EXAMPLES.findIndex((design) => design.file === file);
  const options = EXAMPLES.map(
    ({ problem }, i) => [String(i), `Example: ${problem.name}`] as const,
  );
  return (
    <Heading title={problem.name} summary={describeProblem(problem)}>
      {canUndo && (
        <button
          className="quiet"
          title="Go back to the design as it was"
          onClick={() => undo().then(dismissNotice)}
        >
          Undo
        </button>
      )}
      <Choice
        aria-label="Example"
        value={String(example)}
        options={example < 0 ? [['-1', 'Your design'], ...options] : options}
        choose={(index) => openDesign(EXAMPLES[Number(index)])}
      />
      <OpenButton prompt="Open files" open={openProblemFiles} />
      {children}
    </Heading>
  );
}
