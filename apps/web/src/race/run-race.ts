import { planComparison, runComparison, RunnerError } from '@floorplan/solver';
import type { Result, Run, RunHooks } from '@floorplan/solver';
import { version } from '../../../../packages/solver/package.json';
import { discardRefusals, listRefusals } from '../components/refusals.js';
import { plugins } from '../plugins.js';
import { messageOf } from '../wording.js';
import { hashOf } from '../work/design.js';
import { dismissNotice, showNotice } from '../work/notice.js';
import { raceToKeep, withRaceEnded, type Project } from '../work/project.js';
import { changeProject, useProject } from '../work/store.js';
import { THIS_TAB } from '../work/tab.js';
import { commandLine } from './command-line.js';
import { beginRun, clearProgress, endRun, HAS_SPARE_CORE, reportProgress } from './live.js';
import type { Race, RaceState } from './race.js';
import { runInWorker } from './run-in-worker.js';
import { listContenders, objectiveOptions, problemToRace } from './settings.js';

let current: AbortController | undefined;

/**
 * Every run has a core to itself, and its clock starts when it does. Where there are more runs
 * than cores they go in heats of nearly equal size, so that the machine is as busy for each.
 */
function countLanes(runs: number): number {
  const cores = navigator.hardwareConcurrency || 1;
  const searchCores = HAS_SPARE_CORE ? cores - 1 : cores;
  return Math.ceil(runs / Math.ceil(runs / searchCores));
}

/** Whether a race is under way once it returns. If none is, the user has been told why. */
export function startRace(): boolean {
  const project = useProject.getState();
  if (project.race?.state === 'running') return true;
  const refusals = listRefusals();
  if (refusals.length > 0) {
    showNotice({
      kind: 'error',
      title: 'The race waits until this is corrected',
      lines: refusals,
      action: { label: 'Discard what I typed', act: discardRefusals },
    });
    return false;
  }
  try {
    const race = planRace(project);
    dismissNotice();
    changeProject({ race, otherRace: raceToKeep(project) });
    void run(race);
    return true;
  } catch (error) {
    showNotice({ kind: 'error', title: 'The race cannot start', lines: [messageOf(error)] });
    return false;
  }
}

export function stopRace(): void {
  current?.abort();
}

function planRace({ design, settings }: Project): Race {
  const { unit, budget, seed, seeds, assisted } = settings;
  const problem = problemToRace(design.problem, settings);
  const contenders = listContenders(problem, settings).filter(({ entered }) => entered);
  const names = contenders.map(({ name }) => name);
  const plan = planComparison([problem], {
    ...objectiveOptions(settings),
    ...{ [unit]: budget[unit], seed, seeds, start: assisted, refine: assisted },
    representations: names,
    plugins: plugins.representations,
  });
  return {
    ...{ plan, settings, contenders, runs: [], unfinished: [], state: 'running', tab: THIS_TAB },
    lanes: countLanes(names.length * seeds),
    origin: {
      version,
      command: commandLine(design, settings, names),
      inputs: [{ kind: 'problem', name: problem.name, sha256: hashOf(problem) }],
    },
  };
}

async function run({ plan, lanes }: Race): Promise<void> {
  const controller = (current = new AbortController());
  const { signal } = controller;
  let ending: RaceState = 'stopped';
  // An edit, or another design, ends the race. The store has then kept it as it stood.
  let isLeft = false;
  const stopWatching = useProject.subscribe(({ race }) => {
    if (race?.plan === plan && race.state === 'running') return;
    isLeft = true;
    stopWatching();
    controller.abort();
    clearProgress();
  });
  const update = (change: (race: Race) => Partial<Race>): void => {
    const { race } = useProject.getState();
    if (race && !isLeft) changeProject({ race: { ...race, ...change(race) } });
  };

  async function runAndShow(run: Run, hooks: RunHooks = {}): Promise<Result> {
    beginRun(run);
    try {
      return await runInWorker(run, hooks);
    } catch (error) {
      if (error instanceof RunnerError) {
        ending = 'failed';
        controller.abort();
      }
      throw error;
    } finally {
      endRun(run);
    }
  }

  const { unfinished } = await runComparison(plan, {
    signal,
    runner: { concurrency: lanes, run: runAndShow },
    onProgress: (progress, run) => reportProgress(run, progress),
    onRun: (ended) => update(({ runs }) => ({ runs: [...runs, ended] })),
  });
  update(() => ({ unfinished }));
  if (!isLeft)
    changeProject(withRaceEnded(useProject.getState(), signal.aborted ? ending : 'finished'));
}
