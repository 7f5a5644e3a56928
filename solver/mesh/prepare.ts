// The checks and repairs that a mesh goes through before it is solved.
import { InputError, type Finding } from '../errors.ts';
import type { Dimension } from '../math/simplex.ts';
import { minus, norm, vectorAt, type Vector } from '../math/vector.ts';
import { sharedFloat64 } from '../parallel/shared.ts';
import { findBuriedPart } from './checks/buried.ts';
import { findContacts } from './checks/contacts.ts';
import { findSlivers } from './checks/flatness.ts';
import { repairInversions } from './checks/inversions.ts';
import { findMisplacedNode } from './checks/node-order.ts';
import { orientCells } from './checks/orientation.ts';
import { mergeDuplicates } from './duplicates.ts';
import { boundingBox, verticesOf, type Mesh } from './mesh.ts';
import { centroid, describePlace, type MeshSource } from './place.ts';
import { buildTopology, type Topology } from './topology.ts';

export interface PreparedMesh {
  mesh: Mesh;
  topology: Topology;
  /** What was repaired, or is merely worth knowing. */
  notices: Finding[];
  /** What may make the result wrong. */
  warnings: Finding[];
}

const WORDS = {
  2: { one: 'triangle', many: 'triangles', measure: 'area' },
  3: { one: 'tetrahedron', many: 'tetrahedra', measure: 'volume' },
};
/** Height over length. Gmsh leaves a few slivers down to about this in any thin plate. */
const HARMFUL_SLIVER = 1e-5;
/** Of the diagonal of the whole mesh. */
const HARMFUL_MOVE = 0.01;
const JOIN_PARTS = 'Join the parts in Gmsh (BooleanFragments, or Coherence) and mesh again.';

/** Takes a mesh in metres, and leaves it as it is. Messages give places in the user's unit. */
export function prepareMesh(given: Mesh, source: MeshSource): PreparedMesh {
  const report = new Report(source);
  let mesh = { ...given, coordinates: sharedFloat64(given.coordinates) };
  // A triangle that lies on a tetrahedron takes its shape from that.
  checkNodeOrder(mesh, mesh.tetrahedra.count > 0 ? 3 : 2, report);
  for (const dimension of [3, 2] as const) {
    mesh = removeDuplicates(mesh, dimension, report);
    checkFlatness(mesh, dimension, report);
  }
  const topology = buildTopology(mesh, source);
  const { signs, volumes } = orientCells(mesh, topology);
  const isSheet = Int8Array.from(topology.triangleFace, (face) => Number(topology.faceCells[2 * face] < 0));
  repairInverted(mesh, topology, 2, isSheet, report);
  repairInverted(mesh, topology, 3, signs, report);
  const sheets = Int32Array.from(isSheet.keys()).filter((triangle) => isSheet[triangle]);
  checkJoints(mesh, topology, volumes, sheets, report);
  return { mesh, topology, notices: report.notices, warnings: report.warnings };
}

function removeDuplicates(given: Mesh, dimension: Dimension, report: Report): Mesh {
  const { mesh, removed } = mergeDuplicates(given, dimension);
  if (removed.length > 0) {
    const place = centreOf(given, dimension, removed[0]);
    report.warn(
      `removed ${count(removed, 'duplicate', dimension)}, as at ${report.words(place)}. ` +
        'The copy that is kept belongs to the groups of both. Look for geometry that is there twice.',
      place,
    );
  }
  return mesh;
}

function checkNodeOrder(mesh: Mesh, dimension: Dimension, report: Report): void {
  const node = findMisplacedNode(mesh, dimension);
  if (node === undefined) return;
  const place = vectorAt(mesh.coordinates, node);
  report.refuse(
    `the curved ${WORDS[dimension].many} do not list their nodes in Gmsh's order: neighbours put the node at ` +
      `${report.words(place)} in different places, and most others likewise. Convert the mesh with Gmsh itself, or ` +
      'export it with straight elements.',
    place,
  );
}

