import type { Attributes, Problem } from '@floorplan/core';
import { requireAttribute } from '@floorplan/core/internal';
import { swatch, type LegendItem } from '../legend.js';
import type { Palette } from '../palette.js';
import { formatFigure } from '../text.js';
import { heatStep, scaleKey } from './heat-map.js';
import type { Coloring } from './scene.js';

type Value = Attributes[string] | undefined;

const isNumber = (value: Value): value is number => typeof value === 'number';

/** Numbers lie on a scale from the least to the greatest, and any other value has its own colour. */
export function colorBy(problem: Problem, name: string, palette: Palette): Coloring {
  requireAttribute(problem, name);
  const values = problem.modules.map(({ attributes = {} }): Value =>
    Object.hasOwn(attributes, name) ? attributes[name] : undefined,
  );
  const paint = values.some(isNumber) ? onScale : byClass;
  const { fills, key } = paint(values, name, palette);
  const hasRest = fills.includes(undefined);
  return {
    fills: fills.map((fill) => fill ?? palette.neutral),
    labels: values.map((value) => (value === undefined ? '' : `, ${name} ${value}`)),
    key: hasRest ? [...key, swatch('other or none', palette.neutral)] : key,
  };
}

interface Paint {
  readonly fills: (string | undefined)[];
  readonly key: LegendItem[];
}

function onScale(values: readonly Value[], name: string, palette: Palette): Paint {
  const numbers = values.filter(isNumber);
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  const fillOf = (value: number): string =>
    palette.heat[heatStep((value - least) / (most - least || 1), palette)];
  return {
    fills: values.map((value) => (isNumber(value) ? fillOf(value) : undefined)),
    key: [scaleKey(`${name}, ${formatFigure(least)} to ${formatFigure(most)}`, palette)],
  };
}

/** No colour stands for two values, so only the commonest get one. */
function byClass(values: readonly Value[], name: string, { modules }: Palette): Paint {
  const counts = new Map<Value, number>();
  for (const value of values)
    if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  const classes = [...counts].sort(([, a], [, b]) => b - a).slice(0, modules.length);
  const fills = new Map(classes.map(([value], index) => [value, modules[index]]));
  return {
    fills: values.map((value) => fills.get(value)),
    key: [{ text: `${name}:` }, ...[...fills].map(([value, fill]) => swatch(String(value), fill))],
  };
}
