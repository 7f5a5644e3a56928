// What stands out in a map. An inclusion is a peak of |δ| with all that hangs together with it above half of its height.
import { Sampler } from '../../fem/sampler.ts';
import { unknownsOf, type Space } from '../../fem/space.ts';
import { add, complex, magnitude, scale, ZERO, type Complex } from '../../math/complex.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { TETRAHEDRON_EDGES } from '../../math/simplex.ts';
import { minus, plus, times, vectorAt, type Vector } from '../../math/vector.ts';
import { boundingBox, verticesOf, type Mesh } from '../../mesh/mesh.ts';

export interface Inclusion {
  centre: Vector;
  /** Along the axes. */
  sides: Vector;
  volume: number;
  /** The mean of δ over it. */
  contrast: Complex;
  /** δ at the peak, and a cell that lies there. */
  peak: Complex;
  cell: number;
}

/** A peak below this share of the highest may be a side lobe of that. */
const LEAST_HEIGHT = 0.5;
const MOST_INCLUSIONS = 10;
/** Of the rule whose points are counted for a volume. */
const DEGREE = 8;

/** The highest comes first. */
export function findInclusions(mesh: Mesh, space: Space, contrast: Float64Array): Inclusion[] {
  const at = (vertex: number): Complex => complex(contrast[2 * vertex], contrast[2 * vertex + 1]);
  const sizes = Float64Array.from({ length: space.size }, (_, vertex) => magnitude(at(vertex)));
  const peaks = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a] || a - b);
  const [found, isTaken] = [[] as Inclusion[], new Uint8Array(space.size)];
  for (const peak of peaks) {
    if (sizes[peak] === 0 || sizes[peak] < LEAST_HEIGHT * sizes[peaks[0]] || found.length === MOST_INCLUSIONS) break;
    if (isTaken[peak]) continue;
    // δ along that of the peak, so that a body of the opposite contrast is another.
    const along = scale(at(peak), sizes[peak] ** -2);
    const heights = sizes.map((_, vertex) => along.re * at(vertex).re + along.im * at(vertex).im - 0.5);
    const members = joinedTo(peak, space, heights);
    const isShoulder = members.some((isMember, vertex) => isMember && isTaken[vertex]);
    members.forEach((isMember, vertex) => (isTaken[vertex] |= isMember));
    const cell = space.cells[Math.floor(space.unknowns.indexOf(peak) / 4)];
    if (!isShoulder) found.push({ ...measure(mesh, space, contrast, heights, members), peak: at(peak), cell });
  }
  return found;
}

function joinedTo(peak: number, space: Space, heights: Float64Array): Uint8Array {
  const sets = new DisjointSets(space.size);
  for (let element = 0; element < space.cells.length; element++) {
    const high = unknownsOf(space, element).filter((vertex) => heights[vertex] > 0);
    for (const vertex of high) sets.merge(vertex, high[0]);
  }
  return new Uint8Array(space.size).map((_, vertex) => Number(sets.find(vertex) === sets.find(peak)));
}

/** Of where the heights are positive. The centre is weighted by them. */
function measure(
  mesh: Mesh,
  space: Space,
  contrast: Float64Array,
  heights: Float64Array,
  members: Uint8Array,
): Omit<Inclusion, 'peak' | 'cell'> {
  const [sampler, outline] = [new Sampler(mesh, space), [] as number[]];
  let [volume, mass, moment, sum]: [number, number, Vector, Complex] = [0, 0, [0, 0, 0], ZERO];
  space.cells.forEach((cell, element) => {
    const vertices = unknownsOf(space, element);
    if (!vertices.some((vertex) => members[vertex])) return;
    const own = Array.from(vertices, (vertex) => heights[vertex] ?? -0.5);
    const corners = Array.from(verticesOf(mesh, 3, cell), (node) => vectorAt(mesh.coordinates, node));
    outline.push(...corners.filter((_, i) => own[i] > 0).flat());
    for (const [a, b] of TETRAHEDRON_EDGES.filter(([a, b]) => own[a] * own[b] < 0))
      outline.push(...plus(corners[a], times(minus(corners[b], corners[a]), own[a] / (own[a] - own[b]))));
    for (const { weight, position } of sampler.over(DEGREE, [cell])) {
      const height = sampler.basisRow(3).reduce((sum, share, i) => sum + share * own[i], 0);
      if (height <= 0) continue;
      const [re, im] = sampler.read({ rows: space.size, values: contrast }).subarray(6);
      [volume, mass, sum] = [volume + weight, mass + weight * height, add(sum, complex(weight * re, weight * im))];
      moment = plus(moment, times(vectorAt(position, 0), weight * height));
    }
  });
  const { min, max } = boundingBox({ coordinates: Float64Array.from(outline) });
  return { centre: times(moment, 1 / mass), sides: minus(max, min), volume, contrast: scale(sum, 1 / volume) };
}
