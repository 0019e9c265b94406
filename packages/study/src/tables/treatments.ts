import type { Treatment } from '@floorplan/core';
import type { Contestant } from '@floorplan/solver';
import { contestantOf } from '@floorplan/solver/internal';
import type { Contest } from '../contests.js';
import { BLANK, count } from '../formats/wording.js';
import { nameColumn, tabulate, type Column, type Section } from './table.js';

const MOVE_SET = 'Move set';

const ASPECTS: Readonly<Record<string, (given: Treatment & Contestant) => string>> = {
  Start: ({ start }) => (start ? 'constructed' : 'random'),
  Refinement: ({ refine }) => (refine ? 'yes' : 'no'),
  [MOVE_SET]: ({ moveSet }) => moveSet,
  'As boxes': ({ boxedModules: { length } }) => (length > 0 ? count(length, 'module') : 'none'),
  'Met by cost': ({ metByCost }) => metByCost.join(', ') || 'none',
};

/** What each contestant was really given: as a table, or as one note if that was the same. */
export function describeTreatments({ entries }: Contest): Omit<Section, 'title'> {
  const rows = entries
    .filter(({ cell }) => cell.runs > 0)
    .map(({ name, cell }) => ({
      name,
      given: cell.treatment && { ...contestantOf(cell), ...cell.treatment },
    }));
  if (!rows.some(({ given }) => given)) {
    const ended = entries.some(({ cell }) => cell.runs > cell.failed);
    return { tables: [], notes: ended ? ['These runs do not record what they were given'] : [] };
  }

  const columns = Object.entries(ASPECTS).map(
    ([heading, describe]): Column<(typeof rows)[number]> => ({
      heading,
      words: true,
      text: ({ given }) => (given ? describe(given) : BLANK),
    }),
  );
  const values = columns.map(({ text }) => [...new Set(rows.map(text))].sort());
  // Where the move sets differ, the contestants' names tell which had which.
  if (columns.some(({ heading }, index) => heading !== MOVE_SET && values[index].length > 1)) {
    return { tables: [tabulate(rows, [nameColumn('Given to'), ...columns])], notes: [] };
  }
  const facts = columns.map(({ heading }, index) => `${heading}: ${values[index].join(' or ')}`);
  return { tables: [], notes: [`Given to all alike. ${facts.join('. ')}`] };
}