function checkFlatness(mesh: Mesh, dimension: Dimension, report: Report): void {
  const slivers = findSlivers(mesh, dimension);
  if (slivers.length === 0) return;
  const [{ element, ratio }] = slivers;
  const place = centreOf(mesh, dimension, element);
  const cure = 'Remove tiny edges and gaps from the geometry there, or mesh it more finely.';
  if (ratio === 0) {
    const flat = slivers.filter((sliver) => sliver.ratio === 0);
    report.refuse(
      `the mesh has ${count(flat, 'flat', dimension)}, with zero ${WORDS[dimension].measure}, as at ${report.words(place)}. ${cure}`,
      place,
    );
  }
  const finding =
    `the mesh has ${count(slivers, 'sliver', dimension)}. The thinnest, at ${report.words(place)}, is ` +
    `${Number((1 / ratio).toPrecision(2))} times as long as it is thick.`;
  if (ratio < HARMFUL_SLIVER) report.warn(`${finding} That can cost accuracy. ${cure}`, place);
  else report.notice(`${finding} This is usual in thin parts.`, place);
}

function repairInverted(mesh: Mesh, topology: Topology, dimension: Dimension, signs: Int8Array, report: Report): void {
  const repair = repairInversions(mesh, topology, dimension, signs);
  if (!repair) return;
  const { bent, straightened, move, tangled } = repair;
  if (bent.length > 0) {
    const place = centreOf(mesh, dimension, bent[0]);
    report.notice(
      `repaired ${count(bent, 'inverted curved', dimension)}, as at ${report.words(place)}, ` +
        'by bending edges inside the volume. No surface had to be straightened there.',
      place,
    );
  }
  if (straightened.length > 0) {
    report.notice(
      `straightened ${count(straightened, 'inverted curved', dimension)} just enough. Surfaces moved by at most ` +
        `${report.length(move.distance)}, at ${report.words(move.place)}. ` +
        'To keep the exact shape, mesh more finely there or set Mesh.HighOrderOptimize = 1.',
      move.place,
    );
    const { min, max } = boundingBox(mesh);
    if (move.distance > HARMFUL_MOVE * norm(minus(max, min))) {
      report.warn(
        `straightening has changed the shape noticeably at ${report.words(move.place)}. Mesh more finely there.`,
        move.place,
      );
    }
  }
  if (tangled.length > 0) {
    const place = centreOf(mesh, dimension, tangled[0]);
    report.warn(
      `the mesh overlaps itself: it has ${count(tangled, 'inverted', dimension)} beyond repair, as at ` +
        `${report.words(place)}. Mesh again, more finely there.`,
      place,
    );
  }
}

function checkJoints(mesh: Mesh, topology: Topology, volumes: Int32Array, sheets: Int32Array, report: Report): void {
  const contacts = findContacts(mesh, topology);
  const { touching, crossing } = contacts;
  const { buried, crowded = contacts.crowded } = touching || crossing ? {} : findBuriedPart(mesh, volumes, sheets);
  const warn = (place: Vector | undefined, finding: string, effect = ''): void => {
    if (place) report.warn(`${finding}, as at ${report.words(place)}${effect}. ${JOIN_PARTS}`, place);
  };
  warn(touching, 'parts touch without sharing nodes', ', so they are solved as if a crack ran between them');
  warn(crossing, 'parts overlap: their surfaces cross without sharing nodes');
  warn(buried, 'parts overlap: one lies inside a volume that was meshed without it');
  if (!crowded) return;
  report.notice(
    `so many long elements crowd together, as at ${report.words(crowded)}, that not all were checked for parts that ` +
      'touch or overlap. Mesh again, with elements that are less slender.',
    crowded,
  );
}

function centreOf(mesh: Mesh, dimension: Dimension, element: number): Vector {
  return centroid(mesh.coordinates, verticesOf(mesh, dimension, element));
}

/** Such as "3 duplicate triangles". */
function count({ length }: unknown[], adjective: string, dimension: Dimension): string {
  return `${length} ${adjective} ${length === 1 ? WORDS[dimension].one : WORDS[dimension].many}`;
}

class Report {
  readonly notices: Finding[] = [];
  readonly warnings: Finding[] = [];
  private readonly source: MeshSource;

  constructor(source: MeshSource) {
    this.source = source;
  }

  notice(message: string, place: Vector): void {
    this.notices.push(this.finding(message, place));
  }

  warn(message: string, place: Vector): void {
    this.warnings.push(this.finding(message, place));
  }

  refuse(message: string, place: Vector): never {
    throw new InputError(this.finding(message, place));
  }

  words(place: Vector): string {
    return describePlace(place, this.source);
  }

  length(metres: number): string {
    return `${Number((metres / this.source.unit.metres).toPrecision(2))} ${this.source.unit.name}`;
  }

  private finding(message: string, place: Vector): Finding {
    return { message, text: `${this.source.path}: ${message}`, place };
  }
}
