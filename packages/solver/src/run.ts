import type { Progress, RunHooks } from '@floorplan/annealer';
import { drive } from '@floorplan/annealer/internal';
import { declineReason, InputError, Layout, Random, toCircuit, toResult } from '@floorplan/core';
import type { Circuit, Limits, Objective, Placement, Problem, Provenance } from '@floorplan/core';
import type { Representation, Result, Search, StepReport, Task } from '@floorplan/core';
import {
  Budget,
  displacementFrom,
  executePlan,
  hasFill,
  isBetter,
  standInsFor,
  toFinalPlacement,
  toNetlist,
  treatmentNotes,
} from '@floorplan/core/internal';
import { declinesProof } from '@floorplan/exact/internal';
import { findKnown, listKnown, type Extensions, type PluginOptions } from './catalogue.js';
import { chooseMethod, isDefault, type Method, type MethodOptions } from './method.js';
import { requireSupport } from './pack.js';
import { planSearch, type SearchPlan } from './plan/plan.js';
import { traitsOf } from './plan/traits.js';
import { AUTO } from './representations.js';
import { notesOnUncarved } from './steps/carve.js';
import { earlier, type Attempt, type Found } from './steps/step.js';

/** One search. It is plain data, so it can travel to a worker or another machine. */
export interface Run extends MethodOptions {
  readonly problem: Problem;
  /** A representation's name, or `auto`. */
  readonly representation: string;
  readonly objective: Objective;
  readonly limits: Limits;
  readonly seed: number;
  /** The places to begin from, of some or all of the problem's modules, in its order. */
  readonly from?: Placement;
  /** Whether to begin from a constructed floorplan. */
  readonly start: boolean;
  /** Whether to move the modules directly afterwards. */
  readonly refine: boolean;
  /** Whether to go on until the optimum is proven. Where none is legal, the result's `bound` is infinite. */
  readonly exact?: boolean;
  /** Which of the independent searches of one seed this is. Default: 0. */
  readonly chain?: number;
  /** How many idle threads it has work for, beside its own. Its result does not depend on them. */
  readonly helpers?: number;
}

/** Somewhere to execute runs. Those beyond its concurrency wait, and their clocks with them. */
export interface Runner {
  readonly concurrency: number;
  /** Whether it gives a run the `helpers` that it asks for, out of its concurrency. */
  readonly lendsThreads?: boolean;
  run(run: Run, hooks?: RunHooks): Promise<Result>;
}

const WIRES_IGNORED =
  'this comes from a packing that ignores the wires; a larger budget or outline may shorten them';
const ALL_FIXED = 'every module is fixed, so there was nothing to search';
const UNCARVED = 'without refinement, each module with fill stays a rectangle';
const UNCHANGED = 'the search found nothing better than its start';

/** `solve` plans a run to learn its threads, and a large circuit takes long to make twice. */
const circuits = new WeakMap<Problem, Circuit>();

export function planRun(
  run: Omit<Run, 'limits' | 'seed'>,
  plugins: PluginOptions,
  onBound?: (bound: number) => void,
): { circuit: Circuit; method: Method; plan: SearchPlan } {
  const { problem, objective, refine, from } = run;
  const named =
    run.representation === AUTO
      ? undefined
      : findKnown('representations', run.representation, plugins);
  if (named) requireSupport(named, problem);
  const refusal = run.exact && declinesProof(problem, objective);
  if (refusal) throw new InputError(refusal);
  const method = chooseMethod(run, plugins);
  const circuit = circuits.get(problem) ?? toCircuit(problem);
  circuits.set(problem, circuit);
  const takesStart = (representation: Representation): boolean =>
    circuit.blocks.length > 0 &&
    representation.create(circuit, new Random(1), objective).startFrom !== undefined;
  if (from && named && circuit.blocks.length > 0 && !takesStart(named))
    throw new InputError(`${named.name} cannot start from a floorplan, as it has no startFrom`);
  const plan = planSearch(traitsOf(circuit, objective, listKnown('terms', plugins)), {
    representation: named,
    start: run.start && (!named || takesStart(named)),
    from,
    refine,
    method,
    exact: run.exact ? { onBound } : undefined,
    accepts: (representation) => !declineReason(representation, problem),
  });
  return { circuit, method, plan };
}

