import {
  defineProblem,
  InputError,
  ORIENTATIONS,
  orientShape,
  placeModule,
  toResult,
} from '@floorplan/core';
import type { ModuleInput, Orientation, Problem, Result } from '@floorplan/core';
import { readProblem } from '@floorplan/formats';
import fc from 'fast-check';

export type Files = Record<string, string | Uint8Array>;

export function read(files: Files): ReturnType<typeof readProblem> {
  return readProblem(Object.entries(files).map(([name, content]) => ({ name, content })));
}

export function errorOf(action: () => unknown): InputError {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('the input was accepted');
}

export const AREA = { objective: 'area', wirelength: 'hpwl', pins: 'offset' } as const;

/** The modules in a row, each in the given orientation unless it must keep another. */
export function inARow(problem: Problem, orientations: readonly Orientation[] = []): Result {
  let x = 0;
  const placement = problem.modules.map((module, index) => {
    const orientation = module.fixed?.orientation ?? orientations[index] ?? 'N';
    const shape = module.kind === 'hard' ? module.shapes[0] : { width: module.area, height: 1 };
    const placed = placeModule(
      module,
      { x, y: 0, ...orientShape(shape, orientation) },
      orientation,
    );
    x += placed.width;
    return placed;
  });
  return toResult(problem, placement, AREA);
}

/** Eighths add up exactly, so that a round trip can be compared exactly. */
const length = fc.integer({ min: 1, max: 80_000 }).map((eighths) => eighths / 8);
const coordinate = fc.integer({ min: -8_000, max: 8_000 }).map((eighths) => eighths / 8);
export const orientation = fc.constantFrom(...ORIENTATIONS);
const nameEnd = fc.constantFrom('', '@0', '#2', '/x', 'é', '模块', '"q"', "'", '=', '<b>');

const rectangle = fc.record({ width: length, height: length });
const soft = fc.record({ area: length, aspect: fc.constant([0.25, 3] as const) });
const lShape = fc.tuple(length, length, length, length).map(([a, b, c, d]) => ({
  polygon: [
    [0, 0],
    [a + b, 0],
    [a + b, c],
    [a, c],
    [a, c + d],
    [0, c + d],
  ] as const,
}));
export const SHAPES = { rectangle, soft, lShape };

interface Traits {
  shape?: fc.Arbitrary<Omit<ModuleInput, 'name'>>;
  terminals?: boolean;
  offsets?: boolean;
  weights?: boolean;
  fixed?: boolean;
  /** The number of pins a net has, or 0 for no nets. */
  degree?: [min: number, max: number];
}

/** Random problems that have only what one format can hold. */
export function problems(traits: Traits): fc.Arbitrary<Problem> {
  const { shape = rectangle, degree: [minLength, maxLength] = [1, 4] } = traits;
  const place = fc.record({ x: coordinate, y: coordinate, orientation });
  const fixed = traits.fixed ? fc.option(place, { nil: undefined }) : fc.constant(undefined);
  const eighths = fc.integer({ min: -4, max: 4 }).map((count) => count / 8);
  const pin = fc.tuple(fc.nat(), fc.tuple(eighths, eighths));
  return fc
    .record({
      modules: fc.array(fc.tuple(nameEnd, shape, fixed), { minLength: 1, maxLength: 6 }),
      terminals: fc.array(fc.tuple(coordinate, coordinate), {
        maxLength: traits.terminals ? 3 : 0,
      }),
      nets: fc.array(fc.tuple(fc.array(pin, { minLength, maxLength }), length), {
        maxLength: maxLength && 5,
      }),
    })
    .map((parts) => {
      const modules = parts.modules.map(([end, size, fixed], index) => ({
        name: `m${index}${end}`,
        ...size,
        fixed,
      }));
      const terminals = parts.terminals.map(([x, y], index) => ({ name: `t${index}`, x, y }));
      const names = [...modules, ...terminals].map(({ name }) => name);
      const nets = parts.nets.map(([pins, weight]) => ({
        weight: traits.weights ? weight : 1,
        pins: pins.map(([pick, offset]) => {
          const at = pick % names.length;
          return traits.offsets && at < modules.length ? { name: names[at], offset } : names[at];
        }),
      }));
      return defineProblem({ name: 'p', modules, terminals, nets });
    });
}
