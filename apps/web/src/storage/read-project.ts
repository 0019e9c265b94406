import { defineProblem, toProblemInput, type Problem } from '@floorplan/core';
import * as z from 'zod/mini';
import { reportOf } from '../race/standings.js';
import type { Race } from '../race/race.js';
import { DEFAULT_SETTINGS, problemToRace, type Settings } from '../race/settings.js';
import { newId, type Floorplan, type Project } from '../work/project.js';
import { FORMAT } from './database.js';

const settingsSchema = z.object({
  chosen: z.record(z.string(), z.optional(z.boolean())),
  objective: z.enum(['default', 'area', 'wirelength', 'balanced', 'width', 'height']),
  lambda: z.optional(z.number()),
  terms: z.optional(z.record(z.string(), z.number())),
  outline: z.enum(['design', 'none', 'whitespace', 'size']),
  whitespace: z.number(),
  size: z.optional(z.object({ width: z.number(), height: z.number() })),
  unit: z.enum(['time', 'moves']),
  budget: z.object({ time: z.number(), moves: z.number() }),
  seed: z.number(),
  seeds: z.number(),
  assisted: z.boolean(),
}) satisfies z.ZodMiniType<Settings>;

const resultSchema = z.object({
  modules: z.array(z.object({ name: z.string(), x: z.number(), y: z.number() })),
  objective: z.object({ objective: z.string() }),
  violations: z.array(z.unknown()),
  notes: z.array(z.string()),
});

export interface Reading {
  readonly project: Project;
  /** The parts that were damaged, and are left out. */
  readonly damaged: readonly string[];
}

/**
 * Checks a stored document, and throws if not even its design can be read. What is saved from a
 * damaged one is a new project, so that the document is never written over.
 */
export function readProject(document: unknown): Reading {
  const { format, ...stored } = document as Project & { format: unknown };
  if (format !== FORMAT) throw new Error('it is damaged, or a later version of Floorplan wrote it');
  const { design } = stored;
  checkProblem(design.problem);

  const damaged: string[] = [];
  function ifSound<Part>(name: string, part: Part, check: (part: Part) => void): Part | undefined {
    try {
      check(part);
      return part;
    } catch {
      damaged.push(name);
      return undefined;
    }
  }
  const checkSettings = (settings: Settings): void =>
    void problemToRace(design.problem, settingsSchema.parse(settings));
  const parts = {
    settings: ifSound('its settings', stored.settings, checkSettings) ?? DEFAULT_SETTINGS,
    race: stored.race && ifSound('its race', stored.race, checkRace),
    otherRace: stored.otherRace && ifSound('its other race', stored.otherRace, checkRace),
    opened:
      stored.opened && ifSound('the floorplan that was opened', stored.opened, checkFloorplan),
    arranged:
      stored.arranged &&
      ifSound('the floorplan that you arranged', stored.arranged, checkFloorplan),
  };
  return { project: { id: damaged.length > 0 ? newId() : stored.id, design, ...parts }, damaged };
}

function checkProblem(problem: Problem): void {
  defineProblem(toProblemInput(problem));
}

function checkFloorplan({ problem, result, pinned = [] }: Floorplan): void {
  z.array(z.string()).parse(pinned);
  checkProblem(problem);
  resultSchema.parse(result);
}

function checkRace(race: Race): void {
  checkProblem(race.plan.problems[0]);
  settingsSchema.parse(race.settings);
  z.array(z.object({ name: z.string(), index: z.number() })).parse(race.contenders);
  z.array(resultSchema).parse([...race.runs.filter((run) => !run.error), ...race.unfinished]);
  reportOf(race);
}
