// A cross section: an outline, and what lies between its curves. In metres, and with the time factor exp(+jωt).
// With u for E along the axis (TM) or for η H along it (TE), every method solves
//
//   −∇·(α ∇u) − k² β u = 0        TM: α = μᵀ / det μ in the plane, β = ε along the axis        TE: ε and μ exchanged
import type { Pair } from '../cad/solids/plane.ts';
import { complex, divide, magnitude, multiply, subtract, type Complex } from '../math/complex.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../math/constants.ts';
import type { Curve } from './curve.ts';

export const POLARISATIONS = ['tm', 'te'] as const;
export type Polarisation = (typeof POLARISATIONS)[number];

/** For a side of a curve that has no medium: free space, and the inside of metal. */
export const [FREE, METAL] = [-1, -2];

export type Wall = { type: 'pec' | 'pmc' } | { type: 'impedance' | 'sheet'; ohms: (frequency: number) => Complex };

export interface Piece {
  curve: Curve;
  /** Numbers of the vertices at its ends. Pieces meet only there. */
  ends: [number, number];
  /** What lies to its left and to its right: an index into `media`, `FREE` or `METAL`. */
  sides: [number, number];
  /** An index into `walls`. Metal always has one. */
  wall?: number;
}

/** Relative, in the plane's two axes and then the third: uu, uv, vu, vv, ww. */
export type PlaneTensor = readonly [Complex, Complex, Complex, Complex, Complex];

export interface Medium {
  name: string;
  /** Whether it depends on the point. */
  isGraded: boolean;
  at: (frequency: number, point: Pair) => { epsilon: PlaneTensor; mu: PlaneTensor };
}

export interface SectionModel {
  pieces: Piece[];
  media: Medium[];
  walls: Wall[];
}

export interface Coefficients {
  /** Row by row. */
  alpha: Complex[];
  beta: Complex;
}

export function coefficientsOf({ epsilon, mu }: ReturnType<Medium['at']>, polarisation: Polarisation): Coefficients {
  const [[uu, uv, vu, vv], along] = polarisation === 'tm' ? [mu, epsilon] : [epsilon, mu];
  const determinant = subtract(multiply(uu, vv), multiply(uv, vu));
  return { alpha: [uu, vu, uv, vv].map((entry) => divide(entry, determinant)), beta: along[4] };
}

/** The most by which a medium shortens a wave, in any direction and polarisation. */
export function indexOf({ epsilon, mu }: ReturnType<Medium['at']>): number {
  const inPlane = ([uu, uv, vu, vv]: PlaneTensor): number =>
    Math.max(magnitude(uu), magnitude(vv)) + Math.max(magnitude(uv), magnitude(vu));
  return Math.sqrt(Math.max(inPlane(mu) * magnitude(epsilon[4]), inPlane(epsilon) * magnitude(mu[4])));
}

/** Whether u is zero on a wall. */
export function holdsField({ type }: Wall, polarisation: Polarisation): boolean {
  return type === (polarisation === 'tm' ? 'pec' : 'pmc');
}

/** γ of n·α∇u + γu = 0 on each side of an impedance. On a sheet it weighs u once in TM, and the jump of u in TE. */
export function loadOf(ohms: Complex, frequency: number, polarisation: Polarisation): Complex {
  const k = wavenumber(frequency);
  return polarisation === 'tm'
    ? divide(complex(0, k * VACUUM_IMPEDANCE), ohms)
    : multiply(complex(0, k / VACUUM_IMPEDANCE), ohms);
}
