import type { Problem } from '@floorplan/core';
import type { ProblemFormat } from '../../format.js';
import type { Line } from '../../text/line.js';
import type { Source } from '../../text/source.js';
import { didYouMean, listNames, quote } from '../../text/wording.js';
import { Draft, type NetDraft } from '../draft.js';
import { boundsOf } from '../polygon.js';
import { offsetOf, positionOf, terminalsFor } from './yal-pins.js';
import { readDefinitions, type Definition } from './yal-syntax.js';

export const yal: ProblemFormat = {
  name: 'YAL',
  extensions: ['.yal'],
  recognises: ({ text }) => /\bMODULE\s+[^\s;]+\s*;\s*(\/\*|TYPE\b)/i.test(text.slice(0, 65_536)),
  read: readYal,
};

type NetOf = (signal: string, line: Line) => NetDraft;

function readYal(source: Source): Problem {
  const definitions = readDefinitions(source);
  const [parent, second] = [...definitions.values()].filter(({ isParent }) => isParent);
  if (!parent) source.fail('no module is of TYPE PARENT, so the file describes no chip');
  second?.line.fail('only one module may be of TYPE PARENT');
  if (parent.instances.length === 0) parent.line.fail('the PARENT has no NETWORK of instances');
  definitions.delete(parent.name);

  const draft = new Draft(source);
  const nets = new Map<string, NetDraft>();
  const netOf: NetOf = (signal, line) => {
    const net = nets.get(signal) ?? draft.addNet(line, signal);
    nets.set(signal, net);
    return net;
  };

  const uses = countBy(parent.instances.map(({ words }) => words[1]));
  const instanceNames = new Set(parent.instances.map(({ words }) => words[0]));
  for (const line of parent.instances) {
    if (line.words.length < 2) line.expected('"instance module signals…"');
    const [instance, type] = line.words;
    const definition =
      definitions.get(type) ??
      line.fail(`${quote(type)} is not a module${didYouMean(type, definitions.keys())}`);
    // A module that is used once keeps its own name, as in other copies of the same circuits.
    const keepsName = uses.get(type) === 1 && !instanceNames.has(type);
    addInstance(draft, keepsName ? type : instance, definition, line, netOf);
  }
  addPads(draft, parent, netOf);

  const unused = [...definitions.keys()].filter((name) => !uses.has(name));
  if (unused.length > 0) {
    parent.line.warn(`modules that are not in the NETWORK are left out: ${listNames(unused)}`);
  }
  return draft.finish();
}

function countBy(names: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

function addInstance(
  draft: Draft,
  name: string,
  { polygon, ports, line: definedAt }: Definition,
  line: Line,
  netOf: NetOf,
): void {
  const box = boundsOf(polygon ?? []);
  if (!(box.width > 0 && box.height > 0)) {
    definedAt.fail(`${quote(name)} needs DIMENSIONS of a positive size`);
  }
  draft.addModule({ name, polygon }, name === line.words[1] ? definedAt : line);

  const signals = line.words.slice(2);
  const terminals = terminalsFor(ports, signals.length);
  if (signals.length !== terminals.length) {
    const mismatch = `${quote(name)} has ${terminals.length} pins, but is given ${signals.length} signals`;
    if (signals.length > terminals.length) line.fail(mismatch);
    line.warn(mismatch);
  }
  const module = draft.find(name, line);
  for (const [index, signal] of signals.entries()) {
    draft.addPin(netOf(signal, line), module, line, offsetOf(terminals[index], box));
  }
}

/** A pad is on the net of its own name. Where that name repeats, the pads are `name@0` and so on. */
function addPads(draft: Draft, { ports, polygon }: Definition, netOf: NetOf): void {
  const repeats = countBy(ports.map(({ name }) => name));
  const numbered = new Map<string, number>();
  const box = polygon && boundsOf(polygon);
  for (const port of ports) {
    const { name: signal, line } = port;
    const position = box && port.along !== undefined ? positionOf(port, box) : port.position;
    const number = numbered.get(signal) ?? 0;
    numbered.set(signal, number + 1);
    const name = repeats.get(signal) === 1 && !draft.has(signal) ? signal : `${signal}@${number}`;
    draft.addTerminal(name, line, position && { x: position[0], y: position[1] });
    draft.addPin(netOf(signal, line), draft.find(name, line), line);
  }
}
