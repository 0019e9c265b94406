import type { Optimized } from '@floorplan/annealer';
import { Layout } from '@floorplan/core';
import type { Candidate, Representation, Search, SearchState, Task } from '@floorplan/core';
import { isBetter, type PlanEntry, type Step as AnyStep } from '@floorplan/core/internal';
import type { Proof } from '@floorplan/exact/internal';
import type { PartlyLegal } from '@floorplan/refine/internal';

interface Encoded {
  readonly representation: Representation;
  readonly state: SearchState;
  /** Whether the layout differs from the one that the state packs to. */
  readonly refined: boolean;
  readonly moveStats?: Optimized['moveStats'];
  /** Whether its search had a start and a refinement. Absent if it was not searched. */
  readonly given?: { readonly start: boolean; readonly refine: boolean };
}

/** A floorplan, with the encoding that it came from, if it came from one. */
export interface Attempt extends Candidate {
  readonly encoded?: Encoded;
  /** Whether it is a mere fit, though wires count. */
  readonly ignoresWires?: boolean;
  /** What users should know about how it was found. */
  readonly notes?: readonly string[];
}

/** What each step hands to the next. */
export interface Found {
  readonly best?: Attempt;
  /** The floorplan of the latest step that made one. */
  readonly latest?: Attempt;
  /** A global placement, whose blocks overlap. */
  readonly placement?: PartlyLegal;
  /** Whether its settled blocks meet all sides and relations. */
  readonly isPinned?: boolean;
  /** What the next encoding is annealed from. */
  readonly start?: Layout;
  readonly proof?: Pick<Proof, 'bound' | 'optimal' | 'notes'>;
}

export type Step = AnyStep<Task, Found, Candidate | undefined>;
export type Steps = readonly PlanEntry<Step, Task>[];

/** Adds a step's floorplan, if it made one. */
export function withAttempt(found: Found, attempt: Attempt | undefined): Found {
  return attempt ? { ...found, latest: attempt, best: better(found.best, attempt) } : found;
}

/** Among misses, cost says nothing: overlaps shorten the wires. An encoding's miss has none. */
function better(best: Attempt | undefined, later: Attempt): Attempt {
  if (!best) return later;
  if (best.legal || later.legal) return isBetter(best, later) ? best : later;
  return later.encoded ? later : best;
}

/** An attempt whose blocks have been moved, so that its encoding does not pack to it. */
export function movedTo({ encoded, notes, ignoresWires }: Attempt, moved: Candidate): Attempt {
  return { ...moved, notes, ignoresWires, encoded: encoded && { ...encoded, refined: true } };
}

/** What an earlier step of the plan must have made. */
export function earlier<Key extends keyof Found>(found: Found, key: Key): NonNullable<Found[Key]> {
  const made = found[key];
  if (!made) throw new Error(`the plan has made no ${key} before this step`);
  return made;
}

/** The same task, on a share of the budget that is left. */
export function portion(task: Task, share: number): Task {
  return { ...task, budget: task.budget.portion(share) };
}

/** Hides a search's floorplans from progress and trace, as they cannot be the result. */
export function* unreported<Outcome>(search: Search<Outcome>): Search<Outcome> {
  for (let step = search.next(); ; step = search.next()) {
    if (step.done) return step.value;
    yield undefined;
  }
}

/** Ends a search as soon as `isOver` holds of its best floorplan so far. */
export function* until(
  search: Search<Candidate | undefined>,
  isOver: (best: Candidate | undefined) => boolean,
): Search<Candidate | undefined> {
  for (let step = search.next(); ; step = search.next()) {
    if (step.done) return step.value;
    const best = step.value;
    yield best;
    if (isOver(best))
      return best && { ...best, layout: new Layout(best.layout.count).copyFrom(best.layout) };
  }
}

export const untilLegal = (search: Search<Candidate | undefined>): Search<Candidate | undefined> =>
  until(search, (best) => Boolean(best?.legal));
