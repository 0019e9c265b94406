import type { Point } from '@floorplan/core';
import { Column } from '../column.js';
import type { Nets } from '../design.js';
import { checkCount } from '../limits.js';
import type { StreamedFile } from '../text/stream.js';
import { quote } from '../text/words.js';
import { eachLine, type Line } from './lines.js';

/** Reads the `.nets`, and those lines of the `.wts` that name a net. Most such files weigh the nodes. */
export function readNets(
  file: StreamedFile,
  wts: StreamedFile | undefined,
  indexOf: ReadonlyMap<string, number>,
): { nets: Nets; pinOffsets: Point[] } {
  const weightOf = new Map<string, number>();
  if (wts) {
    eachLine(wts, (line) => {
      if (line.number(1) < 0) line.fail('a weight cannot be negative');
      if (!indexOf.has(line.words[0])) weightOf.set(line.words[0], line.number(1));
    });
  }
  const [pinStart, pinOwner, pinOffset] = [new Column(), new Column(), new Column()];
  const weights = new Map<number, number>();
  const pinOffsets: Point[] = [];
  const offsetIndex = new Map<string, number>();
  let stated: Line | undefined;
  let heading: Line | undefined;
  let missing = 0;
  const endNet = (): void => {
    if (missing > 0) heading?.fail(`this net lacks ${missing} of its pins`);
    pinStart.push(pinOwner.length);
  };

  eachLine(file, (line) => {
    const keyword = line.keyword(0);
    if (keyword === 'numnets') stated = line;
    else if (keyword === 'netdegree') {
      endNet();
      [heading, missing] = [line, line.number(1)];
      checkCount('nets', pinStart.length, line);
      const weight = weightOf.get(line.words[2]) ?? 1;
      if (weight !== 1) weights.set(pinStart.length - 1, weight);
    } else if (keyword !== 'numpins') {
      if (missing-- <= 0) line.fail('expected "NetDegree", as no net has room for this pin');
      const [name] = line.words;
      pinOwner.push(indexOf.get(name) ?? line.fail(`there is no node ${quote(name)}`));
      checkCount('pins', pinOwner.length, line);
      const [x, y] = line.words.length > 2 ? [line.number(-2), line.number(-1)] : [0, 0];
      const key = `${x} ${y}`;
      const known = offsetIndex.get(key);
      if (known === undefined) offsetIndex.set(key, pinOffsets.length);
      pinOffset.push(known ?? pinOffsets.push({ x, y }) - 1);
    }
  });
  endNet();
  const count = pinStart.length - 1;
  if (stated && stated.number(1) !== count)
    stated.fail(`this promises ${stated.number(1)} nets, but there are ${count}`);
  return {
    pinOffsets,
    nets: {
      count,
      weights,
      pinStart: pinStart.finish(),
      pinOwner: pinOwner.finish(),
      pinOffset: pinOffset.finish(),
    },
  };
}
