import type { Point } from '@floorplan/core';
import type { Library, Master } from '../design.js';
import { namePattern } from '../patterns.js';
import type { StreamedFile } from '../text/stream.js';
import { quote, withWords, type Words } from '../text/words.js';
import { readMaster, readSize, type Layers } from './master.js';

/** These close with END and their own keyword, and those after them with END and their name. */
const UNNAMED_BLOCKS = [
  ...['UNITS', 'PROPERTYDEFINITIONS', 'SPACING'],
  ...['IRDROP', 'NOISETABLE', 'CORRECTIONTABLE'],
];
const NAMED_BLOCKS = ['VIA', 'VIARULE', 'NONDEFAULTRULE', 'ARRAY'];

type Site = Library['sites'] extends ReadonlyMap<string, infer Value> ? Value : never;

/**
 * Reads the technology and the masters, in any order. Of two masters with one name, the first counts.
 * `macros` has patterns for the masters that are macros whatever their CLASS.
 */
export function readLef(
  files: readonly StreamedFile[],
  { macros = [] }: { readonly macros?: readonly string[] } = {},
): Library {
  const tests = macros.map(namePattern);
  const reader = new LibraryReader((name) => tests.some((matches) => matches(name)));
  for (const file of files) withWords(file, (words) => reader.read(words, file.name));
  return reader.finish();
}

class LibraryReader {
  private readonly drafts = new Map<string, ReturnType<typeof readMaster>>();
  private readonly pinOffsets: Point[] = [];
  private readonly sites = new Map<string, Site>();
  private readonly layers: Layers = { routing: new Map(), overlaps: new Set(['OVERLAP']) };
  private readonly warnings: string[] = [];
  private manufacturingGrid?: number;

  constructor(private readonly isMacro: (master: string) => boolean) {}

  read(words: Words, file: string): void {
    for (let word; (word = words.nextIfAny()?.toUpperCase()) !== undefined;) {
      if (word === 'MACRO') this.addMaster(words, file);
      else if (word === 'SITE') this.addSite(words);
      else if (word === 'LAYER') this.addLayer(words);
      else if (word === 'MANUFACTURINGGRID') this.setGrid(words);
      else if (word === 'END') return words.expect('LIBRARY');
      else if (word === 'BEGINEXT') while (words.keyword() !== 'ENDEXT');
      else if (UNNAMED_BLOCKS.includes(word)) words.skipBlock(word);
      else if (NAMED_BLOCKS.includes(word)) words.skipBlock(words.name());
      else if (word !== ';') words.skipStatement();
    }
  }

  finish(): Library {
    const { pinOffsets, sites, manufacturingGrid, warnings, layers } = this;
    const masters = new Map<string, Master>();
    for (const [name, draft] of this.drafts) masters.set(name, draft.finish(layers));
    return {
      masters,
      pinOffsets,
      sites,
      layers: [...layers.routing.values()],
      manufacturingGrid,
      warnings,
    };
  }

  private addMaster(words: Words, file: string): void {
    const { line } = words;
    const draft = readMaster(words, this.pinOffsets, this.isMacro);
    const earlier = this.drafts.get(draft.name);
    if (!earlier) this.drafts.set(draft.name, draft);
    else if (earlier.width !== draft.width || earlier.height !== draft.height) {
      const clash = `${quote(draft.name)} is defined again with another size, and the first counts`;
      this.warnings.push(`${file}:${line}: ${clash}`);
    }
  }

  private setGrid(words: Words): void {
    this.manufacturingGrid = words.number();
    words.expect(';');
  }

  private addSite(words: Words): void {
    const name = words.name();
    let site = { width: 0, height: 0, isForPads: false };
    for (let word; (word = words.keyword()) !== 'END';) {
      if (word === 'SIZE') site = { ...site, ...readSize(words) };
      if (word === 'CLASS') site.isForPads = words.take('PAD');
      words.skipStatement();
    }
    words.expect(name.toUpperCase());
    this.sites.set(name, site);
  }

  private addLayer(words: Words): void {
    const name = words.name();
    const { routing, overlaps } = this.layers;
    let [type, direction] = ['', ''];
    let width: number | undefined;
    let [pitchX, pitchY] = [0, 0];
    for (let word; (word = words.keyword()) !== 'END';) {
      if (word === 'TYPE') type = words.keyword();
      if (word === 'DIRECTION') direction = words.keyword();
      // A table of current densities has a WIDTH too, after the layer's own.
      if (word === 'WIDTH') width ??= words.number();
      if (word === 'PITCH') {
        pitchX = pitchY = words.number();
        if (words.take(';')) continue;
        pitchY = words.number();
      }
      if (word !== ';') words.skipStatement();
    }
    words.expect(name.toUpperCase());
    if (type === 'OVERLAP') overlaps.add(name);
    if (type !== 'ROUTING' || routing.has(name)) return;
    // Layers alternate, where the LEF leaves it open.
    const isHorizontal = direction ? direction === 'HORIZONTAL' : routing.size % 2 === 0;
    routing.set(name, { name, isHorizontal, width, pitch: isHorizontal ? pitchY : pitchX });
  }
}
