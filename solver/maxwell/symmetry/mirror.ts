// A mesh together with its images. An image of an element keeps the order of its vertices, so its basis functions are
// the mirrored ones, and a mirrored field has the same coefficients there.
import { nodesPerElement } from '../../math/simplex.ts';
import { boundingBox, verticesOf, type Elements, type Mesh } from '../../mesh/mesh.ts';
import { planeTolerance, type MirrorPlane } from '../../mesh/mirror-plane.ts';
import { sharedFloat64, sharedInt32 } from '../../parallel/shared.ts';

/** The planes that each node lies on. */
export function planesOfNodes(mesh: Mesh, planes: MirrorPlane[]): Uint8Array {
  const tolerance = planeTolerance(boundingBox(mesh));
  const masks = new Uint8Array(mesh.coordinates.length / 3);
  planes.forEach(({ axis, at }, i) => {
    for (let node = 0; node < masks.length; node++)
      if (Math.abs(mesh.coordinates[3 * node + axis] - at) <= tolerance) masks[node] |= 1 << i;
  });
  return masks;
}

/** The planes that all of the nodes lie on. */
export function commonPlanes(nodePlanes: Uint8Array, nodes: Int32Array): number {
  return nodes.reduce((mask, node) => mask & nodePlanes[node], -1);
}

/** Mirrors the three numbers from `from` on: a point, or else a vector, which has no place. */
export function reflect(
  values: Float64Array,
  from: number,
  planes: MirrorPlane[],
  image: number,
  isPoint: boolean,
): void {
  for (let i = 0; i < planes.length; i++) {
    const { axis, at } = planes[i];
    if (image & (1 << i)) values[from + axis] = (isPoint ? 2 * at : 0) - values[from + axis];
  }
}

export function repeated(values: Int32Array, times: number): Int32Array {
  const all = sharedInt32(times * values.length);
  for (let time = 0; time < times; time++) all.set(values, time * values.length);
  return all;
}

export interface MirroredMesh {
  /** Its tetrahedra come image by image. */
  mesh: Mesh;
  /** For each image, the numbers that it gives to the nodes, and to the triangles. What lies on a plane is shared. */
  nodes: Int32Array[];
  triangles: Int32Array[];
}

/** The images of a node follow each other, so the vertices of every image of an element still ascend. */
function mirrorNodes(
  given: Float64Array,
  planes: MirrorPlane[],
  nodePlanes: Uint8Array,
): { nodes: Int32Array[]; coordinates: Float64Array } {
  const nodes = Array.from({ length: 2 ** planes.length }, () => new Int32Array(nodePlanes.length));
  let count = 0;
  for (let node = 0; node < nodePlanes.length; node++) {
    const on = nodePlanes[node];
    for (let image = 0; image < nodes.length; image++)
      nodes[image][node] = image & on ? nodes[image & ~on][node] : count++;
  }
  const coordinates = sharedFloat64(3 * count);
  for (let node = 0; node < nodePlanes.length; node++) {
    for (let image = 0; image < nodes.length; image++) {
      if (image & nodePlanes[node]) continue;
      for (let axis = 0; axis < 3; axis++) coordinates[3 * nodes[image][node] + axis] = given[3 * node + axis];
      reflect(coordinates, 3 * nodes[image][node], planes, image, true);
    }
  }
  return { nodes, coordinates };
}

export function mirrorMesh(mesh: Mesh, planes: MirrorPlane[]): MirroredMesh {
  const nodePlanes = planesOfNodes(mesh, planes);
  const images = Array.from({ length: 2 ** planes.length }, (_, image) => image);
  const { nodes, coordinates } = mirrorNodes(mesh.coordinates, planes, nodePlanes);
  const triangles = images.map(() => new Int32Array(mesh.triangles.count));
  let triangleCount = 0;
  for (const image of images) {
    for (let triangle = 0; triangle < mesh.triangles.count; triangle++) {
      const on = commonPlanes(nodePlanes, verticesOf(mesh, 2, triangle));
      triangles[image][triangle] = image & on ? triangles[image & ~on][triangle] : triangleCount++;
    }
  }
  const copy = (
    given: Elements,
    size: number,
    count: number,
    number: (image: number, i: number) => number,
  ): Elements => {
    const all = { count, nodes: sharedInt32(size * count), parts: sharedInt32(count) };
    for (const image of images) {
      for (let element = 0; element < given.count; element++) {
        const target = number(image, element);
        all.parts[target] = given.parts[element];
        for (let i = 0; i < size; i++) all.nodes[size * target + i] = nodes[image][given.nodes[size * element + i]];
      }
    }
    return all;
  };
  const { count } = mesh.tetrahedra;
  const [perTriangle, perCell] = ([2, 3] as const).map((dimension) => nodesPerElement(dimension, mesh.order));
  return {
    mesh: {
      ...mesh,
      coordinates,
      tetrahedra: copy(mesh.tetrahedra, perCell, images.length * count, (image, cell) => image * count + cell),
      triangles: copy(mesh.triangles, perTriangle, triangleCount, (image, triangle) => triangles[image][triangle]),
    },
    nodes,
    triangles,
  };
}
