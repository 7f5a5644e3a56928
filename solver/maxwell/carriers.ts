// The carriers of the electric field's unknowns. Tangential E is continuous through cells, air and transparent faces, so
// the slots of `sides.ts` that these connect are one carrier. An opaque face parts its two sides, and metal holds both at
// zero. The magnetic current of a face is E × n summed over its sides in air.
import { CARRIERS_PER_CELL, elementUnknowns, type Numbering } from '../fem/space.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import { TETRAHEDRON_FACE_EDGES } from '../math/simplex.ts';
import type { Topology } from '../mesh/topology.ts';
import { AIR, isSheet, isTransparent, planeUnder, type Domain } from './domain.ts';
import { INSIDE, SLOTS_PER_SIDE } from './sides.ts';

/** Bits of `Carriers.role`. */
export const IN_VOLUME = 1;
export const ON_SURFACE = 2;
export const ZERO_FIELD = 4;

export interface Carriers {
  role: Uint8Array;
  /** 1 for an edge, 2 for a face, 3 for a cell. */
  dimension: Uint8Array;
  /** The carrier of each slot. */
  ofSlot: Int32Array;
  /** `CARRIERS_PER_CELL` for each of the domain's cells. */
  ofCell: Int32Array;
}

/** The carriers of the three edges and the inside of a face, on one side. */
export function sideCarriers({ ofSlot }: Carriers, side: number): Int32Array {
  return ofSlot.subarray(SLOTS_PER_SIDE * side, SLOTS_PER_SIDE * (side + 1));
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
export function radiates(domain: Domain, { ofSlot }: Carriers, slot: number): boolean {
  const side = Math.floor(slot / SLOTS_PER_SIDE);
  if (planeUnder(domain, side >> 1) === 'magnetic') return false;
  return (
    domain.medium[side] === AIR && (domain.medium[side ^ 1] !== AIR || ofSlot[slot] !== ofSlot[slot ^ SLOTS_PER_SIDE])
  );
}

function joinSlots(topology: Topology, domain: Domain, ofCell: Int32Array): DisjointSets {
  const slots = new DisjointSets(2 * SLOTS_PER_SIDE * topology.faceCount);
  domain.cells.forEach((cell, element) => {
    const own = CARRIERS_PER_CELL * element;
    for (let i = 0; i < 4; i++) {
      const face = topology.cellFaces[4 * cell + i];
      const first = SLOTS_PER_SIDE * (2 * face + Number(domain.medium[2 * face] !== cell));
      ofCell[own + 6 + i] = first + INSIDE;
      for (let edge = 0; edge < 3; edge++) {
        const at = own + TETRAHEDRON_FACE_EDGES[i][edge];
        if (ofCell[at] < 0) ofCell[at] = first + edge;
        else slots.merge(ofCell[at], first + edge);
      }
    }
  });
  for (const [a, b] of domain.wedges) if (domain.medium[Math.floor(a / SLOTS_PER_SIDE)] === AIR) slots.merge(a, b);
  domain.boundary.forEach((boundary, face) => {
    if (!isTransparent(boundary)) return;
    for (let i = 0, first = 2 * SLOTS_PER_SIDE * face; i < SLOTS_PER_SIDE; i++)
      slots.merge(first + i, first + SLOTS_PER_SIDE + i);
  });
  return slots;
}

/** Between sheets alone only the jumps of the field count, so one carrier of each such set is held at zero. */
function groundFloating(domain: Domain, carriers: Carriers): void {
  const { role, ofSlot } = carriers;
  const linked = new DisjointSets(role.length);
  const anchors: number[] = [];
  for (const face of domain.surface.filter((each) => planeUnder(domain, each) !== 'magnetic')) {
    for (let slot = 2 * SLOTS_PER_SIDE * face; slot < 2 * SLOTS_PER_SIDE * (face + 1); slot++) {
      if (isSheet(domain, face)) linked.merge(ofSlot[slot], ofSlot[slot ^ SLOTS_PER_SIDE]);
      if (radiates(domain, carriers, slot)) role[ofSlot[slot]] |= ON_SURFACE;
      if (!isSheet(domain, face) || role[ofSlot[slot]] & (IN_VOLUME | ZERO_FIELD)) anchors.push(ofSlot[slot]);
    }
  }
  const anchored = new Set(anchors.map((carrier) => linked.find(carrier)));
  role.forEach((bits, carrier) => {
    if (bits & ON_SURFACE && linked.find(carrier) === carrier && !anchored.has(carrier)) role[carrier] |= ZERO_FIELD;
  });
}

export function findCarriers(topology: Topology, domain: Domain): Carriers {
  const ofCell = new Int32Array(CARRIERS_PER_CELL * domain.cells.length).fill(-1);
  const slots = joinSlots(topology, domain, ofCell);
  const ofSlot = new Int32Array(2 * SLOTS_PER_SIDE * topology.faceCount);
  const dimensions: number[] = [];
  for (let slot = 0; slot < ofSlot.length; slot++) {
    const first = slots.find(slot);
    ofSlot[slot] = first < slot ? ofSlot[first] : dimensions.push(slot % SLOTS_PER_SIDE === INSIDE ? 2 : 1) - 1;
  }
  for (let at = 0; at < ofCell.length; at++) ofCell[at] = ofCell[at] < 0 ? dimensions.push(3) - 1 : ofSlot[ofCell[at]];

  const carriers = { role: new Uint8Array(dimensions.length), dimension: Uint8Array.from(dimensions), ofSlot, ofCell };
  for (const carrier of ofCell) carriers.role[carrier] = IN_VOLUME;
  domain.boundary.forEach(({ type }, face) => {
    if (type !== 'pec' && type !== 'port') return;
    for (const side of [2 * face, 2 * face + 1].filter((each) => type === 'pec' || domain.medium[each] < 0))
      for (const carrier of sideCarriers(carriers, side)) carriers.role[carrier] |= ZERO_FIELD;
  });
  for (const slot of domain.cut?.zeroSlots ?? []) carriers.role[ofSlot[slot]] |= ZERO_FIELD;
  groundFloating(domain, carriers);
  return carriers;
}

export function hasUnknowns(role: number): boolean {
  return role !== 0 && !(role & ZERO_FIELD);
}

/** The carriers of several classes of fields differ only in their roles. These have unknowns wherever one class has. */
export function uniteCarriers(classes: Carriers[]): Carriers {
  const role = classes[0].role.map(
    (first, carrier) =>
      classes.reduce((bits, own) => bits | (hasUnknowns(own.role[carrier]) ? own.role[carrier] : 0), 0) || first,
  );
  return { ...classes[0], role };
}
