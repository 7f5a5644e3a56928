// The checks and repairs that a mesh goes through before it is solved.
import { InputError } from '../errors.ts';
import type { Dimension } from '../math/simplex.ts';
import type { Vector } from '../math/vector.ts';
import { sharedFloat64 } from '../parallel/shared.ts';
import { findBuriedPart } from './checks/buried.ts';
import { findContacts } from './checks/contacts.ts';
import { findSlivers } from './checks/flatness.ts';
import { repairInversions } from './checks/inversions.ts';
import { orientCells } from './checks/orientation.ts';
import { mergeDuplicates } from './duplicates.ts';
import { verticesOf, type Mesh } from './mesh.ts';
import { centroid, describePlace, type MeshSource } from './place.ts';
import { buildTopology, type Topology } from './topology.ts';

export interface PreparedMesh {
  mesh: Mesh;
  topology: Topology;
  /** What was repaired, or is merely worth knowing. */
  notices: string[];
  /** What may make the result wrong. */
  warnings: string[];
}

const WORDS = {
  2: { one: 'triangle', many: 'triangles', measure: 'area' },
  3: { one: 'tetrahedron', many: 'tetrahedra', measure: 'volume' },
};
/** Height over length. Gmsh leaves a few slivers down to about this in any thin plate. */
const HARMFUL_SLIVER = 1e-5;
const JOIN_PARTS = 'Join the parts in Gmsh (BooleanFragments, or Coherence) and mesh again.';

/** Takes a mesh in metres, and leaves it as it is. Messages give places in the user's unit. */
export function prepareMesh(given: Mesh, source: MeshSource): PreparedMesh {
  const report = new Report(source);
  let mesh = { ...given, coordinates: sharedFloat64(given.coordinates) };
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
    report.warn(
      `removed ${count(removed, 'duplicate', dimension)}, as at ${report.placeOf(given, dimension, removed[0])}. ` +
        'The copy that is kept belongs to the groups of both. Look for geometry that is there twice.',
    );
  }
  return mesh;
}

function checkFlatness(mesh: Mesh, dimension: Dimension, report: Report): void {
  const slivers = findSlivers(mesh, dimension);
  if (slivers.length === 0) return;
  const [{ element, ratio }] = slivers;
  const place = report.placeOf(mesh, dimension, element);
  const cure = 'Remove tiny edges and gaps from the geometry there, or mesh it more finely.';
  if (ratio === 0) {
    const flat = slivers.filter((sliver) => sliver.ratio === 0);
    report.refuse(
      `the mesh has ${count(flat, 'flat', dimension)}, with zero ${WORDS[dimension].measure}, as at ${place}. ${cure}`,
    );
  }
  const finding =
    `the mesh has ${count(slivers, 'sliver', dimension)}. The thinnest, at ${place}, is ` +
    `${Number((1 / ratio).toPrecision(2))} times as long as it is thick.`;
  if (ratio < HARMFUL_SLIVER) report.warn(`${finding} That can cost accuracy. ${cure}`);
  else report.notice(`${finding} This is usual in thin parts.`);
}

function repairInverted(mesh: Mesh, topology: Topology, dimension: Dimension, signs: Int8Array, report: Report): void {
  const repair = repairInversions(mesh, topology, dimension, signs);
  if (!repair) return;
  const { bent, straightened, move, tangled } = repair;
  if (bent.length > 0) {
    report.notice(
      `repaired ${count(bent, 'inverted curved', dimension)}, as at ${report.placeOf(mesh, dimension, bent[0])}, ` +
        'by bending edges inside the volume. No surface had to be straightened there.',
    );
  }
  if (straightened.length > 0) {
    report.notice(
      `straightened ${count(straightened, 'inverted curved', dimension)} just enough. Surfaces moved by at most ` +
        `${report.length(move.distance)}, at ${describePlace(move.place, report.source)}. ` +
        'To keep the exact shape, mesh more finely there or set Mesh.HighOrderOptimize = 1.',
    );
  }
  if (tangled.length > 0) {
    report.warn(
      `the mesh overlaps itself: it has ${count(tangled, 'inverted', dimension)} beyond repair, as at ` +
        `${report.placeOf(mesh, dimension, tangled[0])}. Mesh again, more finely there.`,
    );
  }
}

function checkJoints(mesh: Mesh, topology: Topology, volumes: Int32Array, sheets: Int32Array, report: Report): void {
  const { touching, crossing } = findContacts(mesh, topology);
  const buried = touching || crossing ? undefined : findBuriedPart(mesh, volumes, sheets);
  const warn = (place: Vector | undefined, finding: string, effect = ''): void => {
    if (place) report.warn(`${finding}, as at ${describePlace(place, report.source)}${effect}. ${JOIN_PARTS}`);
  };
  warn(touching, 'parts touch without sharing nodes', ', so they are solved as if a crack ran between them');
  warn(crossing, 'parts overlap: their surfaces cross without sharing nodes');
  warn(buried, 'parts overlap: one lies inside a volume that was meshed without it');
}

/** Such as "3 duplicate triangles". */
function count({ length }: unknown[], adjective: string, dimension: Dimension): string {
  return `${length} ${adjective} ${length === 1 ? WORDS[dimension].one : WORDS[dimension].many}`;
}

class Report {
  readonly notices: string[] = [];
  readonly warnings: string[] = [];
  readonly source: MeshSource;

  constructor(source: MeshSource) {
    this.source = source;
  }

  notice(message: string): void {
    this.notices.push(`${this.source.path}: ${message}`);
  }

  warn(message: string): void {
    this.warnings.push(`${this.source.path}: ${message}`);
  }

  refuse(message: string): never {
    throw new InputError(`${this.source.path}: ${message}`);
  }

  placeOf(mesh: Mesh, dimension: Dimension, element: number): string {
    return describePlace(centroid(mesh.coordinates, verticesOf(mesh, dimension, element)), this.source);
  }

  length(metres: number): string {
    return `${Number((metres / this.source.unit.metres).toPrecision(2))} ${this.source.unit.name}`;
  }
}
