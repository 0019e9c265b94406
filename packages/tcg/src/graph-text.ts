import {
  EncodingError,
  EncodingReader,
  nameToText,
  resolveBlocks,
  type Block,
  type BlockToken,
  type NameToken,
  type Span,
} from '@floorplan/core';
import type { Pair } from '@floorplan/packing';
import { DIRECTIONS, type ClosureGraphs, type Direction } from './closure-graphs.js';

const LABELS: Record<Direction, string> = { horizontal: 'Ch', vertical: 'Cv' };
/** As in `Ch:`, `C_h =`, `H:` and `horizontal graph:`, but not the shape in `h:E`. */
const LABEL_PATTERNS: Record<Direction, RegExp> = {
  horizontal: /(?:horizontal(?: graph)?|(?:[CG]_?\{?)?h\}?)\s*(?:=|:(?![\p{L}\p{N}]))/iuy,
  vertical: /(?:vertical(?: graph)?|(?:[CG]_?\{?)?v\}?)\s*(?:=|:(?![\p{L}\p{N}]))/iuy,
};
const ARROW = /->|→|\\to\b|\\rightarrow\b/y;
const EMPTY_SET = /∅/y;

interface Edge<Node> extends Span {
  readonly direction: Direction;
  readonly from: Node;
  readonly to: Node;
}

/** Writes the nodes, then each graph's reduction edges, which imply all its others. */
export function printGraphs(
  graphs: ClosureGraphs,
  blocks: readonly Block[],
  blockText: (block: number) => string,
): string {
  const names = blocks.map(({ name }) => nameToText(name));
  const ends = new Int32Array(blocks.length);
  const sections = DIRECTIONS.map((direction) => {
    let section = `${LABELS[direction]}:`;
    for (const from of graphs.nodes) {
      const count = graphs.findReductionEdges(from, direction, ends);
      for (let edge = 0; edge < count; edge++) section += ` ${names[from]}->${names[ends[edge]]}`;
    }
    return section;
  });
  return [Array.from(graphs.nodes, blockText).join(' '), ...sections].join(' ; ');
}

/** Reads any edges that leave only one way to complete the graphs. The list of nodes is optional. */
export function parseGraphs(
  text: string,
  blocks: readonly Block[],
): { pair: Pair; tokens: BlockToken[] } {
  const reader = new EncodingReader(text, blocks);
  const { nodes, edges } = readSections(reader);
  const mentioned = new Set(nodes.map(({ name }) => name));
  for (const end of new Set(edges.flatMap(({ from, to }) => [from, to]))) {
    if (!mentioned.has(end.name)) nodes.push(end);
    else if (end.shape !== undefined)
      reader.fail('give a shape where a module is first named', end);
    mentioned.add(end.name);
  }
  if (nodes.length === 0) reader.fail('expected a module, but the text ends');
  const tokens = resolveBlocks(nodes, blocks);
  const blockOf = new Map(nodes.map(({ name }, index) => [name, tokens[index].block]));
  const along = edges.map((edge) => ({
    ...edge,
    from: blockOf.get(edge.from.name) ?? 0,
    to: blockOf.get(edge.to.name) ?? 0,
  }));
  const against = along.map((edge) =>
    edge.direction === 'vertical' ? { ...edge, from: edge.to, to: edge.from } : edge,
  );
  const negative = onlyOrder(along, blocks, text.length);
  return { pair: { positive: onlyOrder(against, blocks, text.length), negative }, tokens };
}

/** An edge is two names, as in `a->b` or `(a, b)`, or a name and an arrow that go on from one. */
function readSections(reader: EncodingReader): { nodes: NameToken[]; edges: Edge<NameToken>[] } {
  const nodes: NameToken[] = [];
  const edges: Edge<NameToken>[] = [];
  const unread = new Set(DIRECTIONS);
  let direction: Direction | undefined;
  let from: NameToken | undefined;
  let last: NameToken | undefined;
  const expectNoHalfEdge = (): void => {
    if (from) reader.fail('this edge has no second end', from);
  };
  while (!reader.atEnd) {
    const label = DIRECTIONS.find((own) => reader.peek(LABEL_PATTERNS[own]));
    if (label) {
      expectNoHalfEdge();
      if (!unread.delete(label)) reader.fail(`the ${label} graph is given twice`);
      reader.take(LABEL_PATTERNS[label]);
      direction = label;
      last = undefined;
    } else if (reader.peek(ARROW)) {
      if (!direction) reader.fail('edges belong after "Ch:" or "Cv:"');
      if (!last) reader.fail('this edge has no first end');
      reader.take(ARROW);
      from = last;
    } else if (!reader.take(EMPTY_SET) && !reader.takePunctuation()) {
      last = reader.name();
      if (!direction) nodes.push(last);
      else if (from) edges.push({ direction, from, to: last, start: from.start, end: last.end });
      from = direction && !from ? last : undefined;
    }
  }
  expectNoHalfEdge();
  return { nodes, edges };
}

/** The order that all edges follow. Fails if there is none, or more than one. */
function onlyOrder(
  edges: readonly Edge<number>[],
  blocks: readonly Block[],
  textEnd: number,
): Int32Array {
  const successors = blocks.map((): number[] => []);
  const waitingFor = new Int32Array(blocks.length);
  for (const { from, to } of edges) {
    successors[from].push(to);
    waitingFor[to]++;
  }
  const order = [...blocks.keys()].filter((block) => waitingFor[block] === 0);
  for (const [index, block] of order.entries()) {
    if (order.length > index + 1) {
      const [a, b] = order.slice(index).map((own) => JSON.stringify(blocks[own].name));
      throw new EncodingError(`neither graph relates ${a} and ${b}`, textEnd, textEnd);
    }
    for (const to of successors[block]) if (--waitingFor[to] === 0) order.push(to);
  }
  if (order.length === blocks.length) return Int32Array.from(order);
  const { start, end } = edgeOnCycle(edges.filter(({ from }) => waitingFor[from] > 0));
  throw new EncodingError('this edge contradicts the others', start, end);
}

/** The last written edge of a cycle, among edges of which each has another leading to its start. */
function edgeOnCycle(edges: readonly Edge<number>[]): Span {
  const leadingTo = new Map(edges.map((edge) => [edge.to, edge]));
  const path = new Set<Edge<number>>();
  let edge = edges[0];
  for (; !path.has(edge); edge = leadingTo.get(edge.from) ?? edge) path.add(edge);
  const walked = [...path];
  return walked.slice(walked.indexOf(edge)).reduce((a, b) => (b.start > a.start ? b : a));
}
