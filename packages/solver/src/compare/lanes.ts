/** Works through items in their order, so many at a time, until they or the signal end it. */
export async function inLanes<Item>(
  items: readonly Item[],
  concurrency: number,
  signal: AbortSignal | undefined,
  work: (item: Item, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  // Each lane has a signal of its own, as Node warns of more than ten listeners on one.
  const lanes = items.slice(0, concurrency).map(() => new AbortController());
  const stop = (): void => lanes.forEach((lane) => lane.abort());
  const waiting = items.values();
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  try {
    await Promise.all(
      lanes.map(async (lane) => {
        for (const item of waiting) {
          if (lane.signal.aborted) return;
          await work(item, lane.signal);
        }
      }),
    );
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}
