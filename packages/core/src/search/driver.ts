const MILLISECONDS_BETWEEN = { pauses: 25, reports: 100 };

export interface Observers<Yield> {
  readonly onYield?: (value: Yield) => void;
  /** Called at the first yield, and then about ten times a second. */
  readonly onReport?: (value: Yield) => void;
}

/** Lets the event loop deliver messages and signals. Browsers delay timers, but not channels. */
function pause(): Promise<void> {
  return new Promise((resolve) => {
    const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
    if (setImmediate) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Runs a search to its end without blocking its thread. The search waits for a promise by yielding it. */
export async function runWithPauses<Yield, Outcome>(
  search: Generator<Yield | Promise<unknown>, Outcome, void>,
  { onYield, onReport }: Observers<Yield> = {},
): Promise<Outcome> {
  let nextReport = 0;
  let nextPause = performance.now() + MILLISECONDS_BETWEEN.pauses;
  for (;;) {
    const { done, value } = search.next();
    if (done) return value;
    if (value instanceof Promise) {
      await value;
      continue;
    }
    onYield?.(value);
    const now = performance.now();
    if (onReport && now >= nextReport) {
      onReport(value);
      nextReport = performance.now() + MILLISECONDS_BETWEEN.reports;
    }
    if (now >= nextPause) {
      await pause();
      nextPause = performance.now() + MILLISECONDS_BETWEEN.pauses;
    }
  }
}
