// A smooth body in the colours of one real quantity, which is all that a sensitivity map or a recovered shape shows.
import { boundsOf, extentOf } from '../../../solver/cad/solids/affine.ts';
import { minus, norm, plus, times, vectorAt, type Vector } from '../../../solver/math/vector.ts';
import { facetsOf } from '../../../solver/report/picture/facets.ts';
import type { Field } from '../../../solver/results/results.ts';
import type { Scene } from '../../../solver/results/scene.ts';
import type { Sphere } from '../camera.ts';
import { clipPlane, type Content } from '../content.ts';
import { interpolate, type Shape } from '../drawing.ts';
import { chosenScale, type Reading } from '../field-reading.ts';
import { formatNumber } from '../numbers.ts';
import type { Settings } from '../settings.ts';

export interface Extent {
  scene: Scene;
  sphere: Sphere;
}

/** In a unit that is `metres` long. */
export function smoothShape({ points, cells }: Field, metres: number): Shape {
  const { normals, triangles, ...facets } = facetsOf(
    Float32Array.from(points, (each) => each / metres),
    cells,
  );
  const lengthOf = (point: number): number => norm(vectorAt(normals, point)) || 1;
  return { points: facets.points, triangles, normals: normals.map((each, i) => each / lengthOf(Math.floor(i / 3))) };
}

/** Round all of some surfaces. They stand for the mesh that such a run does not have. */
export function extentAround(fields: Field[], metres: number): Extent {
  const points = fields.flatMap((field) =>
    Array.from({ length: field.points.length / 3 }, (_, i): Vector => times(vectorAt(field.points, i), 1 / metres)),
  );
  const bounds = boundsOf(points);
  const [centre, step] = [times(plus(bounds.min, bounds.max), 0.5), extentOf(bounds) / Math.sqrt(points.length)];
  const sizes = { nodes: points.length, tetrahedra: 0, triangles: fields[0].cells.length / 3 };
  return {
    scene: {
      format: 'Rings',
      order: 1,
      ...sizes,
      bounds,
      edgeLengths: [step, step, step],
      qualityCounts: [],
      groups: [],
      surfaces: [],
    },
    sphere: { centre, radius: points.reduce((most, point) => Math.max(most, norm(minus(point, centre))), 0) },
  };
}

export function paintedBody(
  shape: Shape,
  reading: Reading,
  extent: Extent,
  { fields, clip, transparent }: Settings,
  shading: number,
): Omit<Content, 'unit' | 'reach'> {
  const { name, peaks: values, scale } = reading;
  const paint = { values, per: 'point' as const, scale: chosenScale(reading, fields) };
  return {
    ...extent,
    drawings: [
      {
        ...{ key: 'body', shape, paint, shading, opacity: transparent ? 0.6 : 1, clipped: true },
        describe: (spot) => `${name} = ${formatNumber(interpolate(values, spot), 3)} ${scale.unit}`,
      },
    ],
    clip: clipPlane(extent.sphere, clip),
    labels: [],
    swatches: [],
  };
}
