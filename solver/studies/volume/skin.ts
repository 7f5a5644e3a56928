// The surfaces on which a volume solution is shown: those of its bodies, and the metal that stands in its air.
import { sitesAt, type Sites } from '../../fem/sampler.ts';
import { memoize } from '../../math/memoize.ts';
import { lattice, latticeCells, TETRAHEDRON_FACES } from '../../math/simplex.ts';
import { cross, dot, minus, norm, times, unit, vectorAt, type Vector } from '../../math/vector.ts';
import { groupsNamed } from '../../mesh/keys.ts';
import { boundingBox, nodesOf, verticesOf, type Mesh } from '../../mesh/mesh.ts';
import { connectElements } from '../../mesh/topology.ts';
import { ADDED_AIR } from '../../results/scene.ts';
import { combineNodes } from '../../scene/curvature.ts';
import type { Patches } from './patches.ts';
import type { VolumeSolution } from './solution.ts';

/** A face as one of its cells sees it. */
interface Side {
  cell: number;
  face: number;
}

/** Faces are cut into smaller triangles while there are fewer than this in all. */
const TRIANGLE_BUDGET = 40_000;
const MOST_CUTS = 4;
/** A face is on the outside if none of so many points of the air's boundary lies beyond it, by this share of the size. */
const [WITNESSES, BULGE] = [400, 0.02];
/** Of its own size: how far a curved outside may rise above a coarse face. */
const SAG = 0.5;

/** `air` are the parts that only surround the model. Their outside is left out, unless there is nothing else. */
export function skinPatches(solution: VolumeSolution, air: ReadonlySet<number>): Patches {
  const { mesh, cells, cellMedium } = solution;
  const { faceCount, faceCells, faceTriangle, cellFaces } = connectElements(mesh).topology;
  const isSolved = new Uint8Array(mesh.tetrahedra.count);
  for (const cell of cells) isSolved[cell] = 1;
  const isAir = (cell: number): boolean => air.has(mesh.tetrahedra.parts[cell]);
  const added = new Set(groupsNamed(mesh, 3, ADDED_AIR).flatMap(({ parts }) => parts));
  const named = new Set(
    mesh.groups.flatMap(({ dimension, name, parts }) => (dimension === 2 && !name?.startsWith(ADDED_AIR) ? parts : [])),
  );
  const [bodies, walls]: Side[][] = [[], []];
  for (let face = 0; face < faceCount; face++) {
    const sides = [faceCells[2 * face], faceCells[2 * face + 1]].filter((cell) => isSolved[cell]);
    const [cell, other] = sides.length > 1 && isAir(sides[0]) ? sides.reverse() : sides;
    if (cell === undefined) continue;
    const isSmooth = other !== undefined && isAir(cell) === isAir(other) && cellMedium[cell] === cellMedium[other];
    if (isSmooth && !(isAir(cell) && faceTriangle[face] >= 0)) continue;
    // The outside of added air has no name, and all metal in it has.
    const isMetal = added.size > 0 && named.has(mesh.triangles.parts[faceTriangle[face]]);
    const isWall = other === undefined && isAir(cell) && !isMetal;
    (isWall ? walls : bodies).push({ cell, face: cellFaces.indexOf(face, 4 * cell) - 4 * cell });
  }
  const shown = added.size > 0 ? bodies : bodies.concat(innerWalls(mesh, walls));
  return patchesOn(mesh, shown.length > 0 ? shown : walls);
}

/** Drawn air is convex from outside, so a wall with more of its boundary behind it belongs to something in it. */
function innerWalls(mesh: Mesh, walls: Side[]): Side[] {
  const { min, max } = boundingBox(mesh);
  const slack = BULGE * norm(minus(max, min));
  const cornerOf = (cell: number, vertex: number): Vector =>
    vectorAt(mesh.coordinates, verticesOf(mesh, 3, cell)[vertex]);
  const cornersOf = ({ cell, face }: Side): Vector[] => TETRAHEDRON_FACES[face].map((vertex) => cornerOf(cell, vertex));
  const planes = walls.map((wall) => {
    const [a, b, c] = cornersOf(wall);
    const across = cross(minus(b, a), minus(c, a));
    const outwards = times(unit(across), -Math.sign(dot(across, minus(cornerOf(wall.cell, 3 - wall.face), a))));
    return { corner: a, outwards, area: norm(across) };
  });
  const witnesses = spreadByArea(planes).map(({ corner }) => corner);
  return walls.filter((_, i) => {
    const { corner, outwards, area } = planes[i];
    const level = dot(corner, outwards) + Math.max(slack, SAG * Math.sqrt(area));
    return witnesses.some((witness) => dot(witness, outwards) > level);
  });
}

/** The outside may have a few large faces, beside the many small ones of the model. */
function spreadByArea<Face extends { area: number }>(faces: Face[]): Face[] {
  const step = faces.reduce((sum, { area }) => sum + area, 0) / WITNESSES;
  let covered = 0;
  return faces.filter(({ area }) => Math.floor(covered / step) < Math.floor((covered += area) / step));
}

const sitesOnFace = memoize((face: number, cuts: number): Sites => {
  const places = lattice(2, cuts).flatMap((label) => {
    const shares = [0, 0, 0, 0];
    TETRAHEDRON_FACES[face].forEach((vertex, i) => (shares[vertex] = label[i] / cuts));
    return shares.slice(1);
  });
  return sitesAt(3, places);
});

/** The small triangles of a face, all turning the same way. */
function piecesOf(cuts: number): number[] {
  const labels = lattice(2, cuts);
  return latticeCells(2, cuts).flatMap((piece) => {
    const [a, b, c] = piece.map((node) => labels[node]);
    return (b[1] - a[1]) * (c[2] - a[2]) > (b[2] - a[2]) * (c[1] - a[1]) ? piece : piece.toReversed();
  });
}

function patchesOn(mesh: Mesh, sides: Side[]): Patches {
  const cuts = Math.max(1, Math.min(MOST_CUTS, Math.floor(Math.sqrt(TRIANGLE_BUDGET / sides.length))));
  const [pieces, size] = [piecesOf(cuts), lattice(2, cuts).length];
  const points = new Float64Array(3 * size * sides.length);
  const patches = sides.map(({ cell, face }, i) => {
    const [sites, nodes] = [sitesOnFace(face, cuts), nodesOf(mesh, 3, cell)];
    const { values } = sites.shapes(mesh.order);
    for (let k = 0, at = 3 * size * i; k < size; k++, at += 3)
      combineNodes(mesh.coordinates, nodes, values, k * nodes.length, 1, points.subarray(at, at + 3));
    return { cell, sites };
  });
  const triangles = new Int32Array(pieces.length * sides.length).map(
    (_, at) => size * Math.floor(at / pieces.length) + pieces[at % pieces.length],
  );
  return { points, triangles, patches };
}
