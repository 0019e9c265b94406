import { KERNEL } from './binary.generated.js';

/** Describes a circuit, once. Blocks, sites, links and nets have the numbers of `Floor` and `SiteNetlist`. */
export interface KernelSetUp {
  setUp(blockCount: number, itemCount: number, tileCount: number, mostSteps: number): void;
  setLengths(unit: number, tolerance: number, stepX: number, stepY: number): void;
  setTraits(
    item: number,
    hasParts: boolean,
    isKeepout: boolean,
    isLarge: boolean,
    isTied: boolean,
  ): void;
  setBlock(block: number, area: number, variantCount: number, sideX: number, sideY: number): void;
  setSoft(block: number, minWidth: number, maxWidth: number): void;
  addVariant(block: number, width: number, height: number, orientation: number): void;
  allowFlip(block: number, from: number, to: number): void;
  /** Must precede a block's halos and parts, which are given by orientation. */
  addFacings(block: number): void;
  setHalo(
    block: number,
    way: number,
    left: number,
    bottom: number,
    right: number,
    top: number,
  ): void;
  addParts(block: number, way: number, count: number): void;
  addPart(block: number, way: number, x: number, y: number, width: number, height: number): void;
  setUpWires(siteCount: number, netCount: number, pinCount: number): void;
  /** Where an orientation takes the offsets (1, 0) and (0, 1). */
  setTurn(way: number, xOfX: number, yOfX: number, xOfY: number, yOfY: number): void;
  setSite(site: number, x: number, y: number, linkCount: number): void;
  /** A site's links count from 0, and come in that order. */
  setLink(site: number, link: number, other: number, weight: number): void;
  setNet(net: number, pinCount: number, weight: number): void;
  setPin(net: number, pin: number, site: number): void;
  /** Fills a slot in the blocks' lists of nets. */
  setMembership(slot: number, net: number): void;
  /** Where a block's sites and slots begin. One more call ends the last block's. */
  setWiring(block: number, site: number, slot: number): void;
}

/**
 * The moves of the annealing, in WebAssembly: ../../kernel has the source. All its state is in its
 * memory, so a copy of that is a second kernel.
 */
export interface Kernel extends KernelSetUp {
  readonly memory: WebAssembly.Memory;
  /** The addresses of poses: all items' at the start of a phase, the closed tile's, and the trial's. */
  posesAt(): number;
  outcomeAt(): number;
  stepsAt(): number;
  setPrices(
    wireWeight: number,
    mostTermGain: number,
    bulk: number,
    clearance: number,
    weighsPairs: boolean,
  ): void;
  /** Takes the poses, and cuts the floor into tiles. */
  beginPhase(
    seed: number,
    width: number,
    height: number,
    temperature: number,
    stride: number,
    holdsLarge: number,
  ): void;
  wirelength(): number;
  /** All pairs keep this share of their extra weight. */
  fadePairs(share: number): void;
  /** A tile's range in a list of all blocks. */
  firstOfTile(tile: number): number;
  endOfTile(tile: number): number;
  /** Returns how many blocks move in it. The rest works on that tile, until it is closed. */
  openTile(seed: number, tile: number): number;
  /** Must precede the moves, and follow each change of weights. Returns the penalty for overlap. */
  recount(): number;
  /** `usual` is a phase's `usualOverlap`. Returns how much the tile's blocks overlap. */
  reweighBlocks(growth: number, usual: number): number;
  reweighPairs(growth: number): void;
  /** Gives most moves to the blocks near overlaps, and to those named before. Returns how many. */
  focusOnOverlaps(): number;
  focusOn(block: number): void;
  makeMoves(count: number): void;
  closeTile(): void;
}

/** What the kernel asks about relations and cost terms: see ../../kernel/referee.ts. */
export interface Rulings {
  amend(size: number): number;
  stake(): number;
  approve(size: number, isTied: boolean, left: number): boolean;
}

/** In bytes. */
const PAGE = 65_536;

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  const text = atob(KERNEL);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
  return new WebAssembly.Module(bytes);
}

/** Without `rulings`, its circuit must have no relations and no terms. */
export function createKernel(rulings?: () => Rulings | undefined): Kernel {
  const referee: Rulings = {
    amend: (size) => rulings?.()?.amend(size) ?? size,
    stake: () => rulings?.()?.stake() ?? 0,
    approve: (size, isTied, left) => rulings?.()?.approve(size, isTied, left) ?? true,
  };
  const { exports } = new WebAssembly.Instance((compiled ??= compile()), {
    referee: { ...referee },
  });
  return exports as unknown as Kernel;
}

export function copyKernel(image: ArrayBuffer): Kernel {
  const kernel = createKernel();
  kernel.memory.grow((image.byteLength - kernel.memory.buffer.byteLength) / PAGE);
  new Uint8Array(kernel.memory.buffer).set(new Uint8Array(image));
  return kernel;
}
