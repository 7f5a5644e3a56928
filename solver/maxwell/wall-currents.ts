// The current J = n × H on the conductors that the air does not touch, from the finite elements beside them.
import { tabulateBasis } from '../fem/basis.ts';
import { memoize } from '../math/memoize.ts';
import { lagrangeShapes, lattice, nodesPerElement, TETRAHEDRON_FACES } from '../math/simplex.ts';
import { cross, dot, minus, plus, times, unit, vectorAt, type Vector } from '../math/vector.ts';
import type { Field } from '../results/results.ts';
import type { Discretisation } from './discretisation.ts';
import { currentNames, cutsFor, emptyField, emptyVectors, fieldNames, sampleCell, surfaceCurrents } from './fields.ts';
import type { Shape } from './shape.ts';
import type { Solution } from './solution.ts';
import { repeated } from './symmetry/mirror.ts';
import { copiesOf } from './symmetry/planes.ts';

const WITHOUT_CURRENT = ['open', 'pmc', 'port'];

/** Two numbers for each face: 4 × cell + the face's place in that cell, for each side with a field, and else −1. */
export function findWalls({ model, domain }: Discretisation): Int32Array {
  const [{ topology }, whole] = [model, domain.cut?.whole];
  const inAir = new Set(domain.surface);
  const walls = Array.from(domain.boundary.facesWhere(({ type }) => type !== 'open')).flatMap((face) => {
    // A symmetry plane is a wall only to the solver.
    const { type } =
      whole && domain.cut?.facePlanes[face] !== copiesOf(model)
        ? whole.domain.boundary.at(whole.faces[0][face])
        : domain.boundary.at(face);
    if (inAir.has(face) || WITHOUT_CURRENT.includes(type)) return [];
    const cells = [...domain.medium.subarray(2 * face, 2 * face + 2)].filter((cell) => cell >= 0);
    const sides = cells.map((cell) => topology.cellFaces.indexOf(face, 4 * cell));
    return sides.length > 0 ? [sides[0], sides[1] ?? -1] : [];
  });
  return repeated(Int32Array.from(walls), copiesOf(model)).map((side, at) =>
    side < 0 ? side : side + topology.cellFaces.length * Math.floor(at / walls.length),
  );
}

/** Those of `surfaceCurrents`, and those on the walls. */
export function allCurrents(shape: Shape, walls: Int32Array, solution: Solution, labels: string[]): Field {
  const [outer, inner] = [surfaceCurrents(shape, solution, labels), wallCurrents(shape, walls, solution, labels)];
  const joined = <Values extends Float64Array | Int32Array>(into: Values, first: Values, second: Values): Values => {
    into.set(first);
    into.set(second, first.length);
    return into;
  };
  const numbers = (a: Float64Array, b: Float64Array): Float64Array =>
    joined(new Float64Array(a.length + b.length), a, b);
  const later = inner.cells.map((point) => point + outer.points.length / 3);
  return {
    ...outer,
    points: numbers(outer.points, inner.points),
    cells: joined<Int32Array>(new Int32Array(outer.cells.length + later.length), outer.cells, later),
    quantities: outer.quantities.map((own, i) => ({ ...own, values: numbers(own.values, inner.quantities[i].values) })),
  };
}

function wallCurrents(shape: Shape, walls: Int32Array, solution: Solution, labels: string[]): Field {
  const { mesh, space } = shape;
  const cuts = cutsFor(2, mesh.order, space.order);
  const field = emptyField('currents', 2, cuts, walls.length / 2, currentNames(labels));
  const elements = new Map(Array.from(space.cells, (cell, element) => [cell, element]));
  // Vertices ascend in every cell, so the two sides of a face have their points in the same order.
  const placesOn = (face: number): number[] =>
    lattice(2, cuts).flatMap((label) =>
      [1, 2, 3].map((vertex) => (label[TETRAHEDRON_FACES[face].findIndex((own) => own === vertex)] ?? 0) / cuts),
    );
  const shapesOn = memoize((face: number) => lagrangeShapes(3, mesh.order, placesOn(face)));
  const basisOn = memoize((face: number, order: number) => tabulateBasis(3, order, placesOn(face)));
  const targets = lattice(2, cuts).map((_, m) => m);
  walls.forEach((side, at) => {
    const [cell, face, element] = [side >> 2, side & 3, elements.get(side >> 2)];
    if (element === undefined) return;
    const fields = emptyVectors(fieldNames(labels), targets.length);
    const samples = { gradients: shapesOn(face).gradients, basis: basisOn(face, space.order[element]), targets };
    sampleCell(shape, solution, element, samples, fields);
    for (const m of targets) {
      const point = (at >> 1) * targets.length + m;
      const [position, inward] = faceFrame(shape, cell, face, shapesOn(face), m);
      field.points.set(position, 3 * point);
      for (let part = 0; part < 2 * labels.length; part++) {
        const [h, j] = [fields[part | 1].values, field.quantities[part & ~1].values];
        const from = 6 * m + (part & 1);
        cross(inward, [h[from], h[from + 2], h[from + 4]]).forEach((x, i) => (j[6 * point + 2 * i + (part & 1)] += x));
      }
    }
  });
  return field;
}

/** A point of a cell's face, and the normal there that points into the cell. */
function faceFrame(
  { mesh }: Shape,
  cell: number,
  face: number,
  { values, gradients }: ReturnType<typeof lagrangeShapes>,
  m: number,
): [position: Vector, inward: Vector] {
  const count = nodesPerElement(3, mesh.order);
  const sum = (weight: (node: number) => number): Vector =>
    mesh.tetrahedra.nodes
      .subarray(count * cell, count * (cell + 1))
      .reduce<Vector>((total, node, i) => plus(total, times(vectorAt(mesh.coordinates, node), weight(i))), [0, 0, 0]);
  // The corners of the straight cell that touches the curved one here, counted from the first.
  const corners: Vector[] = [[0, 0, 0], ...[0, 1, 2].map((axis) => sum((i) => gradients[3 * (count * m + i) + axis]))];
  const [a, b, c] = TETRAHEDRON_FACES[face].map((vertex) => corners[vertex]);
  const normal = unit(cross(minus(b, a), minus(c, a)));
  const height = corners.reduce((total, corner) => total + dot(minus(corner, a), normal), 0);
  return [sum((i) => values[count * m + i]), times(normal, Math.sign(height))];
}
