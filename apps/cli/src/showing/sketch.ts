import { shapeRects } from '@floorplan/core';
import type { PlacedModule, Placement, Problem, Rect } from '@floorplan/core';
import type { WriteStream } from 'node:tty';

/** Light colours of the terminal's 256, on which black names can be read. */
const COLOURS = [110, 216, 151, 182, 222, 116, 217, 147, 186, 152, 180, 218, 114, 189, 223];
/** Without colour, modules differ by texture. */
const TEXTURES = '░▒▓#%=+:';
const EMPTY = -1;
const KEEPOUT = -2;
const BLACK = 16;
const GREYS: Record<number, number> = { [EMPTY]: 236, [KEEPOUT]: 242 };
/** For the progress bar and the prompt. */
const SPARE_ROWS = 3;

/** Which module covers each pixel. A character is two pixels, one above the other. */
class Canvas {
  readonly width: number;
  readonly height: number;
  private readonly scale: number;
  private readonly owners: Int32Array;

  constructor(chip: { width: number; height: number }, columns: number, rows: number) {
    this.scale = Math.min(columns / chip.width, (2 * rows) / chip.height);
    this.width = Math.max(1, Math.round(chip.width * this.scale));
    this.height = 2 * Math.max(1, Math.round((chip.height * this.scale) / 2));
    this.owners = new Int32Array(this.width * this.height).fill(EMPTY);
  }

  /** Rows count from the top. */
  owner(column: number, row: number): number {
    return this.owners[row * this.width + column];
  }

  toPixels({ x, y, width, height }: Rect): Record<'left' | 'right' | 'top' | 'bottom', number> {
    const pixel = (length: number, most: number): number =>
      Math.max(0, Math.min(most, Math.round(length * this.scale)));
    return {
      left: pixel(x, this.width),
      right: pixel(x + width, this.width),
      top: this.height - pixel(y + height, this.height),
      bottom: this.height - pixel(y, this.height),
    };
  }

  fill(rect: Rect, owner: number): void {
    const { left, right, top, bottom } = this.toPixels(rect);
    for (let row = top; row < bottom; row++) {
      this.owners.fill(owner, row * this.width + left, row * this.width + right);
    }
  }
}

function partsOf(module: PlacedModule): Rect[] {
  if (!module.polygon) return [module];
  // Cut along horizontal lines, as names are written.
  const polygon = module.polygon.map(([x, y]) => [y, x] as const);
  return shapeRects({ ...module, polygon }, { x: 0, y: 0 }).map(({ x, y, width, height }) => ({
    x: y,
    y: x,
    width: height,
    height: width,
  }));
}

const largest = (rects: readonly Rect[]): Rect =>
  rects.reduce((a, b) => (b.width * b.height > a.width * a.height ? b : a));

/** The letters of the names that fit, by the index of their character cell. */
function letters(canvas: Canvas, placement: Placement): Map<number, string> {
  const found = new Map<number, string>();
  for (const module of placement) {
    const { left, right, top, bottom } = canvas.toPixels(largest(partsOf(module)));
    // Other characters may be wider than a cell, or control the terminal.
    const name = module.name.replace(/[^ -~]/gu, '?');
    if (name.length > right - left || bottom - top < 3) continue;
    const row = Math.floor((top + bottom - 1) / 4);
    const first = row * canvas.width + Math.floor((left + right - name.length) / 2);
    [...name].forEach((letter, offset) => found.set(first + offset, letter));
  }
  return found;
}

/** The escape code for a cell's colours, and its character. */
function colouredCell(upper: number, lower: number, letter?: string): [string, string] {
  const colour = (owner: number): number => GREYS[owner] ?? COLOURS[owner % COLOURS.length];
  const isSplit = upper !== lower && letter === undefined;
  const code = `\x1b[38;5;${isSplit ? colour(upper) : BLACK}m\x1b[48;5;${colour(lower)}m`;
  return [code, letter ?? (isSplit ? '▀' : ' ')];
}

function plainCell(upper: number, letter?: string): string {
  if (upper < 0) return upper === KEEPOUT ? '/' : ' ';
  return letter ?? TEXTURES[upper % TEXTURES.length];
}

/** Draws a floorplan in characters, as large as the terminal allows. */
export function sketch(
  { outline, keepouts }: Problem,
  placement: Placement,
  terminal: Pick<WriteStream, 'columns' | 'rows' | 'hasColors'>,
): string {
  const chip = { width: outline?.width ?? 0, height: outline?.height ?? 0 };
  for (const { x, y, width, height } of placement) {
    chip.width = Math.max(chip.width, x + width);
    chip.height = Math.max(chip.height, y + height);
  }
  const rows = Math.max(1, (terminal.rows || 24) - SPARE_ROWS);
  const canvas = new Canvas(chip, (terminal.columns || 80) - 1, rows);
  for (const keepout of keepouts) canvas.fill(keepout, KEEPOUT);
  placement.forEach((module, index) => partsOf(module).forEach((rect) => canvas.fill(rect, index)));

  const names = letters(canvas, placement);
  const coloured = terminal.hasColors(256);
  const line = (row: number): string => {
    let text = '';
    let lastCode = '';
    for (let column = 0; column < canvas.width; column++) {
      const upper = canvas.owner(column, 2 * row);
      const letter = names.get(row * canvas.width + column);
      const [code, character] = coloured
        ? colouredCell(upper, canvas.owner(column, 2 * row + 1), letter)
        : ['', plainCell(upper, letter)];
      text += (code === lastCode ? '' : code) + character;
      lastCode = code;
    }
    return coloured ? `${text}\x1b[39m\x1b[49m` : text;
  };
  return Array.from({ length: canvas.height / 2 }, (_, row) => line(row)).join('\n');
}
