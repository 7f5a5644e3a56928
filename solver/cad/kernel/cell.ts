// Solids as a unit cell: the air round them, and sides that are divided alike.
import type { Site } from '../../case/scope.ts';
import { dualOf, latticePoint, longerPeriod, type Lattice } from '../../math/lattice.ts';
import { dot, norm, times, type Vector } from '../../math/vector.ts';
import { IDENTITY } from '../solids/affine.ts';
import type { Pair } from '../solids/plane.ts';
import { straightProfile } from '../solids/profile.ts';
import type { Form } from '../solids/solid.ts';
import { addedAir } from './air.ts';
import type { Piece } from './pieces.ts';
import { decimals, type Script } from './script.ts';

/** The parallelogram that the lattice's vectors span from `corner`, at any height. */
export interface UnitCell {
  lattice: Lattice;
  corner: Vector;
  /** The lowest and the highest z of air that fills whatever the solids leave free. */
  air?: [number, number];
}

/** Of the longer period. */
export const ON_SIDE = 1e-6;

export function airPieces({ lattice, corner, air }: UnitCell, site: Site): Piece[] {
  if (!air) return [];
  // prettier-ignore
  const corners = ([[0, 0], [1, 0], [1, 1], [0, 1]] as const).map((steps): Pair => {
    const [x, y] = latticePoint(lattice, steps);
    return [x, y];
  });
  const isClockwise = lattice[0][0] * lattice[1][1] < lattice[0][1] * lattice[1][0];
  const profile = straightProfile(
    isClockwise ? corners.toReversed() : corners,
    corners.map(() => 'side'),
  );
  const form: Form = { kind: 'extrusion', profile, levels: [0, air[1] - air[0]], caps: ['base', 'top'] };
  return addedAir({ form, frame: { ...IDENTITY, origin: [corner[0], corner[1], air[0]] } }, site);
}

/**
 * Copies the faces of each side onto the opposite one and cuts all anew, so that what meets one side marks both. Nothing
 * lies outside the cell, so a face is on a side if its centre is.
 */
export function writeImprints(script: Script, { lattice, corner }: UnitCell): void {
  script.begin({ task: 'make opposite sides of the cell alike', cure: 'Move what only just meets a side' });
  dualOf(lattice).forEach((dual, axis) => {
    const [x, y] = times(dual, script.metres);
    const tolerance = ON_SIDE * longerPeriod(lattice) * norm(dual);
    script.add('tags() = Surface{:};', 'For i In {0 : #tags() - 1}', 'c() = CenterOfMass Surface{tags(i)};');
    script.add(`share = c(0) * (${decimals(x)}) + c(1) * (${decimals(y)}) - (${decimals(dot(dual, corner))});`);
    for (const side of [0, 1]) {
      script.add(`If (Abs(share - ${side}) < ${decimals(tolerance)})`);
      script.add(
        `Translate {${script.lengths(...times(lattice[axis], 1 - 2 * side))}} { Duplicata { Surface{tags(i)}; } }`,
        'EndIf',
      );
    }
    script.add('EndFor', 'BooleanFragments { Volume{:}; Surface{:}; Delete; } {}');
  });
}
