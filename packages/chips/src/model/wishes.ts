import { defineProblem } from '@floorplan/core';
import type { Constraint, ModuleInput, ProblemInput, Rect } from '@floorplan/core';
import { Field } from '@floorplan/core/internal';
import { readJsonFile, type SourceFile } from '@floorplan/formats';
import { namePattern, withoutEscapes, type Design } from '@floorplan/lefdef';
import { readStretch } from './pin-stretches.js';

const MACRO_KEYS = ['name', 'halo', 'orientations', 'boundary', 'fixed'];

/** What a constraints file asks for, in the DEF's names and coordinates. */
export interface Wishes {
  readonly ofMacro: ReadonlyMap<string, Partial<ModuleInput>>;
  readonly constraints: readonly Constraint[];
  readonly keepouts: readonly Rect[];
  /** By the index of an I/O pin that has no place, where it must lie. */
  readonly stretchOf: ReadonlyMap<number, Rect>;
}

export const NO_WISHES: Wishes = {
  ofMacro: new Map(),
  constraints: [],
  keepouts: [],
  stretchOf: new Map(),
};

/** The file has the keys of problem JSON, with patterns for names. Of two entries, the later counts. */
export function readWishes(file: SourceFile, names: readonly string[], design: Design): Wishes {
  const matching = (field: Field): string[] => {
    const pattern = field.text();
    const found = names.includes(pattern) ? [pattern] : names.filter(namePattern(pattern));
    if (found.length > 0) return found;
    const unknown = { word: pattern, known: names.map(withoutEscapes) };
    return field.fail(`is ${JSON.stringify(pattern)}, which matches no macro`, unknown);
  };
  const only = (field: Field): string => {
    const [name, ...others] = matching(field);
    return others.length === 0
      ? name
      : field.fail(`must match one macro, not ${others.length + 1}`);
  };
  const withNames = (field: Field): object => ({
    ...(field.object(Object.keys(field.value ?? {})).value as object),
    ...field.optional('modules', (list) => ({ modules: [...new Set(list.list(matching).flat())] })),
    ...field.optional('pairs', (list) => ({ pairs: list.list((pair) => pair.list(only)) })),
  });
  const standIn = { width: 1, height: 1 };

  return readJsonFile(file, (value) => {
    const root = new Field(value).object(['modules', 'constraints', 'keepouts', 'pins']);
    const entries =
      root.optional('modules', (list) => list.list((one) => one.object(MACRO_KEYS))) ?? [];
    const ofMacro = new Map<string, Partial<ModuleInput>>();
    for (const entry of entries) {
      const named = entry.get('fixed').present
        ? [only(entry.get('name'))]
        : matching(entry.get('name'));
      for (const name of named)
        ofMacro.set(name, { ...ofMacro.get(name), ...(entry.value as object), name });
    }
    // Problems of stand-ins check the values, and name a fault by the same path as the file has.
    const modules = entries.map(({ value: keys }) => ({ ...(keys as ModuleInput), ...standIn }));
    if (modules.length > 0) defineProblem({ modules });
    const { constraints = [], keepouts } = defineProblem({
      modules: names.map((name) => ({ name, ...standIn })),
      constraints: root.optional('constraints', (list) => list.list(withNames)),
      keepouts: root.get('keepouts').value,
    } as ProblemInput);
    const stretches = root.optional('pins', (list) =>
      list.list((entry) => readStretch(entry, design)),
    );
    return { ofMacro, constraints, keepouts, stretchOf: new Map(stretches?.flat()) };
  });
}
