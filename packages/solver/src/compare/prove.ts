import { InputError, type Limits, type Problem, type Result } from '@floorplan/core';
import { encode } from '../encode/encode.js';
import { ImpossibleError } from '../impossibility.js';
import { AUTO, representations } from '../representations.js';
import type { Runner } from '../run.js';
import type { ComparedRun } from './compared-run.js';
import { inLanes } from './lanes.js';
import { answersTo } from './optimum.js';
import type { Plan } from './plan.js';
import { perfectProof, proofKey, reaches, type Proof } from './proof.js';

export interface ProofHooks {
  readonly signal?: AbortSignal;
  /** Proofs that were made earlier. Only one that a shorter budget cut short is made again. */
  readonly proofs?: readonly Proof[];
  /** Called as each new proof ends, but never for one that `signal` cut short. */
  readonly onProof?: (proof: Proof) => unknown;
}

type Question = Pick<Proof, 'problem' | 'objective' | 'representation'>;

const distinct = <Item extends Question>(items: readonly Item[]): Item[] => [
  ...new Map(items.map((item) => [proofKey(item), item])).values(),
];

const aboutProblems = ({ cells }: Plan): Question[] =>
  distinct(cells.map(({ problem, objective }) => ({ problem, objective })));

const aboutEncodings = ({ cells }: Plan): Question[] =>
  distinct(
    cells
      .filter(({ declined, representation }) => !declined && representation !== AUTO)
      .map(({ problem, objective, representation }) => ({ problem, objective, representation })),
  );

function problemOf({ problems }: Plan, { problem }: Question): Problem {
  return problems.find(({ name }) => name === problem) as Problem;
}

/** Those of some proofs that are about a plan, with those that its perfect problems carry. */
export function proofsOf(plan: Plan, made: readonly Proof[]): Proof[] {
  const byKey = new Map(made.map((proof) => [proofKey(proof), proof]));
  const find = (question: Question): Proof | [] => byKey.get(proofKey(question)) ?? [];
  return [
    ...aboutProblems(plan).flatMap(
      (it) => perfectProof(problemOf(plan, it), it.objective) ?? find(it),
    ),
    ...aboutEncodings(plan).flatMap(find),
  ];
}

/** Makes the proofs that a plan asks for, each on one thread. */
export class Prover {
  proofs: Proof[];

  constructor(
    private readonly plan: Plan,
    private readonly runner: Runner,
    private readonly hooks: ProofHooks,
  ) {
    this.proofs = proofsOf(plan, hooks.proofs ?? []);
  }

  /** Comes before the runs, so that none is wasted on a question that has no answer. */
  async proveOptima(): Promise<void> {
    const { plan } = this;
    if (!plan.exact) return;
    await this.answer(aboutProblems(plan), (...asked) => this.search(...asked));
    if (this.hooks.signal?.aborted) return;
    const optima = this.proofs.filter(({ representation }) => !representation);
    const hopeless = optima.find(({ bound }) => bound === null);
    if (hopeless)
      throw new ImpossibleError(
        `${hopeless.problem}: an exact search has ruled out every floorplan`,
      );
    if (optima.every(({ bound, remark }) => !bound && remark))
      throw new InputError(optima.map(({ problem, remark }) => `${problem}: ${remark}`).join('\n'));
  }

  /** Comes after the runs, as one that has reached the optimum spares its encoding the proof. */
  async proveEncodings(runs: readonly ComparedRun[]): Promise<void> {
    if (!this.plan.exact) return;
    const questions = aboutEncodings(this.plan).filter((it) => this.optimumFor(it)?.bound);
    await this.answer(questions, async (question, signal) => {
      const best = this.findExpressed(question, runs);
      return best ? { ...question, bound: best.cost, best } : this.search(question, signal);
    });
  }

  private optimumFor({ problem, objective }: Question): Proof | undefined {
    return this.proofs.find((proof) => proofKey(proof) === proofKey({ problem, objective }));
  }

  private async answer(
    questions: readonly Question[],
    prove: (question: Question, signal: AbortSignal) => Promise<Proof>,
  ): Promise<void> {
    const { plan, runner, hooks } = this;
    const isSettled = ({ cutShortAt }: Proof): boolean =>
      !cutShortAt || !isLonger(plan.exact ?? {}, cutShortAt);
    const settled = new Set(this.proofs.filter(isSettled).map(proofKey));
    const open = questions.filter((question) => !settled.has(proofKey(question)));
    await inLanes(open, runner.concurrency, hooks.signal, async (question, signal) => {
      const proof = await prove(question, signal);
      if (signal.aborted) return;
      this.proofs = proofsOf(plan, [...this.proofs, proof]);
      await hooks.onProof?.(proof);
    });
  }

  /** A floorplan of the encoding that is known to be optimal: a run's, or the optimum's own. */
  private findExpressed(question: Question, runs: readonly ComparedRun[]): Result | undefined {
    const { bound, best } = this.optimumFor(question) as Proof;
    const { representation = AUTO, objective } = question;
    const isOptimal = (result?: Result): boolean =>
      !!result?.legal && !result.unmet?.length && reaches(result.cost, bound ?? 0);
    const run = answersTo(question, runs).find(
      (it) => it.representation === representation && !it.refined && isOptimal(it),
    );
    if (run) return withoutHistory(run);
    // A plug-in's code is best left to a thread that can be stopped.
    const isBuiltIn = representations.some(({ name }) => name === representation);
    if (!best || !isOptimal(best) || !isBuiltIn) return undefined;
    const problem = problemOf(this.plan, question);
    if (problem.modules.every(({ fixed }) => fixed)) return best;
    const { result } = encode(problem, representation, best.modules, objective);
    return isOptimal(result) ? result : undefined;
  }

  private async search(question: Question, signal: AbortSignal): Promise<Proof> {
    const { objective, representation = AUTO } = question;
    const {
      exact: limits = {},
      seeds: [seed],
    } = this.plan;
    const problem = problemOf(this.plan, question);
    const run = {
      problem,
      representation,
      objective,
      limits,
      seed,
      start: true,
      refine: representation === AUTO,
    };
    try {
      const result = await this.runner.run({ ...run, exact: true }, { signal });
      return toProof(question, result, limits);
    } catch (error) {
      const remark = error instanceof Error ? error.message : String(error);
      // Nothing came of it, so that any budget is worth another try.
      return { ...question, bound: 0, remark, cutShortAt: { time: 0, moves: 0 } };
    }
  }
}

function toProof(question: Question, result: Result, limits: Limits): Proof {
  const { legal, optimal, bound = 0 } = result;
  // JSON, which a queue speaks, has null for infinity.
  if (!Number.isFinite(bound)) return { ...question, bound: null };
  return {
    ...question,
    bound,
    ...(legal && { best: withoutHistory(result) }),
    ...(!optimal && { cutShortAt: limits }),
    ...(!optimal && bound === 0 && { remark: 'its budget ended before it had any bound' }),
  };
}

const withoutHistory = (result: Result): Result => ({
  ...result,
  trace: undefined,
  steps: undefined,
  moveStats: undefined,
});

function isLonger(ours: Limits, theirs: Limits): boolean {
  return (['time', 'moves'] as const).some(
    (limit) => (ours[limit] ?? Infinity) > (theirs[limit] ?? Infinity),
  );
}
