import { ORIENTATIONS, type Point } from '@floorplan/core';
import { orientedX, orientedY } from '@floorplan/core/internal';
import { Bounds } from '../bounds.js';
import type { Place, Port, Span } from '../design.js';
import type { DefSyntax } from './syntax.js';

/** Reads an item of PINS. Each of its PORTs has shapes that turn about a point of its own. */
export function readPort(syntax: DefSyntax): Port {
  const { words } = syntax;
  const name = words.name();
  const nameBytes = words.foreignBytes(name);
  const spans: Span[] = [];
  const parts: { corners: Point[]; place?: Place }[] = [{ corners: [] }];
  for (let clause; (clause = syntax.nextClause());) {
    const part = parts[parts.length - 1];
    if (clause === 'PORT') parts.push({ corners: [] });
    else if (['PLACED', 'FIXED', 'COVER'].includes(clause)) part.place = syntax.place();
    else if (['LAYER', 'POLYGON', 'VIA'].includes(clause)) {
      while (!syntax.isAtPoint()) words.name();
      part.corners = part.corners.concat(syntax.points());
    } else {
      syntax.skipClause();
      continue;
    }
    words.next();
    words.holdBack();
    spans.push({ start: syntax.clauseStart, end: words.start });
  }
  spans.push({ start: words.start, end: words.start });

  const bounds = new Bounds();
  for (const { corners, place } of parts) {
    if (!place) continue;
    const way = ORIENTATIONS.indexOf(place.orientation);
    for (const { x, y } of corners.length > 0 ? corners : [{ x: 0, y: 0 }]) {
      bounds.add({ x: place.x + orientedX(way, x, y), y: place.y + orientedY(way, x, y) });
    }
  }
  return bounds.isEmpty ? { name, nameBytes, spans } : { name, at: bounds.centre };
}
