// Currents and fields sampled for display. Each element is cut into straight pieces with points of its own, since the
// normal components jump between elements.
import { locate } from '../bem/patches.ts';
import { tabulateCurrents, type Expansion } from '../bem/surface.ts';
import { basisSize, tabulateBasis } from '../fem/basis.ts';
import { cellFrame, DETERMINANT, FRAME_SIZE } from '../fem/mapping.ts';
import { entryOf } from '../linalg/dense/matrix.ts';
import { add, complex, multiply, type Complex } from '../math/complex.ts';
import { VACUUM_IMPEDANCE } from '../math/constants.ts';
import { memoize } from '../math/memoize.ts';
import { lagrangeShapes, latticeCells, latticePoints, nodesPerElement, type Dimension } from '../math/simplex.ts';
import { cross, norm, vectorAt } from '../math/vector.ts';
import type { Field, Quantity } from '../results/results.ts';
import type { Shape } from './shape.ts';
import type { Solution } from './solution.ts';

/** Beyond these cuts per edge, files grow faster than pictures improve. */
const MOST_CUTS = { 2: 4, 3: 2 };

/** Where a curved element's Jacobian nearly vanishes, it counts as this share of the element's usual one. */
const SMALLEST_JACOBIAN = 0.02;

/** A vector quantity of zeros for each [name, unit]. */
export function emptyVectors(names: string[][], points: number): Quantity[] {
  return names.map(([name, unit]) => ({ name, unit, components: 3, values: new Float64Array(6 * points) }));
}

/** The points and cells of `count` elements, and an empty vector quantity for each name. */
export function emptyField(
  name: string,
  dimension: Dimension,
  cuts: number,
  count: number,
  quantities: string[][],
): Field {
  const perElement = nodesPerElement(dimension, cuts);
  const pieces = latticeCells(dimension, cuts).flat();
  const cells = new Int32Array(pieces.length * count);
  return {
    name,
    points: new Float64Array(3 * perElement * count),
    verticesPerCell: dimension === 2 ? 3 : 4,
    cells: cells.map((_, at) => perElement * Math.floor(at / pieces.length) + pieces[at % pieces.length]),
    quantities: emptyVectors(quantities, perElement * count),
  };
}

export function cutsFor(dimension: Dimension, geometryOrder: number, orders: Uint8Array): number {
  return Math.min(
    orders.reduce((a, b) => Math.max(a, b), geometryOrder),
    MOST_CUTS[dimension],
  );
}

/** Adds factor · vector to a quantity at a point. */
function addVector({ values }: Quantity, point: number, factor: Complex, vector: Float64Array, from: number): void {
  for (let axis = 0; axis < 3; axis++) {
    values[6 * point + 2 * axis] += factor.re * vector[from + axis];
    values[6 * point + 2 * axis + 1] += factor.im * vector[from + axis];
  }
}

function areaElement(frame: Float64Array): number {
  return norm(cross(vectorAt(frame, 1), vectorAt(frame, 2)));
}

export function currentNames(labels: string[]): string[][] {
  return labels.flatMap((label) => [
    [`J_${label}`, 'A/m'],
    [`M_${label}`, 'V/m'],
  ]);
}

/** J = n × H and M = E × n, summed over the sides in air, for each column of the solution. `labels` name the columns. */
export function surfaceCurrents({ surface, shown }: Shape, { currents }: Solution, labels: string[]): Field {
  const { patches, order } = surface;
  const cuts = cutsFor(2, patches.order, order);
  const points = latticePoints(2, cuts);
  const tables = memoize((p: number) => tabulateCurrents(p, points));
  const triangles = [...order.keys()].filter((triangle) => shown?.[triangle] !== 0);
  const field = emptyField('currents', 2, cuts, triangles.length, currentNames(labels));
  const kinds: [Expansion, Complex][] = [
    [surface.electric, complex(0, 1 / VACUUM_IMPEDANCE)],
    [surface.magnetic, complex(1)],
  ];
  const frame = new Float64Array(9);
  let point = 0;
  for (const triangle of triangles) {
    const [table, size] = [tables(order[triangle]), basisSize(2, order[triangle])];
    const smallest = SMALLEST_JACOBIAN * areaElement(locate(patches, triangle, 1 / 3, 1 / 3, frame));
    for (let m = 0; m < points.length / 2; m++, point++) {
      field.points.set(locate(patches, triangle, points[2 * m], points[2 * m + 1], frame).subarray(0, 3), 3 * point);
      const area = Math.max(areaElement(frame), smallest) / (shown?.[triangle] ?? 1);
      field.quantities.forEach((quantity, q) => {
        const [{ start, local, unknown, sign }, toSI] = kinds[q % 2];
        for (let term = start[triangle]; term < start[triangle + 1]; term++) {
          if (unknown[term] >= surface.size - surface.damperCount) continue;
          const { re, im } = multiply(entryOf(currents, unknown[term], q >> 1), toSI);
          for (let i = 0; i < 2; i++) {
            const weight = (sign[term] * table[(2 * m + i) * size + local[term]]) / area;
            addVector(quantity, point, complex(weight * re, weight * im), frame, 3 + 3 * i);
          }
        }
      });
    }
  }
  return field;
}

