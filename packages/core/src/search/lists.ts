/** Lists of numbers, end to end: list i runs from `start[i]` up to `start[i + 1]`. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** `eachEntry` is called twice, and must name the same entries each time. */
export function toLists(
  count: number,
  eachEntry: (visit: (list: number, item: number) => void) => void,
): Lists {
  const start = new Int32Array(count + 1);
  eachEntry((list) => start[list + 1]++);
  for (let list = 0; list < count; list++) start[list + 1] += start[list];
  const items = new Int32Array(start[count]);
  const next = start.slice();
  eachEntry((list, item) => (items[next[list]++] = item));
  return { start, items };
}
