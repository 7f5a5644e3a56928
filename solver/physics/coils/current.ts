// The current density of a coil with one ampere in each turn. With the winding's multivalued potential ζ,
//
//   solid      J ∝ σ ∇(ζ − φ),  where ∫ σ ∇(ζ − φ)·∇q = 0 for all q
//   stranded   the same with σ = 1, and then J ← J/|J| − ∇φ, until |J| is as even as it gets
//
// and the current is ∫ J·∇ζ. J is kept at the points of the rule that the assembly uses, so ∫ J·∇q vanishes to rounding
// for every q of the given order, on curved and on faceted cells alike.
import { assembleSerially } from '../../fem/assemble.ts';
import { continuousSpace } from '../../fem/continuous.ts';
import { isotropic, mediaOf } from '../../fem/families.ts';
import { DETERMINANT } from '../../fem/mapping.ts';
import { Sampler } from '../../fem/sampler.ts';
import { renumberSpace, type Space } from '../../fem/space.ts';
import { denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { analyse } from '../../linalg/direct/analysis.ts';
import { factorSerially } from '../../linalg/direct/serial.ts';
import { sparseMatrix } from '../../linalg/sparse/matrix.ts';
import { ONE, type Complex } from '../../math/complex.ts';
import { tetrahedronRule } from '../../math/quadrature.ts';
import type { Model } from '../../maxwell/model.ts';
import { problemPattern } from '../../multilevel/problem.ts';
import type { Winding } from './coil.ts';

/** A ring needs one pass. Sharp corners go on changing, but by less than matters. */
const MOST_PASSES = 12;
/** A pass that takes less than this from the variance of |J|, over its mean square, is the last. */
const SETTLED = 1e-4;

export class CoilCurrent {
  readonly winding: Winding;
  /** Of the rule. */
  readonly degree: number;
  /** In A/m², as [cell][point][axis]. */
  readonly density: Float64Array;
  /** At DC, in ohms, if the turns fill the region. A coil of a material without conductivity has none. */
  readonly resistance?: number;
  private readonly model: Model;
  private readonly potentials: Space;
  /** The volume that each point stands for. */
  private readonly volumes: Float64Array;

  /** It is free of divergence in every space up to this order. */
  constructor(model: Model, winding: Winding, order: number) {
    const { cells, type, turns, rises } = winding;
    [this.model, this.winding, this.degree] = [model, winding, 2 * Math.max(order, model.mesh.order)];
    this.potentials = potentialsOf(model, winding, order);
    const points = tetrahedronRule(this.degree).weights.length;
    this.volumes = new Float64Array(points * cells.length);
    const conductivities = model.materials.map(({ conductivity = 0 }) => conductivity);
    const conducts = cells.every((cell) => conductivities[model.cellMaterial[cell]] > 0);
    const weights = conductivities.map((conductivity) => (conducts && type === 'solid' ? conductivity : 1));
    const ofPoint = (values: number[], point: number): number =>
      values[model.cellMaterial[cells[Math.floor(point / points)]]];

    const slopes = this.slopesOf(rises);
    const density = (this.density = slopes.map((slope, at) => slope * ofPoint(weights, Math.floor(at / 3))));
    const project = this.projector(weights);
    project();
    for (let pass = 0, before = Infinity; type === 'stranded' && pass < MOST_PASSES; pass++) {
      const { mean, variance } = this.spread();
      if (before - variance < SETTLED || (pass > 0 && variance < SETTLED)) break;
      before = variance;
      for (let at = 0; at < density.length; at += 3) {
        // A dead corner has no direction worth keeping.
        const size = Math.max(this.sizeAt(at / 3), 1e-3 * mean);
        for (let axis = 0; axis < 3; axis++) density[at + axis] /= size;
      }
      project();
    }
    const factor = turns / this.along(slopes);
    density.forEach((value, at) => (density[at] = factor * value));
    if (conducts) this.resistance = this.integral((point) => this.sizeAt(point) ** 2 / ofPoint(conductivities, point));
  }

  /** Adds factor · ∫ J·v to a column of the load on an H(curl) space. */
  addLoad(space: Space, load: DenseMatrix, column = 0, factor: Complex = ONE): void {
    const rows = new Float64Array(6);
    this.visit(space, (sampler, at) => {
      for (let axis = 0; axis < 3; axis++) rows[axis] = this.density[at + axis];
      sampler.addLoad(rows, load, column, factor);
    });
  }

  /** How far a potential, given as a winding's is, rises along the current, times the turns. */
  riseOf(rises: Float64Array): number {
    return this.along(this.slopesOf(rises));
  }

  /** Goes through the points, with the place of each in `density`. */
  visit(space: Space | undefined, visitor: (sampler: Sampler, at: number) => void): void {
    let at = 0;
    for (const sampler of new Sampler(this.model.mesh, space ?? this.potentials).over(this.degree, this.winding.cells))
      visitor(sampler, 3 * at++);
    if (at !== this.volumes.length) throw new RangeError('The space lacks some cells of the coil.');
  }

  /** The gradient at each point. */
  private slopesOf(rises: Float64Array): Float64Array {
    const slopes = new Float64Array(3 * this.volumes.length);
    this.visit(undefined, ({ frame, element, weight }, at) => {
      this.volumes[at / 3] = weight;
      for (let i = 0; i < 3; i++)
        for (let axis = 0; axis < 3; axis++)
          slopes[at + axis] += (rises[3 * element + i] * frame[3 * i + axis]) / frame[DETERMINANT];
    });
    return slopes;
  }

  /** Gives the step J ← J − w ∇φ that leaves no divergence, with a weight w for each material. */
  private projector(weights: number[]): () => void {
    const [{ mesh, cellMaterial }, { potentials, density }] = [this.model, this];
    if (potentials.size === 0) return () => {};
    const matrix = sparseMatrix(problemPattern(potentials, []));
    const media = mediaOf(
      'scalar',
      weights.map((weight) => isotropic(weight, 0)),
    );
    assembleSerially(potentials, { mesh, cellMedium: cellMaterial, media }, matrix);
    const solve = factorSerially(analyse(matrix, 0), matrix);
    const [potential, rows] = [denseMatrix(potentials.size, 1), new Float64Array(4)];
    return () => {
      potential.values.fill(0);
      this.visit(potentials, (sampler, at) => {
        for (let axis = 0; axis < 3; axis++) rows[axis] = density[at + axis];
        sampler.addLoad(rows, potential);
      });
      solve(potential);
      this.visit(potentials, (sampler, at) => {
        const [gradient, weight] = [sampler.read(potential), weights[cellMaterial[sampler.cell]]];
        for (let axis = 0; axis < 3; axis++) density[at + axis] -= weight * gradient[2 * axis];
      });
    };
  }

  /** The mean of |J|, and its variance as a share of the mean square. */
  private spread(): { mean: number; variance: number } {
    const [volume, first, second] = [0, 1, 2].map((power) => this.integral((point) => this.sizeAt(point) ** power));
    return { mean: first / volume, variance: 1 - first ** 2 / (volume * second) };
  }

  private along(slopes: Float64Array): number {
    return slopes.reduce((sum, slope, at) => sum + this.volumes[Math.floor(at / 3)] * slope * this.density[at], 0);
  }

  private sizeAt(point: number): number {
    const { density } = this;
    return Math.sqrt(density[3 * point] ** 2 + density[3 * point + 1] ** 2 + density[3 * point + 2] ** 2);
  }

  private integral(valueAt: (point: number) => number): number {
    return this.volumes.reduce((sum, volume, point) => sum + volume * valueAt(point), 0);
  }
}

/** Held at the ends, or at one vertex of a loop. */
function potentialsOf({ mesh, topology }: Model, { cells, ends }: Winding, order: number): Space {
  const holds = ends ? [{ facets: ends.from }, { facets: ends.to }] : [];
  const space = continuousSpace({ mesh, topology, cells, order, family: 'scalar', holds });
  if (ends) return space;
  return renumberSpace(
    space,
    Int32Array.from({ length: space.size }, (_, unknown) => unknown - 1),
  );
}
