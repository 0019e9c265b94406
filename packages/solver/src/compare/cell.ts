import { optimizers } from '@floorplan/annealer';
import type { Limits, MoveSet, Objective } from '@floorplan/core';
import type { MethodOptions } from '../method.js';

/** An encoding, and how it is searched. */
export interface Contestant {
  readonly representation: string;
  readonly moveSet: MoveSet;
  readonly optimizer: string;
  /** Only where some are left out. */
  readonly withoutMoves?: readonly string[];
}

/** One cell of a comparison's table: a contestant on one problem, under one objective. */
export interface Cell extends MethodOptions {
  readonly problem: string;
  readonly representation: string;
  readonly objective: Objective;
  /** Why the contestant does not take this problem. Such a cell has no runs. */
  readonly declined?: string;
}

type Entrant = MethodOptions & Pick<Cell, 'representation'>;

/** The contestant of a cell or a run. One that names no method has the default. */
export function contestantOf(entrant: Entrant): Contestant {
  const { representation, moveSet = 'tuned', optimizer = optimizers[0].name } = entrant;
  const withoutMoves = [...new Set(entrant.withoutMoves)].sort();
  return { representation, moveSet, optimizer, ...(withoutMoves.length > 0 && { withoutMoves }) };
}

/** A cell at one of a plan's budgets, or a run of it. */
export interface BudgetedCell extends Cell {
  /** A stored run or summary may lack it, and then had its comparison's only budget. */
  readonly budget?: Limits;
}

/** Equal for a cell and its runs, at whatever budget, and for nothing else in one comparison. */
export function cellKey(cell: Cell): string {
  return JSON.stringify([cell.problem, cell.objective.lambda, contestantOf(cell)]);
}

/** Equal for a row of a summary and its runs, and for nothing else in one comparison. */
export function summaryKey(cell: BudgetedCell): string {
  return cellKey(cell) + JSON.stringify([cell.budget?.time, cell.budget?.moves]);
}

/** Names a cell or a run by its encoding, and by whatever else varies among these: `gpe/published`. */
export function contestantNamer(cells: readonly Cell[]): (entrant: Entrant) => string {
  const qualifiers = (entrant: Entrant): string[] => {
    const { moveSet, optimizer, withoutMoves } = contestantOf(entrant);
    return [moveSet, optimizer, withoutMoves ? `without ${withoutMoves.join('+')}` : ''];
  };
  const all = cells.map(qualifiers);
  const varies = all[0]?.map((first, index) => all.some((other) => other[index] !== first)) ?? [];
  return (entrant) => {
    const telling = qualifiers(entrant).filter((word, index) => word && varies[index]);
    return [entrant.representation, ...telling].join('/');
  };
}
