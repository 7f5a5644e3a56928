// The gap that a lumped port or element bridges: its two contacts, and the field of one volt between them.
import { integrateOver } from '../../bem/local-matrices.ts';
import type { Patches } from '../../bem/patches.ts';
import { InputError, type Finding } from '../../errors.ts';
import { dot, minus, norm, times, unit, vectorAt, type Vector } from '../../math/vector.ts';
import { IN_VOLUME, sideCarriers, type Carriers } from '../carriers.ts';
import type { Domain } from '../domain.ts';
import type { Model, Port } from '../model.ts';
import { directionBetween, joinContacts, middleOf, type Contact } from './contacts.ts';

export interface Gap {
  /** ∇φ, for a potential that rises by one from the minus contact to the plus one. */
  gradient(point: Vector): Vector;
  /** ∫ |∇φ|², which for a rectangle is its width over its length. */
  squares: number;
  /** From minus to plus. */
  direction: Vector | 'radial';
}

interface Site {
  port: Port;
  faces: number[];
  patches: Patches;
  sides?: number[];
}

/** Of the gap's length: how far from its end a contact may lie. */
const SLACK = 0.05;

/** The carriers are asked for only if the gap stands in free air. */
export function findGap(
  model: Model,
  domain: Domain,
  carriersOf: () => Carriers,
  site: Site,
  warnings: Finding[],
): Gap {
  const { port, faces, patches } = site;
  const points = Array.from(new Set(patches.vertices), (node) => vectorAt(model.mesh.coordinates, node));
  const area = integrateOver(patches, () => 1);
  const [x, y, z] = [0, 1, 2].map((axis) => integrateOver(patches, (point) => point[axis]) / area);
  const centre: Vector = [x, y, z];
  const refuse = (cause: string, place = centre): InputError => new InputError(port.blame(cause, place));

  const metal = metalEdges(model, domain, faces);
  const contacts = findContacts(model, metal);
  const join = 'Two opposite edges must lie on conductors, and share their nodes with them.';
  if (contacts.length === 0) throw refuse(`touches no metal. ${join}`);
  if (contacts.length === 1 && !port.direction)
    throw refuse(`touches one conductor only, so it is open or shorted. ${join}`, middleOf(contacts[0][0]));
  const direction = port.direction ?? directionBetween(contacts, Math.sqrt(area));
  const along = (point: Vector): number =>
    direction === 'radial' ? -Math.log(norm(minus(point, centre))) : dot(unit(direction), point);
  const [from, to] = [Math.min, Math.max].map((pick) => points.map(along).reduce((a, b) => pick(a, b)));
  if (!(to - from > (direction === 'radial' ? 1e-3 : 1e-3 * Math.sqrt(area)) && Number.isFinite(to - from)))
    throw refuse('has no length along its direction. Give the direction across the gap, in the surface.');
  const share = (point: Vector): number => (along(point) - from) / (to - from);
  const reaches = (contact: Contact, end: number): boolean =>
    contact.flat().some((point) => Math.abs(share(point) - end) < SLACK);

  const bridge = contacts.find((contact) => reaches(contact, 0) && reaches(contact, 1));
  if (bridge) {
    const [place] = bridge.map(middleOf).sort((a, b) => Math.abs(share(a) - 0.5) - Math.abs(share(b) - 0.5));
    throw refuse('is shorted: metal joins its two ends. Remove that, or check the direction across the gap.', place);
  }
  const ends = [0, 1].map((end) => contacts.filter((contact) => reaches(contact, end)).flat());
  const loose = ends.findIndex(({ length }) => length === 0);
  if (loose >= 0) {
    const [place] = points.toSorted((a, b) => Math.abs(share(a) - loose) - Math.abs(share(b) - loose));
    throw refuse(`touches no metal at one end. ${join}`, place);
  }
  if (!site.sides) {
    const carriers = carriersOf();
    const bordersBody = (face: number): boolean =>
      [0, 1, 2].some(
        (edge) =>
          carriers.role[sideCarriers(carriers, 2 * face)[edge]] & IN_VOLUME &&
          !metal.has(model.topology.faceEdges[3 * face + edge]),
      );
    if (faces.some(bordersBody))
      throw refuse('stands in free air, with its side on a body. Lay it on that body, or add a body of air round it.');
  }

  const gradient = (point: Vector): Vector => {
    if (direction !== 'radial') return times(unit(direction), 1 / (to - from));
    const outwards = minus(point, centre);
    return times(outwards, -1 / (dot(outwards, outwards) * (to - from)));
  };
  const squares = integrateOver(
    patches,
    (point, normal) => norm(gradient(point)) ** 2 - dot(gradient(point), normal) ** 2,
  );
  // On a rectangle or a ring, the flux of ∇φ through either contact equals ∫ |∇φ|².
  const fluxes = ends.map((edges) =>
    edges.reduce((sum, edge) => sum + norm(minus(...edge)) * norm(gradient(middleOf(edge))), 0),
  );
  if (fluxes.some((flux) => Math.abs(Math.log(flux / squares)) > 0.4)) {
    const cause =
      'is not a rectangle or a ring with metal all along both ends, so its impedance is uncertain. Reshape it.';
    warnings.push(port.blame(cause, centre));
  }
  return { gradient, squares, direction };
}

/** Those edges of some faces of ports on which a conductor or another lumped port ends. */
export function metalEdges(model: Model, domain: Domain, faces: number[]): Set<number> {
  const conductors = conductorsAtPorts.get(domain) ?? findConductorsAtPorts(model, domain);
  conductorsAtPorts.set(domain, conductors);
  const own = new Set(faces);
  return new Set(edgesOf(model, faces).filter((edge) => conductors.get(edge)?.some((face) => !own.has(face))));
}

/** One pass over the faces serves all ports of a domain. */
const conductorsAtPorts = new WeakMap<Domain, Map<number, number[]>>();

/** For each edge of a port, the faces of conductors and of lumped ports that meet there. */
function findConductorsAtPorts(model: Model, { boundary }: Domain): Map<number, number[]> {
  const { ports, topology } = model;
  const facesOf = ({ triangles }: Port): number[] =>
    Array.from(triangles, (triangle) => topology.triangleFace[triangle]);
  const atEdge = new Map(edgesOf(model, ports.flatMap(facesOf)).map((edge): [number, number[]] => [edge, []]));
  const lumped = ports.filter(({ type }) => type === 'lumped').flatMap(facesOf);
  for (const faces of [lumped, boundary.facesWhere(({ type }) => type !== 'open' && type !== 'pmc')]) {
    for (const face of faces) for (let k = 0; k < 3; k++) atEdge.get(topology.faceEdges[3 * face + k])?.push(face);
  }
  return atEdge;
}

function edgesOf({ topology }: Model, faces: number[]): number[] {
  return faces.flatMap((face) => [...topology.faceEdges.subarray(3 * face, 3 * face + 3)]);
}

function findContacts({ mesh, topology }: Model, metal: Set<number>): Contact[] {
  const edges = Array.from(metal, (edge) => topology.edgeVertices.subarray(2 * edge, 2 * edge + 2));
  return joinContacts(mesh.coordinates, edges);
}
