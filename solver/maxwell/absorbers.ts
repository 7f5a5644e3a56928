// Two ways to close a model without echoes. An absorbing wall is the surface impedance √(μ/ε) of the medium beside it.
// A perfectly matched layer is its medium in complex coordinates, x̃ = x − j (a / kn) d / D at the depth d in a layer of
// thickness D, which leaves e⁻²ᵃ of a normal wave that goes in and comes back. With J = ∂x̃/∂x, that turns ε into
// det J · J⁻¹ ε J⁻ᵀ, and likewise μ (Teixeira and Chew, 1998). Here x̃ is linear in each cell, between its values at the
// vertices. So it is continuous, and the layer is matched even where cells straddle its corners.
import { InputError } from '../errors.ts';
import { determinant, inverse, product, tabulate } from '../linalg/small/matrix.ts';
import { add, complex, divide, magnitude, multiply, scale, squareRoot, subtract } from '../math/complex.ts';
import { ZERO, type Complex } from '../math/complex.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../math/constants.ts';
import { nodesPerElement } from '../math/simplex.ts';
import { cross, dot, minus, plus, times, vectorAt, type Vector } from '../math/vector.ts';
import { faceNodes } from '../mesh/faces.ts';
import { indicesWhere } from '../mesh/growing.ts';
import { boundingBox, verticesOf, type Mesh } from '../mesh/mesh.ts';
import { faceVerticesOf, outerFaces } from '../mesh/periodic.ts';
import { centroid, describePlace } from '../mesh/place.ts';
import { sharedInt32 } from '../parallel/shared.ts';
import { METAL, UNNAMED, type Boundary, type Material, type Model, type Tensor } from './model.ts';

/** Until it knows its medium, a wall is matched to air. */
export const ABSORBING_WALL: Boundary = { type: 'impedance', ohms: () => complex(VACUUM_IMPEDANCE), absorbs: true };

const NEPERS_PER_DECIBEL = Math.LN10 / 20;
/** Of the model. A smaller depth is rounding. */
const SHALLOW = 1e-7;

export function withAbsorbers(model: Model): Model {
  return stretchLayers(matchWalls(model));
}

export function isAbsorbing(boundary: Boundary): boolean {
  return 'absorbs' in boundary;
}

export function isLayer({ materials, cellMaterial }: Model, cell: number): boolean {
  return materials[cellMaterial[cell]]?.layer !== undefined;
}

export function isIsotropic(material: Material, frequency: number): boolean {
  return Object.values(material.at(frequency)).every((tensor) =>
    tensor.every((entry, i) => magnitude(subtract(entry, i % 4 === 0 ? tensor[0] : ZERO)) === 0),
  );
}

/** √(ε/μ), which is the admittance over that of free space. Of a tensor, the mean of its diagonal counts. */
export function admittanceOf(material: Material, frequency: number): Complex {
  const [epsilon, mu] = meanConstants(material, frequency).map(squareRoot);
  return divide(epsilon, mu);
}

function meanConstants(material: Material, frequency: number): Complex[] {
  const { epsilon, mu } = material.at(frequency);
  return [epsilon, mu].map((tensor) => scale(add(add(tensor[0], tensor[4]), tensor[8]), 1 / 3));
}

