import { InputError } from '../model/errors.js';

/** How long a search may go on. With both limits, it ends at the first. */
export interface Limits {
  /** Wall-clock seconds. */
  readonly time?: number;
  /** With this limit alone, a seed always gives the same floorplan. */
  readonly moves?: number;
}

/** What a search has left to spend. A step paces itself by `progress`, and never by a clock. */
export class Budget {
  private readonly startedAt = performance.now();
  private spent = 0;

  constructor(
    readonly limits: Limits,
    private readonly signal?: { readonly aborted: boolean },
    private readonly whole?: Budget,
  ) {
    const { time, moves } = limits;
    if (time === undefined && moves === undefined) {
      throw new InputError('a search needs a limit in time or in moves');
    }
    for (const [name, limit] of Object.entries({ time, moves })) {
      if (limit !== undefined && !(Number.isFinite(limit) && limit >= 0)) {
        throw new InputError(`${name} must be a number of zero or more, not ${limit}`);
      }
    }
  }

  get moves(): number {
    return this.spent;
  }

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  /** From 0 to 1, and 1 once cancelled. It may read the clock, so ask once a batch. */
  get progress(): number {
    if (this.signal?.aborted) return 1;
    const { time, moves } = this.limits;
    const share = (used: number, limit: number): number => (used >= limit ? 1 : used / limit);
    return Math.max(
      time === undefined ? 0 : share(this.seconds, time),
      moves === undefined ? 0 : share(this.spent, moves),
    );
  }

  get exhausted(): boolean {
    return this.progress >= 1;
  }

  /** The moves still allowed; infinite without a limit in moves. */
  get movesLeft(): number {
    return Math.max(0, (this.limits.moves ?? Infinity) - this.spent);
  }

  /** The moves that are left, were they made at the pace of the whole search so far. */
  get affordableMoves(): number {
    const { time } = this.limits;
    if (time === undefined) return this.movesLeft;
    return Math.min(this.movesLeft, Math.max(0, time - this.seconds) * this.pace || 0);
  }

  private get pace(): number {
    return this.whole?.pace ?? (this.spent > 0 ? this.spent / this.seconds : Infinity);
  }

  spend(moves: number): void {
    this.spent += moves;
    this.whole?.spend(moves);
  }

  /** A budget of `share` of what is left, starting now. What it spends counts here too. */
  portion(share: number, mostMoves?: number): Budget {
    const { time, moves } = this.limits;
    const limits = {
      time: time === undefined ? undefined : Math.max(0, time - this.seconds) * share,
      moves:
        moves === undefined
          ? mostMoves
          : Math.min(mostMoves ?? Infinity, Math.ceil(this.movesLeft * share)),
    };
    return new Budget(limits, this.signal, this);
  }

  /** A budget beyond this one, starting now. It ends too when this one is cancelled. */
  overtime(limits: Limits): Budget {
    return new Budget(limits, this.signal);
  }
}
