// The carriers of the electric field's unknowns. Tangential E is continuous through cells, air and transparent faces, so
// the slots of `sides.ts` that these connect are one carrier. An opaque face parts its two sides, and metal holds both at
// zero. The magnetic current of a face is E × n summed over its sides in air.
import { CARRIERS_PER_CELL, elementUnknowns, type Numbering } from '../fem/space.ts';
import { lowerBound } from '../linalg/sparse/lists.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import { TETRAHEDRON_FACE_EDGES } from '../math/simplex.ts';
import { indicesWhere } from '../mesh/growing.ts';
import type { Topology } from '../mesh/topology.ts';
import { AIR, isSheet, isTransparent, planeUnder, type Domain } from './domain.ts';
import { INSIDE, sideOfSlot, SLOTS_PER_FACE, SLOTS_PER_SIDE } from './sides.ts';

/** Bits of `Carriers.role`. */
export const IN_VOLUME = 1;
export const ON_SURFACE = 2;
const ZERO_FIELD = 4;

export interface Carriers {
  role: Uint8Array;
  /** 1 for an edge, 2 for a face, 3 for a cell. */
  dimension: Uint8Array;
  /** `CARRIERS_PER_CELL` for each of the domain's cells. */
  ofCell: Int32Array;
  /** Ascending, all faces but the bulk: those that are open and lie between two cells with a field. */
  faces: Int32Array;
  /** The carrier of each slot of `faces`. */
  ofSlot: Int32Array;
  /** The way from a face in the bulk to its place in `ofCell`. */
  bulk: Pick<Domain, 'medium' | 'cells'> & Pick<Topology, 'cellFaces'>;
}

/** The carriers of the three edges and the inside of a face, on one side. */
export function sideCarriers({ faces, ofSlot, ofCell, bulk }: Carriers, side: number): Int32Array {
  const face = side >> 1;
  const row = lowerBound(faces, face);
  if (faces[row] === face) {
    const first = SLOTS_PER_SIDE * (2 * row + (side & 1));
    return ofSlot.subarray(first, first + SLOTS_PER_SIDE);
  }
  const cell = bulk.medium[side];
  const [own, i] = [
    CARRIERS_PER_CELL * lowerBound(bulk.cells, cell),
    bulk.cellFaces.indexOf(face, 4 * cell) - 4 * cell,
  ];
  return Int32Array.from([...TETRAHEDRON_FACE_EDGES[i], 6 + i], (entity) => ofCell[own + entity]);
}

/** The order of the field's trace on one side of a face, and the unknown of each of its functions, or −1. */
export function traceOn(carriers: Carriers, numbering: Numbering, side: number): { order: number; unknowns: number[] } {
  const own = sideCarriers(carriers, side);
  const order = Math.max(...own.map((carrier) => numbering.order[carrier]));
  return { order, unknowns: elementUnknowns(2, order, own, numbering) };
}

/**
 * Whether the field in a slot adds to the magnetic current. On a sheet, it cancels if both sides have one carrier, or
 * are each other's image in a magnetic plane.
 */
export function radiates(domain: Domain, carriers: Carriers, slot: number): boolean {
  const side = sideOfSlot(slot);
  if (domain.medium[side] !== AIR || planeUnder(domain, side >> 1) === 'magnetic') return false;
  if (domain.medium[side ^ 1] !== AIR) return true;
  return (
    sideCarriers(carriers, side)[slot % SLOTS_PER_SIDE] !== sideCarriers(carriers, side ^ 1)[slot % SLOTS_PER_SIDE]
  );
}

