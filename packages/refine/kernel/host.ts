// Cost terms, and relations that ties.ts does not know, are priced in ../src/costs/host-costs.ts, which reads the proposal's steps.

/** May change the steps and add more, so that they meet relations. Returns how many there are. */
export declare function meetRelations(size: i32): i32;
/** What the moving blocks' relations cost, which is the most that the move can gain from them. */
export declare function presentPenalty(): f64;
/** Whether the relations and the terms cost less than `left`. If so, the move counts as made. */
export declare function tryMove(size: i32, isTied: bool, left: f64): bool;
