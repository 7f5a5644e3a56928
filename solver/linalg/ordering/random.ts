/** Returns a whole number from 0 to `limit` − 1. */
export type Random = (limit: number) => number;

/** A linear congruential generator with a fixed seed, so that an ordering is the same on every run. */
export function repeatableRandom(): Random {
  const state = Int32Array.of(1);
  return (limit) => {
    state[0] = Math.imul(state[0], 1664525) + 1013904223;
    return Math.floor(((state[0] >>> 0) / 2 ** 32) * limit);
  };
}
