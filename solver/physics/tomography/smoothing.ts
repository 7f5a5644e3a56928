// The roughness ∫ |∇δ|² = δᴴ K δ of a contrast, and the metric K + M / ℓ² in which its steps are taken. In that metric a
// gradient is as smooth as the data can resolve, and the number of steps does not depend on the mesh.
import { assembleSerially } from '../../fem/assemble.ts';
import { isotropic, mediaOf } from '../../fem/families.ts';
import type { Space } from '../../fem/space.ts';
import { analyse } from '../../linalg/direct/analysis.ts';
import { factorSerially } from '../../linalg/direct/serial.ts';
import { sparseMatrix, type SparseMatrix } from '../../linalg/sparse/matrix.ts';
import { multiplySparse } from '../../linalg/sparse/multiply.ts';
import { elementPattern } from '../../linalg/sparse/pattern.ts';
import { dotProduct } from '../../math/quasi-newton.ts';
import type { Mesh } from '../../mesh/mesh.ts';

export interface Smoothing {
  /** K δ */
  stiffen: (contrast: Float64Array) => Float64Array;
  /** δᴴ (K + M / ℓ²) δ */
  squareOf: (contrast: Float64Array) => number;
  /** (K + M / ℓ²)⁻¹ g */
  precondition: (gradient: Float64Array) => Float64Array;
}

function times(matrix: SparseMatrix, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  multiplySparse(matrix, x, product);
  return product;
}

export function smoothingOn(mesh: Mesh, space: Space, length: number): Smoothing {
  const pattern = elementPattern(space.size, space.start, space.unknowns);
  const [stiffness, metric] = [0, length ** -2].map((mass) => {
    const [matrix, cellMedium] = [{ ...sparseMatrix(pattern), symmetric: true }, new Int32Array(mesh.tetrahedra.count)];
    assembleSerially(space, { mesh, cellMedium, media: mediaOf('scalar', [isotropic(1, mass)]) }, matrix);
    return matrix;
  });
  const solve = factorSerially(analyse(pattern, 0), metric);
  return {
    stiffen: (contrast) => times(stiffness, contrast),
    squareOf: (contrast) => dotProduct(contrast, times(metric, contrast)),
    precondition(gradient) {
      const values = gradient.slice();
      solve({ rows: space.size, columns: 1, values });
      return values;
    },
  };
}
