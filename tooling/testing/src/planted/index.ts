import {
  ORIENTATIONS,
  orientShape,
  placeModule,
  Random,
  shapePolygon,
  SIDES,
} from '@floorplan/core';
import { defineProblem, type Constraint, type ModuleInput, type NetInput } from '@floorplan/core';
import type { Orientation, Placement, Point, Problem, Rect, Shape } from '@floorplan/core';
import { orientHalo } from '@floorplan/core/internal';
import { dissect, dissectSymmetrically, type Cell, type Island } from './dissect.js';
import { holdToSides, PLANTERS } from './planters.js';
import { pick, shrinkAll, shuffled, type Plot, type Site } from './plot.js';

/** How often a problem has each feature, unless the options say. */
const CHANCES = {
  ...{ outline: 0.75, aspect: 0.25, sides: 0.35, fixed: 0.3, keepouts: 0.3, spacing: 0.3 },
  ...{ grid: 0.3, soft: 0.4, shapes: 0.3, lShapes: 0.3, unrotatable: 0.25, nets: 0.5 },
  ...{ halos: 0.15, orientations: 0.15 },
};
export type PlantedFeature = keyof typeof CHANCES;
export type PlantedKind = keyof typeof PLANTERS | 'symmetric';
export const PLANTED_KINDS = ['symmetric', ...Object.keys(PLANTERS)] as PlantedKind[];

export interface PlantedOptions {
  readonly modules?: number;
  readonly whitespace?: number;
  /** The features to have, in place of a random choice. */
  readonly features?: readonly PlantedFeature[];
  /** Each gives one required constraint for every ten modules, and `symmetric` one in all. */
  readonly kinds?: readonly PlantedKind[];
}

/** A small random problem that is built around a legal layout, its witness, and so is feasible. */
export function planted(
  seed: number,
  options: PlantedOptions = {},
): { problem: Problem; witness: Placement } {
  const random = new Random(seed, 7);
  const between = (least: number, most: number): number => least + random.below(most - least + 1);
  const drawn = Object.entries(CHANCES).flatMap(([name, chance]) =>
    random.chance(chance) ? name : [],
  );
  const { kinds = [], features = drawn, whitespace = [0.05, 0.15, 0.3][seed % 3] } = options;
  const {
    modules: count = pick(random, [
      between(kinds.length > 0 ? 7 : 2, 7),
      between(7, 16),
      between(17, 40),
    ]),
  } = options;
  const has = (feature: PlantedFeature): boolean => features.includes(feature);

  const pitch = { x: pick(random, [2, 4, 5]), y: pick(random, [2, 4, 5]) };
  const isSpaced = has('spacing') && !kinds.includes('abut');
  const gap = isSpaced ? { x: between(1, 4), y: between(1, 4) } : { x: 0, y: 0 };
  const holes = has('keepouts') ? between(1, Math.min(3, Math.ceil(count / 3))) : 0;
  const [side, stretch] = [18 * Math.sqrt(count + holes), Math.exp(random.next() - 0.5)];
  const whole = {
    left: 0,
    bottom: 0,
    right: Math.round(side * stretch),
    top: Math.round(side / stretch),
  };
  const roomOf = ({ left, bottom, right, top }: Cell): Rect => ({
    ...{ x: left * pitch.x, y: bottom * pitch.y },
    ...{ width: (right - left) * pitch.x - gap.x, height: (top - bottom) * pitch.y - gap.y },
  });
  const { width, height } = roomOf(whole);

  const { cells, island } = cutUp(
    random,
    whole,
    count + holes,
    has('lShapes'),
    kinds.includes('symmetric'),
  );
  const blocked = cells.filter(({ notch }) => !notch).slice(0, holes);
  const plots = shuffled(random, [...new Set([...cells, ...island.flat()])])
    .filter((cell) => !blocked.includes(cell))
    .map((cell, index): Plot => ({
      name: `m${index}`,
      cell,
      room: roomOf(cell),
      box: roomOf(cell),
      anchors: {},
    }));
  const site = {
    random,
    plots,
    chip: { width, height },
    step: has('grid') ? pitch : { x: 1, y: 1 },
  };

  const symmetry = island.length > 0 ? [plantSymmetry(site, island)] : [];
  const statements = kinds.flatMap((kind) =>
    kind === 'symmetric'
      ? []
      : Array.from({ length: Math.ceil(count / 10) }, () => PLANTERS[kind](site)),
  );
  const sides = plots.map((plot) =>
    has('sides') && random.chance(0.4)
      ? holdToSides(
          plot,
          site,
          SIDES.filter(() => random.chance(0.7)),
        )
      : [],
  );
  shrinkAll(site, whitespace, gap);

  const made = plots.map((plot, index) => toModule(plot, site, has, index === 0, pitch));
  const modules = made.map(({ module }, index) => ({ ...module, boundary: sides[index] }));
  const ratio =
    Math.max(...plots.map(({ box }) => box.y + box.height)) /
    Math.max(...plots.map(({ box }) => box.x + box.width));
  const terminals = [0, 1].map((end) => ({
    name: `t${end}`,
    x: end * width,
    y: between(0, height),
  }));
  const names = [...modules, ...terminals].map(({ name }) => name);
  const toNet = (): NetInput => ({
    pins: [
      ...new Set([pick(random, modules).name, ...shuffled(random, names).slice(0, between(1, 3))]),
    ],
    weight: between(1, 3),
  });
  const problem = defineProblem({
    name: `planted-${seed}`,
    modules,
    keepouts: blocked.map(roomOf),
    constraints: [...symmetry, ...statements.map((state) => state())].filter(
      (own) => own.kind === 'symmetric' || own.modules.length > 0,
    ),
    ...(has('outline') && { outline: { width, height } }),
    ...(has('aspect') && {
      aspect: [ratio / (1.01 + 0.3 * random.next()), ratio * (1.01 + 0.3 * random.next())],
    }),
    ...(isSpaced && { spacing: gap }),
    ...(has('grid') && { grid: pitch }),
    ...(has('nets') && { terminals, nets: Array.from({ length: Math.ceil(1.5 * count) }, toNet) }),
  });
  const witness = problem.modules.map((module, index) =>
    placeModule(module, plots[index].box, made[index].orientation),
  );
  return { problem, witness };
}

