import { chooseObjective, InputError, ORIENTATIONS } from '@floorplan/core';
import type {
  MoveStats,
  Objective,
  PlacedModule,
  Problem,
  Result,
  Size,
  StepReport,
} from '@floorplan/core';
import { Field } from '@floorplan/core/internal';
import type { Solution, SolutionFormat } from '../format.js';
import { looksLikeJson, printJson, readJson } from '../json/document.js';
import { checkLimit } from '../limits.js';
import { readOverrides } from './overrides.js';
import { placeBox } from './placing.js';

const text = (field: Field): string => field.text();
const flag = (field: Field): boolean => field.boolean();
const number = (field: Field): number => field.number();
const orNull =
  <T>(read: (field: Field) => T) =>
  (field: Field): T | null =>
    field.value === null ? null : read(field);
/** A figure is a product of lengths, so it may be larger than `Field` lets a length be. */
const figure = (field: Field): number =>
  typeof field.value === 'number' ? field.value : field.number();

/** What is read back besides the modules. The rest is recomputed, or tells only of the search. */
const CLAIMS: { [Key in keyof Result]?: (field: Field, problem: Problem) => Result[Key] } = {
  version: (field) => field.oneOf([1] as const),
  problem: text,
  representation: orNull(text),
  seed: orNull(number),
  encoding: orNull((field) => (field.value === '' ? '' : field.text())),
  refined: flag,
  objective: readObjective,
  outline: readSize,
  overrides: readOverrides,
  legal: flag,
  width: figure,
  height: figure,
  area: figure,
  whitespace: figure,
  wirelength: figure,
  terms: readFigures,
  cost: figure,
  moves: figure,
  seconds: figure,
  optimizer: text,
  moveSet: (field) => field.oneOf(['tuned', 'published'] as const),
  withoutMoves: (field) => field.list(text),
  moveStats: readMoveStats,
  rule: text,
  steps: (field) => field.list(readStep),
  displacement: (field) => ({
    mean: figure(openObject(field).get('mean')),
    max: figure(field.get('max')),
  }),
  bound: figure,
  optimal: flag,
};

export const resultJson: SolutionFormat = {
  name: 'Result JSON',
  extensions: ['.json'],
  recognises: looksLikeJson,
  read: (source, problem) => readJson(source, (value) => readResult(new Field(value), problem)),
  write: (_problem, result) => printJson(result),
};

/** Other tools and later versions may add keys, and no constraint is lost by passing over them. */
function openObject(field: Field): Field {
  return field.object(Object.keys(field.value ?? {}));
}

function readResult(root: Field, problem: Problem): Solution {
  if (openObject(root).get('runs').present) root.fail('is a comparison, not a single result');
  const result = Object.fromEntries(
    Object.entries(CLAIMS)
      .filter(([key]) => root.get(key).present)
      .map(([key, read]) => [key, read(root.get(key), problem)]),
  ) as Partial<Result>;

  const modules = new Map(problem.modules.map((module) => [module.name, module]));
  let count = 0;
  const placement = root.get('modules').list((field): PlacedModule => {
    checkLimit('modules', ++count, field);
    field.object(['name', 'x', 'y', 'width', 'height', 'orientation', 'polygon']);
    const name = field.get('name').text();
    const box = { x: field.get('x').number(), y: field.get('y').number(), ...readSize(field) };
    const orientation = field.optional('orientation', (value) => value.oneOf(ORIENTATIONS));
    const polygon = field.optional('polygon', (list) => list.list((vertex) => vertex.pair(number)));
    return placeBox(modules.get(name), { name, ...box, orientation, polygon });
  });
  return { placement, result: { ...result, modules: placement } };
}

function readSize(field: Field): Size {
  openObject(field);
  return { width: field.get('width').positive(), height: field.get('height').positive() };
}

function readFigures(field: Field): Record<string, number> {
  const names = Object.keys(openObject(field).value as object);
  return Object.fromEntries(names.map((name) => [name, figure(field.get(name))]));
}

function readMoveStats(field: Field): Record<string, MoveStats> {
  const entries = Object.keys(openObject(field).value as object).map((name) => {
    const stats = openObject(field.get(name));
    const keys = ['proposed', 'accepted', 'improving', 'timeShare'];
    const [proposed, accepted, improving, timeShare] = keys.map((key) => figure(stats.get(key)));
    return [name, { proposed, accepted, improving, timeShare }] as const;
  });
  return Object.fromEntries(entries);
}

function readStep(field: Field): StepReport {
  return {
    name: text(openObject(field).get('name')),
    seconds: figure(field.get('seconds')),
    moves: figure(field.get('moves')),
    ...field.optional('cost', (cost) => ({ cost: figure(cost) })),
    ...field.optional('legal', (legal) => ({ legal: flag(legal) })),
  };
}

function readObjective(field: Field, problem: Problem): Objective {
  field.object(['objective', 'lambda', 'wirelength', 'pins', 'terms', 'anchors']);
  field.optional('terms', readFigures);
  try {
    return chooseObjective(problem, field.value as Objective);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    field.fail(`is invalid: ${error.reason}`);
  }
}
