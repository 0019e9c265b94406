import { SIDES, type Constraint, type Rect, type Side } from '@floorplan/core';
import { sharedArea } from '@floorplan/core/internal';
import { pick, shuffled, type Plot, type Site } from './plot.js';

/** Arranges plots for one constraint, and returns how to state it once the modules are shrunk. */
type Planter = (site: Site) => () => Constraint;

const ANCHORS = { left: ['x', 0], right: ['x', 1], bottom: ['y', 0], top: ['y', 1] } as const;
const EDGES = { ...ANCHORS, 'center-x': ['x', 0.5], 'center-y': ['y', 0.5] } as const;

const namesOf = (plots: readonly Plot[]): string[] => plots.map(({ name }) => name);
const along = (rect: Rect, axis: 'x' | 'y', anchor: number): number =>
  rect[axis] + anchor * (axis === 'x' ? rect.width : rect.height);
const isUnclaimed = ({ cell, size, mirrorOf, anchors }: Plot): boolean =>
  !cell.notch && !size && !mirrorOf && anchors.x === undefined && anchors.y === undefined;
const groupSize = ({ random }: Site): number => 2 + random.below(4);

function canAnchor(
  { size, mirrorOf, anchors, room }: Plot,
  axis: 'x' | 'y',
  anchor: number,
): boolean {
  if (size) return size.width === room.width && size.height === room.height;
  return !mirrorOf && (anchors[axis] ?? anchor) === anchor;
}

/** Holds a plot's module to those of these sides that its room lies on, and returns them. */
export function holdToSides(plot: Plot, { chip }: Site, sides: readonly Side[]): Side[] {
  return sides.filter((side) => {
    const [axis, anchor] = ANCHORS[side];
    const isThere = along(plot.room, axis, anchor) === along({ x: 0, y: 0, ...chip }, axis, anchor);
    if (!isThere || !canAnchor(plot, axis, anchor)) return false;
    plot.anchors[axis] = anchor;
    return true;
  });
}

function shareEdge({ room: a }: Plot, { room: b }: Plot): boolean {
  const gaps = (['x', 'y'] as const).map((axis) =>
    Math.max(a[axis] - along(b, axis, 1), b[axis] - along(a, axis, 1)),
  );
  return Math.max(...gaps) === 0 && Math.min(...gaps) < 0;
}

/** Without halos, the two kinds mean the same. */
function touching(kind: 'abut' | 'group'): Planter {
  return (site) => {
    const free = shuffled(site.random, site.plots.filter(isUnclaimed));
    const group = free.slice(0, 1);
    for (let wanted = groupSize(site); wanted > 1; wanted--) {
      const next = free.find(
        (plot) => !group.includes(plot) && group.some((own) => shareEdge(own, plot)),
      );
      if (next) group.push(next);
    }
    for (const plot of group) plot.size = plot.room;
    return () => ({ kind, modules: namesOf(group) });
  };
}

export const PLANTERS = {
  boundary(site) {
    const held: Plot[] = [];
    const wanted = groupSize(site);
    for (const plot of shuffled(site.random, site.plots)) {
      const sides = shuffled(site.random, SIDES);
      if (held.length < wanted && sides.some((side) => holdToSides(plot, site, [side]).length))
        held.push(plot);
    }
    return () => ({ kind: 'boundary', modules: namesOf(held), sides: ['any'] });
  },

  region: (site) => () => {
    const { box: seed } = pick(site.random, site.plots);
    const distance = ({ box }: Plot): number => Math.hypot(box.x - seed.x, box.y - seed.y);
    const near = site.plots.toSorted((a, b) => distance(a) - distance(b)).slice(0, groupSize(site));
    const [x, y] = (['x', 'y'] as const).map((axis) =>
      Math.min(...near.map(({ room }) => room[axis])),
    );
    const [right, top] = (['x', 'y'] as const).map((axis) =>
      Math.max(...near.map(({ room }) => along(room, axis, 1))),
    );
    return { kind: 'region', modules: namesOf(near), x, y, width: right - x, height: top - y };
  },

  abut: touching('abut'),

  'same-shape'(site) {
    const free = shuffled(site.random, site.plots.filter(isUnclaimed));
    const unlikeness = ({ room }: Plot): number =>
      Math.abs(Math.log(room.width / free[0].room.width)) +
      Math.abs(Math.log(room.height / free[0].room.height));
    const group = free
      .toSorted((a, b) => unlikeness(a) - unlikeness(b))
      .slice(0, 2 + site.random.below(2));
    const [width, height] = (['width', 'height'] as const).map((length) =>
      Math.min(...group.map(({ room }) => room[length])),
    );
    for (const plot of group) plot.size = { width, height };
    return () => ({ kind: 'same-shape', modules: namesOf(group) });
  },

  align(site) {
    const { random, plots } = site;
    const lines = shuffled(random, Object.keys(EDGES) as (keyof typeof EDGES)[]).flatMap((edge) => {
      const [axis, anchor] = EDGES[edge];
      const able = shuffled(
        random,
        plots.filter((plot) => canAnchor(plot, axis, anchor)),
      );
      return able.map(({ room }) => ({
        edge,
        group: able.filter((plot) => along(plot.room, axis, anchor) === along(room, axis, anchor)),
      }));
    });
    const { edge, group: all } = lines.find(({ group }) => group.length > 1) ?? lines[0];
    const group = all.slice(0, groupSize(site));
    for (const plot of group) plot.anchors[EDGES[edge][0]] = EDGES[edge][1];
    return () => ({ kind: 'align', modules: namesOf(group), edge });
  },

  order: (site) => () => {
    const axis = pick(site.random, ['x', 'y'] as const);
    const wanted = groupSize(site);
    const chain: Plot[] = [];
    for (const plot of shuffled(site.random, site.plots)) {
      const isApart = ({ box }: Plot): boolean =>
        along(box, axis, 1) <= plot.box[axis] || along(plot.box, axis, 1) <= box[axis];
      if (chain.length < wanted && chain.every(isApart)) chain.push(plot);
    }
    const modules = namesOf(chain.sort((a, b) => a.box[axis] - b.box[axis]));
    return { kind: 'order', modules, direction: axis === 'x' ? 'left-to-right' : 'bottom-to-top' };
  },

  group: touching('group'),

  distance: (site) => () => {
    const group = shuffled(site.random, site.plots).slice(0, 2 + site.random.below(2));
    const gaps = group.flatMap(({ box: a }, index) =>
      group
        .slice(0, index)
        .map(({ box: b }) =>
          Math.max(
            0,
            ...(['x', 'y'] as const).flatMap((axis) => [
              a[axis] - along(b, axis, 1),
              b[axis] - along(a, axis, 1),
            ]),
          ),
        ),
    );
    const [min, max] = [Math.min(...gaps), Math.max(...gaps)];
    const limits = pick(site.random, [{ min }, { max }, { min, max }]);
    return { kind: 'distance', modules: namesOf(group), ...limits };
  },

  outside: (site) => () => {
    const [{ box }, ...others] = shuffled(site.random, site.plots);
    const clear = others.filter((plot) => sharedArea(plot.box, box) === 0);
    const { x, y, width, height } = box;
    return {
      kind: 'outside',
      modules: namesOf(clear.slice(0, groupSize(site))),
      x,
      y,
      width,
      height,
    };
  },
} satisfies Partial<Record<Constraint['kind'], Planter>>;
