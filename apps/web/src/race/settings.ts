import { declineReason } from '@floorplan/core';
import type {
  Limits,
  Objective,
  ObjectiveOptions,
  Overrides,
  Problem,
  Size,
} from '@floorplan/core';
import { requiredSides } from '@floorplan/core/internal';
import { AUTO, withConstraints } from '@floorplan/solver';
import { isPlugin, listRepresentations, plugins } from '../plugins.js';

export interface Settings {
  /** The encodings that the user has switched on or off. */
  readonly chosen: Readonly<Record<string, boolean | undefined>>;
  readonly objective: Objective['objective'] | 'default';
  readonly lambda?: number;
  readonly terms?: Objective['terms'];
  readonly outline: 'design' | 'none' | 'whitespace' | 'size';
  readonly whitespace: number;
  /** Of a given outline, once the user has asked for one. */
  readonly size?: Size;
  readonly unit: keyof Limits;
  readonly budget: Required<Limits>;
  /** The first seed, and how many runs each encoding gets. */
  readonly seed: number;
  readonly seeds: number;
  /** A constructive start and refinement, for all encodings alike. */
  readonly assisted: boolean;
}

export const DEFAULT_SETTINGS: Settings = {
  chosen: {},
  objective: 'default',
  outline: 'design',
  whitespace: 0.15,
  unit: 'time',
  budget: { time: 3, moves: 500_000 },
  seed: 1,
  seeds: 1,
  assisted: false,
};

export interface Contender {
  readonly name: string;
  readonly description: string;
  /** Its place in the solver's list, which gives it the same colour in every race. */
  readonly index: number;
  readonly declined?: string;
  readonly entered: boolean;
}

/** As many as fit side by side on a projector. */
const ENTERED_BY_DEFAULT = 6;

export function listContenders(problem: Problem, { chosen }: Settings): Contender[] {
  const hasBoundaries = requiredSides(problem).some((sides) => sides.length > 0);
  let places = Math.max(1, ENTERED_BY_DEFAULT - plugins.representations.length);
  const encodings = listRepresentations().map((representation, index): Contender => {
    const { name, description, supports } = representation;
    const declined = declineReason(representation, problem);
    if (declined) return { name, description, index, declined, entered: false };
    // An encoding that is made for boundaries has nothing of its own to show without them.
    const suits = hasBoundaries || !supports.includes('boundaries');
    const byDefault = isPlugin(name) || (suits && places-- > 0);
    return { name, description, index, entered: chosen[name] ?? byDefault };
  });
  const description = 'The solver chooses the encoding';
  const entered = chosen[AUTO] ?? false;
  return [...encodings, { name: AUTO, description, index: encodings.length, entered }];
}

/** The rules that the settings put in the place of the design's own, if any. */
export function overridesOf({ outline, whitespace, size }: Settings): Overrides | undefined {
  if (outline === 'design') return undefined;
  return outline === 'whitespace' ? { whitespace } : { outline: outline === 'size' ? size : null };
}

export function outlineFlags({ outline, whitespace }: Overrides = {}): string[] {
  if (whitespace !== undefined) return ['--whitespace', String(whitespace)];
  if (outline === null) return ['--no-outline'];
  return outline ? ['--outline', `${outline.width}x${outline.height}`] : [];
}

export function problemToRace(problem: Problem, settings: Settings): Problem {
  const overrides = overridesOf(settings);
  return overrides ? withConstraints(problem, overrides) : problem;
}

export function objectiveOptions({ objective, lambda, terms }: Settings): ObjectiveOptions {
  if (objective === 'default') return { terms };
  return objective === 'balanced' ? { objective, lambda, terms } : { objective, terms };
}
