// Thin coats, meshed by pushing the body's curved triangles outwards. Gmsh would mesh the two sides of a layer apart,
// and its triangles would cross unless they were tiny. Here each one becomes a prism x(ξ) + s d(ξ), cut into three
// tetrahedra that take their nodes from that map, so they are valid however thin the layer is.
import { lattice, latticeCells } from '../../math/simplex.ts';
import { cross, dot, minus, plus, times, vectorAt, type Vector } from '../../math/vector.ts';
import { buildMesh } from '../../mesh/build.ts';
import { nodesOf, type Group, type Mesh } from '../../mesh/mesh.ts';
import type { Assembly, AssemblyFace } from '../assembly.ts';
import { tagsOfParts } from './features.ts';
import { offsetDirections } from './offset.ts';
import type { MeshRequest } from './request.ts';

interface Layer {
  volume: number;
  /** One of the faces on its outside, which takes all the triangles there. Absent where the same volume goes on. */
  face?: number;
  thickness: number;
}

export interface ThinCoat {
  /** The layers above each face of the body. */
  base: Map<number, Layer[]>;
  /** How many separate bodies it covers. */
  pieces: number;
  /** How much longer a line is on its outside than on the body. */
  stretch: number;
  /** What Gmsh need not mesh. */
  volumes: number[];
  faces: number[];
}

/** The tetrahedra of a prism. Corners 3 to 5 lie above 0 to 2, which ascend, so that neighbours cut their sides alike. */
const PRISM = [
  [0, 1, 2, 5],
  [0, 1, 4, 5],
  [0, 3, 4, 5],
];
const WIDENING = 1.35;
/** A layer whose volume differs by more from the one that was built is not the same shape. */
const VOLUME_TOLERANCE = 0.08;

/** The coat, if it goes all round its body and touches nothing else. */
export function findFreeCoat(assembly: Assembly, { body, layers }: MeshRequest['coats'][number]): ThinCoat | undefined {
  const stack = [body, ...layers.map(({ key }) => key)];
  const levels = new Map(assembly.volumes.map(({ tag, key }) => [tag, stack.indexOf(key)]));
  const levelOf = (tag: number): number => levels.get(tag) as number;
  const faces = assembly.faces.filter(({ volumes }) => volumes.some((tag) => levelOf(tag) >= 0));
  const lowest = ({ volumes }: AssemblyFace): number => Math.min(...volumes.map(levelOf));
  const isStacked = (face: AssemblyFace): boolean =>
    face.volumes.length === 1
      ? lowest(face) === layers.length && !face.isSheet && !face.onPlane
      : lowest(face) >= 0 &&
        Math.abs(levelOf(face.volumes[0]) - levelOf(face.volumes[1])) === 1 &&
        (lowest(face) === 0 || !face.isSheet);
  const outer = faces.filter((face) => lowest(face) > 0);
  const curves = new Set(outer.flatMap((face) => face.curves));
  const own = new Set(faces);
  const isTouched = assembly.faces.some((face) => !own.has(face) && face.curves.some((curve) => curves.has(curve)));
  if (outer.length === 0 || isTouched || !faces.every(isStacked)) return undefined;

  const base = new Map<number, Layer[]>();
  for (const face of faces.filter((each) => lowest(each) === 0)) {
    const above: Layer[] = [];
    for (let below = face; above.length < layers.length;) {
      const level = above.length + 1;
      const volume = below.volumes.find((tag) => levelOf(tag) === level) as number;
      const top = outer.find((each) => lowest(each) === level && each.volumes.includes(volume));
      if (!top) return undefined;
      above.push({ volume, face: top.tag, thickness: layers[level - 1].thickness });
      below = top;
    }
    base.set(face.tag, above);
  }
  const tags = [...levels.keys()];
  const pieces = tags.filter((tag) => levelOf(tag) === 0).length;
  const areaAt = (level: number): number =>
    faces.reduce((sum, face) => sum + (lowest(face) === level ? face.area : 0), 0);
  const stretch = Math.max(1, Math.sqrt(areaAt(layers.length) / areaAt(0)));
  return { base, pieces, stretch, volumes: tags.filter((tag) => levelOf(tag) > 0), faces: outer.map(({ tag }) => tag) };
}

/** Cuts each layer into prisms that are no taller than `tallest`, and widen by no more than `WIDENING`. */
export function sliceCoat(coat: ThinCoat, tallest: number): ThinCoat {
  const slice = (layers: Layer[]): Layer[] => {
    // The width grows as 1 + d / R with the depth d, and the slices grow with it.
    const total = layers.reduce((sum, { thickness }) => sum + thickness, 0);
    let radius = total / Math.max(coat.stretch - 1, 1e-3);
    return layers.flatMap(({ volume, face, thickness }) => {
      const [inner, ratio] = [radius, 1 + thickness / radius];
      radius += thickness;
      const count = Math.ceil(Math.max(thickness / tallest, Math.log(ratio) / Math.log(WIDENING)));
      return Array.from({ length: count }, (_, i) => ({
        volume,
        face: i === count - 1 ? face : undefined,
        thickness: inner * (ratio ** ((i + 1) / count) - ratio ** (i / count)),
      }));
    });
  };
  return { ...coat, base: new Map([...coat.base].map(([face, layers]) => [face, slice(layers)])) };
}

