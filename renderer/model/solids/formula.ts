// The two ways of writing a formula's surface, and the step from one to the other.
import { FORMULA_AXES } from '../../../solver/cad/solids/formula.ts';
import type { SolidDraft } from '../../../solver/case/schemas/geometry.ts';

export type FormulaDraft = Extract<SolidDraft, { type: 'formula' }>;
export type Way = 'radius' | 'coordinates';

const OF_DIRECTION = { x: 'sin(theta) * cos(phi)', y: 'sin(theta) * sin(phi)', z: 'cos(theta)' };

export function wayOf(solid: FormulaDraft): Way {
  return solid.radius === undefined && FORMULA_AXES.some((key) => solid[key] !== undefined) ? 'coordinates' : 'radius';
}

/** A radius keeps its shape as coordinates, and comes back from them. Other coordinates give their distance. */
export function rewrite(solid: FormulaDraft, way: Way): void {
  if (way === 'coordinates') {
    const radius = String(solid.radius ?? 1);
    for (const key of FORMULA_AXES) solid[key] = `(${radius}) * ${OF_DIRECTION[key]}`;
    delete solid.radius;
    return;
  }
  const radius = /^\((.*)\) \* cos\(theta\)$/.exec(String(solid.z))?.[1];
  const isRadial = FORMULA_AXES.every((key) => solid[key] === `(${radius}) * ${OF_DIRECTION[key]}`);
  solid.radius = isRadial ? radius : `sqrt(${FORMULA_AXES.map((key) => `(${solid[key] ?? 0})^2`).join(' + ')})`;
  for (const key of FORMULA_AXES) delete solid[key];
}
