// Scattering by spectral elements in one polarisation: the total field in the square, and the scattered one round it.
import type { Pair } from '../../cad/solids/plane.ts';
import { SolveError } from '../../errors.ts';
import { columnRange } from '../../linalg/dense/columns.ts';
import { denseMatrix } from '../../linalg/dense/matrix.ts';
import { factorCost } from '../../linalg/direct/analysis.ts';
import { add, ZERO, type Complex } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { Scattering, SectionRequest } from '../method.ts';
import { coefficientsOf, type Polarisation, type SectionModel } from '../model.ts';
import { incidentReading, radiatedAt, valueAt, type Sources } from '../sources.ts';
import { DualPrimal, KEPT_STEPS, type Solution } from './dual-primal.ts';
import { Elements, type CoefficientsAt } from './elements.ts';
import { readField, type ElementField } from './field.ts';
import { freeSpace, stretchedIn, type Wrapped } from './layer.ts';
import type { QuadSide, Square } from './quads.ts';
import { Seam } from './seam.ts';
import { tear, type Tearing, type Ties } from './tearing.ts';
import { Walls } from './walls.ts';

export interface Discretisation extends Pick<Ties, 'degreeOf' | 'primalOf'> {
  mesh: Wrapped;
  square: Square;
}

/** Radars that are solved for together. */
const BLOCK = 16;
/** GMRES usually takes about so many steps. */
const USUAL_STEPS = 25;
/** Jumps that are this much larger than the tolerance are not those of a solution. */
const TRUSTED = 1e3;
const NEGLIGIBLE = 1e-7;

export class Scatterer {
  readonly tearing: Tearing;
  private readonly model: SectionModel;
  private readonly given: Discretisation;
  private readonly request: SectionRequest;
  private readonly walls: Walls;
  private readonly elements: Elements;
  private readonly solver: DualPrimal;
  private readonly seam: Seam;

  constructor(model: SectionModel, given: Discretisation, polarisation: Polarisation, request: SectionRequest) {
    const [{ mesh, degreeOf }, walls] = [given, new Walls(given.mesh, model.walls, polarisation)];
    const whole = new Set([...mesh.seam, ...mesh.outer].map(({ quad, side }) => 4 * quad + side));
    const primalOf = (side: QuadSide): number =>
      walls.has(side) || whole.has(4 * side.quad + side.side) ? Infinity : given.primalOf(side);
    const [{ quads }, { joints }, held] = [mesh, walls, [...walls.held, ...mesh.outer]];
    [this.model, this.given, this.request, this.walls] = [model, given, request, walls];
    this.tearing = tear({ quads, joints, held, degreeOf, primalOf, isResonanceProof: true });
    this.elements = new Elements(quads, this.tearing, (quad) =>
      model.media[quads[quad].region]?.isGraded ? undefined : [quads[quad].region, ...stretchedIn(mesh, quad)].join(),
    );
    this.solver = new DualPrimal(this.tearing, this.elements, walls.links(this.tearing));
    this.seam = new Seam(mesh, this.tearing);
  }

  /** Of one solve. */
  cost(): { bytes: number; flops: number } {
    const [{ start, jumps, shapes }, { incident, threads }] = [this.tearing, this.request];
    const coarse = factorCost(this.solver.analysis, true, threads);
    const [slots, columns] = [start[shapes.length], Math.min(BLOCK, incident.length)];
    const vectors = columns * (4 * slots + 2 * KEPT_STEPS * jumps.length) + incident.length * this.seam.sources.length;
    const products = incident.length * (jumps.length > 0 ? USUAL_STEPS : 1);
    return {
      bytes: this.elements.bytes + coarse.bytes + 20 * this.solver.entryCount + 16 * vectors,
      flops: this.elements.flops + coarse.flops + 16 * products * (coarse.entries + slots ** 2 / shapes.length),
    };
  }

  async solve(frequency: number, polarisation: Polarisation, job: Job): Promise<Scattering> {
    const [{ solver, seam, elements }, { incident, iteration }, { mesh }] = [this, this.request, this.given];
    const k = wavenumber(frequency);
    const coefficientsAt: CoefficientsAt = (quad, point) => {
      const { region } = mesh.quads[quad];
      if (region < 0) return freeSpace(stretchedIn(mesh, quad));
      return coefficientsOf(this.model.media[region].at(frequency, point), polarisation);
    };
    await solver.factor(k, coefficientsAt, portion(job, 0, 0.7), this.walls.entriesAt(frequency, this.tearing));

    const sources = { k, each: seam.sources, strengths: denseMatrix(seam.sources.length, incident.length) };
    const effort = { residual: 0, steps: 0, history: [] as number[] };
    let fields: ElementField[] = [];
    for (let first = 0; first < incident.length; first += BLOCK) {
      const angles = incident.slice(first, first + BLOCK);
      const [from, to] = [first, first + angles.length].map((done) => 0.7 + (0.3 * done) / incident.length);
      const solveTo = (tolerance: number): Promise<Solution> =>
        solver.solve(seam.dataOf(k, angles), { ...iteration, tolerance }, portion(job, from, to));
      let solution = await solveTo(iteration.tolerance);
      // GMRES watches the preconditioned residual. In a resonant structure the jumps that are left can be far larger.
      const excess = solution.residual / iteration.tolerance;
      if (solution.converged && excess > 1 && solution.residual > NEGLIGIBLE)
        solution = await solveTo(iteration.tolerance / (10 * excess));
      refuseStall(solution, iteration.tolerance);
      seam.addStrengths(solution, columnRange(sources.strengths, first, angles.length));
      if (first === 0) fields = mesh.quads.map((quad, i) => ({ quad, weights: elements.expand(i, solution.state) }));
      if (solution.steps > effort.steps) [effort.steps, effort.history] = [solution.steps, solution.history];
      effort.residual = Math.max(effort.residual, solution.residual);
    }
    return { sources, ...effort, fieldAt: (points) => this.totalField(points, fields, sources) };
  }

  /** The sources take over beyond the first ring, which keeps them at a distance. */
  private totalField(points: Pair[], fields: ElementField[], sources: Sources): Complex[] {
    const { mesh, square } = this.given;
    const field = readField(fields.slice(0, mesh.firstRing), points);
    const isBeyond = (point: Pair): boolean => point.some((x, axis) => Math.abs(x - square.centre[axis]) > square.half);
    const outside = [...points.keys()].filter((i) => !field[i] && isBeyond(points[i]));
    const ring = fields.filter((_, quad) => quad >= mesh.firstRing && !stretchedIn(mesh, quad).includes(true));
    readField(
      ring,
      outside.map((i) => points[i]),
    ).forEach((value, row) => (field[outside[row]] = value));
    const far = outside.filter((i) => !field[i]);
    const distant = far.map((i) => points[i]);
    radiatedAt(sources, distant).forEach((value, row) => (field[far[row]] = value));
    for (const i of outside)
      field[i] = add(field[i] ?? ZERO, incidentReading(sources.k, this.request.incident[0], valueAt(points[i])));
    return field.map((value) => value ?? ZERO);
  }
}

function refuseStall({ converged, residual, steps }: Solution, tolerance: number): void {
  if (converged && residual <= TRUSTED * tolerance) return;
  const cause = `The spectral elements stalled: after ${steps} steps their residual is ${residual.toExponential(1)}.`;
  throw new SolveError({
    message: `${cause} Allow more steps, or choose another algorithm.`,
    path: ['study', 'algorithm'],
  });
}
