/** Records that lie end to end in memory. They start as zeros in new memory, and are never freed. */
@unmanaged
export class Records<T> {
  at(index: i32): T {
    return changetype<T>(changetype<usize>(this) + index * strideOf<T>());
  }
}

/** Vectors are read fastest from multiples of 16 bytes, and large integers from multiples of 8. */
function strideOf<T>(): i32 {
  return offsetof<T>() > 8 ? (offsetof<T>() + 15) & ~15 : offsetof<T>();
}

export function records<T>(count: i32): Records<T> {
  return changetype<Records<T>>(heap.alloc(count * strideOf<T>()));
}

/** Numbers or references that lie end to end in memory. */
@unmanaged
export class Values<T> {
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + index * sizeof<T>());
  }

  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + index * sizeof<T>(), value);
  }

  /** Those from `index` on. */
  from(index: i32): Values<T> {
    return changetype<Values<T>>(changetype<usize>(this) + index * sizeof<T>());
  }

  fillWithZeros(count: i32): void {
    memory.fill(changetype<usize>(this), 0, count * sizeof<T>());
  }
}

export function values<T>(count: i32): Values<T> {
  return changetype<Values<T>>(heap.alloc(count * sizeof<T>()));
}
