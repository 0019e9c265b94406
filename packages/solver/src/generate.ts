import { InputError, Random } from '@floorplan/core';
import type { ModuleInput, NetInput, Point, ProblemInput, Terminal } from '@floorplan/core';
import { cos, pow, sin } from '@floorplan/core/internal';
import { cutPerfectly, type PerfectKind, type Stock } from './perfect.js';

export interface GenerateOptions {
  /** How many modules. */
  readonly modules: number;
  /** Default: 1. */
  readonly seed?: number;
  /** How many nets. Default: three a module. */
  readonly nets?: number;
  /** How many pads, each on a net while the nets last. Default: 2 × √modules. */
  readonly pads?: number;
  /** The shares of the modules that are soft and that are L-shaped. The rest are rectangles. */
  readonly soft?: number;
  readonly lShaped?: number;
  /** Cuts a square into the modules, so that the least area has no whitespace. It has no nets by default. */
  readonly perfect?: PerfectKind;
  /** False: the pieces of a perfect problem fit together without being turned. */
  readonly rotate?: boolean;
}

const NETS_PER_MODULE = 3;
const LEAST_AREA = 400;
/** The largest module's area over the smallest's. */
const AREA_SPREAD = 20;
const MOST_ASPECT = 3;
/** Pads lie around a square with this much whitespace. */
const PAD_RING_WHITESPACE = 0.15;
/** The chance that a net has one pin more: most have two, and a few have many. */
const EXTRA_PIN_CHANCE = 0.3;
/** The chance that a wire is longer than d modules falls as d to this power, as Rent's rule has it. */
const REACH_EXPONENT = 1.5;

/**
 * A random problem. Its nets mostly join neighbours in a hidden arrangement of the modules, so,
 * as in a real circuit, a good floorplan has far shorter wires than a random one.
 */
export function generateProblem(options: GenerateOptions): ProblemInput {
  const { modules: count, seed = 1, soft = 0, lShaped = 0, perfect, rotate = true } = options;
  const { nets: netCount = count > 1 && !perfect ? NETS_PER_MODULE * count : 0 } = options;
  const { pads: padCount = netCount > 0 ? Math.round(2 * Math.sqrt(count)) : 0 } = options;
  requireWhole('modules', count, 1);
  requireWhole('seed', seed, 0);
  requireWhole('nets', netCount, 0);
  requireWhole('pads', padCount, 0);
  if (!(soft >= 0 && lShaped >= 0 && soft + lShaped <= 1)) {
    throw new InputError('the shares of soft and L-shaped modules must add up to between 0 and 1');
  }
  if (perfect && soft + lShaped > 0) {
    throw new InputError('a perfect problem takes no shares of soft or L-shaped modules');
  }
  if (count === 1 && netCount > padCount) {
    throw new InputError('a single module needs a pad for each net');
  }

  const random = new Random(seed);
  const { modules, area } = perfect
    ? cutPerfectly(perfect, count, random, rotate)
    : drawModules(count, soft, lShaped, random);

  const side = Math.sqrt(area * (1 + PAD_RING_WHITESPACE));
  const spots = Array.from({ length: padCount }, (_, pad) => aroundSquare((pad + 0.5) / padCount));
  const terminals = spots.map(({ x, y }, pad): Terminal => ({
    name: `p${pad + 1}`,
    x: Math.round(x * side),
    y: Math.round(y * side),
  }));

  const arrangement = new Arrangement(count, random);
  const nets = Array.from({ length: netCount }, (_, net): NetInput => {
    if (net < padCount) {
      return { pins: [modules[arrangement.moduleAt(spots[net])].name, terminals[net].name] };
    }
    // Modules take turns to drive a net, so that none is left unconnected.
    return { pins: arrangement.netFrom(net % count).map((index) => modules[index].name) };
  });
  return { version: 1, name: `${perfect ?? 'random'}-${count}-${seed}`, modules, terminals, nets };
}

function drawModules(count: number, soft: number, lShaped: number, random: Random): Stock {
  const areas = Array.from({ length: count }, () => LEAST_AREA * pow(AREA_SPREAD, random.next()));
  const kindOrder = random.permutation(count);
  const modules = areas.map((area, index) => {
    const rank = (kindOrder[index] + 0.5) / count;
    const name = `m${index + 1}`;
    if (rank < soft) return { name, area: Math.round(area), aspect: [0.5, 2] as const };
    return { name, ...(rank < soft + lShaped ? lShape : rectangle)(area, random) };
  });
  return { modules, area: areas.reduce((sum, area) => sum + area) };
}

function requireWhole(name: string, value: number, least: number): void {
  if (Number.isSafeInteger(value) && value >= least) return;
  throw new InputError(`${name} must be a whole number of ${least} or more, not ${value}`);
}

function rectangle(area: number, random: Random): { width: number; height: number } {
  const width = Math.round(Math.sqrt(area * pow(MOST_ASPECT, 2 * random.next() - 1)));
  return { width, height: Math.round(area / width) };
}

function lShape(area: number, random: Random): Pick<ModuleInput, 'polygon'> {
  const [across, up] = [0.3 + 0.3 * random.next(), 0.3 + 0.3 * random.next()];
  const { width, height } = rectangle(area / (1 - across * up), random);
  const [x, y] = [Math.round(width * (1 - across)), Math.round(height * (1 - up))];
  // prettier-ignore
  return { polygon: [[0, 0], [width, 0], [width, y], [x, y], [x, height], [0, height]] };
}

/** The point that lies a share of the way around the unit square. */
function aroundSquare(share: number): Point {
  const along = (share * 4) % 1;
  const sides = [
    { x: along, y: 0 },
    { x: 1, y: along },
    { x: 1 - along, y: 1 },
    { x: 0, y: 1 - along },
  ];
  return sides[Math.floor(share * 4)];
}

/** The modules in the cells of a square, shuffled so that their order gives nothing away. */
class Arrangement {
  private readonly side: number;
  private readonly moduleIn: Int32Array;

  constructor(
    private readonly count: number,
    private readonly random: Random,
  ) {
    this.side = Math.ceil(Math.sqrt(count));
    this.moduleIn = random.permutation(count);
  }

  /** The module at a point of the unit square. */
  moduleAt({ x, y }: Point): number {
    const { count, side } = this;
    const step = (share: number, steps: number): number =>
      Math.min(steps - 1, Math.floor(share * steps));
    const cell = step(y, Math.ceil(count / side)) * side + step(x, side);
    return this.moduleIn[cell < count ? cell : cell - side];
  }

  /** The modules of a net: the one in `cell`, and others that are likely to be near it. */
  netFrom(cell: number): number[] {
    let size = 2;
    while (size < this.count && this.random.chance(EXTRA_PIN_CHANCE)) size++;
    const cells = new Set([cell]);
    while (cells.size < size) cells.add(this.cellNear(cell));
    return [...cells].map((member) => this.moduleIn[member]);
  }

  /** A cell at a random reach from `cell`, or `cell` itself if that is off the chip. */
  private cellNear(cell: number): number {
    const { count, side, random } = this;
    const reach = pow(1 - random.next(), -1 / REACH_EXPONENT);
    const angle = 2 * Math.PI * random.next();
    const column = (cell % side) + Math.round(reach * cos(angle));
    const near = (Math.floor(cell / side) + Math.round(reach * sin(angle))) * side + column;
    return column >= 0 && column < side && near >= 0 && near < count ? near : cell;
  }
}