/** The total fields in the volume. */
export function volumeFields(shape: Shape, solution: Solution, labels: string[]): Field {
  const { mesh, space } = shape;
  const cuts = cutsFor(3, mesh.order, space.order);
  const points = latticePoints(3, cuts);
  const [shapes, nodeCount] = [lagrangeShapes(3, mesh.order, points), nodesPerElement(3, mesh.order)];
  const tables = memoize((p: number) => tabulateBasis(3, p, points));
  const field = emptyField('fields', 3, cuts, space.cells.length, fieldNames(labels));
  space.cells.forEach((cell, element) => {
    const targets = Array.from({ length: points.length / 3 }, (_, m) => (element * points.length) / 3 + m);
    targets.forEach((point, m) => {
      for (let node = 0; node < nodeCount; node++) {
        const position = vectorAt(mesh.coordinates, mesh.tetrahedra.nodes[nodeCount * cell + node]);
        position.forEach((x, axis) => (field.points[3 * point + axis] += x * shapes.values[nodeCount * m + node]));
      }
    });
    sampleCell(
      shape,
      solution,
      element,
      { gradients: shapes.gradients, basis: tables(space.order[element]), targets },
      field.quantities,
    );
  });
  return field;
}

/** E and H of each column, in the order that `sampleCell` fills them. */
export function fieldNames(labels: string[]): string[][] {
  return labels.flatMap((label) => [
    [`E_${label}`, 'V/m'],
    [`H_${label}`, 'A/m'],
  ]);
}

/** Points in one cell: the shape functions' gradients and the basis there, and the point of a field that each one is. */
interface CellSamples {
  gradients: Float64Array;
  basis: Float64Array;
  targets: number[];
}

const centreGradients = memoize((order: number) => lagrangeShapes(3, order, [0.25, 0.25, 0.25]).gradients);
const cellMap = new Float64Array(FRAME_SIZE);

/** Writes E and H = j μ⁻¹ curl E / kη into quantities that are still zero there. */
export function sampleCell(
  { mesh, space, cellMaterial }: Shape,
  { field, curlToMagnetic }: Solution,
  element: number,
  { gradients, basis, targets }: CellSamples,
  quantities: Quantity[],
): void {
  const [cell, nodeCount] = [space.cells[element], nodesPerElement(3, mesh.order)];
  const unknowns = space.unknowns.subarray(space.start[element], space.start[element + 1]);
  cellFrame(mesh, cell, centreGradients(mesh.order), 0, nodeCount, cellMap);
  const usual = cellMap[DETERMINANT];
  targets.forEach((point, m) => {
    cellFrame(mesh, cell, gradients, 3 * nodeCount * m, nodeCount, cellMap);
    const inverse = 1 / (usual * Math.max(cellMap[DETERMINANT] / usual, SMALLEST_JACOBIAN));
    for (let column = 0; column < field.columns; column++) {
      const values = field.values.subarray(2 * field.rows * column);
      const [electric, magnetic] = [quantities[2 * column], quantities[2 * column + 1]];
      for (let component = 0; component < 6; component++) {
        const sum = combine(basis, (6 * m + component) * unknowns.length, unknowns, values, inverse);
        addVector(component < 3 ? electric : magnetic, point, sum, cellMap, 3 * component);
      }
      applyTensor(curlToMagnetic[cellMaterial[cell]], magnetic.values.subarray(6 * point, 6 * point + 6));
    }
  });
}

function combine(
  table: Float64Array,
  from: number,
  unknowns: Int32Array,
  values: Float64Array,
  factor: number,
): Complex {
  let [re, im] = [0, 0];
  for (let f = 0; f < unknowns.length; f++) {
    if (unknowns[f] < 0) continue;
    re += table[from + f] * values[2 * unknowns[f]];
    im += table[from + f] * values[2 * unknowns[f] + 1];
  }
  return complex(factor * re, factor * im);
}

function applyTensor(tensor: readonly Complex[], vector: Float64Array): void {
  const given = [0, 1, 2].map((axis) => complex(vector[2 * axis], vector[2 * axis + 1]));
  for (let row = 0; row < 3; row++) {
    const { re, im } = given.map((x, axis) => multiply(tensor[3 * row + axis], x)).reduce(add);
    vector.set([re, im], 2 * row);
  }
}
