import type { Objective, Problem, Result } from '@floorplan/core';
import type { Theme } from '@floorplan/render';
import type { ComparedRun } from '@floorplan/solver';
import { contestantOf } from '@floorplan/solver/internal';
import { createStore, entries } from 'idb-keyval';
import type { Race } from '../race/race.js';
import { DEFAULT_SETTINGS, type Contender, type Settings } from '../race/settings.js';
import { messageOf } from '../wording.js';
import { hashOf, type Design } from '../work/design.js';
import { EXAMPLES } from '../work/examples.js';
import { newProject, type Floorplan, type Project } from '../work/project.js';
import { FORMAT, readPreference, writeDocument, writePreference } from './database.js';
import { openDocument, reportDamage, saveProject } from './projects.js';

// Versions up to 1.3 kept one design, and wrote each of these parts by itself once it had changed.

interface OldWork {
  readonly design?: Design;
  readonly settings?: OldSettings;
  readonly race?: OldRace;
  readonly opened?: Omit<Floorplan, 'criteria'>;
  readonly theme?: Theme;
  readonly served?: string;
}

type OldSettings = Omit<Settings, 'seeds'>;

const OLD_CRITERIA =
  'Judged by an earlier version, against the outline and objective that Compare had. ' +
  'Open the file again to have it judged as "floorplan check" does.';

interface OldRace {
  readonly problem: Problem;
  readonly objective: Objective;
  readonly settings: OldSettings;
  readonly entrants: readonly (Contender & { status: string; result?: Result; error?: string })[];
  readonly lanes: number;
  readonly running: boolean;
}

/**
 * Takes over what an earlier version has stored since the last time, and gives the project that it
 * had open. Its database is left as it is.
 */
export async function migrate(): Promise<Project | undefined> {
  const old = await readOldWork();
  const text = JSON.stringify(old);
  if (text === '{}' || text === (await readPreference('migrated'))) return undefined;
  const projects = convert(old).flatMap((project) => openDocument(project) ?? []);
  try {
    for (const project of projects.toReversed()) await writeDocument(project);
    await writePreference('migrated', text);
  } catch {
    // Saving in the usual way tells the user, and the next visit tries again.
    projects.forEach(saveProject);
  }
  if (old.theme) await writePreference('theme', old.theme);
  if (old.served) await writePreference('served', old.served);
  return projects[0];
}

async function readOldWork(): Promise<OldWork> {
  try {
    return Object.fromEntries(await entries(createStore('floorplan-1', 'work')));
  } catch {
    // The user is told when the projects cannot be read either.
    return {};
  }
}

/** Two tabs may have left floorplans beside a design that they are not of. Those get their own. */
function convert(old: OldWork): object[] {
  const settings = convertSettings(old.settings);
  const projects = [newProject(old.design ?? EXAMPLES[0], settings)];
  const hashOfModules = (problem: Problem): string => hashOf({ ...problem, outline: undefined });
  function attach(problem: Problem, part: Partial<Project>): void {
    const hash = hashOfModules(problem);
    let index = projects.findIndex(({ design }) => hashOfModules(design.problem) === hash);
    if (index < 0)
      index = projects.push(newProject({ problem }, part.race?.settings ?? settings)) - 1;
    projects[index] = { ...projects[index], ...part };
  }
  try {
    if (old.race) attach(old.race.problem, { race: convertRace(old.race) });
    if (old.opened)
      attach(old.opened.problem, { opened: { ...old.opened, criteria: OLD_CRITERIA } });
  } catch (error) {
    reportDamage('Floorplans of an earlier version cannot be read', messageOf(error), old);
  }
  return projects.map((project) => ({ format: FORMAT, ...project }));
}

function convertSettings(old?: OldSettings): Settings {
  return { ...DEFAULT_SETTINGS, ...old, size: old?.outline === 'size' ? old.size : undefined };
}

function convertRace({ problem, objective, settings, entrants, lanes, running }: OldRace): Race {
  const { unit, budget, seed, assisted } = settings;
  const cells = entrants.map(({ name }) => ({
    ...contestantOf({ representation: name }),
    problem: problem.name,
    objective,
  }));
  const runs = entrants.flatMap(({ status, result, error }, index): ComparedRun[] => {
    const identity = { ...cells[index], version: 1, seed } as const;
    if (error !== undefined) return [{ ...identity, legal: false, error }];
    return result && status === 'finished' ? [{ ...result, ...identity }] : [];
  });
  const unfinished = entrants.flatMap(({ status, result }, index) =>
    result && status === 'stopped' ? [{ ...result, ...cells[index] }] : [],
  );
  const limits = { [unit]: budget[unit] };
  return {
    plan: { problems: [problem], cells, seeds: [seed], limits, start: assisted, refine: assisted },
    settings: convertSettings(settings),
    contenders: entrants.map(({ name, description, index }) => ({ name, description, index })),
    ...{ runs, unfinished, lanes },
    state: runs.length === entrants.length ? 'finished' : running ? 'interrupted' : 'stopped',
  };
}
