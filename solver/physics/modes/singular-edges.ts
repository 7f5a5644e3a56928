// The edges at which a cavity's field is unbounded. In a wedge of angle θ it goes as r^(ν − 1), with ν = π / θ between
// like walls and π / 2θ between an electric and a magnetic one. Corners of dielectrics are singular too, but less so.
import { dihedralAngles } from '../../fem/dihedral.ts';
import { CARRIERS_PER_CELL } from '../../fem/space.ts';
import { magnitude } from '../../math/complex.ts';
import { DEGREE, VACUUM_IMPEDANCE } from '../../math/constants.ts';
import { TETRAHEDRON_FACE_EDGES } from '../../math/simplex.ts';
import { isTransparent } from '../../maxwell/domain.ts';
import type { Boundary } from '../../maxwell/model.ts';
import type { Cavity } from './cavity.ts';

export const [AT_DIELECTRIC, AT_WALL] = [1, 2];
/** A lesser fold is the facet of a smooth surface, or too blunt to matter. */
const SMALLEST_FOLD = 35 * DEGREE;
const [ELECTRIC, MAGNETIC] = [1, 2];

interface Wedge {
  edge: number;
  walls: number;
  /** By material. */
  angles: Map<number, number>;
}

/** Whether it acts more as metal than as a magnetic wall, or as nothing. */
export function isMetallic(boundary: Boundary, frequency: number): boolean {
  return 'ohms' in boundary ? magnitude(boundary.ohms(frequency)) < VACUUM_IMPEDANCE : boundary.type === 'pec';
}

/** For each edge of the mesh `AT_WALL`, `AT_DIELECTRIC` or 0. */
export function findSingularEdges(cavity: Cavity, frequency: number): Uint8Array {
  const marks = new Uint8Array(cavity.model.topology.edgeCount);
  for (const { edge, walls, angles } of findWedges(cavity, frequency)) {
    const whole = [...angles.values()].reduce((a, b) => a + b);
    const widest = walls === (ELECTRIC | MAGNETIC) ? Math.PI / 2 : Math.PI;
    // A flat interface is harmless, and so is one that stands square on a wall.
    const isPlain = (angle: number): boolean => Math.abs(angle - (walls ? Math.PI / 2 : Math.PI)) < SMALLEST_FOLD;
    if (walls && whole > widest + SMALLEST_FOLD) marks[edge] = AT_WALL;
    else if (angles.size > 1 && ![...angles.values()].every(isPlain)) marks[edge] ||= AT_DIELECTRIC;
  }
  return marks;
}

/** Those at a wall or an interface. A wall parts the carriers of its edges, so each carrier is one wedge. */
function findWedges({ model, domain, carriers }: Cavity, frequency: number): Iterable<Wedge> {
  const { cellFaces, cellEdges } = model.topology;
  const { cellMaterial } = model;
  const kinds = new Map<Boundary, number>();
  const wallOf = (boundary: Boundary): number => {
    if (!kinds.has(boundary))
      kinds.set(boundary, isMetallic(boundary, frequency) ? ELECTRIC : isTransparent(boundary) ? 0 : MAGNETIC);
    return kinds.get(boundary) as number;
  };
  const wedges = new Map<number, Wedge>();
  domain.cells.forEach((cell, element) => {
    for (let local = 0; local < 4; local++) {
      const face = cellFaces[4 * cell + local];
      const wall = wallOf(domain.boundary.at(face));
      if (!wall && cellMaterial[domain.medium[2 * face]] === cellMaterial[domain.medium[2 * face + 1]]) continue;
      for (const edge of TETRAHEDRON_FACE_EDGES[local]) {
        const carrier = carriers.ofCell[CARRIERS_PER_CELL * element + edge];
        const wedge = wedges.get(carrier) ?? { edge: cellEdges[6 * cell + edge], walls: 0, angles: new Map() };
        wedges.set(carrier, { ...wedge, walls: wedge.walls | wall });
      }
    }
  });
  const dihedral = dihedralAngles(model.mesh);
  domain.cells.forEach((cell, element) => {
    for (let edge = 0; edge < 6; edge++) {
      const angles = wedges.get(carriers.ofCell[CARRIERS_PER_CELL * element + edge])?.angles;
      angles?.set(cellMaterial[cell], (angles.get(cellMaterial[cell]) ?? 0) + dihedral(cell, edge));
    }
  });
  return wedges.values();
}
