import { Layout, type Candidate, type Search, type Task } from '@floorplan/core';

/** The same task, on a share of the budget that is left. */
export function portion(task: Task, share: number): Task {
  return { ...task, budget: task.budget.portion(share) };
}

/** Hides a stage's floorplans from progress and trace, as they cannot be the result. */
export function* unreported<Outcome>(search: Search<Outcome>): Search<Outcome> {
  for (let step = search.next(); ; step = search.next()) {
    if (step.done) return step.value;
    yield undefined;
  }
}

/** Ends a search at its first legal floorplan. */
export function* untilLegal(search: Search<Candidate | undefined>): Search<Candidate | undefined> {
  for (let step = search.next(); ; step = search.next()) {
    if (step.done) return step.value;
    const candidate = step.value;
    yield candidate;
    if (candidate?.legal) {
      const layout = new Layout(candidate.layout.count).copyFrom(candidate.layout);
      return { ...candidate, layout };
    }
  }
}
