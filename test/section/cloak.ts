// Pendry's cloak round a metal core, as Galagusz and McFee give it.
import { complex } from '../../solver/math/complex.ts';
import { cylinderModel } from './models.ts';

export const CORE = { core: { radius: 0.1, wall: 'pec' }, layers: [] };

export function cloakModel(inner = 0.1, outer = 0.2, offset = 1e-8) {
  const at = (_, [x, y]) => {
    const radius = Math.hypot(x, y);
    const [c, s, radial, around] = [
      x / radius,
      y / radius,
      (radius - inner) / radius,
      radius / (radius - inner + offset),
    ];
    const mixed = (radial - around) * s * c;
    const entries = [
      radial * c * c + around * s * s,
      mixed,
      mixed,
      radial * s * s + around * c * c,
      (outer / (outer - inner)) ** 2 * radial,
    ];
    const tensor = entries.map((entry) => complex(entry));
    return { epsilon: tensor, mu: tensor };
  };
  return {
    ...cylinderModel({ core: { radius: inner, wall: 'pec' }, layers: [{ radius: outer }] }),
    media: [{ name: 'cloak', isGraded: true, at }],
  };
}
