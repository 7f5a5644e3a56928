// Finds the way of each coil's current: round the one loop of its region, or from end to end and back through the metal.
// Whatever would leave the current no closed way, or more than one, is refused here.
import { gather, InputError } from '../../errors.ts';
import { cross, dot, minus, norm, plus, times, unit, vectorAt, type Vector } from '../../math/vector.ts';
import { METAL, type Model } from '../../maxwell/model.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { describePlace } from '../../mesh/place.ts';
import { findCircuits, joinVertices } from './circuits.ts';
import type { Coil, Winding } from './coil.ts';
import { CoilCurrent } from './current.ts';
import { piecesOf, placeOfCell, placeOfEdge, placeOfFace, tipsOf } from './region.ts';

/** The edges of a tetrahedron from its first vertex to the others. */
const FROM_FIRST = [0, 1, 3];
/** A direction whose cosine with the magnetic moment is below this does not say which way the current goes. */
const SQUARE_ON = 0.05;
// prettier-ignore
const DEFAULT_AXES: Vector[] = [[0, 0, 1], [0, 1, 0], [1, 0, 0]];

const NOT_CLOSED = 'has a current path that is not closed';

/** `metal` holds the faces with n × A = 0, along which a current can return. */
export function windCoils(model: Model, coils: Coil[], metal: Int32Array): Winding[] {
  const owners = new Int32Array(model.mesh.tetrahedra.count).fill(-1);
  const windings = gather(
    coils.map((coil, index) => (): Winding => {
      refuseUnfitCells(model, coil, (cell) => coils[owners[cell]]);
      for (const cell of coil.cells) owners[cell] = index;
      return coil.ends ? betweenEnds(model, coil, coil.ends, metal) : roundLoop(model, coil);
    }),
  );
  refuseLinkedWalls(model, windings, metal);
  return windings;
}

function refusal(
  model: Model,
  coil: Coil,
  place: Vector,
  cause: (at: string) => string,
  key?: 'axis' | 'from' | 'to',
): InputError {
  return new InputError(coil.blame(cause(describePlace(place, model)), place, key ?? 'region'));
}

function refuseUnfitCells(model: Model, coil: Coil, ownerOf: (cell: number) => Coil | undefined): void {
  const { cells, type } = coil;
  const refuse = (isUnfit: (cell: number) => boolean, cause: (at: string, cell: number) => string): void => {
    const cell = cells.find(isUnfit);
    if (cell !== undefined) throw refusal(model, coil, placeOfCell(model, cell), (at) => cause(at, cell));
  };
  refuse(
    (cell) => model.cellMaterial[cell] === METAL,
    (at) => `is a perfect conductor at ${at}, which no field enters. Give it a material with a conductivity, or air.`,
  );
  refuse(
    (cell) => ownerOf(cell) !== undefined,
    (at, cell) => `overlaps the coil "${ownerOf(cell)?.name}" at ${at}. Give each coil a region of its own.`,
  );
  const conducts = (cell: number): boolean => (model.materials[model.cellMaterial[cell]].conductivity ?? 0) > 0;
  if (type === 'solid' && cells.some(conducts))
    refuse(
      (cell) => !conducts(cell),
      (at) =>
        `is solid, but does not conduct at ${at}. Give that material a conductivity, or leave it out of the region.`,
    );
}

function risesInCells({ topology }: Model, cells: Int32Array, riseAlong: (edge: number) => number): Float64Array {
  return Float64Array.from({ length: 3 * cells.length }, (_, at) =>
    riseAlong(topology.cellEdges[6 * cells[Math.floor(at / 3)] + FROM_FIRST[at % 3]]),
  );
}