export function findCarriers(topology: Topology, domain: Domain): Carriers {
  const { medium, boundary, cells } = domain;
  const ofCell = new Int32Array(CARRIERS_PER_CELL * cells.length).fill(-1);
  const { count, labels } = joinSlots(topology, domain, ofCell).intoLabels();
  // The insides of the cells come last.
  const [role, dimension] = [0, 3].map((value) => new Uint8Array(count + cells.length).fill(value));
  for (let slot = 0; slot < labels.length; slot++) dimension[labels[slot]] = slot % SLOTS_PER_SIDE === INSIDE ? 2 : 1;
  for (let at = 0, next = count; at < ofCell.length; at++) {
    ofCell[at] = ofCell[at] < 0 ? next++ : labels[ofCell[at]];
    role[ofCell[at]] = IN_VOLUME;
  }

  const isInBulk = (face: number): boolean =>
    medium[2 * face] >= 0 && medium[2 * face + 1] >= 0 && boundary.at(face).type === 'open';
  const faces = indicesWhere(topology.faceCount, (face) => !isInBulk(face));
  const ofSlot = new Int32Array(SLOTS_PER_FACE * faces.length);
  for (let at = 0; at < ofSlot.length; at++) {
    const face = faces[Math.floor(at / SLOTS_PER_FACE)];
    const slot = SLOTS_PER_FACE * face + (at % SLOTS_PER_FACE);
    const { type } = boundary.at(face);
    ofSlot[at] = labels[slot];
    if (type === 'pec' || (type === 'port' && medium[sideOfSlot(slot)] < 0)) role[labels[slot]] |= ZERO_FIELD;
  }
  for (const slot of domain.cut?.zeroSlots ?? []) role[labels[slot]] |= ZERO_FIELD;
  const carriers = { role, dimension, ofCell, faces, ofSlot, bulk: { medium, cells, cellFaces: topology.cellFaces } };
  groundFloating(domain, carriers, labels);
  return carriers;
}

/** Gives each edge and face of a cell in `ofCell` one of its slots. */
function joinSlots({ faceCount, cellFaces }: Topology, domain: Domain, ofCell: Int32Array): DisjointSets {
  const { cells, medium, boundary, wedges } = domain;
  const slots = new DisjointSets(SLOTS_PER_FACE * faceCount);
  for (let face = 0; face < faceCount; face++) {
    if (!isTransparent(boundary.at(face))) continue;
    for (let i = 0, first = SLOTS_PER_FACE * face; i < SLOTS_PER_SIDE; i++)
      slots.merge(first + i, first + SLOTS_PER_SIDE + i);
  }
  for (let element = 0; element < cells.length; element++) {
    const own = CARRIERS_PER_CELL * element;
    for (let i = 0; i < 4; i++) {
      const face = cellFaces[4 * cells[element] + i];
      const first = SLOTS_PER_SIDE * (2 * face + Number(medium[2 * face] !== cells[element]));
      ofCell[own + 6 + i] = first + INSIDE;
      for (let edge = 0; edge < 3; edge++) {
        const at = own + TETRAHEDRON_FACE_EDGES[i][edge];
        if (ofCell[at] < 0) ofCell[at] = first + edge;
        else slots.merge(ofCell[at], first + edge);
      }
    }
  }
  for (let at = 0; at < wedges.length; at += 2)
    if (medium[sideOfSlot(wedges[at])] === AIR) slots.merge(wedges[at], wedges[at + 1]);
  return slots;
}

/**
 * Between sheets alone only the jumps of the field count, so one carrier of each such set is held at zero. `ofSlot` has
 * the slots of every face.
 */
function groundFloating(domain: Domain, carriers: Carriers, ofSlot: Int32Array): void {
  const { role } = carriers;
  const linked = new DisjointSets(role.length);
  const anchors: number[] = [];
  for (const face of domain.surface.filter((each) => planeUnder(domain, each) !== 'magnetic')) {
    for (let slot = SLOTS_PER_FACE * face; slot < SLOTS_PER_FACE * (face + 1); slot++) {
      if (isSheet(domain, face)) linked.merge(ofSlot[slot], ofSlot[slot ^ SLOTS_PER_SIDE]);
      if (radiates(domain, carriers, slot)) role[ofSlot[slot]] |= ON_SURFACE;
      if (!isSheet(domain, face) || role[ofSlot[slot]] & (IN_VOLUME | ZERO_FIELD)) anchors.push(ofSlot[slot]);
    }
  }
  const isAnchored = new Uint8Array(role.length);
  for (const carrier of anchors) isAnchored[linked.find(carrier)] = 1;
  for (const carrier of carriers.ofSlot)
    if (role[carrier] & ON_SURFACE && linked.find(carrier) === carrier && !isAnchored[carrier])
      role[carrier] |= ZERO_FIELD;
}

export function hasUnknowns(role: number): boolean {
  return role !== 0 && !(role & ZERO_FIELD);
}

/** The carriers of several classes of fields differ only in their roles. These have unknowns wherever one class has. */
export function uniteCarriers(classes: Carriers[]): Carriers {
  const role = new Uint8Array(classes[0].role.length);
  for (const own of classes)
    for (let carrier = 0; carrier < role.length; carrier++)
      if (hasUnknowns(own.role[carrier])) role[carrier] |= own.role[carrier];
  for (let carrier = 0; carrier < role.length; carrier++) role[carrier] ||= classes[0].role[carrier];
  return { ...classes[0], role };
}
