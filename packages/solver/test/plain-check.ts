import type { Constraint, PlacedModule, Placement, Problem } from '@floorplan/core';

/** The meanings of the kinds, word for word, for rectangles at whole or half coordinates. */
export function holdsPlainly(constraint: Constraint, problem: Problem, placement: Placement) {
  const find = (name: string) => placement.find((placed) => placed.name === name) as PlacedModule;
  const edges = (name: string) => {
    const { x, y, width, height } = find(name);
    const [right, top] = [x + width, y + height];
    return {
      left: x,
      bottom: y,
      right,
      top,
      'center-x': (x + right) / 2,
      'center-y': (y + top) / 2,
    };
  };
  const allEqual = (values: unknown[]) => new Set(values).size <= 1;
  const sizeOf = (name: string) => `${find(name).width} ${find(name).height}`;

  switch (constraint.kind) {
    case 'boundary': {
      const farthest = (side: 'right' | 'top') =>
        Math.max(...placement.map(({ name }) => edges(name)[side]));
      const { width = farthest('right'), height = farthest('top') } = problem.outline ?? {};
      return constraint.modules.every((name) => {
        const { left, bottom, right, top } = edges(name);
        const touches = {
          left: left <= 0,
          bottom: bottom <= 0,
          right: right >= width,
          top: top >= height,
        };
        return constraint.sides.every((side) =>
          side === 'any' ? Object.values(touches).some(Boolean) : touches[side],
        );
      });
    }
    case 'region': {
      const { x, y, width, height } = constraint;
      return constraint.modules
        .map(edges)
        .every(
          ({ left, bottom, right, top }) =>
            left >= x && bottom >= y && right <= x + width && top <= y + height,
        );
    }
    // These problems have no halos.
    case 'group':
    case 'abut': {
      const touch = (one: string, other: string) => {
        const [a, b] = [edges(one), edges(other)];
        const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
        const up = Math.min(a.top, b.top) - Math.max(a.bottom, b.bottom);
        return across >= 0 && up >= 0 && across + up > 0;
      };
      const reached = new Set(constraint.modules.slice(0, 1));
      for (const name of reached)
        for (const other of constraint.modules) if (touch(name, other)) reached.add(other);
      return reached.size === constraint.modules.length;
    }
    case 'outside': {
      const { x, y, width, height } = constraint;
      return constraint.modules
        .map(edges)
        .every(
          ({ left, right, bottom, top }) =>
            right <= x || left >= x + width || top <= y || bottom >= y + height,
        );
    }
    case 'distance': {
      const { modules, min = 0, max = Infinity } = constraint;
      const boxes = modules.map(edges);
      return boxes.every((a, index) =>
        boxes.slice(0, index).every((b) => {
          const across = Math.max(a.left, b.left) - Math.min(a.right, b.right);
          const up = Math.max(a.bottom, b.bottom) - Math.min(a.top, b.top);
          return (min === 0 || across >= min || up >= min) && across <= max && up <= max;
        }),
      );
    }
    case 'same-shape':
      return allEqual(constraint.modules.map(sizeOf));
    case 'align':
      return allEqual(constraint.modules.map((name) => edges(name)[constraint.edge]));
    case 'order': {
      const [start, end] =
        constraint.direction === 'left-to-right'
          ? (['left', 'right'] as const)
          : (['bottom', 'top'] as const);
      const boxes = constraint.modules.map(edges);
      return boxes.every((box, index) => index === 0 || boxes[index - 1][end] <= box[start]);
    }
    case 'symmetric': {
      const [along, across] =
        constraint.axis === 'vertical'
          ? (['center-x', 'center-y'] as const)
          : (['center-y', 'center-x'] as const);
      const pairs = [
        ...(constraint.pairs ?? []),
        ...(constraint.modules ?? []).map((name) => [name, name]),
      ];
      return (
        pairs.every(([a, b]) => sizeOf(a) === sizeOf(b) && edges(a)[across] === edges(b)[across]) &&
        allEqual(pairs.map(([a, b]) => edges(a)[along] + edges(b)[along]))
      );
    }
  }
}
