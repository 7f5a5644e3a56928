// A section study in the view: its plane, the outline in which that meets the model, and the first radar.
import type { CutPlane } from '../../../solver/cad/cut.ts';
import type { Pair } from '../../../solver/cad/solids/plane.ts';
import type { CaseDraft } from '../../../solver/case/schema.ts';
import { expandSweep } from '../../../solver/case/sweep.ts';
import { DEGREE } from '../../../solver/math/constants.ts';
import type { Scene } from '../../../solver/results/scene.ts';
import { inPlane, inSpace, PLANES } from '../../../solver/studies/section/plane.ts';
import { studyOfType } from '../../model/case.ts';
import { outcomeOf, scopeOf } from '../../model/values.ts';
import { anglesOf, type Sphere } from '../camera.ts';
import { chordsOf } from '../caps.ts';
import type { Drawing, Shape } from '../drawing.ts';
import { squareIn } from '../plane-drawings.ts';
import { incidentWave, type Figure } from '../set-up-drawings.ts';

const [PLANE_COLOUR, CUT_COLOUR] = ['#8f7be0', '#e0481a'];
/** In radii of the model. */
const RADAR_DISTANCE = 1.45;

/** Where the solver cuts, in the case's unit. Undefined if the study is no section, or its place cannot be read. */
export function cutPlaneOf(draft: CaseDraft, { bounds, flat, isFlatSection }: Scene): CutPlane | undefined {
  const study = studyOfType(draft, 'section');
  if (!study) return undefined;
  if (flat && isFlatSection) return { axis: flat.axis, at: bounds.min[flat.axis] };
  const named = PLANES.findIndex((name) => name === study.plane);
  const [axis, place] = [named < 0 ? 2 : named, study.at];
  if (place === undefined) return { axis, at: (bounds.min[axis] + bounds.max[axis]) / 2 };
  const { value: at } = outcomeOf(scopeOf(draft), (scope, site) => scope.number(place, 'length', site) / scope.metres);
  return at === undefined ? undefined : { axis, at };
}

/** The φ of the radar that the near field belongs to, in degrees. */
export function firstRadarOf(draft: CaseDraft): number | undefined {
  const { bistatic, monostatic } = studyOfType(draft, 'section') ?? {};
  const phi = bistatic?.incident?.phi ?? monostatic?.phi;
  if (phi === undefined) return undefined;
  return outcomeOf(scopeOf(draft), (scope, site) => expandSweep(phi, 'angle', scope, site)).value?.[0];
}

export function linesIn(plane: CutPlane, polylines: Pair[][]): Shape {
  const ends = polylines.flatMap((line) => line.slice(1).flatMap((to, i) => [line[i], to]));
  return {
    points: Float32Array.from(ends.flatMap((end) => inSpace(plane, end))),
    edges: Uint32Array.from(ends.keys()),
  };
}

/** It comes from the drawn faces and not from the solver, so it is there at once, and for a case with errors too. */
export function cutOutline({ surfaces }: Scene, plane: CutPlane): Shape {
  return linesIn(
    plane,
    surfaces.flatMap((surface) =>
      chordsOf(surface, (point) => [...inPlane(plane, point), point[plane.axis] - plane.at]),
    ),
  );
}

/** The arrow of a wave in the plane, from `distance` radii away. */
export function waveIn(plane: CutPlane, { centre, radius }: Sphere, phi: number, distance: number): Drawing[] {
  const towards = inSpace({ ...plane, at: 0 }, [Math.cos(phi * DEGREE), Math.sin(phi * DEGREE)]);
  const sphere = { centre: inSpace(plane, inPlane(plane, centre)), radius };
  return incidentWave(sphere, anglesOf(towards), distance, []).drawings;
}

/** A flat mesh is its own cut, and has no `outline`. */
export function cutFigure(plane: CutPlane, sphere: Sphere, outline?: Shape, radar?: number): Figure {
  const [shape, paint] = [squareIn(plane, sphere), PLANE_COLOUR];
  const cut: Drawing[] = outline
    ? [
        { key: 'section plane', shape, paint, opacity: 0.14, shading: 0, behind: true },
        { key: 'section outline', shape: outline, paint: CUT_COLOUR, lineWidth: 2, onTop: true },
      ]
    : [];
  const isMet = outline !== undefined && outline.points.length > 0;
  return {
    drawings: [
      { key: 'section rim', shape, paint, lineWidth: 1.5 },
      ...cut.filter(({ lineWidth }) => isMet || !lineWidth),
      ...(radar === undefined ? [] : waveIn(plane, sphere, radar, RADAR_DISTANCE)),
    ],
    labels: [],
    swatches: [
      { name: `Section plane ${PLANES[plane.axis]}`, colour: paint },
      ...(isMet ? [{ name: 'Cut outline', colour: CUT_COLOUR }] : []),
    ],
  };
}
