// Problems on a block of boxes, each of six tetrahedra.
import { entityFunctionCount } from '../../solver/fem/basis.ts';
import { MEDIUM_SIZE } from '../../solver/fem/element-matrices.ts';
import { buildSpace } from '../../solver/fem/space.ts';
import { complex } from '../../solver/math/complex.ts';
import { buildMesh } from '../../solver/mesh/build.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { robinEntries } from '../../solver/multilevel/robin.ts';
import { sharedInt32 } from '../../solver/parallel/shared.ts';

// prettier-ignore
const WALKS = [[0, 1], [0, 2], [1, 0], [1, 2], [2, 0], [2, 1]];

function blockMesh(lengths, counts) {
  const strides = [1, counts[0] + 1, (counts[0] + 1) * (counts[1] + 1)];
  const [coordinates, tetrahedra] = [[], []];
  for (let node = 0; node < strides[2] * (counts[2] + 1); node++) {
    const place = strides.map((stride, axis) => Math.floor(node / stride) % (counts[axis] + 1));
    coordinates.push(...place.map((index, axis) => (index * lengths[axis]) / counts[axis]));
    if (place.some((index, axis) => index === counts[axis])) continue;
    for (const [a, b] of WALKS)
      tetrahedra.push(node, node + strides[a], node + strides[a] + strides[b], node + 1 + strides[1] + strides[2]);
  }
  return buildMesh({ coordinates, tetrahedra });
}

/** The walls across the axes in `metal` are metal. `open` lists the others' faces, as 4 · element + face. */
export function block(lengths, counts, order, metal = []) {
  return volumeOn(blockMesh(lengths, counts), order, metal);
}

export function volumeOn(mesh, order, metal = []) {
  const topology = buildTopology(mesh);
  const { edgeCount, faceCount, faceCells, faceEdges, faceVertices, cellEdges, cellFaces } = topology;
  const { count } = mesh.tetrahedra;
  const [first, open] = [new Int32Array(edgeCount + faceCount + count), []];
  cellFaces.forEach((face, at) => {
    if (faceCells[2 * face + 1] >= 0) return;
    const isAcross = (axis) =>
      new Set([0, 1, 2].map((i) => mesh.coordinates[3 * faceVertices[3 * face + i] + axis])).size === 1;
    if (!metal.some(isAcross)) open.push(at);
    else for (const carrier of [...faceEdges.subarray(3 * face, 3 * face + 3), edgeCount + face]) first[carrier] = -1;
  });
  let size = 0;
  for (let carrier = 0; carrier < first.length; carrier++) {
    if (first[carrier] < 0) continue;
    first[carrier] = size;
    size += entityFunctionCount(carrier < edgeCount ? 1 : carrier < edgeCount + faceCount ? 2 : 3, order);
  }
  const carriers = new Int32Array(11 * count).map((_, at) => {
    const [cell, i] = [Math.floor(at / 11), at % 11];
    if (i < 6) return cellEdges[6 * cell + i];
    return edgeCount + (i < 10 ? cellFaces[4 * cell + i - 6] : faceCount + cell);
  });
  const numbering = { first, order: new Uint8Array(first.length).fill(order) };
  const cells = new Int32Array(count).map((_, cell) => cell);
  return {
    mesh,
    topology,
    space: buildSpace(size, cells, carriers, numbering),
    terminals: [],
    links: [],
    open,
    numbering,
  };
}

export function centreOf({ mesh: { coordinates, tetrahedra } }, cell, axis) {
  return tetrahedra.nodes.subarray(4 * cell, 4 * cell + 4).reduce((x, node) => x + coordinates[3 * node + axis] / 4, 0);
}

/** Cuts the block into `parts[axis]` slices along each axis, between its boxes. */
export function slices(volume, lengths, counts, parts) {
  return volume.space.cells.map((cell) =>
    parts.reduce((label, count, axis) => {
      const box = Math.floor((centreOf(volume, cell, axis) / lengths[axis]) * counts[axis]);
      return label * count + Math.floor((box * count) / counts[axis]);
    }, 0),
  );
}

/** ∫ curl v · curl E − (k² − j absorption) v · E, and j η ∫ v · E on the open walls. */
export function problemOn(volume, k, absorption, eta) {
  const { mesh, space, open } = volume;
  const media = new Float64Array(MEDIUM_SIZE);
  for (const at of [0, 4, 8]) [media[at], media[9 + at], media[18 + at]] = [-k * k, 1, absorption];
  const form = { mesh, cellMedium: sharedInt32(space.cells.length), media };
  return { space, form, entries: robinEntries(volume, space, open, () => complex(0, eta)), symmetric: true };
}
