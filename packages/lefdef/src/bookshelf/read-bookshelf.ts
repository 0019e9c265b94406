import { InputError, orientSize, type Rect, type Size } from '@floorplan/core';
import { sharedArea } from '@floorplan/core/internal';
import { Bounds } from '../bounds.js';
import type { Design, Instance, Master } from '../design.js';
import { checkCount } from '../limits.js';
import type { StreamedFile } from '../text/stream.js';
import { quote } from '../text/words.js';
import { eachLine, type Line } from './lines.js';
import { readNets } from './nets.js';
import { readPl, type NodePlace } from './pl.js';
import { readRows } from './rows.js';

interface Node extends Size {
  readonly name: string;
  fixed: NodePlace['fixed'];
  place?: NodePlace;
}

const KINDS = new Map<string, Node['fixed']>([
  ['', undefined],
  ['terminal', 'FIXED'],
  ['terminal_ni', 'FIXED_NI'],
]);
const READ = ['.nodes', '.nets', '.wts', '.pl', '.scl'];
/** To a unit of the files, where some place is no whole number. */
const FINE_STEPS = 1000;

/** Reads a row-based design from the files that its `.aux` lists, which `open` finds by their names. */
export function readBookshelf(aux: StreamedFile, open: (name: string) => StreamedFile): Design {
  const fail = (reason: string): never => {
    throw new InputError(reason, { file: aux.name });
  };
  const listed: string[] = [];
  eachLine(aux, ({ words }) => listed.push(...words.filter((word) => word.includes('.'))));
  const hasEnd = (name: string, end: string): boolean =>
    name.toLowerCase().replace(/\.gz$/, '').endsWith(end);
  const find = (end: string): StreamedFile | undefined =>
    listed
      .filter((name) => hasEnd(name, end))
      .map((name) => open(name))
      .at(0);
  const need = (end: string): StreamedFile =>
    find(end) ??
    fail(`this lists no ${end} file, which a chip needs; a set of blocks opens by its .blocks`);

  const { nodes, indexOf } = readNodes(need('.nodes'));
  const { core, rowHeight } = readRows(need('.scl'));
  const places = find('.pl');
  if (places) {
    readPl(places, (place, line) => {
      const node =
        nodes[indexOf.get(place.name) ?? line.fail(`there is no node ${quote(place.name)}`)];
      node.place = place;
      node.fixed ??= place.fixed;
    });
  }
  const { nets, pinOffsets } = readNets(need('.nets'), find('.wts'), indexOf);

  const masters = new Map<string, Master>();
  const instances = nodes.map((node) => toInstance(node, roleOf(node, core, rowHeight), masters));
  checkCount('macros', instances.filter(({ master }) => master.role === 'macro').length, { fail });
  const fixedBoxes = nodes.flatMap((node) => (node.fixed && boxOf(node)) ?? []);
  const { rect: die } = [core, ...fixedBoxes].reduce(
    (bounds, { x, y, width, height }) => bounds.add({ x, y }).add({ x: x + width, y: y + height }),
    new Bounds(),
  );
  const corners = instances.flatMap(({ master, place }) =>
    master.role === 'macro' && place ? [place.x, place.y] : [],
  );
  const isWhole = [core.x, core.y, rowHeight, ...corners].every(Number.isInteger);
  const unread = listed.filter((name) => !READ.some((end) => hasEnd(name, end)));
  return {
    ...{ core, rowHeight, instances, nets, ports: [], blockages: [], regions: [], bytes: 0 },
    name: aux.name.replace(/^.*[\\/]|\.aux$/gi, ''),
    library: { masters, pinOffsets, sites: new Map(), warnings: [] },
    unitsPerMicron: isWhole ? 1 : FINE_STEPS,
    die: [die, { x: die.x + die.width, y: die.y + die.height }],
    warnings: unread.length > 0 ? [`${aux.name}: these are not read: ${unread.join(', ')}`] : [],
  };
}

function readNodes(file: StreamedFile): { nodes: Node[]; indexOf: Map<string, number> } {
  const nodes: Node[] = [];
  const indexOf = new Map<string, number>();
  let stated: Line | undefined;
  eachLine(file, (line) => {
    if (line.keyword(0) === 'numnodes') stated = line;
    if (['numnodes', 'numterminals'].includes(line.keyword(0))) return;
    const [name] = line.words;
    const [width, height] = [line.number(1), line.number(2)];
    if (width < 0 || height < 0) line.fail('a size cannot be negative');
    if (!KINDS.has(line.keyword(3)))
      line.fail(`expected "terminal", but found ${quote(line.words[3])}`);
    if (indexOf.has(name)) line.fail(`there is an earlier node ${quote(name)}`);
    indexOf.set(name, nodes.length);
    checkCount(
      'instances',
      nodes.push({ name, width, height, fixed: KINDS.get(line.keyword(3)) }),
      line,
    );
  });
  if (stated && stated.number(1) !== nodes.length)
    stated.fail(`this promises ${stated.number(1)} nodes, but there are ${nodes.length}`);
  return { nodes, indexOf };
}

function boxOf(node: Node): Rect | undefined {
  const { place } = node;
  return place && { x: place.x, y: place.y, ...orientSize(node, place.orientation) };
}

/** What is higher than a row is a macro. The format calls both pads and fixed macros terminals. */
function roleOf(node: Node, core: Rect, rowHeight: number): Master['role'] {
  const isLarge = node.height > rowHeight && node.width > 0;
  if (!node.fixed) return isLarge ? 'macro' : 'cell';
  if (node.fixed === 'FIXED_NI') return 'cover';
  const box = boxOf(node);
  return isLarge && box && sharedArea(box, core) > 0 ? 'macro' : 'other';
}

/** Nodes of one role and size share a master. */
function toInstance(node: Node, role: Master['role'], masters: Map<string, Master>): Instance {
  const { name, width, height, fixed } = node;
  const key = `${role}_${width}x${height}`;
  const master: Master = masters.get(key) ?? {
    ...{ name: key, width, height, role, pins: new Map(), pinPitch: 0, isRectilinear: false },
    className: role === 'macro' ? 'BLOCK' : role === 'cell' ? 'CORE' : 'PAD',
    orientations: ['N', 'FS', 'FN', 'S'],
  };
  masters.set(key, master);
  const place =
    node.place && role !== 'cell'
      ? { x: node.place.x, y: node.place.y, orientation: node.place.orientation }
      : undefined;
  const status = !node.place ? 'UNPLACED' : fixed ? 'FIXED' : 'PLACED';
  return { name, master, status, place, clauseStart: 0, clauseEnd: 0 };
}
