// A system like those of the boundary elements: point scatterers on a prolate spheroid, lit by plane waves.
import { denseMatrix } from '../../../solver/linalg/dense/matrix.ts';

/** Points on a golden-angle spiral, in a spheroid of half-length 1. */
function points(size) {
  return Array.from({ length: size }, (_, i) => {
    const x = (2 * i + 1) / size - 1;
    const [radius, angle] = [0.4 * Math.sqrt(1 - x * x), i * Math.PI * (3 - Math.sqrt(5))];
    return [x, radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

/** exp(−jkr) / r, smoothed over the spacing of the points. Unless symmetric, it has a double-layer-like part too. */
export function scatteringMatrix(size, wavenumber, symmetric) {
  const places = points(size);
  const matrix = denseMatrix(size, size);
  for (let j = 0, at = 0; j < size; j++) {
    const [x, y, z] = places[j];
    for (let i = 0; i < size; i++, at += 2) {
      const place = places[i];
      const r = Math.sqrt((place[0] - x) ** 2 + (place[1] - y) ** 2 + (place[2] - z) ** 2 + 0.3 / size);
      const amplitude = (symmetric ? 1 : 1 + (0.3 * (place[1] - y)) / r) / r;
      matrix.values[at] = amplitude * Math.cos(wavenumber * r);
      matrix.values[at + 1] = -amplitude * Math.sin(wavenumber * r);
    }
  }
  return matrix;
}

/** Two "polarisations" for each direction in a half circle. */
export function planeWaves(size, wavenumber, count) {
  const places = points(size);
  const sides = denseMatrix(size, count);
  for (let j = 0, at = 0; j < count; j++) {
    const angle = (2 * Math.PI * (j >> 1)) / count;
    for (const [x, y, z] of places) {
      const [amplitude, phase] = [j % 2 ? z : 1, wavenumber * (x * Math.cos(angle) + y * Math.sin(angle))];
      sides.values[at++] = amplitude * Math.cos(phase);
      sides.values[at++] = amplitude * Math.sin(phase);
    }
  }
  return sides;
}
