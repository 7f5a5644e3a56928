// The mesh of a unit cell has the same triangles on opposite sides, and sizes that see across them.
import { dualOf, latticePoint, longerPeriod, type Steps } from '../../math/lattice.ts';
import { dot, minus, norm, plus, times, vectorAt, type Vector } from '../../math/vector.ts';
import { boundingBox, nodesOf } from '../../mesh/mesh.ts';
import type { Assembly } from '../assembly.ts';
import { ON_SIDE, type UnitCell } from '../kernel/cell.ts';
import { tagsOfParts, type SkinEdge } from './features.ts';
import type { Spot } from './request.ts';

/** Of the cell. What lies nearer to a side than this needs small elements on the opposite one too. */
const REACH = 0.25;

/** From 0 on one side to 1 on the opposite one, for each vector of the lattice. */
export function sharesOf({ lattice, corner }: UnitCell, point: Vector): number[] {
  return dualOf(lattice).map((dual) => dot(dual, minus(point, corner)));
}

/** 0 or 1 if all the points lie on that side of the pair that the lattice's vector `axis` joins. */
function sideOf(cell: UnitCell, axis: number, points: Vector[]): number | undefined {
  const tolerance = ON_SIDE * longerPeriod(cell.lattice) * norm(dualOf(cell.lattice)[axis]);
  return [0, 1].find((side) => points.every((point) => Math.abs(sharesOf(cell, point)[axis] - side) <= tolerance));
}

/** The nodes of each face of the skin, by its tag. */
export function pointsByFace({ skin }: Assembly): Map<number, Vector[]> {
  const [faceOfPart, points] = [tagsOfParts(skin, 2), new Map<number, Vector[]>()];
  skin.triangles.parts.forEach((part, triangle) => {
    const own = Array.from(nodesOf(skin, 2, triangle), (node) => vectorAt(skin.coordinates, node));
    const tag = faceOfPart.get(part) ?? -1;
    if (!points.get(tag)?.push(...own)) points.set(tag, own);
  });
  return points;
}

/** The lines of a Gmsh script that tie each of the `meshed` faces on a side to its image. */
export function periodicLines(assembly: Assembly, meshed: ReadonlyMap<number, unknown>): string[] {
  const { cell, metres } = assembly;
  if (!cell) return [];
  const points = pointsByFace(assembly);
  return cell.lattice.flatMap((step, axis) => {
    const [sources, copies] = [0, 1].map((side) =>
      assembly.faces.flatMap(({ tag, area }) => {
        const own = points.get(tag) ?? [];
        if (!meshed.has(tag) || sideOf(cell, axis, own) !== side) return [];
        const { min, max } = boundingBox({ coordinates: Float64Array.from(own.flat()) });
        const marks = [min, max, times(own.reduce(plus), 1 / own.length)].map((point) =>
          minus(point, times(step, side)),
        );
        // The mean of the nodes only tells apart faces that are alike in all else.
        return [{ tag, measures: [...marks[0], ...marks[1], ...times(marks[2], 0.01), Math.sqrt(area)] }];
      }),
    );
    return copies.flatMap(({ tag, measures }) => {
      const misfits = sources.map((source) => Math.hypot(...source.measures.map((x, i) => x - measures[i])));
      const source = sources.at(misfits.indexOf(Math.min(...misfits)));
      return source
        ? `Periodic Surface {${tag}} = {${source.tag}} Translate {${times(step, 1 / metres).join(',')}};`
        : [];
    });
  });
}

/** Leaves out the edges on a side at which a conductor only passes into the next cell. */
export function withoutSeams({ cell }: Assembly, edges: SkinEdge[], conducts: (face: number) => boolean): SkinEdge[] {
  if (!cell) return edges;
  const conducting = edges.filter(({ sides }) => sides.some(({ face }) => conducts(face)));
  const seams = cell.lattice.flatMap((step, axis) => {
    const [near, far] = [0, 1].map((side) => conducting.filter((edge) => sideOf(cell, axis, edge.points(2)) === side));
    const goesOn = (others: SkinEdge[], shift: Vector) => (edge: SkinEdge) => {
      const middle = plus(edge.points(2)[1], shift);
      return others.some((other) => norm(minus(other.points(2)[1], middle)) < 0.1 * other.length);
    };
    return [...near.filter(goesOn(far, step)), ...far.filter(goesOn(near, times(step, -1)))];
  });
  return edges.filter((edge) => !seams.includes(edge));
}

/** Adds to each spot its images beyond the sides. */
export function withImages({ cell }: Assembly, spots: Spot[]): Spot[] {
  if (!cell) return spots;
  const imagesOf = (point: Vector): Vector[] => {
    const [across, along] = sharesOf(cell, point).map((share) => [
      0,
      ...(share < REACH ? [1] : share > 1 - REACH ? [-1] : []),
    ]);
    return across.flatMap((m) => along.map((n) => plus(point, latticePoint(cell.lattice, [m, n] as Steps))));
  };
  return spots.map((spot) => ({ size: spot.size, points: () => spot.points().flatMap(imagesOf) }));
}
