import type { RoutingLayer, Tracks } from '../design.js';
import type { DefSyntax } from './syntax.js';

/** Reads a TRACKS statement, for each of its layers that the LEF has for routing. */
export function readTracks(syntax: DefSyntax, layers: readonly RoutingLayer[]): Tracks[] {
  const { words } = syntax;
  const word = words.keyword();
  const axis = word === 'X' ? 'x' : word === 'Y' ? 'y' : words.expected('X or Y', word);
  const start = syntax.length();
  words.expect('DO');
  const count = words.number();
  words.expect('STEP');
  const step = syntax.length();
  if (count < 0 || step < 0) words.fail('the count and the step of tracks cannot be negative');
  const tracks: Tracks[] = [];
  for (let name: string; (name = words.next()) !== ';';) {
    const layer = layers.findIndex((known) => known.name === name);
    if (layer >= 0 && count * step > 0) tracks.push({ layer, axis, start, step, count });
  }
  return tracks;
}