function cutUp(
  random: Random,
  whole: Cell,
  count: number,
  withLs: boolean,
  hasIsland: boolean,
): { cells: Cell[]; island: Island } {
  if (!hasIsland) return { cells: dissect(random, [whole], count, withLs), island: [] };
  const members = Math.min(count >> 1, 3 + random.below(7));
  const [home, ...others] = dissect(
    random,
    [whole],
    Math.min(4, Math.round(count / members)),
    false,
  );
  return {
    cells: dissect(random, others, count - members, withLs),
    island: dissectSymmetrically(random, home, members),
  };
}

function plantSymmetry({ plots, random }: Site, island: Island): Constraint {
  const pairs: [string, string][] = [];
  const modules: string[] = [];
  for (const cells of island) {
    const [own, image] = cells.map((cell) => plots.filter((plot) => plot.cell === cell)[0]);
    own.anchors.x = own === image ? 0.5 : pick(random, [0.5, 1]);
    if (own === image) {
      modules.push(own.name);
    } else {
      image.mirrorOf = own;
      pairs.push([own.name, image.name]);
    }
  }
  return { kind: 'symmetric', axis: 'vertical', pairs, modules };
}

/** A module that can take its plot's box, and the orientation in which it does. */
function toModule(
  { name, cell, room, box, size }: Plot,
  { random }: Site,
  has: (feature: PlantedFeature) => boolean,
  isFirst: boolean,
  pitch: Point,
): { module: ModuleInput; orientation: Orientation } {
  const isFixed = has('fixed') && (isFirst || random.chance(0.12));
  const rotates = !isFixed && !(has('unrotatable') && random.chance(0.6));
  // Each of these undoes itself.
  const orientation = rotates
    ? pick(random, ['N', 'S', 'FN', 'FS', 'FE', 'FW', 'FE', 'FW'] as const)
    : 'N';
  const { notch } = cell;
  const placed: Shape = {
    width: box.width,
    height: box.height,
    notch: notch && {
      corner: notch.corner,
      width: (notch.right - notch.left) * pitch.x,
      height: (notch.top - notch.bottom) * pitch.y,
    },
  };
  const shape = orientShape(placed, orientation);
  const { width, height } = shape;

  const module: ModuleInput = { name };
  if (notch) {
    module.polygon = shapePolygon(shape, { x: 0, y: 0 });
  } else if (has('soft') && !isFixed && random.chance(0.5)) {
    module.area = width * height;
    module.aspect = [
      height / width / (1 + 1.5 * random.next()),
      (height / width) * (1 + 1.5 * random.next()),
    ];
  } else if (has('shapes') && !isFixed && random.chance(0.5)) {
    const widths = Array.from({ length: 1 + random.below(3) }, () =>
      Math.ceil(width * (0.6 + random.next())),
    );
    module.shapes = shuffled(random, [width, ...widths]).map((own) => [
      own,
      Math.ceil((width * height) / own),
    ]);
  } else {
    Object.assign(module, { width, height });
  }

  if (isFixed) module.fixed = { x: box.x, y: box.y };
  else if (!rotates) module.rotatable = false;
  else if (has('orientations'))
    module.orientations = ORIENTATIONS.filter((way) => way === orientation || random.chance(0.3));
  if (has('halos') && !notch && !size && random.chance(0.5)) {
    const [left, bottom] = [box.x - room.x, box.y - room.y];
    const around = [
      left,
      bottom,
      room.width - box.width - left,
      room.height - box.height - bottom,
    ] as const;
    module.halo = orientHalo(around, orientation);
  }
  return { module, orientation };
}
