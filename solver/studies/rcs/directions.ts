import type { Direction } from '../../bem/plane-waves.ts';
import type { Angles } from './settings.ts';

/** The labels of the two columns of a direction. */
export const POLARISATIONS = ['v', 'h'];

export function directionOf({ theta, phi }: Angles): Direction {
  const [t, p] = [(theta * Math.PI) / 180, (phi * Math.PI) / 180];
  const [sinTheta, cosTheta, sinPhi, cosPhi] = [Math.sin(t), Math.cos(t), Math.sin(p), Math.cos(p)];
  return [
    [sinTheta * cosPhi, sinTheta * sinPhi, cosTheta],
    [cosTheta * cosPhi, cosTheta * sinPhi, -sinTheta],
    [-sinPhi, cosPhi, 0],
  ];
}
