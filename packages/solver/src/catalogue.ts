import { optimizers, type Optimizer } from '@floorplan/annealer';
import {
  avoidingObstacles,
  costTerms,
  InputError,
  type CostTerm,
  type Feature,
  type Representation,
} from '@floorplan/core';
import { representations } from './representations.js';

/** The kinds of thing that a plug-in can add. Each has a row in `KINDS`. */
interface Kinds {
  representations: Representation;
  optimizers: Optimizer;
  terms: CostTerm;
}

export type Kind = keyof Kinds;

/** What plug-ins add, by kind. */
export type Extensions = { readonly [K in Kind]?: readonly Kinds[K][] };

export interface PluginOptions {
  /** More to choose from, of any kind. A `runner` must know them too. */
  readonly extensions?: Extensions;
  /** More representations: short for `extensions.representations`. */
  readonly plugins?: readonly Representation[];
}

export const PLUGIN_OPTIONS = { extensions: 'an object', plugins: 'a list' } as const;

/** What a member of a plug-in must be, and how to tell. */
type Member = readonly [expected: string, holds: (value: unknown) => boolean];
export type Members = Readonly<Record<string, Member>>;

interface Row<Entry> {
  readonly noun: string;
  readonly builtIn: readonly Entry[];
  readonly members: Members;
  /** Gives an entry what all of its kind get without code of their own. */
  readonly complete?: (entry: Entry) => Entry;
}

const FEATURES: readonly Feature[] = ['soft-modules', 'fixed-modules', 'l-shapes', 'boundaries'];
const FUNCTION: Member = ['a function', (value) => typeof value === 'function'];
const NAMED: Members = {
  name: [
    'lower-case text with hyphens',
    (name) => typeof name === 'string' && /^[a-z0-9][a-z0-9-]*$/.test(name),
  ],
  description: ['text', (description) => typeof description === 'string'],
};

export const KINDS: { readonly [K in Kind]: Row<Kinds[K]> } = {
  representations: {
    noun: 'representation',
    builtIn: representations,
    members: {
      ...NAMED,
      supports: [
        `a list out of ${FEATURES.join(', ')}`,
        (list) => Array.isArray(list) && list.every((feature) => FEATURES.includes(feature)),
      ],
      create: FUNCTION,
    },
    complete: avoidingObstacles,
  },
  optimizers: { noun: 'optimizer', builtIn: optimizers, members: { ...NAMED, optimize: FUNCTION } },
  terms: { noun: 'cost term', builtIn: costTerms, members: { ...NAMED, meter: FUNCTION } },
};

/** All of one kind: the built-in ones, and then those of plug-ins. */
export function listKnown<K extends Kind>(kind: K, options: PluginOptions = {}): Kinds[K][] {
  const shorthand: Extensions = { representations: options.plugins };
  const added = [shorthand[kind] ?? [], options.extensions?.[kind] ?? []].flat() as Kinds[K][];
  const { builtIn, complete } = KINDS[kind];
  return [...new Set([...builtIn, ...added])].map((entry) => complete?.(entry) ?? entry);
}

/** Throws an `InputError` that lists the known names. */
export function findKnown<K extends Kind>(
  kind: K,
  name: string,
  options?: PluginOptions,
): Kinds[K] {
  const known = listKnown(kind, options);
  const found = known.find((entry) => entry.name === name);
  if (found) return found;
  const names = known.map((entry) => entry.name).join(', ');
  throw new InputError(
    `there is no ${KINDS[kind].noun} ${JSON.stringify(name)}; there are ${names}`,
  );
}

export function findRepresentation(
  name: string,
  plugins: readonly Representation[] = [],
): Representation {
  return findKnown('representations', name, { plugins });
}
