// What the project's own packages share. It carries no promise, and may change in any version.
export { budgetsOf, planBudgets } from '../compare/budgets.js';
export { cellKey, contestantNamer, contestantOf, summaryKey } from '../compare/cell.js';
