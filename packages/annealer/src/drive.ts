import {
  toPlacement,
  type Candidate,
  type Placement,
  type Search,
  type Task,
  type TracePoint,
} from '@floorplan/core';
import { isBetter, judge, runWithPauses } from '@floorplan/core/internal';

/** How a search stands. It is reported about ten times a second. */
export interface Progress {
  /** The share of the budget that is spent, from 0 to 1. */
  readonly progress: number;
  readonly seconds: number;
  readonly moves: number;
  /** It is `legal` only if it has passed the check. */
  readonly best?: Omit<Candidate, 'layout'> & { readonly placement: Placement };
  /** Of an exact search: no legal floorplan costs less. */
  readonly bound?: number;
}

export interface RunHooks {
  /** Aborting ends the search soon, and it still gives its best floorplan so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** A trace has a point for every this share of the moves so far, at most. */
const TRACE_RESOLUTION = 0.05;

/** Runs a search to its end without blocking its thread, reporting progress and keeping a trace. */
export async function drive<Outcome extends Candidate>(
  task: Task,
  search: Search<Outcome>,
  onProgress?: RunHooks['onProgress'],
): Promise<{ outcome: Outcome; trace: TracePoint[] }> {
  const { budget, circuit } = task;
  const trace: TracePoint[] = [];
  let lastKept: TracePoint | undefined;
  let best: Progress['best'];

  // A step's word is not enough: it may know the constraints only roughly, or be a faulty plug-in.
  const passes = ({ layout, legal }: Candidate): boolean => legal && judge(task, layout).legal;
  const inspect = (candidate: Candidate): NonNullable<Progress['best']> => {
    const { layout, cost, unmet } = candidate;
    return {
      cost,
      legal: passes(candidate),
      ...(unmet && { unmet }),
      placement: toPlacement(circuit, layout),
    };
  };

  const record = (candidate: Candidate): void => {
    const previous = trace.at(-1);
    if (!isBetter(candidate, previous)) return;
    const { cost, legal, unmet } = candidate;
    if (legal && !previous?.legal && !passes(candidate)) return;
    const isCrowded =
      lastKept && previous && lastKept.legal === previous.legal
        ? budget.moves < lastKept.moves * (1 + TRACE_RESOLUTION)
        : false;
    if (isCrowded) trace.pop();
    else lastKept = previous;
    trace.push({
      seconds: budget.seconds,
      moves: budget.moves,
      cost,
      legal,
      ...(unmet && { unmet }),
    });
  };

  const report = (candidate: Candidate | undefined): void => {
    if (candidate && (!best?.legal || isBetter(candidate, best))) {
      const inspected = inspect(candidate);
      if (inspected.legal || !best?.legal) best = inspected;
    }
    onProgress?.({ progress: budget.progress, seconds: budget.seconds, moves: budget.moves, best });
  };

  const found = await runWithPauses<Candidate | undefined, Outcome>(search, {
    onYield: (candidate) => candidate && record(candidate),
    onReport: onProgress && report,
  });
  // What the outcome falls short of was no result: it failed the check, or had to be rounded.
  const outcome = { ...found, legal: passes(found) };
  while (trace.at(-1)?.legal && isBetter(trace[trace.length - 1], outcome)) trace.pop();
  record(outcome);
  return { outcome, trace };
}
