import { runComparison, type ComparedRun, type Comparison } from '@floorplan/solver';
import type { Plan, Proof, Runner } from '@floorplan/solver';
import { contestantNamer } from '@floorplan/solver/internal';
import { describeMachine, threadRunner } from '@floorplan/solver/node';
import type { Study } from '@floorplan/study/node';
import { reportFailure } from '../exit.js';
import type { ThreadFlags } from '../options.js';
import { openProgress } from '../showing/progress.js';
import { formatNumber, inform } from '../showing/terminal.js';
import { connectionTo, describeWorkers, loadQueue } from './queue.js';

export interface RunnerFlags extends ThreadFlags {
  queue?: string;
}

type ClosableRunner = Runner & { close(): Promise<void> };

/** Makes the runs of a plan that the study lacks, on threads or through the queue. */
export async function execute(
  plan: Plan,
  study: Study | undefined,
  flags: RunnerFlags,
  signal: AbortSignal,
): Promise<Comparison> {
  const display = await openProgress();
  const tell = (line: string): void => {
    display?.clear();
    inform(line);
  };
  const runner =
    flags.queue === undefined
      ? openThreads(flags)
      : await openQueue(flags.queue, plan, study, tell);
  const nameOf = contestantNamer(plan.cells);
  let tally = { ended: 0, total: 1 };
  const draw = (): void =>
    display?.update(tally.ended / tally.total, `${tally.ended}/${tally.total} runs`);
  const keep = (save: () => void): void => {
    try {
      save();
    } catch (error) {
      // What could not be saved is still in hand, and the report will have it.
      display?.clear();
      reportFailure(error);
    }
  };
  try {
    return await runComparison(plan, {
      runner,
      signal,
      earlier: study?.runs,
      onStart({ ended, total }) {
        tally = { ended, total };
        if (ended > 0) inform(`The study has ${ended} of these ${total} runs already.`);
        if (plan.exact)
          inform(`Each proof may take ${plan.exact.time} s, which --exact-time changes.`);
        draw();
      },
      onRun(run, now) {
        keep(() => study?.save(run));
        tally = now;
        if (display) draw();
        else inform(`[${now.ended}/${now.total}] ${describeRun(run, nameOf(run), plan)}`);
      },
      proofs: study?.proofs,
      onProof(proof) {
        keep(() => study?.saveProof?.(proof));
        tell(describeProof(proof));
      },
      onProgress: display && draw,
    });
  } finally {
    display?.clear();
    await runner.close();
  }
}

function describeRun(run: ComparedRun, contestant: string, { budgets }: Plan): string {
  const limits = Object.entries((budgets && run.budget) ?? {}).map((limit) => limit.join(' '));
  const what = [run.problem, contestant, ...limits, `seed ${run.seed}`].join(', ');
  if (run.error !== undefined) return `${what}: ${run.error}`;
  const unmet = run.unmet?.length ? `, ${run.unmet.length} unmet` : '';
  return `${what}: cost ${formatNumber(run.cost)}${run.legal ? unmet : ', not legal'}`;
}

function describeProof(proof: Proof): string {
  const { problem, representation, bound, cutShortAt, remark } = proof;
  const what = `${problem}, ${representation ? `the best of ${representation}` : 'the optimum'}`;
  if (bound === null) return `${what}: no floorplan is legal`;
  if (remark) return `${what}: not proven`;
  return `${what}: ${cutShortAt ? 'cut short, at least' : 'proven,'} ${formatNumber(bound)}`;
}

function openThreads({ threads, plugin }: ThreadFlags): ClosableRunner {
  const runner = threadRunner({ threads, plugins: plugin });
  const machine = describeMachine();
  return {
    concurrency: runner.concurrency,
    run: async (run, hooks) => ({ ...(await runner.run(run, hooks)), machine }),
    close: () => runner.close(),
  };
}

async function openQueue(
  url: string,
  { limits }: Plan,
  study: Study | undefined,
  tell: (line: string) => void,
): Promise<ClosableRunner> {
  const { queueRunner } = await loadQueue();
  let hasWarned = false;
  return queueRunner({
    ...connectionTo(url),
    session: study?.id,
    onNotice: tell,
    onWorkers(workers) {
      tell(describeWorkers(workers));
      const areAlike = new Set(workers.map(({ machine }) => machine)).size < 2;
      if (limits.time === undefined || areAlike || hasWarned) return;
      hasWarned = true;
      tell('warning: the workers are on unlike machines, so --moves would be fairer than --time');
    },
  });
}
