// Random numbers that are the same on every machine for the same seed.

/** Gives numbers between 0 and 1, both left out: a counter, scrambled as MurmurHash3 finishes a hash. */
export function seededRandom(seed: number): () => number {
  let counter = scramble(seed);
  return () => ((scramble((counter = (counter + 0x9e3779b9) | 0)) >>> 0) + 0.5) / 2 ** 32;
}

function scramble(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
