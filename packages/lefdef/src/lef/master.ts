import { ORIENTATIONS, type Orientation, type Point, type Size } from '@floorplan/core';
import type { Master, RoutingLayer } from '../design.js';
import { quote, type Words } from '../text/words.js';
import { Geometry, readPoint } from './geometry.js';

/** What the technology says of its layers. It may be read after the masters. */
export interface Layers {
  readonly routing: Map<string, RoutingLayer>;
  readonly overlaps: Set<string>;
}

interface MasterDraft extends Size {
  readonly name: string;
  finish(layers: Layers): Master;
}

interface Pin {
  readonly use: string;
  readonly geometry: Geometry;
}

export const SUPPLY_USES = ['POWER', 'GROUND'];

/** Reads `width BY height`, and leaves the semicolon, which must follow. */
export function readSize(words: Words): Size {
  const width = words.number();
  words.expect('BY');
  const height = words.number();
  if (width < 0 || height < 0) words.fail('a size cannot be negative');
  return atSemicolon(words, { width, height });
}

function atSemicolon<T>(words: Words, value: T): T {
  words.expect(';');
  words.holdBack();
  return value;
}

/** Reads a MACRO from its name on, and adds its signal pins to `pinOffsets`. */
export function readMaster(
  words: Words,
  pinOffsets: Point[],
  isMacro: (name: string) => boolean,
): MasterDraft {
  const { line } = words;
  const name = words.name();
  const pins = new Map<string, Pin>();
  const obstructions = new Geometry();
  let className = 'CORE';
  let origin = { x: 0, y: 0 };
  let symmetry: Orientation[] | undefined;
  let size: Size | undefined;

  for (let word; (word = words.keyword()) !== 'END';) {
    if (word === 'PIN') pins.set(...readPin(words));
    else if (word === 'OBS') obstructions.read(words);
    else if (word === 'DENSITY') new Geometry().read(words, []);
    else if (word === 'TIMING') words.skipBlock(word);
    else if (word === 'MACRO') words.fail(`the macro ${quote(name)} has no END`, line);
    else if (word !== ';') {
      if (word === 'CLASS') className = words.keyword();
      if (word === 'SIZE') size = readSize(words);
      if (word === 'ORIGIN') origin = atSemicolon(words, readPoint(words));
      if (word === 'SYMMETRY') symmetry = readSymmetry(words);
      words.skipStatement();
    }
  }
  words.expect(name.toUpperCase());
  const { width, height } = size ?? words.fail(`the macro ${quote(name)} has no SIZE`, line);
  const role = isMacro(name) ? 'macro' : roleOf(className);
  if (role === 'macro' && width * height === 0) words.fail(`${quote(name)} has no area`, line);

  const indices = new Map<string, number>();
  const pinLayers = new Set<string>();
  const signalPins: (Point & { layer: string })[] = [];
  for (const [pin, { use, geometry }] of pins) {
    const isSupply = SUPPLY_USES.includes(use);
    indices.set(pin, isSupply ? -1 : pinOffsets.length);
    if (isSupply) continue;
    const { centre, isEmpty } = geometry.bounds;
    const offset = { x: origin.x + centre.x - width / 2, y: origin.y + centre.y - height / 2 };
    pinOffsets.push(isEmpty ? { x: 0, y: 0 } : offset);
    for (const layer of geometry.rectsOn.keys()) pinLayers.add(layer);
    if (role !== 'macro' || use !== 'SIGNAL') continue;
    for (const layer of geometry.firstLayers) signalPins.push({ ...offset, layer });
  }
  const finish = ({ routing, overlaps }: Layers): Master => {
    const names = [...routing.keys()];
    const outline = [...overlaps]
      .flatMap((layer) => obstructions.rectsOn.get(layer) ?? [])
      .map((rect) => ({ ...rect, x: rect.x + origin.x, y: rect.y + origin.y }));
    const isRectilinear = outline.length > 1;
    return {
      ...{ name, width, height, role, className, pins: indices, isRectilinear },
      orientations: symmetry ?? ['N'],
      lacksSymmetry: !symmetry,
      pinPitch: Math.max(0, ...[...pinLayers].map((layer) => routing.get(layer)?.pitch ?? 0)),
      outline: isRectilinear ? outline : undefined,
      signalPins: signalPins
        .map((pin) => ({ ...pin, layer: names.indexOf(pin.layer) }))
        .filter(({ layer }) => layer >= 0),
      obstructedLayers: names.flatMap((layer, index) =>
        role === 'macro' && obstructions.coversMost(layer, origin, { width, height }) ? index : [],
      ),
    };
  };
  return { name, width, height, finish };
}

function roleOf(masterClass: string): Master['role'] {
  if (masterClass === 'COVER' || masterClass === 'RING') return 'cover';
  return masterClass === 'BLOCK' ? 'macro' : masterClass === 'CORE' ? 'cell' : 'other';
}

function readSymmetry(words: Words): Orientation[] {
  const given = new Set<string>();
  for (let word; (word = words.keyword()) !== ';'; given.add(word)) {
    if (!['X', 'Y', 'R90'].includes(word)) words.expected('X, Y, R90 or ";"', word);
  }
  words.holdBack();
  const [x, y] = [given.has('X'), given.has('Y')];
  if (given.has('R90')) return x || y ? [...ORIENTATIONS] : ['N', 'E', 'S', 'W'];
  return x && y ? ['N', 'FS', 'FN', 'S'] : x ? ['N', 'FS'] : y ? ['N', 'FN'] : ['N'];
}

function readPin(words: Words): [name: string, pin: Pin] {
  const name = words.name();
  const geometry = new Geometry();
  let use = 'SIGNAL';
  for (let word; (word = words.keyword()) !== 'END';) {
    if (word === 'USE') use = words.keyword();
    if (word === 'PORT') geometry.read(words);
    else if (word !== ';') words.skipStatement();
  }
  words.expect(name.toUpperCase());
  return [name, { use, geometry }];
}
