// Straight triangles that fill a box and follow an outline, from Gmsh's mesher. Each edge on the outline knows its stretch
// of it, so that it can be bent onto the curve afterwards.
import { readGmshOutput } from '../cad/gmsh-output.ts';
import { runGmsh } from '../cad/gmsh.ts';
import { between, distanceToChord, gap, spanOf, wedge, type Pair } from '../cad/solids/plane.ts';
import { SolveError } from '../errors.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import { groupByKeys } from '../math/group.ts';
import { BoxTree } from '../mesh/checks/box-tree.ts';
import { endsOf, pointOn } from './curve.ts';
import { FREE, type Piece } from './model.ts';
import { boxOf } from './outline.ts';

/** A part of a piece, between two vertices and two values of its parameter. */
export interface Stretch {
  piece: number;
  vertices: [number, number];
  range: [number, number];
}

export interface Triangle {
  vertices: number[];
  /** As a side of a piece. */
  region: number;
  /** How many cuts towards a corner it lies within. */
  layer: number;
}

export interface Triangulation {
  points: Pair[];
  triangles: Triangle[];
  /** By `edgeKey`. */
  stretches: Map<string, Stretch>;
}

export interface Box {
  min: Pair;
  max: Pair;
}

/** The most that an edge bulges, as a share of the distance to the next curve. */
const BULGE = 0.1;
/** An edge is at most this many times as long as that distance, or as its neighbour. */
const [SLENDER, GROWTH] = [12, 3];
const MOST_HALVINGS = 10;
const OUTPUT = 'out.msh';

export function edgeKey(a: number, b: number): string {
  return a < b ? `${a} ${b}` : `${b} ${a}`;
}

export function edgesOf({ vertices: [a, b, c] }: Triangle): [number, number][] {
  // prettier-ignore
  return [[a, b], [a, c], [b, c]];
}

export async function triangulate(
  pieces: Piece[],
  box: Box,
  sizeIn: (region: number) => number,
  signal?: AbortSignal,
): Promise<Triangulation> {
  const points: Pair[] = [];
  const stretches = divide(pieces, sizeIn, points);
  const span = spanOf([box.min, box.max]);
  const toScript = (point: Pair): number[] => between(box.min, point).map((x) => x / span);
  const script = scriptOf(points.map(toScript), stretches, toScript(box.max), sizeIn(FREE) / span);
  const { [OUTPUT]: file } = (await runGmsh({ script, outputs: [OUTPUT], signal })).outputs;
  const mesh = file && (await readGmshOutput(file));
  if (!mesh) throw failure();

  const tree = new BoxTree(Float64Array.from(points.flatMap((point) => boxOf([point], 1e-12 * span))));
  const numbers = Array.from({ length: mesh.coordinates.length / 3 }, (_, node) => {
    const point: Pair = [
      box.min[0] + span * mesh.coordinates[3 * node],
      box.min[1] + span * mesh.coordinates[3 * node + 1],
    ];
    let known: number | undefined;
    tree.search(Float64Array.from(boxOf([point], 0)), (own) => (known = own));
    return known ?? points.push(point) - 1;
  });
  const triangles = Array.from({ length: mesh.triangles.count }, (_, i) => ({
    vertices: Array.from(mesh.triangles.nodes.subarray(3 * i, 3 * i + 3), (node) => numbers[node]),
    region: FREE,
    layer: 0,
  }));
  const byKey = new Map(stretches.map((stretch) => [edgeKey(...stretch.vertices), stretch]));
  return withRegions({ points, triangles, stretches: byKey }, pieces);
}

function failure(): SolveError {
  const message =
    'Gmsh could not mesh the cross section. Look for curves that only just touch, and part them or let them overlap.';
  return new SolveError({ message, path: ['geometry'] });
}

/** Cuts the pieces into edges. Their vertices go into `points`. */
function divide(pieces: Piece[], sizeIn: (region: number) => number, points: Pair[]): Stretch[] {
  const numbers = new Map<number, number>();
  let stretches = pieces.flatMap(({ curve, ends, sides }, piece): Stretch[] => {
    const [first, last] = ends.map((vertex, end) => {
      if (!numbers.has(vertex)) numbers.set(vertex, points.push(endsOf(curve)[end]) - 1);
      return numbers.get(vertex) as number;
    });
    // A slit needs a vertex inside, where its two sides can part.
    const count = Math.max(
      sides[0] === sides[1] ? 2 : 1,
      Math.ceil(gap(...endsOf(curve)) / Math.min(...sides.map(sizeIn))),
    );
    const inner = Array.from({ length: count - 1 }, (_, i) => points.push(pointOn(curve, (i + 1) / count)) - 1);
    const all = [first, ...inner, last];
    return all.slice(1).map((to, i) => ({ piece, vertices: [all[i], to], range: [i / count, (i + 1) / count] }));
  });
  for (let round = 0; round < MOST_HALVINGS; round++) {
    const isLong = longTest(stretches, pieces, points);
    const halved = stretches.flatMap((stretch) =>
      isLong(stretch) ? cutStretch(stretch, 0.5, pieces, points) : stretch,
    );
    if (halved.length === stretches.length) break;
    stretches = halved;
  }
  return stretches;
}

