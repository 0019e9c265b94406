/** An order of the blocks that is edited in place. Edits are pending until `commit` or `revert`. */
export class Sequence {
  readonly block: Int32Array;
  readonly indexOf: Int32Array;
  private readonly committed: Int32Array;
  private changedStart: number;
  private changedEnd = 0;

  constructor(readonly count: number) {
    this.block = new Int32Array(count);
    this.indexOf = new Int32Array(count);
    this.committed = new Int32Array(count);
    this.changedStart = count;
  }

  /** Takes the blocks of `order` from index `start` up to `end`. */
  load(order: ArrayLike<number>, start = 0, end = this.count): void {
    for (let index = start; index < end; index++) this.put(order[index], index);
    this.touch(start, end - 1);
  }

  swap(a: number, b: number): void {
    const indexOfA = this.indexOf[a];
    const indexOfB = this.indexOf[b];
    this.put(a, indexOfB);
    this.put(b, indexOfA);
    this.touch(indexOfA, indexOfB);
  }

  /** Takes a block out, and puts it back straight before or after another. */
  moveBeside(block: number, other: number, isAfter: boolean): void {
    const from = this.indexOf[block];
    const slot = this.indexOf[other] + (isAfter ? 1 : 0);
    this.moveTo(block, slot > from ? slot - 1 : slot);
  }

  moveTo(block: number, to: number): void {
    const from = this.indexOf[block];
    const direction = to > from ? 1 : -1;
    for (let at = from; at !== to; at += direction) this.put(this.block[at + direction], at);
    this.put(block, to);
    this.touch(from, to);
  }

  commit(): void {
    const { block, committed, changedEnd } = this;
    for (let at = this.changedStart; at < changedEnd; at++) committed[at] = block[at];
    this.forget();
  }

  revert(): void {
    const { committed, changedEnd } = this;
    for (let at = this.changedStart; at < changedEnd; at++) this.put(committed[at], at);
    this.forget();
  }

  private put(block: number, index: number): void {
    this.block[index] = block;
    this.indexOf[block] = index;
  }

  private touch(a: number, b: number): void {
    this.changedStart = Math.min(this.changedStart, a, b);
    this.changedEnd = Math.max(this.changedEnd, a + 1, b + 1);
  }

  private forget(): void {
    this.changedStart = this.count;
    this.changedEnd = 0;
  }
}
