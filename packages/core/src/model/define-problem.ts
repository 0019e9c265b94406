import { readConstraint } from '../constraints/read-constraint.js';
import { Field } from './field.js';
import {
  SIDES,
  type AspectRange,
  type Halo,
  type Point,
  type Rect,
  type Size,
} from '../geometry/geometry.js';
import { shapeOfPolygon, type Shape } from '../geometry/shape.js';
import { ORIENTATIONS, type Orientation } from '../geometry/orientation.js';
import type { Attributes, Module, Net, Pin, Terminal } from './bare-problem.js';
import type { Problem, ProblemInput } from './problem.js';

const PROBLEM_KEYS = [
  ...['$schema', 'version', 'name', 'modules', 'terminals', 'nets'],
  ...['outline', 'aspect', 'spacing', 'grid', 'keepouts', 'constraints', 'attributes'],
];
const MODULE_KEYS = [
  ...['name', 'width', 'height', 'area', 'aspect', 'fill', 'shapes', 'polygon'],
  ...['rotatable', 'orientations', 'halo', 'boundary', 'fixed', 'attributes'],
];
const DEFAULT_SOFT_ASPECT: AspectRange = [0.5, 2];

/** What each name stands for. A module's centre pin is shared by all nets, to save memory. */
type Names = Map<string, Pin | number>;

const anyNumber = (field: Field): number => field.number();
const positive = (field: Field): number => field.positive();
const nonNegative = (field: Field): number => field.nonNegative();

/**
 * Checks a problem written as plain objects and fills in its defaults. A checked one is
 * returned as it is. Throws a `ProblemError` that names the value at fault.
 */
export function defineProblem(input: ProblemInput | Problem): Problem {
  if ((input as Problem | null)?.kind === 'problem') return input as Problem;
  const root = new Field(input).object(PROBLEM_KEYS);
  root.optional('version', (field) => field.oneOf([1]));

  const names: Names = new Map();
  const modules = root.get('modules').list((field) => readModule(field, names));
  if (modules.length === 0) root.get('modules').fail('must hold at least one module');
  const listOf = <T>(key: string, read: (field: Field) => T): T[] =>
    root.optional(key, (field) => field.list(read)) ?? [];
  const terminals = listOf('terminals', (field) => readTerminal(field, names, modules.length));
  const moduleNames = new Set(modules.map(({ name }) => name));
  const constraints = listOf('constraints', (field) => readConstraint(field, moduleNames));

  return {
    kind: 'problem',
    name: root.optional('name', (field) => field.text()) ?? 'problem',
    modules,
    terminals,
    nets: listOf('nets', (field) => readNet(field, names)),
    keepouts: listOf('keepouts', readRect),
    outline: root.optional('outline', (field) => readSize(field.object(['width', 'height']))),
    aspect: root.optional('aspect', readAspect),
    spacing: root.optional('spacing', (field) => readPoint(field.object(['x', 'y']), nonNegative)),
    grid: root.optional('grid', (field) => readPoint(field.object(['x', 'y']), positive)),
    ...(constraints.length > 0 && { constraints }),
    ...root.optional('attributes', readAttributes),
  };
}

/** Sorted by name, and left out if there are none, so that equal problems have equal hashes. */
function readAttributes(field: Field): { attributes?: Attributes } {
  const names = field.keys().filter((name) => field.get(name).present);
  const entries = names.sort().map((name) => [name, field.get(name).scalar()] as const);
  return entries.length > 0 ? { attributes: Object.fromEntries(entries) } : {};
}

function readPoint(field: Field, read: (field: Field) => number): Point {
  return { x: read(field.get('x')), y: read(field.get('y')) };
}

function readSize(field: Field): Size {
  return { width: field.get('width').positive(), height: field.get('height').positive() };
}

function readRect(field: Field): Rect {
  field.object(['x', 'y', 'width', 'height']);
  return { ...readPoint(field, anyNumber), ...readSize(field) };
}

function readAspect(field: Field): AspectRange {
  const [min, max] = field.pair(positive);
  if (min > max) field.fail(`must give the lesser limit first, but is ${min} to ${max}`);
  return [min, max];
}

function claimName(field: Field, kind: string, names: Names, meaning: Pin | number): string {
  const name = field.get('name').text();
  field.subject = `${kind} ${JSON.stringify(name)}`;
  if (names.has(name)) field.fail('has the name of an earlier module or terminal');
  names.set(name, meaning);
  return name;
}

