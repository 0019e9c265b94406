// Relations and cost terms are judged in ../src/referee/referee.ts, which reads the trial's steps.

/** May change the steps and add more, so that they meet relations. Returns how many there are. */
export declare function amend(size: i32): i32;
/** The most that the move can gain from its blocks' relations. */
export declare function stake(): f64;
/** Whether the relations and the terms cost less than `left`. If so, the move counts as made. */
export declare function approve(size: i32, isTied: bool, left: f64): bool;