function roundLoop(model: Model, coil: Coil): Winding {
  const { cells } = coil;
  const pieces = piecesOf(model, cells);
  if (pieces.length > 1) {
    const loose = pieces.find((piece) => findCircuits(model.topology, Int32Array.from(piece)).length === 0);
    throw refusal(model, coil, placeOfCell(model, (loose ?? pieces[1])[0]), (at) =>
      loose
        ? `${NOT_CLOSED}: it is in ${pieces.length} pieces, and that at ${at} is no loop. Join them.`
        : `is in ${pieces.length} pieces, one of them at ${at}, so their currents are not known. Make each a coil of its own.`,
    );
  }
  const circuits = findCircuits(model.topology, cells);
  if (circuits.length === 0) {
    const [first, last] = tipsOf(model, cells).map((cell) => placeOfCell(model, cell));
    const cure = 'Close the ring, or name its two ends on the outer wall or on metal as "from" and "to".';
    throw refusal(
      model,
      coil,
      first,
      (at) => `${NOT_CLOSED}: it is no loop, and ends near ${at} and ${describePlace(last, model)}. ${cure}`,
    );
  }
  if (circuits.length > 1) {
    const cure =
      'Make each loop a coil of its own, fill the other holes, or slit the region where no current is to cross.';
    const place = placeOfEdge(
      model,
      circuits[1].findIndex((rise) => Math.abs(rise) > 0.5),
    );
    throw refusal(
      model,
      coil,
      place,
      (at) =>
        `has ${circuits.length} loops, one of them through ${at}, so the way of its current is not known. ${cure}`,
    );
  }
  return withSense(model, { ...coil, rises: risesInCells(model, cells, (edge) => circuits[0][edge]) });
}

/** Turns the winding so that its magnetic moment, ½ ∫ r × J, points along the axis. */
function withSense(model: Model, winding: Winding): Winding {
  const current = new CoilCurrent(model, { ...winding, type: 'solid', turns: 1 }, 1);
  const place = placeOfCell(model, winding.cells[0]);
  let [moment, most]: [Vector, number] = [[0, 0, 0], 0];
  current.visit(undefined, ({ position, weight }, at) => {
    const share = times(cross(minus(vectorAt(position, 0), place), vectorAt(current.density, at / 3)), weight);
    [moment, most] = [plus(moment, share), most + norm(share)];
  });
  // A toroidal winding or a figure of eight has no moment.
  if (norm(moment) < 1e-3 * most && !winding.axis) return winding;
  const normal = unit(moment);
  const axis = winding.axis ?? DEFAULT_AXES.find((each) => Math.abs(dot(each, normal)) > SQUARE_ON) ?? normal;
  const cosine = dot(unit(axis), normal);
  if (norm(moment) < 1e-3 * most || Math.abs(cosine) <= SQUARE_ON) {
    const own = normal.map((x) => Number(x.toFixed(2)) + 0).join(', ');
    const cure =
      norm(moment) < 1e-3 * most ? 'It goes round none: leave the axis out.' : `Write one nearer to [${own}].`;
    throw refusal(model, winding, place, () => `does not go round this axis. ${cure}`, 'axis');
  }
  const sign = Math.sign(cosine);
  return { ...winding, rises: winding.rises.map((rise) => sign * rise), normal: times(normal, sign) };
}

