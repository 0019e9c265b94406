import { ProblemError, type ValuePath } from './errors.js';

/** Beyond these, the product of two lengths and a weight would overflow or vanish. */
const LARGEST = 1e60;
const SMALLEST = 1e-60;

function show(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (typeof value === 'string') return JSON.stringify(value);
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** A value of unknown type inside a problem. It knows its place, so that errors can name it. */
export class Field {
  /** How messages call this value and everything in it, such as `module "cpu"`. */
  subject?: string;

  constructor(
    readonly value: unknown,
    private readonly parent?: Field,
    private readonly key?: string | number,
  ) {}

  get present(): boolean {
    return this.value !== undefined;
  }

  fail(complaint: string, unknown?: ProblemError['unknown']): never {
    throw new ProblemError(
      `${this.describe() || 'the problem'} ${complaint}`,
      this.path(),
      unknown,
    );
  }

  /** Checks that this is an object, and lists its keys. */
  keys(): string[] {
    const { value } = this;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      this.expected('an object');
    }
    return Object.keys(value);
  }

  /** Checks that this is an object with no other keys, because a stray key is a lost constraint. */
  object(keys: readonly string[]): this {
    for (const key of this.keys()) {
      if (keys.includes(key)) continue;
      this.get(key).fail(`is not a known key (${keys.join(', ')})`, { word: key, known: keys });
    }
    return this;
  }

  get(key: string): Field {
    return new Field((this.value as Record<string, unknown>)[key], this, key);
  }

  optional<T>(key: string, read: (field: Field) => T): T | undefined {
    const field = this.get(key);
    return field.present ? read(field) : undefined;
  }

  list<T>(read: (field: Field) => T): T[] {
    if (!Array.isArray(this.value)) this.expected('a list');
    return [...this.value].map((item: unknown, index) => read(new Field(item, this, index)));
  }

  pair(read: (field: Field) => number): [number, number] {
    if (!Array.isArray(this.value) || this.value.length !== 2) this.expected('two numbers');
    return this.list(read) as [number, number];
  }

  text(): string {
    if (typeof this.value !== 'string' || this.value === '') this.expected('text');
    return this.value;
  }

  boolean(): boolean {
    if (typeof this.value !== 'boolean') this.expected('true or false');
    return this.value;
  }

  scalar(): number | string | boolean {
    const { value } = this;
    if (typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    this.expected('a number, text, true or false');
  }

  oneOf<T>(choices: readonly T[]): T {
    if (!choices.includes(this.value as T)) this.expected(choices.join(' or '));
    return this.value as T;
  }

  number(): number {
    if (typeof this.value !== 'number' || !Number.isFinite(this.value)) this.expected('a number');
    if (Math.abs(this.value) > LARGEST) this.expected(`at most ${LARGEST} in size`);
    return this.value;
  }

  positive(): number {
    if (this.number() <= 0) this.expected('positive');
    if (this.number() < SMALLEST) this.expected(`at least ${SMALLEST}`);
    return this.number();
  }

  nonNegative(): number {
    if (this.number() < 0) this.expected('zero or more');
    return this.number();
  }

  /** A part of a whole, which may be all of it. */
  share(): number {
    if (this.number() <= 0 || this.number() > 1) this.expected('above 0 and at most 1');
    return this.positive();
  }

  private expected(what: string): never {
    this.fail(`must be ${what}, but is ${show(this.value)}`);
  }

  private path(): ValuePath {
    return this.parent && this.key !== undefined ? [...this.parent.path(), this.key] : [];
  }

  private describe(): string {
    if (this.subject || !this.parent) return this.subject ?? '';
    const outer = this.parent.describe();
    if (typeof this.key === 'number') return `${outer}[${this.key}]`;
    return outer ? `${outer}${this.parent.subject ? ': ' : '.'}${this.key}` : `${this.key}`;
  }
}