function readModule(field: Field, names: Names): Module {
  field.object(MODULE_KEYS);
  const sides = (list: Field): Module['boundary'] => [
    ...new Set(list.list((side) => side.oneOf(SIDES))),
  ];
  const common = {
    name: claimName(field, 'module', names, { module: names.size, x: 0, y: 0 }),
    ...readFreedom(field),
    ...field.optional('halo', readHalo),
    boundary: field.optional('boundary', sides) ?? [],
    fixed: field.optional('fixed', (place) => readFixed(place, field)),
    ...field.optional('attributes', readAttributes),
  };

  const has = (key: string): boolean => field.get(key).present;
  const ways = [has('width') || has('height'), has('area'), has('shapes'), has('polygon')];
  if (ways.filter(Boolean).length !== 1) {
    field.fail('needs exactly one of: width and height, area, shapes, polygon');
  }
  if (has('area')) {
    const aspect = field.optional('aspect', readAspect) ?? DEFAULT_SOFT_ASPECT;
    const fill = field.optional('fill', (share) => ({ fill: share.share() }));
    return { kind: 'soft', ...common, area: field.get('area').positive(), aspect, ...fill };
  }
  for (const key of ['aspect', 'fill'].filter(has))
    field.get(key).fail('applies only to a module that is given by its area');
  const shapes = field.optional('shapes', readShapes) ?? [
    field.optional('polygon', readPolygon) ?? readSize(field),
  ];
  return { kind: 'hard', ...common, shapes };
}

function readOrientations(field: Field): Orientation[] {
  const orientations = new Set(field.list((name) => name.oneOf(ORIENTATIONS)));
  if (orientations.size === 0) field.fail('must hold at least one orientation');
  return [...orientations];
}

function readFreedom(module: Field): Pick<Module, 'rotatable' | 'orientations'> {
  const orientations = module.optional('orientations', readOrientations);
  const rotatable = module.optional('rotatable', (flag) => flag.boolean());
  if (!orientations) return { rotatable: rotatable ?? true };
  if (rotatable !== undefined) module.get('rotatable').fail('cannot be given with orientations');
  return { rotatable: false, orientations };
}

function readHalo(field: Field): { halo?: Halo } {
  const lengths = Array.isArray(field.value)
    ? field.list(nonNegative)
    : new Array<number>(4).fill(field.nonNegative());
  if (lengths.length !== 4) field.fail('must be one number, or four: left, bottom, right and top');
  const [left, bottom, right, top] = lengths;
  return lengths.some(Boolean) ? { halo: [left, bottom, right, top] } : {};
}

function readFixed(field: Field, module: Field): Module['fixed'] {
  field.object(['x', 'y', 'orientation']);
  const allowed = module.optional('orientations', readOrientations) ?? ORIENTATIONS;
  const byDefault = allowed.includes('N') ? 'N' : allowed[0];
  const orientation = field.optional('orientation', (name) => name.oneOf(allowed)) ?? byDefault;
  return { ...readPoint(field, anyNumber), orientation };
}

function readShapes(field: Field): Shape[] {
  const sizes = field.list((size) => size.pair(positive));
  if (sizes.length === 0) field.fail('must hold at least one shape');
  return sizes.map(([width, height]) => ({ width, height }));
}

function readPolygon(field: Field): Shape {
  const shape = shapeOfPolygon(field.list((vertex) => vertex.pair(anyNumber)));
  if (typeof shape === 'string') field.fail(`is no simple rectilinear polygon: ${shape}`);
  return shape;
}

function readTerminal(field: Field, names: Names, moduleCount: number): Terminal {
  field.object(['name', 'x', 'y']);
  const name = claimName(field, 'terminal', names, names.size - moduleCount);
  return { name, ...readPoint(field, anyNumber) };
}

function readNet(field: Field, names: Names): Net {
  field.object(['name', 'pins', 'weight', 'attributes']);
  const ends = field.get('pins').list((pin) => readPin(pin, names));
  return {
    name: field.optional('name', (name) => name.text()),
    weight: field.optional('weight', nonNegative) ?? 1,
    // A copy drops the array's spare room, which is most of a small net's memory.
    pins: ends.filter((end) => typeof end !== 'number').slice(),
    terminals: ends.filter((end) => typeof end === 'number').slice(),
    ...field.optional('attributes', readAttributes),
  };
}

function readPin(field: Field, names: Names): Pin | number {
  const isBare = typeof field.value === 'string';
  const name = (isBare ? field : field.object(['name', 'offset']).get('name')).text();
  const end = names.get(name);
  if (end === undefined) {
    field.fail(`names ${JSON.stringify(name)}, which is neither a module nor a terminal`, {
      word: name,
      known: [...names.keys()],
    });
  }
  const offset = isBare ? undefined : field.optional('offset', (pair) => pair.pair(anyNumber));
  if (!offset) return end;
  if (typeof end === 'number') field.fail('gives an offset, but a terminal is a single point');
  return { module: end.module, x: offset[0], y: offset[1] };
}
