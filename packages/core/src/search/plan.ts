import type { StepReport } from '../model/result.js';
import type { Budget } from './budget.js';

/** What each step hands to the next. */
export interface Findings {
  readonly best?: { readonly cost: number; readonly legal: boolean; readonly unmet?: number };
}

/** One thing that a search does. It yields every few milliseconds, and returns soon after its budget ends. */
export interface Step<Job, Found, Yield> {
  readonly name: string;
  /** A step that executes a plan of its own may pass `reports` on, and is then listed as that plan's steps. */
  run(job: Job, found: Found, reports?: StepReport[]): Generator<Yield, Found, void>;
}

const CONDITIONS = {
  always: () => true,
  'budget left or no fit': ({ best }, budget) => !best?.legal || !budget.exhausted,
  'a fit': ({ best }, budget) => Boolean(best?.legal) && !budget.exhausted,
  'no fit': ({ best }) => !best?.legal,
  'something unmet': ({ best }) => !best?.legal || Boolean(best.unmet),
} satisfies Record<string, (found: Findings, budget: Budget) => boolean>;

/** A step, or a plan within the plan. */
export interface PlanEntry<Kind, Job = object> {
  readonly step: Kind | readonly PlanEntry<Kind, Job>[];
  /** Of the budget that is left at its turn. What it does not spend goes to the later entries. */
  readonly share: number;
  /** A limit on that share, where more would be of no use. */
  readonly mostMoves?: number;
  /** Default: `budget left or no fit`. */
  readonly when?: keyof typeof CONDITIONS;
  /** What it is given in place of the job's own. */
  readonly given?: Partial<Job>;
}

/** Runs a plan's steps in turn, and adds a report on each to `reports`. */
export function* executePlan<
  Job extends { readonly budget: Budget },
  Found extends Findings,
  Yield,
>(
  plan: readonly PlanEntry<Step<Job, Found, Yield>, Job>[],
  job: Job,
  found: Found,
  reports: StepReport[] = [],
): Generator<Yield, Found, void> {
  for (const { step, share, mostMoves, given, when = 'budget left or no fit' } of plan) {
    if (!CONDITIONS[when](found, job.budget)) continue;
    const own = { ...job, ...given, budget: job.budget.portion(share, mostMoves) };
    if ('run' in step) {
      const listed = reports.length;
      found = yield* step.run(own, found, reports);
      if (reports.length > listed) continue;
      const { best } = found;
      const { seconds, moves } = own.budget;
      reports.push({
        name: step.name,
        seconds,
        moves,
        ...(best && { cost: best.cost, legal: best.legal }),
      });
    } else found = yield* executePlan(step, own, found, reports);
  }
  return found;
}
