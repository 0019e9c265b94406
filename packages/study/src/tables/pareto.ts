import { atBudget, figure } from '../formats/wording.js';
import type { Report } from '../report.js';
import type { ParetoSet } from '../statistics/pareto.js';
import { nameColumn, tabulate, type Section } from './table.js';

export function paretoSection(set: ParetoSet, report: Report): Section {
  const rows = set.points.map((point) => ({ ...point, name: point.contestant }));
  const table = tabulate(rows, [
    nameColumn(),
    { heading: 'λ', text: ({ lambda }) => String(lambda) },
    { heading: 'Seed', text: ({ seed }) => String(seed) },
    { heading: 'Area', text: ({ area }) => figure(area) },
    { heading: 'Wirelength', text: ({ wirelength }) => figure(wirelength) },
  ]);
  return {
    title: `Pareto set of ${set.problem}${atBudget(set, report)}`,
    tables: rows.length > 0 ? [table] : [],
    notes: ['The legal floorplans that no other run beats in area and wirelength at once'],
  };
}
