import type { Layout, Rect, Size } from '@floorplan/core';
import { HOLES } from '../parameters.js';

const MOST_TILES = 768;
const [BLOCKED, FREE] = [0, 1];

/** The room that cells can use, in tiles about a row high. A strip of one tile is a sliver, and no room. */
export class Room {
  private readonly columns: number;
  private readonly rows: number;
  private readonly tile: Size;
  /** By tile: `BLOCKED`, or a number that all free tiles which hang together share. */
  private readonly piece: Int32Array;
  private readonly largestPiece: number;
  private readonly queue: Int32Array;

  constructor(core: Size, obstacles: readonly Rect[], rowHeight: number) {
    const along = (length: number): number =>
      Math.max(2, Math.min(MOST_TILES, Math.round(length / rowHeight)));
    this.columns = along(core.width);
    this.rows = along(core.height);
    this.tile = { width: core.width / this.columns, height: core.height / this.rows };
    this.piece = this.withoutSlivers(this.paint(obstacles));
    this.queue = new Int32Array(this.piece.length);
    this.largestPiece = this.numberPieces();
  }

  /** Moves the blocks from `first` on whose centres are not in the room to the nearest place that is. */
  settle(layout: Layout, first: number): void {
    const { columns, tile, piece, queue } = this;
    const nearest = new Int32Array(piece.length).fill(-1);
    let sources = 0;
    for (let at = 0; at < piece.length; at++)
      if (piece[at] !== BLOCKED) nearest[at] = queue[sources++] = at;
    this.flood(nearest, -1, sources);
    const into = (centre: number, index: number, length: number): number =>
      Math.max((index + 0.25) * length, Math.min((index + 0.75) * length, centre)) - centre;
    for (let block = first; block < layout.count; block++) {
      const at = this.tileOf(layout, block);
      if (piece[at] !== BLOCKED || nearest[at] < 0) continue;
      layout.x[block] += into(
        layout.x[block] + layout.width[block] / 2,
        nearest[at] % columns,
        tile.width,
      );
      layout.y[block] += into(
        layout.y[block] + layout.height[block] / 2,
        Math.floor(nearest[at] / columns),
        tile.height,
      );
    }
  }

  /** The share of those blocks' area that lies in pockets, which are cut off from the largest piece. */
  shareInPockets(layout: Layout, first: number): number {
    let [total, inPockets] = [0, 0];
    for (let block = first; block < layout.count; block++) {
      const area = layout.width[block] * layout.height[block];
      total += area;
      if (this.piece[this.tileOf(layout, block)] !== this.largestPiece) inPockets += area;
    }
    return total > 0 ? inPockets / total : 0;
  }

  /** The boxes around the pockets of at most this area that are small beside the largest piece too. */
  holes(mostArea: number): Rect[] {
    const { columns, piece, tile } = this;
    const spans: { left: number; right: number; bottom: number; top: number; tiles: number }[] = [];
    for (let at = 0; at < piece.length; at++) {
      if (piece[at] === BLOCKED) continue;
      const [column, row] = [at % columns, Math.floor(at / columns)];
      const span = (spans[piece[at]] ??= {
        left: column,
        right: column,
        bottom: row,
        top: row,
        tiles: 0,
      });
      span.left = Math.min(span.left, column);
      span.right = Math.max(span.right, column);
      span.top = row;
      span.tiles++;
    }
    const mainArea = (spans[this.largestPiece]?.tiles ?? 0) * tile.width * tile.height;
    return spans
      .flatMap(({ left, right, bottom, top }) => ({
        x: left * tile.width,
        y: bottom * tile.height,
        width: (right + 1 - left) * tile.width,
        height: (top + 1 - bottom) * tile.height,
      }))
      .filter(
        ({ width, height }) => width * height <= Math.min(mostArea, HOLES.shareOfRoom * mainArea),
      );
  }

  private tileOf({ x, y, width, height }: Layout, block: number): number {
    const { columns, rows, tile } = this;
    const column = Math.floor((x[block] + width[block] / 2) / tile.width);
    const row = Math.floor((y[block] + height[block] / 2) / tile.height);
    return (
      Math.max(0, Math.min(rows - 1, row)) * columns + Math.max(0, Math.min(columns - 1, column))
    );
  }

  private paint(obstacles: readonly Rect[]): Uint8Array {
    const { columns, rows, tile } = this;
    const tiles = new Uint8Array(columns * rows).fill(FREE);
    const edge = (place: number, length: number, count: number): number =>
      Math.max(0, Math.min(count, Math.round(place / length)));
    for (const { x, y, width, height } of obstacles) {
      const [left, right] = [x, x + width].map((place) => edge(place, tile.width, columns));
      const [bottom, top] = [y, y + height].map((place) => edge(place, tile.height, rows));
      for (let row = bottom; row < top; row++)
        tiles.fill(BLOCKED, row * columns + left, row * columns + right);
    }
    return tiles;
  }

  private withoutSlivers(tiles: Uint8Array): Int32Array {
    const { columns, rows } = this;
    const kept = new Int32Array(tiles.length);
    for (let row = 0; row < rows - 1; row++) {
      for (let at = row * columns; at < (row + 1) * columns - 1; at++) {
        if (!(tiles[at] & tiles[at + 1] & tiles[at + columns] & tiles[at + columns + 1])) continue;
        kept[at] = kept[at + 1] = kept[at + columns] = kept[at + columns + 1] = FREE;
      }
    }
    return kept;
  }

  /** Returns the number of the largest. */
  private numberPieces(): number {
    const { piece } = this;
    let [number, largest, mostTiles] = [FREE, FREE, 0];
    for (let at = piece.indexOf(FREE); at >= 0; at = piece.indexOf(FREE, at)) {
      piece[at] = ++number;
      this.queue[0] = at;
      const tiles = this.flood(piece, FREE, 1);
      if (tiles > mostTiles) [largest, mostTiles] = [number, tiles];
    }
    return largest;
  }

  /** Hands the labels of the queue's first tiles on to those labelled `open`, breadth first. Returns how many it saw. */
  private flood(labels: Int32Array, open: number, sources: number): number {
    const { columns, queue } = this;
    let end = sources;
    const enter = (from: number, to: number): void => {
      if (labels[to] !== open) return;
      labels[to] = labels[from];
      queue[end++] = to;
    };
    for (let next = 0; next < end; next++) {
      const at = queue[next];
      if (at % columns > 0) enter(at, at - 1);
      if (at % columns < columns - 1) enter(at, at + 1);
      if (at >= columns) enter(at, at - columns);
      if (at + columns < labels.length) enter(at, at + columns);
    }
    return end;
  }
}
