import type { Halo } from '@floorplan/core';
import type { Instance, Library, Place, Span } from '../design.js';
import { checkCount } from '../limits.js';
import { quote } from '../text/words.js';
import type { DefSyntax } from './syntax.js';

const STATUSES = ['UNPLACED', 'PLACED', 'FIXED', 'COVER'] as const;
const WITHOUT_BEARING = [
  ...['EEQMASTER', 'SOURCE', 'MASKSHIFT', 'WEIGHT', 'PROPERTY', 'GENERATE', 'FOREIGN'],
  'ROUTEHALO',
];

/** The COMPONENTS of a DEF. */
export class Components {
  readonly instances: Instance[] = [];
  readonly indexOf = new Map<string, number>();
  /** The region that an instance names itself, by the instance's index. */
  readonly regionOf = new Map<number, { name: string; line: number }>();
  private macros = 0;

  constructor(
    private readonly syntax: DefSyntax,
    private readonly library: Library,
  ) {}

  readItem(): void {
    const { syntax, instances, indexOf } = this;
    const { words } = syntax;
    const name = words.name();
    const nameBytes = words.foreignBytes(name);
    if (indexOf.set(name, instances.length).size === instances.length) {
      words.fail(`there is an earlier instance ${quote(name)}`);
    }
    const masterName = words.name();
    const master =
      this.library.masters.get(masterName) ??
      words.fail(`no LEF file defines ${quote(masterName)}, the master of ${quote(name)}`);
    if (master.role === 'macro') checkCount('macros', ++this.macros, words);

    let status: Instance['status'] = 'UNPLACED';
    let place: Place | undefined;
    let halo: Halo | undefined;
    let haloSpan: Span | undefined;
    let clauseStart = words.end;
    let clauseEnd = words.end;
    for (let clause; (clause = syntax.nextClause());) {
      const stated = STATUSES.find((known) => known === clause);
      if (stated) {
        status = stated;
        if (status !== 'UNPLACED') place = syntax.place();
        clauseStart = syntax.clauseStart;
        clauseEnd = words.end;
        // Some tools write a place after UNPLACED, which means nothing.
        if (status === 'UNPLACED' && syntax.isAtPoint()) {
          syntax.place();
          clauseEnd = words.end;
        }
      } else if (clause === 'HALO') {
        halo = this.readHalo();
        haloSpan = { start: syntax.clauseStart, end: words.end };
      } else if (clause === 'REGION') this.readRegion();
      else if (WITHOUT_BEARING.includes(clause)) syntax.skipClause();
      else words.expected('a clause of a component, such as PLACED', clause);
    }
    if (master.role === 'cell' && status === 'PLACED') place = undefined;
    const instance = { name, master, status, place, halo, clauseStart, clauseEnd };
    instances.push(nameBytes || haloSpan ? { ...instance, nameBytes, haloSpan } : instance);
  }

  private readHalo(): Halo {
    const { syntax } = this;
    syntax.words.take('SOFT');
    const halo = [syntax.length(), syntax.length(), syntax.length(), syntax.length()] as const;
    if (halo.some((length) => length < 0)) syntax.words.fail('a halo cannot be negative');
    return halo;
  }

  private readRegion(): void {
    const { words } = this.syntax;
    this.regionOf.set(this.instances.length, { name: words.name(), line: words.line });
  }
}
