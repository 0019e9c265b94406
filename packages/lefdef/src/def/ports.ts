import { ORIENTATIONS, type Point } from '@floorplan/core';
import { orientedX, orientedY } from '@floorplan/core/internal';
import { Bounds } from '../bounds.js';
import type { Place, Port } from '../design.js';
import type { DefSyntax } from './syntax.js';

/** Reads an item of PINS. Each of its PORTs has shapes that turn about a point of its own. */
export function readPort(syntax: DefSyntax): Port {
  const name = syntax.words.name();
  const parts: { corners: Point[]; place?: Place }[] = [{ corners: [] }];
  for (let clause; (clause = syntax.nextClause());) {
    const part = parts[parts.length - 1];
    if (clause === 'PORT') parts.push({ corners: [] });
    else if (['PLACED', 'FIXED', 'COVER'].includes(clause)) part.place = syntax.place();
    else if (['LAYER', 'POLYGON', 'VIA'].includes(clause)) {
      while (!syntax.isAtPoint()) syntax.words.name();
      part.corners = part.corners.concat(syntax.points());
    } else syntax.skipClause();
  }

  const bounds = new Bounds();
  for (const { corners, place } of parts) {
    if (!place) continue;
    const way = ORIENTATIONS.indexOf(place.orientation);
    for (const { x, y } of corners.length > 0 ? corners : [{ x: 0, y: 0 }]) {
      bounds.add({ x: place.x + orientedX(way, x, y), y: place.y + orientedY(way, x, y) });
    }
  }
  return { name, at: bounds.isEmpty ? undefined : bounds.centre };
}
