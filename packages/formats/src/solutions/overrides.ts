import { ORIENTATIONS, ProblemError, SIDES } from '@floorplan/core';
import type { Overrides, Point, Result, Size } from '@floorplan/core';
import { Field } from '@floorplan/core/internal';
import type { Solution } from '../format.js';
import type { Source } from '../text/source.js';

const COMMENT = /^[ \t]*# floorplan overrides:(.*)$/m;

const readPoint = (field: Field, read: 'number' | 'positive' | 'nonNegative'): Point => ({
  x: field.get('x')[read](),
  y: field.get('y')[read](),
});
const readSize = (field: Field): Size => ({
  width: field.get('width').positive(),
  height: field.get('height').positive(),
});

const READERS: Record<string, (field: Field) => unknown> = {
  outline: (field) => (field.value === null ? null : readSize(field.object(['width', 'height']))),
  whitespace: (field) => field.nonNegative(),
  aspect(field) {
    const [least, most] = field.pair((limit) => limit.positive());
    return least <= most ? [least, most] : field.fail('must give the lesser limit first');
  },
  rotate: (field) => field.boolean(),
  fill: (field) => field.share(),
  spacing: (field) => readPoint(field.object(['x', 'y']), 'nonNegative'),
  grid: (field) => readPoint(field.object(['x', 'y']), 'positive'),
  keepouts: (field) =>
    field.list((rect) => ({
      ...readPoint(rect.object(['x', 'y', 'width', 'height']), 'number'),
      ...readSize(rect),
    })),
  fixed: (field) =>
    field.list((place) => ({
      name: place.object(['name', 'x', 'y', 'orientation']).get('name').text(),
      ...readPoint(place, 'number'),
      ...place.optional('orientation', (way) => ({ orientation: way.oneOf(ORIENTATIONS) })),
    })),
  ...Object.fromEntries(
    SIDES.map((side) => [side, (field: Field) => field.list((name) => name.text())]),
  ),
};

/** An unknown key is an error, since it would be a lost constraint. */
export function readOverrides(field: Field): Overrides {
  const rules = Object.keys(field.object(Object.keys(READERS)).value as object);
  return Object.fromEntries(rules.map((rule) => [rule, READERS[rule](field.get(rule))]));
}

/** For the formats that have comments, which other tools pass over. */
export function overridesComment({ overrides }: Result): string[] {
  return overrides ? [`# floorplan overrides: ${JSON.stringify(overrides)}`] : [];
}

export function readOverridesComment(source: Source): Pick<Solution, 'result'> {
  const found = COMMENT.exec(source.text);
  if (!found) return {};
  try {
    const field = new Field(JSON.parse(found[1]));
    field.subject = 'overrides';
    return { result: { overrides: readOverrides(field) } };
  } catch (error) {
    if (!(error instanceof ProblemError || error instanceof SyntaxError)) throw error;
    source.failAt(found.index, `the overrides in this comment cannot be read: ${error.message}`);
  }
}
