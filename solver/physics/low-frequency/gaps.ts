// Lumped ports and elements. A port drives a sheet of current across its gap, and an element is a sheet of impedance.
import { buildPatches } from '../../bem/patches.ts';
import { InputError, type Finding } from '../../errors.ts';
import { addToSparse, renumberEntries } from '../../linalg/sparse/entries.ts';
import { sparseMatrix } from '../../linalg/sparse/matrix.ts';
import { dot, minus, norm, vectorAt, type Vector } from '../../math/vector.ts';
import { traceOn } from '../../maxwell/carriers.ts';
import { PEC } from '../../maxwell/domain.ts';
import { FaceBoundaries } from '../../maxwell/face-boundaries.ts';
import type { Port } from '../../maxwell/model.ts';
import { findGap, metalEdges, type Gap } from '../../maxwell/ports/gap.ts';
import { centroid } from '../../mesh/place.ts';
import { problemPattern } from '../../multilevel/problem.ts';
import { facesOfPort, sidesOf, surfaceMass, type Enclosure, type Numbered } from './enclosure.ts';
import type { Filling } from './media.ts';
import { pieceOf, settle, type Steady } from './steady.ts';

export interface Bridge extends Gap {
  port: Port;
  faces: number[];
  centre: Vector;
  /** The edges along which conductors meet it. */
  contacts: Set<number>;
}

/** A port may end on a volume that conducts this well, in S/m. Seawater only flows round it. */
const ELECTRODE = 100;

export function findBridges({ model, domain, carriers }: Enclosure, filling: Filling, warnings: Finding[]): Bridge[] {
  const { mesh, topology, ports } = model;
  if (ports.length === 0) return [];
  const isElectrode = (side: number): boolean =>
    domain.medium[side] >= 0 && filling.conductivities[filling.cellMedium[domain.medium[side]]] >= ELECTRODE;
  const boundary = FaceBoundaries.from(topology.faceCount, (face) =>
    isElectrode(2 * face) || isElectrode(2 * face + 1) ? PEC : domain.boundary.at(face),
  );
  const withElectrodes = { ...domain, boundary };
  return ports.map((port) => {
    const faces = facesOfPort(model, port);
    const nodes = faces.flatMap((face) => [...topology.faceVertices.subarray(3 * face, 3 * face + 3)]);
    const centre = centroid(mesh.coordinates, nodes);
    const refuse = (cause: string): InputError => new InputError(port.blame(cause, centre));
    if (port.type === 'wave') throw refuse('is a wave port, which this study has no waves for. Make it lumped.');
    if (faces.some((face) => sidesOf(domain, face).length === 0))
      throw refuse('lies outside the meshed volumes. This study needs a body of air round it.');
    const site = { port, faces, patches: buildPatches(mesh, topology, faces), sides: faces.map((face) => 2 * face) };
    const gap = findGap(model, withElectrodes, () => carriers, site, warnings);
    return { ...gap, port, faces, centre, contacts: metalEdges(model, withElectrodes, faces) };
  });
}

/** Its current runs from the minus contact to the plus one. */
export function steadyAcross(numbered: Numbered, { faces, contacts, direction, centre }: Bridge): Steady {
  const { model, domain, carriers, numbering } = numbered;
  const { edgeVertices, faceVertices } = model.topology;
  const traces = faces.map((cell) => ({ cell, ...traceOn(carriers, numbering, sidesOf(domain, cell)[0]) }));
  const piece = pieceOf(2, traces);
  const numbers = new Map(Array.from(piece.whole, (unknown, own) => [unknown, own]));
  const mass = sparseMatrix(problemPattern(piece, []));
  addToSparse(
    mass,
    renumberEntries(surfaceMass(numbered, faces), (unknown) => numbers.get(unknown) ?? -1),
  );

  const pairs = Array.from(contacts, (edge) => [edgeVertices[2 * edge], edgeVertices[2 * edge + 1]]);
  const [heldNodes, heldEdges] = [new Set(pairs.flat()), new Set(pairs.map(String))];
  const along = (node: number): number => {
    const offset = minus(vectorAt(model.mesh.coordinates, node), centre);
    return direction === 'radial' ? -norm(offset) : dot(offset, direction);
  };
  const reach = Array.from(heldNodes, along);
  const middle = (Math.min(...reach) + Math.max(...reach)) / 2;
  return settle({
    piece,
    mass,
    cornersOf: (element) => {
      const nodes = faceVertices.subarray(3 * faces[element], 3 * faces[element] + 3);
      return { nodes, levels: nodes.map((node) => Number(along(node) > middle)) };
    },
    isHeld: (node, other) => (other === undefined ? heldNodes.has(node) : heldEdges.has(String([node, other]))),
  });
}
