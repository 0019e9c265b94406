import type { Rect } from '@floorplan/core';
import { rectsOverlap } from '@floorplan/core/internal';
import { writeFlowScript, type PortShape } from '@floorplan/lefdef/internal';
import { holds } from '../model/rects.js';
import type { Written, WrittenMacro } from './written.js';

const TOLERANCE = 1e-6;

/** A halo is also a blockage, as only the cutting of rows heeds a halo itself. */
export function toTcl(
  { model: { design }, result, slivers }: Written,
  macros: readonly WrittenMacro[],
  ports: readonly PortShape[],
): string {
  // A sliver belongs to the nearest macro, so that it goes when that is placed again.
  const moving = macros.filter(({ isLocked }) => !isLocked);
  const candidates = moving.length > 0 ? moving : macros;
  const owners = slivers.map((sliver) =>
    candidates.reduce(
      (a, b) => (gapBetween(b, sliver) < gapBetween(a, sliver) ? b : a),
      candidates[0],
    ),
  );
  const shaped = macros.filter(({ polygon }) => polygon);
  const scripted = macros.map((macro) => ({
    ...macro,
    // A user may fix a macro where it overhangs the core.
    suitsPlacer:
      design.instances[macro.instance].master.className === 'BLOCK' &&
      (!result.legal || holds(design.core, macro)),
    interlocks:
      result.legal &&
      (macro.polygon ? macros : shaped).some(
        (other) => other !== macro && rectsOverlap(macro, other, TOLERANCE),
      ),
    softBlockages: [
      ...(macro.haloBox ? within(design.core, macro.haloBox) : []),
      ...slivers.filter((_, index) => owners[index] === macro),
    ],
  }));
  const named = ports.map((shape) => ({ ...design.ports[shape.port], ...shape }));
  return writeFlowScript(scripted, named, design.unitsPerMicron);
}

const gapBetween = (a: Rect, b: Rect): number =>
  Math.max(a.x - b.x - b.width, b.x - a.x - a.width, a.y - b.y - b.height, b.y - a.y - a.height);

function within(core: Rect, rect: Rect): Rect[] {
  const [x, y] = [Math.max(core.x, rect.x), Math.max(core.y, rect.y)];
  const width = Math.min(core.x + core.width, rect.x + rect.width) - x;
  const height = Math.min(core.y + core.height, rect.y + rect.height) - y;
  return width > 0 && height > 0 ? [{ x, y, width, height }] : [];
}
