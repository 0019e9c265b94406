/** Makes arrays of zeros. */
export interface Arrays {
  integers(count: number): Int32Array;
  doubles(count: number): Float64Array;
}

export const PLAIN_ARRAYS: Arrays = {
  integers: (count) => new Int32Array(count),
  doubles: (count) => new Float64Array(count),
};
