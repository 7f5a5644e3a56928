// The singular and nearly singular rules, on the static integral ∬ dS dS′ / R, which has closed forms.
import { expect, test } from 'vitest';
import { Integrator } from '../../solver/bem/integrator.ts';
import { PairQuadrature } from '../../solver/bem/pairs.ts';
import { buildPatches } from '../../solver/bem/patches.ts';
import { buildExpansion } from '../../solver/bem/surface.ts';
import { buildMesh } from '../../solver/mesh/build.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';

/** Sums over the pairs of one list of triangles with another. A Whitney function has the divergence ±1 / area. */
function staticIntegral(coordinates, triangles, firsts, seconds, area) {
  const mesh = buildMesh({ coordinates, triangles });
  const topology = buildTopology(mesh);
  const patches = buildPatches(mesh, topology, topology.triangleFace);
  const out = new Integrator(
    { patches, order: new Uint8Array(patches.count).fill(3), magnetic: buildExpansion([]) },
    0,
  );
  const quadrature = new PairQuadrature(out);
  let sum = 0;
  for (const first of firsts) {
    for (const second of seconds) {
      quadrature.integrate(first, second, true);
      sum += (first === second ? 2 : 1) * out.heap[out.blockT];
    }
  }
  return 4 * Math.PI * area ** 2 * sum;
}

/** Two a × b rectangles face to face at the distance d, from the fourfold antiderivative of 1 / R. */
function rectangles(a, b, d) {
  const term = (x, y) => {
    const r = Math.hypot(x, y, d);
    const wing = (s, t) =>
      s === 0 || Math.hypot(t, d) === 0 ? 0 : (s * (t * t - d * d) * Math.asinh(s / Math.hypot(t, d))) / 2;
    return (
      wing(x, y) + wing(y, x) - (r * (x * x + y * y - 2 * d * d)) / 6 - (d && x * y * d * Math.atan((x * y) / (d * r)))
    );
  };
  return 4 * (term(a, b) - term(a, 0) - term(0, b) + term(0, 0));
}

const corners = (a, b, z) => [0, 0, z, a, 0, z, a, b, z, 0, b, z];

test.each([1, 10, 300])('triangles with a common face, edge or vertex, in a rectangle of 1 by %i', (length) => {
  const all = [0, 1, 2, 3];
  const fan = all.flatMap((i) => [i, (i + 1) % 4, 4]);
  const integral = staticIntegral([...corners(length, 1, 0), length / 2, 0.5, 0], fan, all, all, length / 4);
  expect(integral / rectangles(length, 1, 0)).toBeCloseTo(1, 4);
});

test.each([3, 0.5, 0.1, 0.01, 0.001])('squares with crossed diagonals, %f apart', (gap) => {
  const triangles = [0, 1, 2, 0, 2, 3, 4, 5, 7, 5, 6, 7];
  const integral = staticIntegral([...corners(1, 1, 0), ...corners(1, 1, gap)], triangles, [0, 1], [2, 3], 0.5);
  expect(integral / rectangles(1, 1, gap)).toBeCloseTo(1, 4);
});
