// The ground and the symmetry planes in the view, each as a pale square beside the model.
import { listPlanes, PLANE_KINDS } from '../../solver/case/plane-list.ts';
import type { CaseDraft } from '../../solver/case/schema.ts';
import type { MirrorPlane } from '../../solver/mesh/mirror-plane.ts';
import { outcomeOf, scopeOf } from '../model/values.ts';
import type { Sphere } from './camera.ts';
import type { Drawing, Shape } from './drawing.ts';
import type { Figure } from './set-up-drawings.ts';

const COLOURS = { ground: '#8a8f98', electric: '#b8a11f', magnetic: '#3b82c4' };
/** Half of a side, in radii of the model. */
const REACH = 1.05;
/** How far out their corners seem from most sides. */
export const PLANES_REACH = 1.35;
const CORNERS = [[-1, -1], [1, -1], [1, 1], [-1, 1]]; // prettier-ignore

/** Those that can be read, in the case's unit. */
export function planesOf(draft: CaseDraft): MirrorPlane[] {
  const scope = scopeOf(draft);
  return listPlanes(draft).flatMap((plane) => {
    const { value } = outcomeOf(scope, (own, site) => own.number(plane.at, 'length', site) / own.metres);
    return value === undefined || !Object.hasOwn(COLOURS, plane.type) ? [] : [{ ...plane, at: value }];
  });
}

/** A square in a plane across the model, with its rim. */
export function squareIn({ axis, at }: Pick<MirrorPlane, 'axis' | 'at'>, { centre, radius }: Sphere): Shape {
  const corners = CORNERS.flatMap((corner) =>
    centre.map((x, i) => (i === axis ? at : x + REACH * radius * corner[(i - axis + 2) % 3])),
  );
  const [triangles, edges] = [Uint32Array.of(0, 1, 2, 0, 2, 3), Uint32Array.of(0, 1, 1, 2, 2, 3, 3, 0)];
  return { points: Float32Array.from(corners), triangles, edges };
}

export function planeFigure(draft: CaseDraft, sphere: Sphere): Figure {
  const planes = planesOf(draft);
  const drawings = planes.flatMap(({ type, axis, at }): Drawing[] => {
    const [shape, paint, key] = [squareIn({ axis, at }, sphere), COLOURS[type], `${type} plane ${axis}`];
    return [
      { key, shape, paint, opacity: type === 'ground' ? 0.35 : 0.14, shading: 0, behind: true },
      { key: `${key} rim`, shape, paint, lineWidth: 1.5 },
    ];
  });
  const types = [...new Set(planes.map(({ type }) => type))];
  return { drawings, labels: [], swatches: types.map((type) => ({ name: PLANE_KINDS[type], colour: COLOURS[type] })) };
}
