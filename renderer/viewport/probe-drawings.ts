// The probes in the view: a diamond at a point and an arrow along a line, each with its number.
import type { CaseDraft } from '../../solver/case/schema.ts';
import { minus, norm, plus, times, type Vector } from '../../solver/math/vector.ts';
import { listProbes, PROBE_COLOUR } from '../model/probes.ts';
import type { Sphere } from './camera.ts';
import type { Shape } from './drawing.ts';
import { HIGHLIGHT } from './face-drawings.ts';
import { arrow, type Figure } from './set-up-drawings.ts';

/** In radii of the model. */
const [POINT_SIZE, THICKNESS] = [0.028, 0.005];
// prettier-ignore
const OCTAHEDRON: { corners: Vector[]; triangles: number[] } = {
  corners: [[1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]],
  triangles: [0, 1, 2, 3].flatMap((i) => [i, (i + 1) % 4, 4, (i + 1) % 4, i, 5]),
};

function diamond(centre: Vector, size: number): Shape {
  const points = OCTAHEDRON.corners.flatMap((corner) => plus(centre, times(corner, size)));
  return { points: Float32Array.from(points), triangles: Uint32Array.from(OCTAHEDRON.triangles) };
}

export function probeFigure(draft: CaseDraft, { radius }: Sphere, selected?: number): Figure {
  const figure: Figure = { drawings: [], labels: [], swatches: [] };
  for (const { index, title, at, to } of listProbes(draft)) {
    if (!at) continue;
    const length = to ? norm(minus(to, at)) : 0;
    const shape =
      to && length > 0 ? arrow(at, to, Math.min(THICKNESS * radius, length / 20)) : diamond(at, POINT_SIZE * radius);
    const look = { paint: index === selected ? HIGHLIGHT : PROBE_COLOUR, onTop: true, shading: 0.35 };
    figure.drawings.push({
      ...look,
      key: `probe ${index}`,
      shape,
      item: { kind: 'probe', index },
      describe: () => title,
    });
    figure.labels.push({ point: at, text: `P${index + 1}`, colour: PROBE_COLOUR, isBadge: true });
  }
  return figure;
}
