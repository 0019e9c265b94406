import { Column } from '../column.js';
import type { Master, Nets } from '../design.js';
import { SUPPLY_USES } from '../lef/master.js';
import { checkCount } from '../limits.js';
import { quote } from '../text/words.js';
import type { Components } from './components.js';
import type { DefSyntax } from './syntax.js';

/** Without escapes, and with square brackets, as the LEF and the DEF may each have their own. */
const plainPinName = (name: string): string =>
  name.replaceAll('\\', '').replace(/[<({](\d+)[>)}]$/, '[$1]');

/** The signal nets among the NETS of a DEF. */
export class NetReader {
  private readonly pinStart = new Column();
  private readonly pinOwner = new Column();
  private readonly pinOffset = new Column();
  private readonly weights = new Map<number, number>();
  private emptyCount = 0;
  private readonly plainPins = new Map<Master, Map<string, number>>();

  constructor(
    private readonly syntax: DefSyntax,
    private readonly components: Components,
    private readonly portIndexOf: ReadonlyMap<string, number>,
  ) {
    this.pinStart.push(0);
  }

  readItem(): void {
    const { syntax, pinOwner, pinOffset } = this;
    const { words } = syntax;
    const firstPin = pinOwner.length;
    let isSignal = words.name() !== 'MUSTJOIN';
    while (words.take('(')) {
      this.connect(words.name(), words.name());
      if (words.take('+')) words.expect('SYNTHESIZED');
      words.expect(')');
    }
    checkCount('pins', pinOwner.length, words);
    let weight = 1;
    for (let clause; (clause = syntax.nextClause()); syntax.skipClause()) {
      if (clause === 'USE' && SUPPLY_USES.includes(words.keyword())) isSignal = false;
      if (clause === 'WEIGHT') weight = words.number();
      if (weight < 0) words.fail('a weight cannot be negative');
      if (clause === 'ROUTED') syntax.passedOver.add('routes');
    }
    if (!isSignal) pinOwner.length = pinOffset.length = firstPin;
    else if (pinOwner.length === firstPin) this.emptyCount++;
    else {
      if (weight !== 1) this.weights.set(this.pinStart.length - 1, weight);
      this.pinStart.push(pinOwner.length);
    }
  }

  finish(): Nets {
    return {
      count: this.pinStart.length - 1,
      pinStart: this.pinStart.finish(),
      pinOwner: this.pinOwner.finish(),
      pinOffset: this.pinOffset.finish(),
      weights: this.weights,
      emptyCount: this.emptyCount,
    };
  }

  private connect(owner: string, pin: string): void {
    const { words } = this.syntax;
    const { instances, indexOf } = this.components;
    if (owner === 'PIN') {
      const port = this.portIndexOf.get(pin) ?? words.fail(`there is no I/O pin ${quote(pin)}`);
      this.add(~port, 0);
    } else if (owner === '*') {
      instances.forEach(({ master }, index) => this.add(index, master.pins.get(pin) ?? -1));
      checkCount('pins', this.pinOwner.length, words);
    } else {
      const index = indexOf.get(owner) ?? words.fail(`there is no instance ${quote(owner)}`);
      const { master } = instances[index];
      const offset =
        master.pins.get(pin) ??
        this.plainPinsOf(master).get(plainPinName(pin)) ??
        words.fail(
          `${quote(master.name)}, the master of ${quote(owner)}, has no pin ${quote(pin)}`,
        );
      this.add(index, offset);
    }
  }

  private add(owner: number, offset: number): void {
    if (offset < 0) return;
    this.pinOwner.push(owner);
    this.pinOffset.push(offset);
  }

  private plainPinsOf(master: Master): Map<string, number> {
    const pins =
      this.plainPins.get(master) ??
      new Map([...master.pins].map(([name, offset]) => [plainPinName(name), offset]));
    this.plainPins.set(master, pins);
    return pins;
  }
}
