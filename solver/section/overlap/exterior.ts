// The field outside an ellipse, as a combined potential of a density ψ at 2N equal steps of its parameter:
//
//   u = ∫ (∇_y Φ·μ + jη Φ) ψ dt,        μ = (y′, −x′),        and on the ellipse  u = B ψ = (½ + K + jη V) ψ
//
// Each kernel is a smooth function times ln(4 sin²((s − t)/2)), which Kress's weights integrate exactly against
// trigonometric polynomials, and a smooth rest. The error falls exponentially with N.
import { between, gap, inner, type Pair } from '../../cad/solids/plane.ts';
import { denseMatrix, setEntry, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { complex } from '../../math/complex.ts';
import { EULER_GAMMA, lowestBessels } from '../../math/cylindrical.ts';
import type { Source } from '../sources.ts';

export interface Ellipse {
  centre: Pair;
  radii: Pair;
  /** N. */
  half: number;
}

interface Node {
  point: Pair;
  normal: Pair;
}

export function nodesOf({ centre, radii: [a, b], half }: Ellipse): Node[] {
  return Array.from({ length: 2 * half }, (_, i) => {
    const [cos, sin] = [Math.cos((Math.PI * i) / half), Math.sin((Math.PI * i) / half)];
    return { point: [centre[0] + a * cos, centre[1] + b * sin], normal: [b * cos, a * sin] };
  });
}

/** η. It stays finite for a small body, whose double layer alone would be nearly singular. */
function couplingOf({ radii }: Ellipse, k: number): number {
  return Math.max(1, k * Math.max(...radii));
}

/** By the trapezoidal rule. Their strengths are ψ. */
export function sourcesOf(ellipse: Ellipse, k: number): Source[] {
  const step = Math.PI / ellipse.half;
  const charge = complex(0, step * couplingOf(ellipse, k));
  return nodesOf(ellipse).map(({ point, normal: [x, y] }) => ({ point, charge, dipole: [step * x, step * y] }));
}

/** B. */
export function traceMatrix(ellipse: Ellipse, k: number): DenseMatrix {
  const [{ half, radii }, nodes, eta] = [ellipse, nodesOf(ellipse), couplingOf(ellipse, k)];
  const [step, matrix, bessels] = [Math.PI / half, denseMatrix(2 * half, 2 * half), new Float64Array(4)];
  // What the logarithm's own weight adds to the trapezoidal rule, by the distance between two nodes.
  const surplus = nodes.map((_, apart) => {
    let weight = (-step / half) * (-1) ** apart;
    for (let m = 1; m < half; m++) weight -= (2 * step * Math.cos(m * apart * step)) / m;
    return weight - (apart === 0 ? 0 : step * Math.log(4 * Math.sin((apart * step) / 2) ** 2));
  });
  nodes.forEach(({ point: y, normal }, column) => {
    nodes.forEach(({ point: x }, row) => {
      const extra = surplus[Math.abs(row - column)] / (4 * Math.PI);
      if (row === column) {
        const speed = Math.hypot(...normal);
        const single = (-step * (EULER_GAMMA + Math.log((k * speed) / 2))) / (2 * Math.PI) - extra;
        const double = (-step * radii[0] * radii[1]) / (4 * Math.PI * speed ** 2);
        return setEntry(matrix, row, column, complex(0.5 + double + (eta * step) / 4, eta * single));
      }
      const r = gap(x, y);
      const [j0, j1, y0, y1] = lowestBessels(k * r, bessels);
      const slant = (k * inner(between(x, y), normal)) / r;
      const single = complex((-step * y0) / 4 - extra * j0, (-step * j0) / 4);
      const double = complex(slant * ((step * y1) / 4 + extra * j1), (slant * step * j1) / 4);
      setEntry(matrix, row, column, complex(double.re - eta * single.im, double.im + eta * single.re));
    });
  });
  return matrix;
}
