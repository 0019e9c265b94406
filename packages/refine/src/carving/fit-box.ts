import { isHeld, type Pair, type Piece } from './site.js';

/** The limits of an aspect are quotients, whose last digits must not forbid a box that just meets one. */
const SLACK = 1e-9;

/**
 * Makes a box one that a piece may have, and returns whether that succeeded. For its aspect's sake,
 * it changes its length across the axis `kept`.
 */
export function fitBox(
  piece: Piece,
  frame: Pair,
  edges: Float64Array,
  at: number,
  kept: number,
): boolean {
  const length = place(piece, frame, edges, at, kept, edges[at + kept + 2] - edges[at + kept]);
  const other = 1 - kept;
  const { aspect } = piece;
  const least = Math.ceil((kept === 0 ? length * aspect[0] : length / aspect[1]) - SLACK);
  const most = Math.floor((kept === 0 ? length * aspect[1] : length / aspect[0]) + SLACK);
  const wanted = Math.max(least, Math.min(most, edges[at + other + 2] - edges[at + other]));
  const breadth = place(piece, frame, edges, at, other, wanted);
  return length > 0 && breadth > 0 && breadth >= least && breadth <= most;
}

/** Gives a box a length about its centre, inside the frame and at its sides. Returns the length that it has then, or 0. */
function place(
  piece: Piece,
  frame: Pair,
  edges: Float64Array,
  at: number,
  axis: number,
  wanted: number,
): number {
  const room = frame[axis];
  const isLow = piece.sides !== 0 && isHeld(piece, axis, false);
  const isHigh = piece.sides !== 0 && isHeld(piece, axis, true);
  const length = isLow && isHigh ? room : piece.fill > 0 ? Math.min(room, wanted) : wanted;
  const centred = Math.floor((edges[at + axis] + edges[at + axis + 2] - length) / 2);
  const start = isLow ? 0 : isHigh ? room - length : Math.max(0, Math.min(room - length, centred));
  edges[at + axis] = start;
  edges[at + axis + 2] = start + length;
  return length > room ? 0 : length;
}