function matchWalls(model: Model): Model {
  const { topology, materials, cellMaterial } = model;
  if (!model.boundaries.some(isAbsorbing)) return model;
  const walls = materials.map((material): Boundary => ({
    ...ABSORBING_WALL,
    type: 'impedance',
    ohms: (frequency) => divide(complex(VACUUM_IMPEDANCE), admittanceOf(material, frequency)),
  }));
  const triangleBoundary = model.triangleBoundary.map((index, triangle) => {
    if (index === UNNAMED || !isAbsorbing(model.boundaries[index])) return index;
    const face = topology.triangleFace[triangle];
    const cells = [...topology.faceCells.subarray(2 * face, 2 * face + 2)].filter((cell) => cell >= 0);
    const media = [...new Set(cells.map((cell) => cellMaterial[cell]))].filter((material) => material !== METAL);
    if (media.length < 2) return media.length === 0 ? index : model.boundaries.length + media[0];
    const place = centroid(model.mesh.coordinates, faceVerticesOf(topology, face));
    const message = `The absorbing wall at ${describePlace(place, model)} lies between two materials, and can match only one. Put it on the outside of the model.`;
    throw new InputError({ message, path: ['boundaries'], place });
  });
  return { ...model, boundaries: [...model.boundaries, ...walls], triangleBoundary: sharedInt32(triangleBoundary) };
}

function stretchLayers(model: Model): Model {
  const { mesh } = model;
  if (!model.materials.some(({ layer }) => layer)) return model;
  const cellsWhere = (test: (cell: number) => boolean): Int32Array =>
    indicesWhere(mesh.tetrahedra.count, (cell) => model.cellMaterial[cell] !== METAL && test(cell));
  const layerCells = cellsWhere((cell) => isLayer(model, cell));
  if (layerCells.length === 0) return model;
  const [cells, others] = [cellsWhere(() => true), cellsWhere((cell) => !isLayer(model, cell))];
  const depthAt = depthsBeyond(boxOf(mesh, others.length > 0 ? others : cells), boxOf(mesh, cells));
  const strength = strengthOf(model.materials.filter(({ layer }) => layer));

  const [materials, cellMaterial] = [[...model.materials], sharedInt32(model.cellMaterial)];
  const known = new Map<string, number>();
  for (const cell of layerCells) {
    const corners = Array.from(verticesOf(mesh, 3, cell), (node) => vectorAt(mesh.coordinates, node));
    const medium = materials[cellMaterial[cell]];
    if (corners.every((corner) => depthAt(corner).every((depth) => depth === 0))) {
      const place = times(corners.reduce(plus), 1 / 4);
      const cause = `The matched layer "${medium.name}" at ${describePlace(place, model)} does not lie outside the box round the other volumes.`;
      const message = `${cause} Draw it as slabs or as a larger box, with its faces along the axes.`;
      throw new InputError({ message, path: ['materials', medium.name, 'matchedLayer'], place });
    }
    const slopes = slopesOf(corners, corners.map(depthAt));
    const size = Math.max(...slopes.flat().map(Math.abs));
    const key = [
      cellMaterial[cell],
      size.toPrecision(9),
      slopes.flat().map((x) => Math.round((1e9 * x) / size)),
    ].join();
    if (!known.has(key)) known.set(key, materials.push(stretched(medium, slopes, strength)) - 1);
    cellMaterial[cell] = known.get(key) as number;
  }
  return closeLayers({ ...model, materials, cellMaterial }, depthAt);
}

type Box = ReturnType<typeof boundingBox>;

function boxOf({ order, coordinates, tetrahedra: { nodes } }: Mesh, cells: Int32Array): Box {
  const [size, isVertex] = [nodesPerElement(3, order), new Uint8Array(coordinates.length / 3)];
  for (const cell of cells) for (let k = 0; k < 4; k++) isVertex[nodes[size * cell + k]] = 1;
  const vertices = indicesWhere(isVertex.length, (node) => isVertex[node] > 0);
  const points = new Float64Array(3 * vertices.length).map(
    (_, at) => coordinates[3 * vertices[Math.floor(at / 3)] + (at % 3)],
  );
  return boundingBox({ coordinates: points });
}

/** d / D along each axis: from −1 on the lower side of the outer box, through 0 in the inner one, to 1. */
function depthsBeyond(inner: Box, outer: Box): (point: Vector) => number[] {
  const least = SHALLOW * Math.max(...minus(outer.max, outer.min));
  return (point) =>
    point.map((x, axis) => {
      const [above, below] = [x - inner.max[axis], inner.min[axis] - x];
      if (above > least) return above / (outer.max[axis] - inner.max[axis]);
      return below > least ? below / (outer.min[axis] - inner.min[axis]) : 0;
    });
}

