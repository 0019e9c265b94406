import type { Rect } from '@floorplan/core';
import type { ComponentBlockage, Region } from '../design.js';
import { namePattern } from '../patterns.js';
import { quote } from '../text/words.js';
import type { Components } from './components.js';
import type { DefSyntax } from './syntax.js';

/** The BLOCKAGES, REGIONS and GROUPS of a DEF. */
export class Areas {
  readonly blockages: Rect[] = [];
  readonly componentBlockages: ComponentBlockage[] = [];
  private readonly regions = new Map<string, Region & { members: number[] }>();

  constructor(
    private readonly syntax: DefSyntax,
    private readonly components: Components,
  ) {}

  readBlockage(): void {
    const { syntax } = this;
    const { words } = syntax;
    const { start } = words;
    if (words.take('LAYER')) {
      syntax.passedOver.add('routing blockages');
      return words.skipStatement();
    }
    words.expect('PLACEMENT');
    let isHard = true;
    let instance: number | undefined;
    while (words.take('+')) {
      const kind = words.keyword();
      if (kind === 'PUSHDOWN') continue;
      if (kind === 'COMPONENT') {
        const name = words.name();
        instance =
          this.components.indexOf.get(name) ?? words.fail(`there is no instance ${quote(name)}`);
        continue;
      }
      if (kind === 'PARTIAL') words.number();
      else if (kind !== 'SOFT') words.expected('SOFT, PARTIAL, PUSHDOWN or COMPONENT', kind);
      syntax.passedOver.add(`${kind} placement blockages`);
      isHard = false;
    }
    const rects = instance === undefined ? this.blockages : [];
    while (!words.take(';')) {
      words.expect('RECT');
      const rect = syntax.rect();
      if (isHard && rect.width * rect.height > 0) rects.push(rect);
    }
    if (instance === undefined || rects.length === 0) return;
    this.componentBlockages.push({ instance, rects, span: { start, end: words.end } });
  }

  readRegion(): void {
    const { syntax } = this;
    const name = syntax.words.name();
    const rects = [syntax.rect()];
    while (syntax.isAtPoint()) rects.push(syntax.rect());
    let type: Region['type'];
    for (let clause; (clause = syntax.nextClause()); syntax.skipClause()) {
      if (clause !== 'TYPE') continue;
      const word = syntax.words.keyword();
      type =
        word === 'FENCE' || word === 'GUIDE' ? word : syntax.words.expected('FENCE or GUIDE', word);
    }
    this.regions.set(name, { name, type, rects, members: [] });
  }

  readGroup(): void {
    const { syntax } = this;
    const { words } = syntax;
    words.name();
    const members: number[] = [];
    for (let word; (word = words.next()) !== '+' && word !== ';';) this.addNamed(word, members);
    words.holdBack();
    for (let clause; (clause = syntax.nextClause()); syntax.skipClause()) {
      if (clause !== 'REGION') continue;
      const region = this.regionNamed(words.name(), words.line);
      for (const member of members) region.members.push(member);
    }
  }

  finish(): Region[] {
    for (const [instance, { name, line }] of this.components.regionOf) {
      this.regionNamed(name, line).members.push(instance);
    }
    return [...this.regions.values()];
  }

  private addNamed(pattern: string, members: number[]): void {
    const { instances, indexOf } = this.components;
    const index = indexOf.get(pattern);
    if (index !== undefined) return void members.push(index);
    if (!pattern.includes('*')) this.syntax.words.fail(`there is no instance ${quote(pattern)}`);
    const matches = namePattern(pattern);
    instances.forEach(({ name }, at) => matches(name) && members.push(at));
  }

  private regionNamed(name: string, line: number): Region & { members: number[] } {
    return (
      this.regions.get(name) ?? this.syntax.words.fail(`there is no region ${quote(name)}`, line)
    );
  }
}
