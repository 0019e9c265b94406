import { SIDES, type Side, type Vertex } from '@floorplan/core';
import { checkLimit } from '../../limits.js';
import { Line } from '../../text/line.js';
import type { Source } from '../../text/source.js';
import { quote } from '../../text/wording.js';
import { readPairs } from '../polygon.js';

/** An entry of an IOLIST. */
export interface Port {
  readonly name: string;
  readonly line: Line;
  /** In lower case, such as `i`, `pwr`, or `f` for a feed-through. */
  readonly kind: string;
  readonly position?: Vertex;
  /** In place of a position: a side, and perhaps the coordinate along it. */
  readonly side?: Side;
  readonly along?: number;
}

/** One MODULE … ENDMODULE. */
export interface Definition {
  readonly name: string;
  readonly line: Line;
  readonly ports: Port[];
  /** The entries of its NETWORK: an instance's name, its module and then its signals. */
  readonly instances: Line[];
  isParent?: boolean;
  polygon?: Vertex[];
  width?: number;
  height?: number;
}

/** The text with each comment blanked out, and every line where it was. */
function withoutComments(source: Source): string {
  return source.text.replace(/\/\*.*?(\*\/|$)/gs, (comment: string, end: string, at: number) =>
    end ? comment.replace(/[^\n]+/g, ' ') : source.failAt(at, 'this comment is never closed'),
  );
}

/** The statements, each of which ends in `;`, as if each were a line. */
function* readStatements(source: Source): Generator<Line> {
  let words: string[] = [];
  let number = 1;
  let start = 1;
  for (const [token] of withoutComments(source).matchAll(/\n|;|[^\s;]+/g)) {
    if (token === '\n') {
      number++;
    } else if (token !== ';') {
      if (words.push(token) === 1) start = number;
    } else if (words.length > 0) {
      yield new Line(source, start, words);
      words = [];
    }
  }
  if (words.length > 0) source.fail('this statement does not end in ";"', start);
}

export function readDefinitions(source: Source): Map<string, Definition> {
  const statements = readStatements(source);
  const definitions = new Map<string, Definition>();

  /** The statements after `opening` and before its END. */
  function* inside(opening: Line): Generator<Line> {
    const end = `end${opening.keyword(0)}`;
    for (;;) {
      const { value: line, done } = statements.next();
      if (done) opening.fail(`the file ends before the ${end.toUpperCase()} that closes this`);
      if (line.words.length === 1 && line.keyword(0) === end) return;
      yield line;
    }
  }

  for (const line of statements) {
    if (line.keyword(0) !== 'module' || line.words.length !== 2) line.expected('"MODULE name;"');
    const name = line.words[1];
    if (definitions.has(name)) line.fail(`the module ${quote(name)} is defined twice`);
    checkLimit('modules', definitions.size, line);
    const definition: Definition = { name, line, ports: [], instances: [] };
    for (const statement of inside(line)) readStatement(statement, definition, inside);
    const { width, height } = definition;
    if (width && height)
      definition.polygon ??= [
        [0, 0],
        [width, 0],
        [width, height],
        [0, height],
      ];
    definitions.set(name, definition);
  }
  return definitions;
}

function readStatement(
  line: Line,
  definition: Definition,
  inside: (opening: Line) => Iterable<Line>,
): void {
  const keyword = line.keyword(0);
  if (keyword === 'type' && line.words.length === 2) {
    definition.isParent = line.keyword(1) === 'parent';
  } else if (keyword === 'dimensions') {
    definition.polygon = readPairs(line, 1, `a coordinate of ${quote(definition.name)}`);
  } else if ((keyword === 'width' || keyword === 'height') && line.words.length === 2) {
    definition[keyword] = line.numberAt(1, `the ${keyword}`);
  } else if (line.words.length > 1) {
    line.expected('TYPE, DIMENSIONS, IOLIST, NETWORK or ENDMODULE, and then ";"');
  } else if (keyword === 'iolist') {
    for (const port of inside(line))
      checkLimit('pins', definition.ports.push(readPort(port)), port);
  } else if (keyword === 'network') {
    for (const entry of inside(line))
      checkLimit('modules', definition.instances.push(entry), entry);
  } else if (keyword === 'placement' || keyword === 'criticalnets') {
    line.warn(`the ${keyword.toUpperCase()} section is not read`);
    Array.from(inside(line));
  } else {
    line.expected('TYPE, DIMENSIONS, IOLIST, NETWORK or ENDMODULE');
  }
}

/** `name kind [x y | side [position]] [width layer] …` */
function readPort(line: Line): Port {
  if (line.words.length < 2) line.expected('"name kind x y"');
  const port = { name: line.words[0], line, kind: line.keyword(1) };
  const isNumeric = (index: number): boolean => /^[+-]?\.?\d/.test(line.keyword(index));
  const side = SIDES.find((name) => name === line.keyword(2));
  if (side)
    return { ...port, side, along: isNumeric(3) ? line.numberAt(3, 'the position') : undefined };
  if (!isNumeric(2)) return port;
  const { x, y } = line.pointAt(2);
  return { ...port, position: [x, y] };
}
