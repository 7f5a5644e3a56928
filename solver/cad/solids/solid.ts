// A solid of the case with its expressions evaluated. Lengths are in metres and angles in degrees.
import type { Site } from '../../case/scope.ts';
import type { InputError } from '../../errors.ts';
import type { Vector } from '../../math/vector.ts';
import type { Affine } from './affine.ts';
import type { Profile } from './profile.ts';
import type { SphereMap } from './sphere-map.ts';

export interface Formula {
  kind: 'formula';
  /** Exact, and with ∂q/∂θ × ∂q/∂φ outwards however it was written. It throws where a formula has no value. */
  at: SphereMap;
  /** An error at the image of a direction. `say` gets its angles, as the case has them. */
  fault: (direction: Vector, say: (where: string) => string) => InputError;
}

/** A primitive in its own frame. Profiles lie in the xy plane. */
export type Form =
  | { kind: 'sheet'; profile: Profile }
  /** `caps` names the faces at the two `levels` of z. */
  | { kind: 'extrusion'; profile: Profile; levels: readonly [number, number]; caps: readonly [string, string] }
  /** About the x axis. A ball may take any axis for that. */
  | { kind: 'revolution'; profile: Profile; angle: number; isBall?: boolean }
  | { kind: 'loft'; sections: { level: number; profile: Profile }[]; isRuled: boolean }
  | Formula
  /** `units` is the size of the file's unit, if the case gives it. */
  | { kind: 'import'; file: string; units?: number; open: boolean; tolerance?: number };

export interface Primitive {
  form: Form;
  frame: Affine;
}

export interface Combination {
  operation: 'union' | 'subtract' | 'intersect';
  operands: Solid[];
}

/** Where the transforms put one copy. */
export interface Copy {
  map: Affine;
  /** Its number in each array, from 1. */
  numbers: number[];
}

export interface Coating {
  layers: { material: string; thickness: number }[];
  as: 'auto' | 'volume' | 'impedance';
}

export interface Solid {
  /** Its place in the list. */
  index: number;
  name: string;
  site: Site;
  shape: Primitive | Combination;
  copies: Copy[];
  coating?: Coating;
  /** The name of the Boolean that uses it up. */
  usedBy?: string;
}
