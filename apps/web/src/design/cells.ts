import type { AspectRange, ModuleInput, Orientation, Point, Rect } from '@floorplan/core';
import { inGroups, readForm, readSize } from '../components/numbers.js';
import type { Kind } from './edits.js';

// How the parts of a problem are written in a field, and read back.

const pairs = (text: string, form: RegExp, example: string): [number, number][] =>
  inGroups(readForm(text, form, example), 2).map(([a, b]) => [a, b]);

interface SizeCell {
  readonly kindName: string;
  write(module: ModuleInput): string;
  read(text: string): Partial<ModuleInput>;
}

export const SIZE_CELLS: Record<Kind, SizeCell> = {
  hard: {
    kindName: 'Hard',
    write: ({ width, height }) => `${width} × ${height}`,
    read: readSize,
  },
  soft: {
    kindName: 'Soft',
    write: ({ area }) => String(area),
    read: (text) => ({ area: readForm(text, /^#$/, '1200, the area')[0] }),
  },
  shapes: {
    kindName: 'Shape list',
    write: ({ shapes = [] }) => shapes.map((size) => size.join(' × ')).join('; '),
    read: (text) => ({ shapes: pairs(text, /^(#×#([;,]|$))+$/, '10 × 20; 14 × 15') }),
  },
  polygon: {
    kindName: 'Polygon',
    write: ({ polygon = [] }) => polygon.map((vertex) => `(${vertex.join(',')})`).join(' '),
    read: (text) => ({
      polygon: pairs(text, /^(\(#,#\)[;,]?)+$/, '(0,0) (3,0) (3,1) (1,1) (1,2) (0,2)'),
    }),
  },
};

export const writeAspect = (aspect?: AspectRange): string => aspect?.join(' : ') ?? '';

export function readAspect(text: string): AspectRange {
  const [min, max] = readForm(text, /^#:#$/, '0.5 : 2');
  return [min, max];
}

export const readFill = (text: string): number => readForm(text, /^#$/, '0.8')[0];

export const writePoint = (point?: Point): string => (point ? `${point.x}, ${point.y}` : '');

/** One length for both axes, or one for each. */
export function readPerAxis(text: string): Point {
  const [x, y = x] = readForm(text, /^#(,#)?$/, '2, or for each axis 2, 1');
  return { x, y };
}

export function writeFixed(fixed: ModuleInput['fixed']): string {
  return [writePoint(fixed), fixed?.orientation].filter(Boolean).join(' ');
}

export function readFixed(text: string): ModuleInput['fixed'] {
  const [turn] = /F?[NESW]$/i.exec(text.trim()) ?? [''];
  const place = text.trim().slice(0, -turn.length || undefined);
  const [x, y] = readForm(place, /^\(?#,#\)?,?$/, '10, 20 or 10, 20 E');
  return { x, y, orientation: (turn.toUpperCase() || undefined) as Orientation | undefined };
}

export function readOrientations(text: string): Orientation[] {
  return (text.toUpperCase().match(/[^\s,;]+/g) ?? []) as Orientation[];
}

export const writeHalo = (halo: ModuleInput['halo']): string => [halo ?? []].flat().join(', ');

/** One length for every side, or one for each. */
export function readHalo(text: string): ModuleInput['halo'] {
  const example = '2, or for left, bottom, right and top 2, 1, 2, 1';
  const lengths = readForm(text, /^#(,#,#,#)?$/, example);
  if (lengths.length === 1) return lengths[0];
  const [left, bottom, right, top] = lengths;
  return [left, bottom, right, top];
}

export function writeRects(rects: readonly Rect[]): string {
  return rects.map(({ x, y, width, height }) => `${x}, ${y}, ${width} × ${height}`).join('; ');
}

export function readRects(text: string): Rect[] {
  const numbers = readForm(text, /^(#,#,#[×,]#(;|$))+$/, '0, 0, 10 × 10; 90, 0, 10 × 20');
  return inGroups(numbers, 4).map(([x, y, width, height]) => ({ x, y, width, height }));
}