/** At a share of the way from its first vertex. The new point goes into `points`. */
export function cutStretch(
  { piece, vertices, range }: Stretch,
  share: number,
  pieces: Piece[],
  points: Pair[],
): Stretch[] {
  const t = range[0] + share * (range[1] - range[0]);
  const middle = points.push(pointOn(pieces[piece].curve, t)) - 1;
  return [
    { piece, vertices: [vertices[0], middle], range: [range[0], t] },
    { piece, vertices: [middle, vertices[1]], range: [t, range[1]] },
  ];
}

function longTest(stretches: Stretch[], pieces: Piece[], points: Pair[]): (stretch: Stretch) => boolean {
  const chordOf = ({ vertices: [a, b] }: Stretch): [Pair, Pair] => [points[a], points[b]];
  const tree = new BoxTree(Float64Array.from(stretches.flatMap((stretch) => boxOf(chordOf(stretch), 0))));
  return (stretch) => {
    const [chord, { piece, range, vertices }] = [chordOf(stretch), stretch];
    const [length, middle] = [gap(...chord), pointOn(pieces[piece].curve, (range[0] + range[1]) / 2)];
    const least = Math.max(length / SLENDER, distanceToChord(middle, ...chord) / BULGE);
    let isLong = false;
    tree.search(Float64Array.from(boxOf(chord, least)), (i) => {
      const other = chordOf(stretches[i]);
      if (stretches[i].vertices.some((vertex) => vertices.includes(vertex))) isLong ||= length > GROWTH * gap(...other);
      else if (!isLong && Math.min(...other.map((end) => distanceToChord(end, ...chord))) < least) isLong = true;
    });
    return isLong;
  };
}

/** The sizes inside follow from the edges of the outline and of the box. */
function scriptOf(points: number[][], stretches: Stretch[], [width, height]: number[], size: number): string {
  // prettier-ignore
  const corners = [[0, 0], [width, 0], [width, height], [0, height]];
  return [
    'Geometry.AutoCoherence = 0;',
    ...[...corners, ...points].map(([x, y], i) => `Point(${i + 1}) = {${x}, ${y}, 0};`),
    ...corners.map((_, i) => `Line(${i + 1}) = {${i + 1}, ${((i + 1) % 4) + 1}};`),
    ...stretches.map(({ vertices: [a, b] }, i) => `Line(${i + 5}) = {${a + 5}, ${b + 5}};`),
    'Curve Loop(1) = {1:4}; Plane Surface(1) = {1}; Physical Surface(1) = {1};',
    `Transfinite Curve{5:${stretches.length + 4}} = 2; Curve{5:${stretches.length + 4}} In Surface{1};`,
    `Mesh.MeshSizeMax = ${size}; Mesh.MeshSizeFromPoints = 0; Mesh.MeshSizeExtendFromBoundary = 1;`,
    'Mesh.Algorithm = 6; Mesh.Binary = 1; General.NumThreads = 1;',
    `Mesh 2; Save "${OUTPUT}";`,
  ].join('\n');
}

/** For each edge, the triangles that have it. */
export function trianglesByEdge(triangles: Triangle[]): Map<string, number[]> {
  return groupByKeys(triangles.keys(), (i) => edgesOf(triangles[i]).map((edge) => edgeKey(...edge)));
}

/** Triangles that no piece parts are of one region. */
function withRegions(given: Triangulation, pieces: Piece[]): Triangulation {
  const { points, triangles, stretches } = given;
  const [byEdge, sets] = [trianglesByEdge(triangles), new DisjointSets(triangles.length)];
  for (const [key, [first, second = first]] of byEdge) if (!stretches.has(key)) sets.merge(first, second);
  const regions = new Map<number, number>();
  for (const [
    key,
    {
      piece,
      vertices: [a, b],
    },
  ] of stretches) {
    const beside = byEdge.get(key);
    if (beside?.length !== 2) throw failure();
    for (const triangle of beside) {
      const [third] = triangles[triangle].vertices.filter((vertex) => vertex !== a && vertex !== b);
      const isLeft = wedge(between(points[a], points[b]), between(points[a], points[third])) > 0;
      regions.set(sets.find(triangle), pieces[piece].sides[isLeft ? 0 : 1]);
    }
  }
  return {
    ...given,
    triangles: triangles.map((triangle, i) => ({ ...triangle, region: regions.get(sets.find(i)) ?? FREE })),
  };
}
