import type { TracePoint } from '@floorplan/core';
import type { Progress, Run } from '@floorplan/solver';
import { create } from 'zustand';

/** A run that is under way. */
export interface LiveRun extends Pick<Progress, 'progress' | 'seconds' | 'moves' | 'best'> {
  readonly name: string;
  readonly trace: readonly TracePoint[];
}

/** With two cores or fewer, none is left for the page, and drawing takes time from the searches. */
export const HAS_SPARE_CORE = navigator.hardwareConcurrency > 2;
/** Reports are shown in batches, the more rarely the more there is to draw. */
const frameMs = (modules: number): number =>
  Math.max(200, (HAS_SPARE_CORE ? 20 : 60) * Math.sqrt(modules));
const MOST_TRACE_POINTS = 400;

/** In the order in which they began. */
export const useLiveRuns = create<readonly LiveRun[]>(() => []);

/** The run that an encoding's card shows in place of its best so far. */
export const pictured = (runs: readonly LiveRun[], name: string): LiveRun | undefined =>
  runs.find((run) => run.name === name && run.best);

const latest = new Map<Run, LiveRun>();
let frame: ReturnType<typeof setTimeout> | undefined;

const publish = (): void => useLiveRuns.setState([...latest.values()], true);

export function beginRun(run: Run): void {
  latest.set(run, { name: run.representation, progress: 0, seconds: 0, moves: 0, trace: [] });
  publish();
}

export function reportProgress(run: Run, progress: Progress): void {
  const earlier = latest.get(run);
  if (!earlier) return;
  const { seconds, moves } = progress;
  const isSame =
    progress.best?.cost === earlier.best?.cost && progress.best?.legal === earlier.best?.legal;
  // An unchanged floorplan keeps its identity, and so is not drawn again.
  const best = isSame ? earlier.best : progress.best;
  let { trace } = earlier;
  if (trace.length > MOST_TRACE_POINTS) trace = trace.filter((_, index) => index % 2 === 0);
  if (best && !isSame) trace = [...trace, { seconds, moves, cost: best.cost, legal: best.legal }];
  latest.set(run, { ...earlier, ...progress, best, trace });

  const wait = frameMs(best?.placement.length ?? 0);
  frame ??= setTimeout(() => {
    frame = undefined;
    publish();
  }, wait);
}

export function endRun(run: Run): void {
  latest.delete(run);
  publish();
}

export function clearProgress(): void {
  latest.clear();
  publish();
}
