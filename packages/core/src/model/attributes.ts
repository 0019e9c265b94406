import { formatNames } from '../constraints/scene.js';
import type { BareProblem } from './bare-problem.js';
import { InputError } from './errors.js';

/** The names of the attributes that modules have. */
export function listAttributes({ modules }: BareProblem): string[] {
  return [...new Set(modules.flatMap(({ attributes = {} }) => Object.keys(attributes)))].sort();
}

/** Throws an `InputError` unless some module has this attribute. */
export function requireAttribute(problem: BareProblem, name: string): void {
  const known = listAttributes(problem);
  if (known.includes(name)) return;
  const others = known.length > 0 ? `there are ${formatNames(known)}` : 'the modules have none';
  throw new InputError(
    `no module of ${problem.name} has the attribute ${JSON.stringify(name)}; ${others}`,
  );
}
