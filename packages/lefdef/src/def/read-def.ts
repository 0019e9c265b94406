import { ORIENTATIONS, type Point } from '@floorplan/core';
import { Bounds, boxAround } from '../bounds.js';
import type { Design, Library, Port, Section, Tracks } from '../design.js';
import type { StreamedFile } from '../text/stream.js';
import { quote, withWords, type Words } from '../text/words.js';
import { Areas } from './areas.js';
import { Components } from './components.js';
import { NetReader } from './nets.js';
import { readPort } from './ports.js';
import { DefSyntax } from './syntax.js';
import { readTracks } from './tracks.js';

const SKIPPED_STATEMENTS = [
  ...['VERSION', 'NAMESCASESENSITIVE', 'DIVIDERCHAR', 'BUSBITCHARS', 'TECHNOLOGY'],
  ...['GCELLGRID', 'COMPONENTMASKSHIFT'],
];
const BEFORE_BLOCKAGES = ['DIEAREA', 'COMPONENTS', 'PINS', 'PINPROPERTIES'];
/** With what users should know was left out, if anything. */
const SKIPPED_SECTIONS = new Map([
  ...['PROPERTYDEFINITIONS', 'VIAS', 'STYLES', 'NONDEFAULTRULES', 'PINPROPERTIES', 'SLOTS'].map(
    (name): [string, string | undefined] => [name, undefined],
  ),
  ['SPECIALNETS', 'special nets'],
  ['SCANCHAINS', 'scan chains'],
  ['FILLS', 'metal fill'],
]);

/** Reads a design whose masters are in `library`. Throws an `InputError` with the file and line. */
export function readDef(file: StreamedFile, library: Library): Design {
  return withWords(file, (words) => new DefReader(words, file.name, library).read());
}

class DefReader {
  private readonly syntax: DefSyntax;
  private readonly components: Components;
  private readonly nets: NetReader;
  private readonly areas: Areas;
  private readonly ports: Port[] = [];
  private readonly portIndexOf = new Map<string, number>();
  private readonly tracks: Tracks[] = [];
  private readonly rows = new Bounds();
  private blockageSection: Section = { count: 0, end: 0 };
  private rowHeight?: number;
  private name = 'design';
  private die?: Point[];

  constructor(
    private readonly words: Words,
    file: string,
    private readonly library: Library,
  ) {
    this.syntax = new DefSyntax(words, file);
    this.components = new Components(this.syntax, library);
    this.nets = new NetReader(this.syntax, this.components, this.portIndexOf);
    this.areas = new Areas(this.syntax, this.components);
  }

  read(): Design {
    const { words } = this;
    for (let word; (word = words.nextIfAny()?.toUpperCase()) !== 'END';) {
      if (word === undefined) return words.fail('the file ends before its END DESIGN');
      this.readStatement(word);
      if (BEFORE_BLOCKAGES.includes(word) && !this.blockageSection.countSpan) {
        this.blockageSection = { count: 0, end: words.end };
      }
    }
    words.expect('DESIGN');
    return this.finish();
  }

  private readStatement(keyword: string): void {
    const { words, syntax, areas } = this;
    switch (keyword) {
      case 'DESIGN':
        this.name = words.name();
        return words.expect(';');
      case 'HISTORY':
        return words.skipFreeText();
      case 'UNITS':
        return this.readUnits();
      case 'DIEAREA':
        this.die = syntax.points();
        return words.expect(';');
      case 'ROW':
        return this.readRow();
      case 'TRACKS':
        return void this.tracks.push(...readTracks(syntax, this.library.layers ?? []));
      case 'COMPONENTS':
        return void syntax.section(keyword, () => this.components.readItem(), 'instances');
      case 'PINS':
        return void syntax.section(keyword, () => this.addPort(readPort(syntax)), 'ports');
      case 'NETS':
        return void syntax.section(keyword, () => this.nets.readItem(), 'nets');
      case 'BLOCKAGES':
        this.blockageSection = syntax.section(keyword, () => areas.readBlockage());
        return;
      case 'REGIONS':
        return void syntax.section(keyword, () => areas.readRegion());
      case 'GROUPS':
        return void syntax.section(keyword, () => areas.readGroup());
      default:
        return this.skip(keyword);
    }
  }

  private skip(keyword: string): void {
    const { words } = this;
    if (SKIPPED_STATEMENTS.includes(keyword)) return words.skipStatement();
    if (keyword === 'BEGINEXT') while (words.keyword() !== 'ENDEXT');
    else if (SKIPPED_SECTIONS.has(keyword)) words.skipBlock(keyword);
    else words.expected('a statement of DEF', keyword);
    const content = SKIPPED_SECTIONS.get(keyword);
    if (content) this.syntax.passedOver.add(content);
  }

  private readUnits(): void {
    const { words } = this;
    words.expect('DISTANCE');
    words.expect('MICRONS');
    this.syntax.unitsPerMicron = words.number();
    if (this.syntax.unitsPerMicron < 1) words.fail('a micron must have at least one unit');
    words.expect(';');
  }

  private readRow(): void {
    const { words, syntax } = this;
    words.name();
    const siteName = words.name();
    const site =
      this.library.sites.get(siteName) ??
      words.fail(`no LEF file defines the site ${quote(siteName)}; is the technology's missing?`);
    const first = { x: syntax.length(), y: syntax.length() };
    const isTurned = ORIENTATIONS.indexOf(syntax.orientation()) % 2 === 1;
    const size = isTurned ? { x: site.height, y: site.width } : { x: site.width, y: site.height };
    const count = { x: 1, y: 1 };
    if (words.take('DO')) {
      count.x = words.number();
      words.expect('BY');
      count.y = words.number();
    }
    const step = words.take('STEP') ? { x: syntax.length(), y: syntax.length() } : size;
    while (syntax.nextClause()) syntax.skipClause();

    if (site.isForPads) return;
    const end = (axis: keyof Point): number =>
      first[axis] + (count[axis] - 1) * step[axis] + size[axis];
    this.rows.add(first).add({ x: end('x'), y: end('y') });
    this.rowHeight = Math.min(site.height, this.rowHeight ?? Infinity);
  }

  private addPort(port: Port): void {
    this.portIndexOf.set(port.name, this.ports.length);
    this.ports.push(port);
  }

  private finish(): Design {
    const { words, syntax, name, library, ports, rowHeight, tracks } = this;
    const { instances } = this.components;
    const die = this.die ?? words.fail('the design has no DIEAREA');
    const core = this.rows.isEmpty ? boxAround(die) : this.rows.rect;
    if (core.width * core.height <= 0) words.fail('the core has no area');

    const passedOver = [...syntax.passedOver].join('; ');
    return {
      ...{ name, library, die, core, rowHeight, tracks, instances, ports },
      unitsPerMicron: syntax.unitsPerMicron ?? words.fail('the design has no UNITS'),
      nets: this.nets.finish(),
      blockages: this.areas.blockages,
      componentBlockages: this.areas.componentBlockages,
      blockageSection: this.blockageSection,
      regions: this.areas.finish(),
      bytes: words.end,
      warnings: [
        ...syntax.warnings,
        ...(passedOver ? [`${syntax.file}: these are not modelled: ${passedOver}`] : []),
      ],
    };
  }
}