/** The gradient of each of three values that are linear between the corners of a tetrahedron. */
function slopesOf([origin, ...corners]: Vector[], [first, ...values]: number[][]): Vector[] {
  const edges = corners.map((corner) => minus(corner, origin));
  const normals = edges.map((_, i) => cross(edges[(i + 1) % 3], edges[(i + 2) % 3]));
  const volume = dot(edges[0], normals[0]);
  return first.map((at, axis) =>
    normals.map((normal, i) => times(normal, (values[i][axis] - at) / volume)).reduce(plus),
  );
}

/** a / kn. All layers must share it to match each other, so it is that of the one which needs the most. */
function strengthOf(media: Material[]): (frequency: number) => number {
  return (frequency) =>
    Math.max(
      ...media.map((medium) => {
        const index = Math.sqrt(magnitude(meanConstants(medium, frequency).reduce(multiply)));
        return (NEPERS_PER_DECIBEL * (medium.layer?.attenuation ?? 0)) / (2 * wavenumber(frequency) * index);
      }),
    );
}

function stretched(medium: Material, slopes: Vector[], strength: (frequency: number) => number): Material {
  return {
    ...medium,
    at(frequency) {
      const factor = strength(frequency);
      const jacobian = tabulate(3, 3, (i, j) => complex(Number(i === j), -factor * slopes[i][j]));
      const [back, volume] = [inverse(jacobian), determinant(jacobian)];
      const backTransposed = tabulate(3, 3, (i, j) => multiply(volume, back[j][i]));
      const transform = (tensor: Tensor): Tensor => {
        const rows = tabulate(3, 3, (i, j) => tensor[3 * i + j]);
        return product(product(back, rows), backTransposed).flat();
      };
      const { epsilon, mu } = medium.at(frequency);
      return { epsilon: transform(epsilon), mu: transform(mu) };
    },
  };
}

/** Where the back of a layer is open, it becomes metal. Faces there that have no triangle get one. */
function closeLayers(model: Model, depthAt: (point: Vector) => number[]): Model {
  const { mesh, topology, boundaries } = model;
  const backs = outerFaces(topology).filter((face) => {
    const depths = faceVerticesOf(topology, face).map((node) => depthAt(vectorAt(mesh.coordinates, node)));
    const isAtBack = [0, 1, 2].some((axis) => Math.abs(depths.reduce((sum, depth) => sum + depth[axis], 0)) > 3 - 1e-6);
    const named = boundaries[model.triangleBoundary[topology.faceTriangle[face]]]?.type ?? 'open';
    return isAtBack && isLayer(model, topology.faceCells[2 * face]) && named === 'open';
  });
  const bare = backs.filter((face) => topology.faceTriangle[face] < 0);
  const { count, nodes, parts } = mesh.triangles;
  const part = parts.reduce((most, each) => Math.max(most, each + 1), 0);
  const triangles = {
    count: count + bare.length,
    nodes: sharedInt32([...nodes, ...bare.flatMap((face) => [...faceNodes(mesh, topology, face)])]),
    parts: sharedInt32([...parts, ...bare.map(() => part)]),
  };
  const faceTriangle = sharedInt32(topology.faceTriangle);
  bare.forEach((face, i) => (faceTriangle[face] = count + i));
  const triangleBoundary = sharedInt32([...model.triangleBoundary, ...bare]);
  for (const face of backs) triangleBoundary[faceTriangle[face]] = boundaries.length;
  return {
    ...model,
    mesh: { ...mesh, triangles },
    topology: { ...topology, faceTriangle, triangleFace: sharedInt32([...topology.triangleFace, ...bare]) },
    boundaries: [...boundaries, { type: 'pec' }],
    triangleBoundary,
  };
}
