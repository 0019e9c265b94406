import { writeFileSync } from 'node:fs';
import { Socket } from 'node:net';

/** Control characters, and those that reorder the text around them. */
const ACTIVE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** Users' text, made safe to print on one line: control characters become JSON escapes. */
export function inert(text: string): string {
  return text.replace(ACTIVE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function inertLines(text: string): string {
  return text.split('\n').map(inert).join('\n');
}

/** Takes the user and the password out of any Redis URL, even a mistyped one. */
export function withoutCredentials(text: string): string {
  return text.replace(/(rediss?:\/*).*@/gi, '$1');
}

/** Prints results, on standard output. */
export function print(text: string): void {
  const stdout: NodeJS.WritableStream & { fd: number } = process.stdout;
  const lines = `${inertLines(text)}\n`;
  // Terminals and pipes are sockets. After an fstat of a pipe, Node's next import follows no links.
  if (stdout instanceof Socket) return void stdout.write(lines);
  // Node's own stream to a file ignores a short write, as on a full disk.
  try {
    writeFileSync(stdout.fd, lines);
  } catch (error) {
    stdout.emit('error', error);
  }
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

/** Prints a line that is no result, on standard error. */
export function inform(line: string): void {
  process.stderr.write(`${inert(line)}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) inform(`warning: ${warning}`);
}

/** Lays rows of text out in left-aligned columns. */
export function columns(rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map(inert));
  const widths = cells[0].map((_, index) =>
    cells.reduce((widest, row) => Math.max(widest, row[index].length), 0),
  );
  const line = (row: string[]): string =>
    row.map((cell, index) => cell.padEnd(widths[index])).join('  ');
  return cells.map((row) => line(row).trimEnd()).join('\n');
}

/** A number for people: grouped thousands, and no more digits than matter. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e15)) {
    return Number(value.toPrecision(6)).toExponential();
  }
  // `toLocaleString` would first load its locale, which takes longer than a small search.
  const [whole, fraction] = String(
    Number(size < 1e5 ? value.toPrecision(6) : value.toFixed(1)),
  ).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}
