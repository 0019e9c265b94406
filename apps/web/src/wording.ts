import { totalModuleArea } from '@floorplan/core';
import type { Objective, Problem, Result, Size } from '@floorplan/core';
import { formatFigure } from '@floorplan/render';

export const NO_WORKER = 'the browser could not load its worker. Is the server still running?';

export function count(amount: number, noun: string): string {
  return `${formatFigure(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

export const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;

export function formatSize({ width, height }: Size): string {
  return `${formatFigure(width)} × ${formatFigure(height)}`;
}

export function describeProblem(problem: Problem): string {
  const { modules, nets, terminals, outline, constraints } = problem;
  return [
    count(modules.length, 'module'),
    nets.length > 0 && count(nets.length, 'net'),
    terminals.length > 0 && count(terminals.length, 'pad'),
    constraints && count(constraints.length, 'constraint'),
    `module area ${formatFigure(totalModuleArea(problem))}`,
    outline && `outline ${formatSize(outline)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

export function costName({ objective, lambda = 0 }: Objective): string {
  return objective === 'balanced' ? `area + ${formatFigure(lambda)} × wirelength` : objective;
}

export const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

/** The values of the terms that were added to the objective, under their names. */
export function describeTerms({ objective, terms = {} }: Result): Record<string, string> {
  const names = Object.keys(objective.terms ?? {});
  return Object.fromEntries(names.map((name) => [capitalised(name), formatFigure(terms[name])]));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
