// The eddy-current problem on the unit square of I. Anjam and J. Valdman, "Fast MATLAB assembly of FEM matrices in 2D and
// 3D: edge elements" (2015): curl curl E + E = F with natural walls, and a field whose normal part jumps at x = y.
import { continuousSpace } from '../../solver/fem/continuous.ts';
import { isotropic, mediaOf } from '../../solver/fem/families.ts';
import { Sampler } from '../../solver/fem/sampler.ts';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { buildMesh } from '../../solver/mesh/build.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { sharedInt32 } from '../../solver/parallel/shared.ts';
import { solveDirectly } from './matrices.ts';

const { sin, cos, PI } = Math;

export const SQUARE_ERRORS = {
  16: 1.879812e-1,
  32: 9.424178e-2,
  64: 4.715474e-2,
  128: 2.358185e-2,
  256: 1.179151e-2,
  512: 5.895834e-3,
  1024: 2.947927e-3,
};

function squareMesh(n) {
  const [coordinates, triangles] = [new Float64Array(3 * (n + 1) ** 2), new Int32Array(6 * n * n)];
  for (let j = 0, node = 0; j <= n; j++) {
    for (let i = 0; i <= n; i++, node++) {
      coordinates.set([i / n, j / n], 3 * node);
      if (i < n && j < n)
        triangles.set([node, node + 1, node + n + 2, node, node + n + 1, node + n + 2], 6 * (n * j + i));
    }
  }
  return buildMesh({ coordinates, triangles });
}

/** With q = y (x − y)² (x − 1)², E₂ has the part sin q, so the curl is cos q · ∂q/∂x. */
function exact(x, y) {
  if (x <= y) return { field: [0, 0], curl: 0, source: [0, 0] };
  const [d, e, m] = [x - y, x - 1, 2 * x - y - 1];
  const [q, qx, qy] = [y * (d * e) ** 2, 2 * y * d * e * m, e * e * d * (d - 2 * y)];
  const [qxx, qxy] = [2 * y * (m * m + 2 * d * e), 2 * e * (d * m - y * m - y * d)];
  const field = [sin(2 * PI * x) + 2 * PI * d * cos(2 * PI * x), sin(q) - sin(2 * PI * x)];
  const [alongX, alongY] = [qxx * cos(q) - qx * qx * sin(q), qxy * cos(q) - qx * qy * sin(q)];
  return { field, curl: qx * cos(q), source: [alongY + field[0], field[1] - alongX] };
}

/** √(‖E − v‖² + ‖curl (E − v)‖²) on n × n squares. */
export async function squareError(n, job) {
  const mesh = squareMesh(n);
  const cells = new Int32Array(mesh.triangles.count).map((_, i) => i);
  const space = continuousSpace({ mesh, topology: buildTopology(mesh), cells, dimension: 2, order: 1 });
  const [sampler, x] = [new Sampler(mesh, space), denseMatrix(space.size, 1)];
  for (const point of sampler.over(6)) {
    const { position } = point;
    const { source } = exact(position[0], position[1]);
    point.addLoad([source[0], source[1], 0, 0, 0, 0], x);
  }
  const form = { mesh, cellMedium: sharedInt32(cells.length), media: mediaOf('curl', [isotropic(1, 1)]) };
  await solveDirectly(space, form, x, job);
  let square = 0;
  for (const point of sampler.over(6)) {
    const [{ position }, v] = [point, point.read(x)];
    const { field, curl } = exact(position[0], position[1]);
    square += point.weight * ((v[0] - field[0]) ** 2 + (v[2] - field[1]) ** 2 + (v[10] - curl) ** 2);
  }
  return Math.sqrt(square);
}
