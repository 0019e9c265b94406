import type { Halo, Point, Rect } from '@floorplan/core';
import type { ComponentBlockage, Design, Place, Span } from '../design.js';

export interface NewPlace extends Place {
  readonly status: 'PLACED' | 'FIXED';
}

/** An I/O pin's one shape. */
export interface PortShape extends Rect {
  /** An index into the ports. */
  readonly port: number;
  readonly layer: string;
}

export interface DefChanges {
  /** By the index of an instance. */
  readonly halos?: ReadonlyMap<number, Halo>;
  /** For I/O pins that have no place yet. */
  readonly ports?: readonly PortShape[];
  readonly softBlockages?: readonly Rect[];
  readonly droppedBlockages?: readonly ComponentBlockage[];
}

interface Edit extends Span {
  readonly text: string;
}

/** What replaces which bytes, in the file's order. */
export function editsOf(
  design: Design,
  placeOf: (instance: number) => NewPlace | undefined,
  changes: DefChanges,
): Edit[] {
  return [
    ...instanceEdits(design, placeOf, changes),
    ...portEdits(design, changes),
    ...blockageEdits(design, changes),
  ].sort((a, b) => a.start - b.start);
}

const pointIn = ({ unitsPerMicron }: Design, { x, y }: Point): string =>
  `( ${Math.round(x * unitsPerMicron)} ${Math.round(y * unitsPerMicron)} )`;

const cornersIn = (design: Design, { x, y, width, height }: Rect): string =>
  `${pointIn(design, { x, y })} ${pointIn(design, { x: x + width, y: y + height })}`;

function* instanceEdits(
  design: Design,
  placeOf: (instance: number) => NewPlace | undefined,
  { halos }: DefChanges,
): Generator<Edit> {
  // Down, since macros that are two halos apart must stay so.
  const inUnits = (halo: Halo = [0, 0, 0, 0]): string =>
    halo.map((length) => Math.floor(length * design.unitsPerMicron + 1e-6)).join(' ');
  for (const [index, instance] of design.instances.entries()) {
    const { clauseStart: start, clauseEnd: end, haloSpan } = instance;
    const place = placeOf(index);
    if (place) {
      const text = `+ ${place.status} ${pointIn(design, place)} ${place.orientation}`;
      yield { start, end, text: start === end ? ` ${text}` : text };
    }
    const halo = halos?.get(index);
    if (!halo || inUnits(halo) === inUnits(instance.halo)) continue;
    const text = `+ HALO ${inUnits(halo)}`;
    yield haloSpan ? { ...haloSpan, text } : { start: end, end, text: ` ${text}` };
  }
}

function portEdits(design: Design, { ports = [] }: DefChanges): Edit[] {
  return ports.flatMap(({ port, layer, x, y, width, height }) => {
    const centre = { x: x + width / 2, y: y + height / 2 };
    const shape = cornersIn(design, { x: -width / 2, y: -height / 2, width, height });
    const text = ` + LAYER ${layer} ${shape} + FIXED ${pointIn(design, centre)} N `;
    const { spans = [] } = design.ports[port];
    return spans.map((span) => ({ ...span, text: span === spans.at(-1) ? text : '' }));
  });
}

function blockageEdits(
  design: Design,
  { softBlockages = [], droppedBlockages = [] }: DefChanges,
): Edit[] {
  if (!design.blockageSection || softBlockages.length + droppedBlockages.length === 0) return [];
  const { countSpan, count, end } = design.blockageSection;
  const total = count + softBlockages.length - droppedBlockages.length;
  const items = softBlockages
    .map((rect) => `\n- PLACEMENT + SOFT RECT ${cornersIn(design, rect)} ;`)
    .join('');
  if (!countSpan)
    return [{ start: end, end, text: `\nBLOCKAGES ${total} ;${items}\nEND BLOCKAGES` }];
  return [
    { ...countSpan, text: ` ${total}` },
    ...droppedBlockages.map(({ span }) => ({ ...span, text: '' })),
    { start: end, end, text: items },
  ];
}
