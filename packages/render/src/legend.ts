import type { Point } from '@floorplan/core';
import { element, label } from './svg.js';
import { shorten, textWidth } from './text.js';

export interface LegendItem {
  readonly text: string;
  /** Markup for a small sample, centred on a point. */
  readonly sample?: (centre: Point) => string;
  readonly sampleWidth?: number;
}

/** Markup, and how much height it takes. */
export interface Band {
  readonly markup: string;
  readonly height: number;
}

const FONT_SIZE = 13;
const LINE_HEIGHT = 21;
const SAMPLE_WIDTH = 14;
const SAMPLE_GAP = 6;
const GAP = 14;

/** Sets items from left to right, on as many lines as they need. */
export function flow(
  items: readonly LegendItem[],
  topLeft: Point,
  width: number,
  fill: string,
): Band {
  let [used, line, markup] = [0, 0, ''];
  for (const { text, sample, sampleWidth = SAMPLE_WIDTH } of items) {
    const indent = sample ? sampleWidth + SAMPLE_GAP : 0;
    const shown = shorten(text, FONT_SIZE, width - indent);
    const length = indent + textWidth(shown, FONT_SIZE);
    if (used > 0 && used + length > width) [used, line] = [0, line + 1];
    const [x, y] = [topLeft.x + used, topLeft.y + (line + 0.5) * LINE_HEIGHT];
    markup += sample?.({ x: x + sampleWidth / 2, y }) ?? '';
    markup += label(shown, { x: x + indent, y }, FONT_SIZE, { fill });
    used += length + GAP;
  }
  return { markup, height: items.length > 0 ? (line + 1) * LINE_HEIGHT : 0 };
}

/** A bold heading on one line; nothing if there is no text. */
export function heading(text: string | undefined, at: Point, width: number, fill: string): Band {
  if (!text) return { markup: '', height: 0 };
  const [size, boldWidening] = [16, 1.08];
  const shown = shorten(text, size * boldWidening, width);
  const markup = label(shown, { x: at.x, y: at.y + 11 }, size, { fill, 'font-weight': 'bold' });
  return { markup, height: 26 };
}

export function swatch(text: string, fill: string): LegendItem {
  return {
    text,
    sample: ({ x, y }) => element('rect', { x: x - 7, y: y - 6, width: 14, height: 12, fill }),
  };
}
