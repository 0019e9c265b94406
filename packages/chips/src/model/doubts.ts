import type { Rect } from '@floorplan/core';
import { sharedArea } from '@floorplan/core/internal';
import type { Design, Instance } from '@floorplan/lefdef';
import { boxAround, listNames } from '@floorplan/lefdef/internal';
import { boxOf, staysPut } from './census.js';
import { areaOf } from './rects.js';

/** No standard cell is this many rows both wide and high. */
const MACRO_ROWS = 6;

/** Signs that the files do not pose the problem that their user has in mind. */
export function findDoubts(design: Design, unfix: boolean): string[] {
  return [
    doubtNets(design),
    doubtMasters(design, unfix),
    doubtPads(design),
    ...(unfix ? doubtUnfixing(design) : []),
  ].filter((doubt) => doubt !== undefined);
}

const namesOf = (things: readonly { name: string }[]): string =>
  listNames([...new Set(things.map(({ name }) => name))]);

function doubtNets({ nets, instances }: Design): string | undefined {
  const { count, pinStart, pinOwner, emptyCount = 0 } = nets;
  const remedy = 'give a DEF with the netlist, such as the flow writes after its floorplan step';
  let joining = 0;
  for (let net = 0; net < count; net++) if (pinStart[net + 1] - pinStart[net] > 1) joining++;
  const all = count + emptyCount;
  if (all === 0) return `there are no nets, so any placement seems as good as another; ${remedy}`;
  if (2 * joining < all)
    return `${all - joining} of the ${all} nets have fewer than two pins, so the wirelength means little; ${remedy}`;
  return pinOwner.some((owner) => owner >= 0 && instances[owner].master.role === 'macro')
    ? undefined
    : `no net reaches a macro, so no wire decides their places; ${remedy}`;
}

export function doubtMasters(
  { instances, core, rowHeight }: Design,
  unfix: boolean,
): string | undefined {
  const row =
    rowHeight ??
    instances.reduce(
      (least, { master }) => (master.role === 'cell' ? Math.min(least, master.height) : least),
      Infinity,
    );
  const isOverlooked = (instance: Instance): boolean => {
    const { role, className, width, height } = instance.master;
    if (role === 'macro' || className === 'PAD' || className === 'ENDCAP') return false;
    if (role !== 'cell') return !instance.place;
    return Math.min(width, height) >= MACRO_ROWS * row && !staysPut(instance, core, unfix);
  };
  const masters = instances.filter(isOverlooked).map(({ master }) => master);
  if (masters.length === 0) return undefined;
  return `the instances of ${namesOf(masters)} look like macros, but are left unplaced, as their CLASS is not BLOCK; --macro PATTERN makes a master a macro`;
}

function doubtPads({ instances }: Design): string | undefined {
  const pads = instances.filter(
    ({ master, place }) => master.role === 'other' && master.className === 'PAD' && !place,
  );
  if (pads.length === 0) return undefined;
  return `pads that have no place are taken as free on the die's edge, and are not placed: ${namesOf(pads)}; give the DEF of the step that places the pad ring`;
}

/** Pads are sometimes of CLASS BLOCK. */
function* doubtUnfixing({ instances, core, die }: Design): Generator<string> {
  const fixed = instances.filter(
    ({ master, status }) => master.role === 'macro' && status === 'FIXED',
  );
  const spared = fixed.filter((macro) => staysPut(macro, core, true));
  if (spared.length > 0)
    yield `--unfix leaves the macros outside the core fixed, as they may be pads: ${namesOf(spared)}`;

  const edge = boxAround(die);
  const gapsOf = ({ x, y, width, height }: Rect): number[] => [
    x - edge.x,
    y - edge.y,
    edge.x + edge.width - x - width,
    edge.y + edge.height - y - height,
  ];
  const freed = fixed.flatMap((macro) => {
    const box = boxOf(macro);
    return box && !staysPut(macro, core, true) ? { ...box, name: macro.name } : [];
  });
  const isAt = (box: Rect, side: number): boolean => gapsOf(box)[side] < 1e-6;
  const isRing = [0, 1, 2, 3].every((side) => freed.some((box) => isAt(box, side)));
  const pads = freed.filter(
    (box) =>
      2 * sharedArea(box, core) < areaOf([box]) || (isRing && Math.min(...gapsOf(box)) < 1e-6),
  );
  if (pads.length > 0)
    yield `--unfix moves macros that lie at the die's edge like a pad ring: ${namesOf(pads)}; to keep them, give their places with --constraints`;
}
