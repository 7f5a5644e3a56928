// Where a square across an axis cuts the cells of a volume solution. It follows the cells, so interfaces stay sharp.
import { sitesAt } from '../../fem/sampler.ts';
import { memoize } from '../../math/memoize.ts';
import { minus, norm, vectorAt, type Vector } from '../../math/vector.ts';
import { verticesOf, type Mesh } from '../../mesh/mesh.ts';
import { cellsAcross, cornerBetween, cutter, heightAbove, type Corner } from '../../scene/section.ts';
import type { Patches } from './patches.ts';
import type { VolumeSolution } from './solution.ts';

/** In metres. */
export interface Square {
  centre: Vector;
  axis: 0 | 1 | 2;
  width: number;
}

/** A cell is split until so many pieces would span the square, and at least once while there are few cells. */
const [PIECES_ACROSS, MOST_CUTS, FEW_CELLS] = [50, 5, 3000];

export function slicePatches(solution: VolumeSolution, square: Square): Patches {
  const below = cutFrom(solution, square, 1);
  // A face in the plane belongs to the cell below it, and the lowest face of a model has none.
  return below.patches.length > 0 ? below : cutFrom(solution, square, -1);
}

function cutFrom({ mesh, cells }: VolumeSolution, square: Square, side: 1 | -1): Patches {
  const [x, y, z] = [0, 1, 2].map((axis) => (axis === square.axis ? side : 0));
  const heightOf = heightAbove({ origin: square.centre, normal: [x, y, z] });
  const solved = new Set(cellsAcross(mesh, heightOf));
  const cut = cells.filter((cell) => solved.has(cell));
  const cutterOf = memoize((cuts: number) => cutter(mesh, cuts, heightOf));
  const [points, triangles]: number[][] = [[], []];
  const patches: Patches['patches'] = [];
  for (const cell of cut) {
    const wanted = Math.ceil((PIECES_ACROSS * sizeOf(mesh, cell)) / square.width);
    const cuts = Math.max(cut.length < FEW_CELLS ? 2 : 1, Math.min(wanted, MOST_CUTS));
    const [places, numbers] = [[] as number[], new Map<string, number>()];
    const numberOf = ({ point, place }: Corner): number => {
      const key = place.join();
      if (!numbers.has(key)) {
        numbers.set(key, points.length / 3);
        points.push(...point);
        places.push(...place);
      }
      return numbers.get(key)!;
    };
    for (const polygon of cutterOf(cuts)(cell)) {
      const corners = within(square, polygon).map(numberOf);
      for (let k = 2; k < corners.length; k++) triangles.push(corners[0], corners[k - 1], corners[k]);
    }
    if (places.length > 0) patches.push({ cell, sites: sitesAt(3, places) });
  }
  return { points: Float64Array.from(points), triangles: Int32Array.from(triangles), patches };
}

function sizeOf(mesh: Mesh, cell: number): number {
  const [first, ...others] = Array.from(verticesOf(mesh, 3, cell), (node) => vectorAt(mesh.coordinates, node));
  return Math.max(...others.map((corner) => norm(minus(corner, first))));
}

/** Clips a polygon at each side of the square in turn (Sutherland and Hodgman). */
function within({ centre, axis, width }: Square, polygon: Corner[]): Corner[] {
  let kept = polygon;
  for (const along of [(axis + 1) % 3, (axis + 2) % 3]) {
    for (const sign of [1, -1]) {
      const beyond = kept.map(({ point }) => sign * (point[along] - centre[along]) - width / 2);
      if (beyond.every((distance) => distance <= 0)) continue;
      kept = kept.flatMap((corner, k, all) => {
        const next = (k + 1) % all.length;
        const [here, there] = [beyond[k], beyond[next]];
        const crossing = here * there < 0 ? [cornerBetween(corner, all[next], here / (here - there))] : [];
        return here <= 0 ? [corner, ...crossing] : crossing;
      });
    }
  }
  return kept;
}
