// The directions in which a covariance is largest: the modes of a random field, and the variables of a sector.
import { hermitianSpectrum } from '../../linalg/eigen/hermitian.ts';
import { zeros } from '../../linalg/krylov/coordinates.ts';

export interface Direction {
  variance: number;
  /** Of length 1. */
  vector: number[];
}

/** The largest first. */
export function principalDirections(size: number, covariance: (i: number, j: number) => number): Direction[] {
  const matrix = zeros(size, size);
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) matrix.values[2 * (i + size * j)] = covariance(i, j);
  const { values, vectors } = hermitianSpectrum(matrix);
  return values
    .map((value, k) => ({
      variance: Math.max(value, 0),
      vector: values.map((_, i) => vectors.values[2 * (i + size * k)]),
    }))
    .reverse();
}

/**
 * The Karhunen-Loève modes of a field of variance 1 with the covariance exp(−|x − y|²), at places of equal weight. The
 * field is Σ √variance · vector · ξ over them, with independent standard normal ξ.
 */
export function fieldModes(places: number[][]): Direction[] {
  const squaredDistance = (a: number[], b: number[]): number => a.reduce((sum, x, i) => sum + (x - b[i]) ** 2, 0);
  return principalDirections(places.length, (i, j) => Math.exp(-squaredDistance(places[i], places[j])));
}
