import { InputError } from '@floorplan/core';
import { Gzip } from 'fflate';
import type { Design } from '../design.js';
import { unpacked, type StreamedFile } from '../text/stream.js';
import { editsOf, type DefChanges, type NewPlace } from './edits.js';

const encoder = new TextEncoder();

/**
 * The DEF that `design` was read from, byte for byte, but with the places that `placeOf` gives for
 * the indices of instances, and with the other changes. It comes
 * in chunks, as the input is read once more.
 */
export function* writeDef(
  file: StreamedFile,
  design: Design,
  placeOf: (instance: number) => NewPlace | undefined,
  changes: DefChanges = {},
): Generator<Uint8Array, void, void> {
  const edits = editsOf(design, placeOf, changes).values();
  let edit = edits.next().value;
  let [chunkStart, copiedTo] = [0, 0];
  for (const chunk of unpacked(file)) {
    const chunkEnd = chunkStart + chunk.length;
    const upTo = (end: number): Uint8Array =>
      chunk.subarray(copiedTo - chunkStart, end - chunkStart);
    const pieces: Uint8Array[] = [];
    for (; edit && edit.start < chunkEnd; edit = edits.next().value) {
      const isInPlace = String.fromCharCode(chunk[edit.start - chunkStart]).match(/[-+\s;]/);
      if (!isInPlace) throw changed(file);
      pieces.push(upTo(edit.start), encoder.encode(edit.text));
      copiedTo = edit.end;
    }
    pieces.push(upTo(chunkEnd));
    yield join(pieces);
    copiedTo = Math.max(copiedTo, chunkEnd);
    chunkStart = chunkEnd;
  }
  if (chunkStart < design.bytes) throw changed(file);
}

const changed = ({ name }: StreamedFile): InputError =>
  new InputError('the file has changed since it was read', { file: name });

function join(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

export function* gzipped(chunks: Iterable<Uint8Array>): Generator<Uint8Array, void, void> {
  const ready: Uint8Array[] = [];
  const gzip = new Gzip({ level: 3, mtime: 0 }, (chunk) => void ready.push(chunk));
  for (const chunk of chunks) {
    gzip.push(chunk);
    yield* ready.splice(0);
  }
  gzip.push(new Uint8Array(0), true);
  yield* ready;
}
