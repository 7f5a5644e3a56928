// A solution as it is shown: on every copy that the symmetry planes make, and on nothing below the ground.
import type { Space } from '../../fem/space.ts';
import { columnValues, denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { symmetryPlanes } from '../../mesh/mirror-plane.ts';
import { sharedInt32, sharedUint8 } from '../../parallel/shared.ts';
import type { Cut } from '../domain.ts';
import type { Model } from '../model.ts';
import type { Shape } from '../shape.ts';
import { mirrorMesh, repeated } from './mirror.ts';
import { copiesOf, groundHeight, signOf, statedParity } from './planes.ts';

/** `shape` has the images of its surface already, and `faces` are those of the given triangles. */
export function wholeShape(shape: Shape, model: Model, faces: Int32Array, { facePlanes }: Cut): Shape {
  const copies = copiesOf(model);
  const imageOf = (triangle: number): number => Math.floor(triangle / faces.length);
  const shown = shape.surface.order.map((_, triangle) => {
    const on = facePlanes[faces[triangle % faces.length]];
    return imageOf(triangle) >= copies || imageOf(triangle) & on ? 0 : on & (copies - 1) ? 2 : 1;
  });
  return {
    mesh: copies > 1 ? mirrorMesh(model.mesh, symmetryPlanes(model)).mesh : model.mesh,
    cellMaterial: repeated(model.cellMaterial, copies),
    space: repeatSpace(shape.space, copies, model.mesh.tetrahedra.count),
    surface: shape.surface,
    airSide: Int8Array.from(shown, (_, triangle) => shape.airSide[triangle % faces.length] * signOf(imageOf(triangle))),
    shown,
    ...(groundHeight(model) !== undefined && { ground: groundHeight(model) }),
  };
}

function repeatSpace({ size, cells, order, start, unknowns }: Space, copies: number, cellCount: number): Space {
  const shifted = (values: Int32Array, step: number): Int32Array =>
    repeated(values, copies).map((value, at) => (value < 0 ? value : value + step * Math.floor(at / values.length)));
  const starts = sharedInt32(copies * cells.length + 1).fill(copies * unknowns.length);
  starts.set(shifted(start.subarray(0, cells.length), unknowns.length));
  return {
    size: copies * size,
    cells: sharedInt32(shifted(cells, cellCount)),
    order: sharedUint8(repeated(Int32Array.from(order), copies)),
    start: starts,
    unknowns: sharedInt32(shifted(unknowns, size)),
  };
}

/** Adds a field of the given part, with the planes that are electric for it, to each copy in `whole`. */
export function addFieldImages(whole: Float64Array, field: Float64Array, electric: number): void {
  for (let image = 0, at = 0; at < whole.length; image++) {
    const sign = signOf(image & electric);
    for (let i = 0; i < field.length; i++) whole[at++] += sign * field[i];
  }
}

/** The field that ports drive, on every copy. */
export function wholeField(model: Model, field: DenseMatrix): DenseMatrix {
  if (copiesOf(model) === 1) return field;
  const whole = denseMatrix(copiesOf(model) * field.rows, field.columns);
  for (let column = 0; column < field.columns; column++)
    addFieldImages(columnValues(whole, column), columnValues(field, column), statedParity(model));
  return whole;
}
