// The far field F = lim r exp(jkr) E in every direction, from samples on a small grid. What is sampled is the Cartesian
// vector F exp(−jk r̂ · c): it is smooth at the poles, and about the model's centre c it varies least. This file runs in
// the browser too.
import type { Direction } from '../../bem/plane-waves.ts';
import { complex, type Complex } from '../../math/complex.ts';
import { DEGREE } from '../../math/constants.ts';
import { dot, type Vector } from '../../math/vector.ts';
import { gridAngles, gridSize, SphereInterpolant, type SphereSamples } from '../../math/sphere-interpolant.ts';
import { isBelowHorizon } from '../../maxwell/symmetry/planes.ts';
import type { Field } from '../../results/results.ts';
import { directionOf } from '../rcs/directions.ts';
import type { Angles } from '../rcs/settings.ts';

/** Of a drawn pattern, from pole to pole. */
const MESH_STEPS = { least: 60, most: 180 };

/** Plain data, which users keep in files. */
export interface FarSamples {
  steps: number;
  /** k c. */
  centre: Vector;
  /** The samples go on below a ground, as those of the model with its image. */
  hasGround?: boolean;
  /** The values of a `SphereSamples` for each excitation. */
  columns: (Float64Array | Float32Array)[];
}

export type Amplitude = [theta: Complex, phi: Complex];

export function gridDirection(steps: number, point: number): Direction {
  const [theta, phi] = gridAngles(steps, point);
  return directionOf({ theta: theta / DEGREE, phi: phi / DEGREE });
}

export function squaredSize(values: ArrayLike<number>, from = 0): number {
  let sum = 0;
  for (let at = from; at < from + 6; at++) sum += values[at] ** 2;
  return sum;
}

export class FarField {
  readonly steps: number;
  readonly hasGround: boolean;
  private readonly centre: Vector;
  private readonly interpolant: SphereInterpolant;

  constructor({ steps, centre, hasGround = false, columns }: FarSamples, column: number) {
    this.steps = steps;
    this.centre = centre;
    this.hasGround = hasGround;
    this.interpolant = new SphereInterpolant({ steps, values: Float64Array.from(columns[column]) });
  }

  /** Directions of one θ cost least if they follow each other. */
  at(angles: Angles): Amplitude {
    return this.project(this.interpolant.at(angles.theta * DEGREE, angles.phi * DEGREE), 0, directionOf(angles));
  }

  isHidden(radial: Vector): boolean {
    return this.hasGround && isBelowHorizon(radial);
  }

  /** The sampled vector, which has the size of F, on either side of the ground. */
  centred([x, y, z]: Vector): Float64Array {
    return this.interpolant.at(Math.atan2(Math.hypot(x, y), z), Math.atan2(y, x));
  }

  /** |F|² on either side of the ground, on a grid that holds it exactly. */
  squared(): SphereSamples {
    const { steps, values } = this.interpolant.resampled(2 * this.steps);
    const squares = new Float64Array(2 * gridSize(steps));
    for (let point = 0; 2 * point < squares.length; point++) squares[2 * point] = squaredSize(values, 6 * point);
    return { steps, values: squares };
  }

  /** F_θ and F_φ at the points of `patternField`. */
  onMesh(steps: number): Float64Array {
    const { values } = this.interpolant.resampled(steps);
    const amplitudes = new Float64Array(4 * (steps + 1) * (2 * steps + 1));
    for (let at = 0; 4 * at < amplitudes.length; at++) {
      const point = gridPointOf(steps, at);
      const [theta, phi] = this.project(values, 6 * point, gridDirection(steps, point));
      amplitudes.set([theta.re, theta.im, phi.re, phi.im], 4 * at);
    }
    return amplitudes;
  }

  private project(values: Float64Array, at: number, [radial, theta, phi]: Direction): Amplitude {
    const [phase, size] = [dot(radial, this.centre), Number(!this.isHidden(radial))];
    const [cos, sin] = [size * Math.cos(phase), size * Math.sin(phase)];
    const along = ([x, y, z]: Vector): Complex => {
      const re = x * values[at] + y * values[at + 2] + z * values[at + 4];
      const im = x * values[at + 1] + y * values[at + 3] + z * values[at + 5];
      return complex(re * cos - im * sin, re * sin + im * cos);
    };
    return [along(theta), along(phi)];
  }
}

/** A ring of the mesh ends in its first point again. */
function gridPointOf(steps: number, at: number): number {
  return 2 * steps * Math.floor(at / (2 * steps + 1)) + ((at % (2 * steps + 1)) % (2 * steps));
}

/** The triangles of a grid of points that is stored row by row. */
export function gridCells(rows: number, columns: number): Int32Array {
  const corners = [0, columns, columns + 1, 0, columns + 1, 1];
  return new Int32Array(6 * (rows - 1) * (columns - 1)).map((_, at) => {
    const square = Math.floor(at / 6);
    return square + Math.floor(square / (columns - 1)) + corners[at % 6];
  });
}

/** The quantity F_label of each field, as its θ and φ parts on a unit sphere that is fine enough for the lobes. */
export function patternField(fields: [label: string, field: FarField][], unit: string): Field {
  const [[, { steps: own }]] = fields;
  const steps = 2 * Math.ceil(Math.max(own, Math.min(MESH_STEPS.most, Math.max(MESH_STEPS.least, 5 * own))) / 2);
  const points = new Float64Array(3 * (steps + 1) * (2 * steps + 1));
  for (let at = 0; 3 * at < points.length; at++) points.set(gridDirection(steps, gridPointOf(steps, at))[0], 3 * at);
  const quantities = fields.map(([label, field]) => ({
    name: `F_${label}`,
    unit,
    components: 2,
    values: field.onMesh(steps),
  }));
  return { name: 'pattern', points, verticesPerCell: 3, cells: gridCells(steps + 1, 2 * steps + 1), quantities };
}
