import type { ReactElement } from 'react';
import { dismissLasting, dismissNotice, useNotices, type Notice } from '../work/notice.js';
import { onSingleClick } from './single-click.js';

const MOST_LINES = 8;

export function NoticeBar(): ReactElement | null {
  const { notice, lasting } = useNotices();
  if (!notice && lasting.length === 0) return null;
  return (
    <div className="stack notices">
      {lasting.map((it) => (
        <NoticeBox key={it.title} {...it} dismiss={() => dismissLasting(it.title)} />
      ))}
      {notice && <NoticeBox {...notice} dismiss={dismissNotice} />}
    </div>
  );
}

function NoticeBox(props: Notice & { dismiss: () => void }): ReactElement {
  const { kind, title, lines, excerpt, action, dismiss } = props;
  return (
    <div className={`notice ${kind}`} role={kind === 'news' ? 'status' : 'alert'}>
      <div>
        <strong>{title}</strong>
        {lines.slice(0, MOST_LINES).map((line, index) => (
          <p key={index}>{line}</p>
        ))}
        {lines.length > MOST_LINES && <p>And {lines.length - MOST_LINES} more.</p>}
        {excerpt && <pre>{excerpt}</pre>}
      </div>
      {action && <button onClick={onSingleClick(action.act)}>{action.label}</button>}
      <button className="quiet icon" aria-label="Dismiss" onClick={onSingleClick(dismiss)}>
        ×
      </button>
    </div>
  );
}
