import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../wording.js';
import { dismissNotice, showNotice } from '../work/notice.js';

interface Task {
  readonly isRunning: boolean;
  /** `work` resolves to what is to be done with its outcome. An error is shown under the title. */
  start(failure: string, work: (signal: AbortSignal) => Promise<() => void>): void;
  /** Asks the work to end with what it has. */
  stop(): void;
}

/** A search in the background. It is dropped when its subject changes, or its view is left. */
export function useTask(subject: unknown): Task {
  const [isRunning, setRunning] = useState(false);
  const latest = useRef<AbortController>(undefined);
  useEffect(
    () => () => {
      latest.current?.abort();
      latest.current = undefined;
      setRunning(false);
    },
    [subject],
  );
  return {
    isRunning,
    stop: () => latest.current?.abort(),
    start(failure, work) {
      const controller = (latest.current = new AbortController());
      setRunning(true);
      dismissNotice();
      void work(controller.signal)
        .catch(
          (error: unknown) => () =>
            showNotice({ kind: 'error', title: failure, lines: [messageOf(error)] }),
        )
        .then((conclude) => {
          if (latest.current !== controller) return;
          setRunning(false);
          conclude();
        });
    },
  };
}
