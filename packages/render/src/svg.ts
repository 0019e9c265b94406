import type { Point, Size } from '@floorplan/core';
import type { Palette } from './palette.js';

export type Attributes = Readonly<Record<string, string | number | undefined>>;

const FONTS = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif";
/** XML 1.0 cannot hold these at all, even as entities. Other controls would be invisible. */
const FORBIDDEN = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;
/** Renderers disagree on `dominant-baseline`, so text is centred by this share of its size. */
const BASELINE_DROP = 0.35;

/** Makes any text safe as the content of an element or the value of an attribute. */
function escapeXml(text: string): string {
  return text
    .replace(FORBIDDEN, '\uFFFD')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Everything is drawn in pixels, whatever the chip's units, so two decimals are enough. */
const round = (pixels: number): number => Math.round(pixels * 100) / 100;

/** Attributes are escaped here. Children are markup already. */
export function element(tag: string, attributes: Attributes, children: string[] = []): string {
  let markup = `<${tag}`;
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    markup += ` ${name}="${typeof value === 'number' ? round(value) : escapeXml(value)}"`;
  }
  const content = children.join('');
  return content ? `${markup}>${content}</${tag}>` : `${markup}/>`;
}

/** One line of text, vertically centred on `y`. */
export function label(text: string, { x, y }: Point, size: number, more: Attributes): string {
  const attributes = { x, y: y + BASELINE_DROP * size, 'font-size': size, ...more };
  return element('text', attributes, [escapeXml(text)]);
}

/** Turns an element about a point, so that its text reads upwards. */
export function upwards({ x, y }: Point): string {
  return `rotate(-90 ${round(x)} ${round(y)})`;
}

export function tooltip(text: string): string {
  return element('title', {}, [escapeXml(text)]);
}

/** Path data that joins points with straight lines. */
export function through(points: readonly Point[]): string {
  return points.map(({ x, y }, index) => `${index ? 'L' : 'M'}${round(x)} ${round(y)}`).join('');
}

/** Unfilled lines from path data; nothing if there is none. */
export function strokes(data: string, stroke: string, width = 1, more: Attributes = {}): string {
  if (!data) return '';
  return element('path', { d: data, fill: 'none', stroke, 'stroke-width': width, ...more });
}

export function svgDocument(
  size: Size,
  description: string,
  palette: Palette,
  children: string[],
): string {
  const [width, height] = [Math.ceil(size.width), Math.ceil(size.height)];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': FONTS,
    role: 'img',
    'aria-label': description,
  };
  const background = element('rect', { width, height, fill: palette.paper });
  return element('svg', attributes, [background, ...children]);
}
