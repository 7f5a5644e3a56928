// The curves of a flat mesh, drawn and picked.
import { between, distanceToChord, inner } from '../../../solver/cad/solids/plane.ts';
import { minus, norm, plus, times, vectorAt } from '../../../solver/math/vector.ts';
import { pixelOf, type Pixel, type View } from '../camera.ts';
import type { Drawing } from '../drawing.ts';
import { assignedFace, HIGHLIGHT } from '../face-drawings.ts';
import type { Hit } from '../ray-cast.ts';
import type { Face } from '../surfaces.ts';

/** In pixels. */
const [OPEN, WALL, CASING, LIT, REACH] = [1, 3, 2, 6, 5];

/** A wall is heavy. Each line has a casing, since it may have the colour of the surface beside it. */
export function lineDrawings(face: Face, isSelected: boolean, ink: string): Drawing[] {
  const lineWidth = face.value === 'open' ? OPEN : WALL;
  const casing = { paint: isSelected ? HIGHLIGHT : ink, lineWidth: lineWidth + (isSelected ? LIT : CASING) };
  return [
    { key: `casing ${face.key}`, shape: face.facets, clipped: true, ...casing },
    { ...assignedFace(face, false), lineWidth, onTop: true },
  ];
}

/** The nearest line that can be picked, if it is near on the screen. A ray would never meet one. */
export function pickLine(drawings: readonly Drawing[], view: View, at: Pixel): Hit | undefined {
  let [best, least]: [Hit | undefined, number] = [undefined, REACH];
  for (const drawing of drawings.filter(({ lineWidth, describe }) => lineWidth && describe)) {
    const { points, edges = [] } = drawing.shape;
    for (let i = 0; i < edges.length; i += 2) {
      const corners = [edges[i], edges[i + 1]];
      const [from, to] = corners.map((corner) => vectorAt(points, corner));
      const [a, b] = [pixelOf(view, from), pixelOf(view, to)];
      const gap = a && b ? distanceToChord(at, a, b) : Infinity;
      if (!a || !b || !(gap < least)) continue;
      const along = between(a, b);
      const share = Math.min(1, Math.max(0, inner(between(a, at), along) / inner(along, along) || 0));
      const point = plus(from, times(minus(to, from), share));
      const distance = norm(minus(point, view.eye));
      [best, least] = [{ drawing, point, distance, corners, weights: [1 - share, share], triangle: i / 2 }, gap];
    }
  }
  return best;
}