function betweenEnds(model: Model, coil: Coil, given: NonNullable<Coil['ends']>, metal: Int32Array): Winding {
  const { faceCount, faceCells, faceVertices, edgeVertices } = model.topology;
  const [isInside, isMetal] = [new Uint8Array(model.mesh.tetrahedra.count), new Uint8Array(faceCount)];
  for (const cell of coil.cells) isInside[cell] = 1;
  for (const face of metal) isMetal[face] = 1;
  const cornersOf = (faces: Int32Array): Set<number> =>
    new Set(Array.from(faces).flatMap((face) => [...faceVertices.subarray(3 * face, 3 * face + 3)]));
  const [from, to] = gather(
    (['from', 'to'] as const).map((key) => (): Int32Array => {
      const faces = given[key].filter((face) => isInside[faceCells[2 * face]] || isInside[faceCells[2 * face + 1]]);
      if (faces.length === 0) {
        const place = given[key].length > 0 ? placeOfFace(model, given[key][0]) : placeOfCell(model, coil.cells[0]);
        throw refusal(
          model,
          coil,
          place,
          () => 'does not touch this surface. Name a face at the end of its region.',
          key,
        );
      }
      const loose = faces.find((face) => !isMetal[face]);
      if (loose === undefined) return faces;
      const cure = 'Let it end on the outer wall or on a perfect conductor, through which the current returns.';
      throw refusal(
        model,
        coil,
        placeOfFace(model, loose),
        (at) => `${NOT_CLOSED}: its end at ${at} hangs in the air. ${cure}`,
        key,
      );
    }),
  );
  const [entry, exit] = [cornersOf(from), cornersOf(to)];
  const vertexAt = (vertex: number): Vector => vectorAt(model.mesh.coordinates, vertex);
  const shared = [...exit].find((vertex) => entry.has(vertex));
  if (shared !== undefined)
    throw refusal(
      model,
      coil,
      vertexAt(shared),
      (at) => `has ends that touch at ${at}. Name two faces that lie apart.`,
      'to',
    );

  const [conductors, [first]] = [joinVertices(model.topology, metal), entry];
  const apart = [...exit, ...entry].find((vertex) => conductors.find(vertex) !== conductors.find(first));
  if (apart !== undefined) {
    const cause = `${NOT_CLOSED}: no metal joins its end at ${describePlace(vertexAt(first), model)} to that at`;
    throw refusal(model, coil, vertexAt(apart), (at) => `${cause} ${at}. Give the current a way back.`, 'to');
  }
  const reaches = (piece: number[], end: Set<number>): boolean =>
    piece.some((cell) => verticesOf(model.mesh, 3, cell).some((vertex) => end.has(vertex)));
  const broken = piecesOf(model, coil.cells).find((piece) => !reaches(piece, entry) || !reaches(piece, exit));
  if (broken)
    throw refusal(
      model,
      coil,
      placeOfCell(model, broken[0]),
      (at) => `${NOT_CLOSED}: its piece at ${at} does not reach from one end to the other. Join the pieces.`,
    );
  const riseAlong = (edge: number): number =>
    Number(exit.has(edgeVertices[2 * edge + 1])) - Number(exit.has(edgeVertices[2 * edge]));
  return { ...coil, ends: { from, to }, rises: risesInCells(model, coil.cells, riseAlong) };
}

/** By Ampère's law, no current can pass through a loop that lies in a wall with n × H = 0. */
function refuseLinkedWalls(model: Model, windings: Winding[], metal: Int32Array): void {
  const { faceCount, faceCells } = model.topology;
  const hasField = (cell: number): boolean => cell >= 0 && model.cellMaterial[cell] !== METAL;
  const isMetal = new Uint8Array(faceCount);
  for (const face of metal) isMetal[face] = 1;
  const isMagnetic = (face: number): boolean =>
    !isMetal[face] && hasField(faceCells[2 * face]) !== hasField(faceCells[2 * face + 1]);
  if (windings.length === 0 || indicesWhere(faceCount, isMagnetic).length === 0) return;
  const circuits = findCircuits(model.topology, indicesWhere(model.mesh.tetrahedra.count, hasField), metal);
  if (circuits.length === 0) return;
  gather(
    windings.map((winding) => (): void => {
      const current = new CoilCurrent(model, { ...winding, type: 'solid', turns: 1 }, 1);
      const rises = circuits.map((circuit) =>
        current.riseOf(risesInCells(model, winding.cells, (edge) => circuit[edge])),
      );
      if (rises.every((rise) => Math.abs(rise) < 1e-6)) return;
      const cure = 'Its inductance would be infinite. Give that loop a gap, or make part of it "pec".';
      throw refusal(
        model,
        winding,
        placeOfCell(model, winding.cells[0]),
        (at) => `passes, at ${at}, through a closed loop of magnetic wall. ${cure}`,
      );
    }),
  );
}
