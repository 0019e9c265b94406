import { InputError } from './errors.js';

const isObject = (value: unknown): value is object => typeof value === 'object';

const TYPES = {
  'a number': (value: unknown) => typeof value === 'number',
  text: (value: unknown) => typeof value === 'string',
  'true or false': (value: unknown) => typeof value === 'boolean',
  'a function': (value: unknown) => typeof value === 'function',
  'a list': (value: unknown) => Array.isArray(value),
  'a list of names': (value: unknown) =>
    Array.isArray(value) && value.every((name) => typeof name === 'string'),
  'a number or a list': (value: unknown) => typeof value === 'number' || Array.isArray(value),
  'text or a list': (value: unknown) => typeof value === 'string' || Array.isArray(value),
  'an object': (value: unknown) => isObject(value) && !Array.isArray(value),
  'a floorplan': (value: unknown) =>
    Array.isArray(value) || (isObject(value) && 'modules' in value && Array.isArray(value.modules)),
  'an AbortSignal': (value: unknown) => isObject(value) && 'aborted' in value,
  'a runner': (value: unknown) => isObject(value) && 'run' in value,
  'an optimizer': (value: unknown) => isObject(value) && 'optimize' in value,
};

/** What each option of a function must be. The compiler sees to it that none is left out. */
export type OptionTypes<Options> = { readonly [Name in keyof Options]-?: keyof typeof TYPES };

export const OBJECTIVE_OPTIONS = {
  objective: 'text',
  lambda: 'a number',
  wirelength: 'text',
  pins: 'text',
  terms: 'an object',
  anchors: 'a list',
} as const;

export const SEARCH_OPTIONS = {
  time: 'a number',
  moves: 'a number',
  seed: 'a number',
  signal: 'an AbortSignal',
  onProgress: 'a function',
} as const;

/** Throws for an option of the wrong type, and returns a note for each unknown one. */
export function checkOptions<Options extends object>(
  options: Options,
  types: OptionTypes<Options>,
): string[] {
  const known = new Map<string, keyof typeof TYPES>(Object.entries(types));
  return Object.entries(options).flatMap(([name, value]: [string, unknown]) => {
    if (value === undefined || value === null) return [];
    const type = known.get(name);
    if (!type) return [`there is no option ${JSON.stringify(name)}, so it was ignored`];
    if (TYPES[type](value)) return [];
    throw new InputError(`the option ${name} must be ${type}, not ${describe(value)}`);
  });
}

function describe(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'a list';
  if (isObject(value)) return 'an object';
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}
