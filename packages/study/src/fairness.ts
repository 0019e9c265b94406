import { AUTO, type Cell, type Plan } from '@floorplan/solver';
import { contestantOf } from '@floorplan/solver/internal';
import { groupBy, type Entry } from './contests.js';
import { listSome } from './formats/lists.js';

export type Assistance = Pick<Plan, 'start' | 'refine'>;

/** Why a pair has no verdict, whatever its runs show: "`contestant` `lack`". */
export interface Inequality {
  readonly contestant: string;
  /** What it did without, as the rest of a sentence. */
  readonly lack: string;
}

/** What the encoding of one of a pair can do and the other's cannot: "`contestant` `ability`". */
export interface Ability {
  readonly contestant: string;
  readonly ability: string;
}

/** Empty if both were given all that was asked for. */
export function findInequalities(pair: readonly Entry[], asked: Assistance): Inequality[] {
  return pair.flatMap((entry) =>
    listShortfalls(entry, asked).map((lack) => ({ contestant: entry.name, lack })),
  );
}

/** What was asked for and not given. */
function listShortfalls({ cell, runs }: Entry, asked: Assistance): string[] {
  const given = cell.treatment ?? asked;
  return [
    asked.start && !given.start && 'could not be given the constructive start, and began at random',
    asked.refine && !given.refine && 'had no budget left for refinement',
    runs.some((run) => run.error !== undefined && run.retry) && 'lost runs by the runner’s fault',
  ].filter((lack) => lack !== false);
}

/** These are what is being compared, so they stand beside a verdict and never block it. */
export function findAbilities(first: Entry, second: Entry): Ability[] {
  return [...abilitiesOver(first, second), ...abilitiesOver(second, first)];
}

function abilitiesOver({ name, cell }: Entry, rival: Entry): Ability[] {
  const [own, other] = [cell.treatment, rival.cell.treatment];
  // What `auto` does is a plan's doing, and no encoding's.
  if (!own || !other || cell.representation === AUTO) return [];
  const nests = other.boxedModules.some((module) => !own.boxedModules.includes(module));
  const kept = other.metByCost.filter((kind) => !own.metByCost.includes(kind));
  return [
    ...(nests ? ['nests L-shaped modules'] : []),
    ...kept.map((kind) => `keeps ${kind} constraints by construction`),
  ].map((ability) => ({ contestant: name, ability }));
}

/** A warning for each contestant that declined where other moves than its usual ones were asked for. */
export function describeAbsences(cells: readonly Cell[]): string[] {
  const absent = cells.filter((cell) => {
    const { moveSet, withoutMoves } = contestantOf(cell);
    return cell.declined && (moveSet !== 'tuned' || withoutMoves);
  });
  return Array.from(
    groupBy(absent, ({ declined = '' }) => declined),
    ([reason, group]) =>
      `Not run with the moves asked for on ${listSome(group.map(({ problem }) => problem))}, so in no verdict: ${reason}.`,
  );
}

/** A warning for each lack, which names all that had it. */
export function describeInequalities(
  pairs: readonly { readonly problem: string; readonly unequal?: readonly Inequality[] }[],
): string[] {
  const found = pairs.flatMap(({ problem, unequal = [] }) =>
    unequal.map((inequality) => ({ problem, ...inequality })),
  );
  const sentences = Array.from(
    groupBy(found, ({ problem, lack }) => JSON.stringify([problem, lack])).values(),
    (group) => {
      const names = group.map(({ contestant }) => contestant).sort();
      return { problem: group[0].problem, what: `${listSome(names)} ${group[0].lack}` };
    },
  );
  return Array.from(
    groupBy(sentences, ({ what }) => what),
    ([what, group]) =>
      `Unequal treatment on ${listSome(group.map(({ problem }) => problem))}, so some pairs have no verdict: ${what}.`,
  );
}