export async function executeRun(
  run: Run,
  hooks: RunHooks & PluginOptions & Pick<Task, 'helpers'> = {},
): Promise<Result> {
  const { problem, objective, seed, chain = 0 } = run;
  const budget = new Budget(run.limits, hooks.signal);
  let bound: number | undefined;
  const { circuit, method, plan } = planRun(run, hooks, (raised) => (bound = raised));
  const terms = listKnown('terms', hooks);
  const resultOf = (layout: Layout, provenance: Partial<Provenance>): Result =>
    toResult(problem, toFinalPlacement(circuit, layout), objective, { seed, ...provenance }, terms);
  if (circuit.blocks.length === 0) {
    const only = resultOf(new Layout(0), { notes: [ALL_FIXED] });
    return withProof(
      only,
      run.exact ? { bound: Infinity, optimal: only.legal, notes: [] } : undefined,
    );
  }

  const netlist = toNetlist(circuit, objective);
  const random = new Random(seed, chain);
  const task = { circuit, netlist, objective, terms, budget, random, helpers: hooks.helpers };
  const steps: StepReport[] = [];
  let found: Found = {};
  function* search(): Search<Attempt> {
    found = yield* executePlan(plan.steps, task, found, steps);
    return earlier(found, 'best');
  }
  const { onProgress } = hooks;
  const report = onProgress && ((progress: Progress) => onProgress({ ...progress, bound }));
  const { outcome, trace } = await drive(task, search(), report);
  const effort = {
    seed,
    moves: budget.moves,
    seconds: budget.seconds,
    rule: plan.rule,
    steps,
    trace,
  };
  const origin = describeOrigin(run, method, outcome);
  const notes = [...(origin.notes ?? []), ...notesOnFill(run, circuit)];
  const result = resultOf(outcome.layout, { ...origin, notes, ...effort });
  if (!run.from) return withProof(result, found.proof);

  // The start may have shapes or places that no step can give.
  const start = toResult(problem, run.from, objective, { ...effort, notes: [UNCHANGED] }, terms);
  const mayStand = start.legal && !(run.exact && run.representation !== AUTO);
  const best = withProof(mayStand && isBetter(start, result) ? start : result, found.proof);
  return { ...best, displacement: displacementFrom(run.from, problem, best.modules) };
}

/** An encoding that was named speaks for itself. */
function notesOnFill({ problem, representation, refine }: Run, circuit: Circuit): string[] {
  if (representation !== AUTO || !problem.modules.some(hasFill)) return [];
  return refine ? notesOnUncarved(circuit) : [UNCARVED];
}

/** The two add up a cost in different orders, which must not put the bound above it. */
function withProof(result: Result, proof: Found['proof']): Result {
  if (!proof) return result;
  const { legal, cost, notes } = result;
  const optimal = proof.optimal && legal;
  const bound = optimal ? cost : Math.min(proof.bound, legal ? cost : Infinity);
  return { ...result, bound, optimal, notes: [...notes, ...proof.notes] };
}

/** The encoding of a floorplan, and how that was searched, if it was. */
function describeOrigin(
  run: Run,
  method: Method,
  { encoded, ignoresWires, notes: own = [] }: Attempt,
): Partial<Provenance> {
  const notes = [...(ignoresWires ? [WIRES_IGNORED] : []), ...own];
  if (!encoded) return { notes };
  const { problem, start, refine } = run;
  const { representation, state, refined, moveStats, given } = encoded;
  const text = {
    representation: representation.name,
    encoding: state.toText(),
    refined,
    counters: state.counters?.(),
  };
  if (!given) {
    const asked = [run.optimizer, run.moveSet].filter(Boolean);
    const unused = `no search of an encoding led to this, so ${asked.join(' and ')} had no part in it`;
    const treatment = { start, refine, boxedModules: [], metByCost: [] };
    return { ...text, treatment, notes: [...notes, ...(isDefault(method) ? [] : [unused])] };
  }
  return {
    ...text,
    ...method,
    optimizer: method.optimizer.name,
    moveStats,
    notes: [...treatmentNotes(representation, problem), ...notes],
    treatment: {
      // `auto` has every step at its disposal, and to pass one over is its own choice.
      ...(run.representation === AUTO ? { start, refine } : given),
      ...standInsFor(representation, problem),
    },
  };
}

/** Executes runs on the calling thread, one after another. */
export function localRunner(plugins?: readonly Representation[], extensions?: Extensions): Runner {
  let queue: Promise<unknown> = Promise.resolve();
  return {
    concurrency: 1,
    run(run, hooks) {
      const result = queue.then(() => executeRun(run, { ...hooks, plugins, extensions }));
      queue = result.catch(() => undefined);
      return result;
    },
  };
}
