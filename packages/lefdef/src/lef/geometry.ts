import type { Point, Rect, Size } from '@floorplan/core';
import { Bounds, boxAround } from '../bounds.js';
import { stripsOf } from '../polygons.js';
import type { Words } from '../text/words.js';

/** Along each side of a master, where its obstructions are sampled. They may be thousands, and overlap. */
const SAMPLES = 16;

/** The shapes of a pin or of the obstructions, before the master's ORIGIN is added. */
export class Geometry {
  readonly bounds = new Bounds();
  /** By layer. A path counts as the box around its points. */
  readonly rectsOn = new Map<string, Rect[]>();
  /** The layer of each port's first shape. */
  readonly firstLayers = new Set<string>();

  /** Reads a PORT or an OBS, up to its END. */
  read(words: Words, shapes: readonly string[] = ['RECT', 'POLYGON', 'PATH', 'VIA']): void {
    let layer = '';
    let firstLayer: string | undefined;
    for (let word; (word = words.keyword()) !== 'END';) {
      if (word === 'LAYER') layer = words.name();
      if (shapes.includes(word)) {
        const points = readShape(words, word);
        for (const point of points) this.bounds.add(point);
        const rects = this.rectsOn.get(layer) ?? [];
        for (const rect of word === 'POLYGON' ? stripsOf(points) : [boxAround(points)])
          rects.push(rect);
        this.rectsOn.set(layer, rects);
        if (word !== 'VIA') firstLayer ??= layer;
      }
      if (word !== ';') words.skipStatement();
    }
    if (firstLayer) this.firstLayers.add(firstLayer);
  }

  coversMost(layer: string, origin: Point, { width, height }: Size): boolean {
    const rects = this.rectsOn.get(layer) ?? [];
    let covered = 0;
    for (let sample = 0; sample < SAMPLES * SAMPLES; sample++) {
      const x = (((sample % SAMPLES) + 0.5) * width) / SAMPLES - origin.x;
      const y = ((Math.floor(sample / SAMPLES) + 0.5) * height) / SAMPLES - origin.y;
      const holds = (rect: Rect): boolean =>
        rect.x <= x && x <= rect.x + rect.width && rect.y <= y && y <= rect.y + rect.height;
      if (rects.some(holds)) covered++;
    }
    return 2 * covered > SAMPLES * SAMPLES;
  }
}

/** Of a shape that is repeated, the first copy. */
function readShape(words: Words, shape: string): Point[] {
  words.take('ITERATE');
  if (words.take('MASK')) words.number();
  words.take('ITERATE');
  const points = [readPoint(words)];
  if (shape === 'VIA') return points;
  while (!words.take(';') && !words.take('DO')) points.push(readPoint(words));
  words.holdBack();
  return points;
}

export function readPoint(words: Words): Point {
  const isBracketed = words.take('(');
  const point = { x: words.number(), y: words.number() };
  if (isBracketed) words.expect(')');
  return point;
}