/** Takes a mesh in metres. Gives nothing if a coat does not come out as it was built. */
export function extrudeCoats(mesh: Mesh, coats: ThinCoat[], assembly: Assembly): Mesh | undefined {
  const { order } = mesh;
  const coordinates = Array.from(mesh.coordinates);
  const [tetrahedra, triangles] = [Array.from(mesh.tetrahedra.nodes), Array.from(mesh.triangles.nodes)];
  const [volumeOfPart, faceOfPart] = [tagsOfParts(mesh, 3), tagsOfParts(mesh, 2)];
  const volumes = Array.from(mesh.tetrahedra.parts, (part) => volumeOfPart.get(part) as number);
  const faces = Array.from(mesh.triangles.parts, (part) => faceOfPart.get(part) as number);
  const cells = prismCells(order);
  const filled = new Map<number, number>();
  for (const { base, pieces } of coats) {
    const below = [...mesh.triangles.parts.keys()].filter((triangle) => base.has(faces[triangle]));
    const directions = offsetDirections(mesh, below, pieces);
    if (!directions) return undefined;
    const columns = new Map<number, number[]>();
    for (const triangle of below) {
      const layers = base.get(faces[triangle]) as Layer[];
      const stacks = Array.from(nodesOf(mesh, 2, triangle), (node) => {
        if (!columns.has(node))
          columns.set(node, raise(coordinates, node, directions.get(node) as Vector, layers, order));
        return columns.get(node) as number[];
      });
      layers.forEach(({ volume, face }, i) => {
        for (const cell of cells) {
          const nodes = cell.map(([node, step]) => stacks[node][i * order + step]);
          filled.set(volume, (filled.get(volume) ?? 0) + volumeOf(coordinates, nodes, order));
          tetrahedra.push(...nodes);
          volumes.push(volume);
        }
        if (face === undefined) return;
        triangles.push(...stacks.map((column) => column[(i + 1) * order]));
        faces.push(face);
      });
    }
  }
  const differs = ({ tag, volume }: Assembly['volumes'][number]): boolean =>
    Math.abs((filled.get(tag) ?? volume) / volume - 1) > VOLUME_TOLERANCE;
  if (assembly.volumes.some(differs)) return undefined;
  const entitiesOf = (dimension: number, tags: number[]): Group[] =>
    [...new Set(tags)].map((tag) => ({ dimension, tag, parts: [tag] }));
  return {
    ...buildMesh({ order, coordinates, tetrahedra, triangles, tetrahedronParts: volumes, triangleParts: faces }),
    entities: [...entitiesOf(3, volumes), ...entitiesOf(2, faces)],
  };
}

/** Of a curved tetrahedron, from the straight ones between its nodes. */
function volumeOf(coordinates: number[], nodes: number[], order: number): number {
  return latticeCells(3, order).reduce((sum, corners) => {
    const [a, b, c, d] = corners.map((k) => vectorAt(coordinates, nodes[k]));
    return sum + Math.abs(dot(minus(d, a), cross(minus(b, a), minus(c, a)))) / 6;
  }, 0);
}

/** Adds the nodes above one, `order` in each layer. Returns them all, from the bottom up. */
function raise(coordinates: number[], node: number, direction: Vector, layers: Layer[], order: number): number[] {
  const column = [node];
  let point = vectorAt(coordinates, node);
  for (const { thickness } of layers) {
    for (let step = 0; step < order; step++) {
      point = plus(point, times(direction, thickness / order));
      column.push(coordinates.push(...point) / 3 - 1);
    }
  }
  return column;
}

/** For each node of each tetrahedron of a prism, the node of the triangle below it and its steps above that. */
function prismCells(order: number): [node: number, step: number][][] {
  const nodeOf = new Map(lattice(2, order).map((label, node) => [label.join(), node]));
  return PRISM.map((corners) =>
    lattice(3, order).map((label) => {
      const sum = (counts: (corner: number) => boolean): number =>
        label.reduce((total, weight, k) => total + (counts(corners[k]) ? weight : 0), 0);
      const below = [0, 1, 2].map((vertex) => sum((corner) => corner % 3 === vertex));
      return [nodeOf.get(below.join()) as number, sum((corner) => corner >= 3)];
    }),
  );
}
