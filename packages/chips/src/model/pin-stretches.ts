import { SIDES, type Rect } from '@floorplan/core';
import type { Field } from '@floorplan/core/internal';
import { namePattern, withoutEscapes, type Design } from '@floorplan/lefdef';
import { boxAround } from '@floorplan/lefdef/internal';

/** An entry of `pins`: for each unplaced I/O pin that it names, a part of the die's edge. */
export function readStretch(entry: Field, { ports, die }: Design): [port: number, stretch: Rect][] {
  entry.object(['name', 'side', 'from', 'to']);
  const side = entry.get('side').oneOf(SIDES);
  const { x, y, width, height } = boxAround(die);
  const isUpright = side === 'left' || side === 'right';
  const [least, most] = isUpright ? [y, y + height] : [x, x + width];
  const place = (field: Field): number =>
    field.number() >= least && field.number() <= most
      ? field.number()
      : field.fail(`must lie on the die's ${side} side, from ${least} to ${most}`);
  const [from, to] = [entry.optional('from', place) ?? least, entry.optional('to', place) ?? most];
  if (from > to) entry.fail(`has from ${from} above to ${to}`);
  const stretch = isUpright
    ? { x: side === 'left' ? x : x + width, y: from, width: 0, height: to - from }
    : { x: from, y: side === 'bottom' ? y : y + height, width: to - from, height: 0 };

  const field = entry.get('name');
  const pattern = field.text();
  const matches = namePattern(pattern);
  const named = [...ports.keys()].filter((port) => matches(ports[port].name));
  if (named.length === 0) {
    const unknown = { word: pattern, known: ports.map(({ name }) => withoutEscapes(name)) };
    field.fail(`is ${JSON.stringify(pattern)}, which matches no I/O pin`, unknown);
  }
  const free = named.filter((port) => !ports[port].at);
  if (free.length === 0)
    field.fail(`is ${JSON.stringify(pattern)}, whose I/O pins all have places already`);
  return free.map((port) => [port, stretch]);
}
