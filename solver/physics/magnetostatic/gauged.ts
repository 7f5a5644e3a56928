// Geometric multigrid for the vector potential in the Coulomb gauge, after G. Haase, M. Kuhn and U. Langer, "Parallel
// multigrid 3D Maxwell solvers" (2001). With the curl-curl matrix A, the mass matrix M times ν_min/ℓ², and N = GᵀMG,
//
//   S u = f,     S = A + M G Ñ⁻¹ Gᵀ M
//
// Since Gᵀf = 0, the solution has GᵀMu = 0 and Au = f for any definite Ñ⁻¹: here one V(2,2) cycle. S is spectrally
// equivalent to H = A + M, so one V(1,1) cycle for H preconditions CG. ℓ is half the length of the model.
import { SolveError } from '../../errors.ts';
import { assembleVolume } from '../../fem/assemble.ts';
import type { VolumeForm } from '../../fem/element-matrices.ts';
import { isotropic, mediaOf } from '../../fem/families.ts';
import type { Space } from '../../fem/space.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { copyRows } from '../../linalg/dense/rows.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { analyse, factorCost, type Analysis } from '../../linalg/direct/analysis.ts';
import { mixColumns } from '../../linalg/krylov/columnwise.ts';
import type { Convergence } from '../../linalg/krylov/iteration.ts';
import { KrylovSolver } from '../../linalg/krylov/solve.ts';
import type { Operator } from '../../linalg/operator.ts';
import { sparseMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse/matrix.ts';
import { mapBlock, multiplyBlock } from '../../linalg/sparse/operator.ts';
import { transposeMap } from '../../linalg/sparse/real-map.ts';
import { minus } from '../../math/vector.ts';
import type { Model } from '../../maxwell/model.ts';
import { boundingBox } from '../../mesh/mesh.ts';
import { Factored } from '../../multilevel/definite/factored.ts';
import type { DefinitePlan } from '../../multilevel/definite/request.ts';
import { problemPattern } from '../../multilevel/problem.ts';
import { planTransfer } from '../../multilevel/transfer.ts';
import { portion, quietJob, type Job } from '../../parallel/job.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import { incidenceOf, type Tier } from './hierarchy.ts';
import { cycleOperator, SweptLevel, type GradientSweeps } from './levels.ts';
import { curlForm, reluctivityOf } from './reluctivity.ts';
import { Sweeps } from './sweeps.ts';

/** For each edge of the finest mesh, with the coarser ones: of the matrices and transfers, and for each load. */
const BYTES = { fixed: 900, perColumn: 220 };
const SECONDS = { fixed: 12e-6, perColumn: 14e-6 };

/** S and the two cycles. */
export interface GaugedSystem {
  matrix: Operator;
  preconditioner: Operator;
}

type Kind = 'edges' | 'nodes';

export function planGauged(tiers: Tier[], columns: number, threads: number): DefinitePlan {
  const { size } = tiers[tiers.length - 1].edges;
  const { bytes, flops } = factorCost(analysisOf(tiers[0].edges), true, threads);
  const parts = tiers[0].subdomains.reduce((most, label) => Math.max(most, label + 1), 0);
  const smoother = `hybrid Gauss-Seidel${parts > 1 ? ` in ${parts} subdomains` : ''}`;
  const levels = tiers.map(({ edges }, refinements) => ({
    refinements,
    order: 1,
    tetrahedra: edges.cells.length,
    unknowns: edges.size,
    solver: refinements > 0 ? smoother : 'direct',
  }));
  return {
    method: 'multigrid',
    levels: levels.reverse(),
    bytes: 1.2 * bytes + size * (BYTES.fixed + columns * BYTES.perColumn),
    seconds: (flops / 25e9 + size * columns * SECONDS.perColumn) / threads + size * SECONDS.fixed,
  };
}

/** The cycle for N goes down to the tier `gaugeFrom`. With the finest, Ñ⁻¹ is exact. */
export async function buildGauged(tiers: Tier[], job: Job, gaugeFrom = 0): Promise<GaugedSystem> {
  const [finest, quiet] = [tiers[tiers.length - 1], quietJob(job.pool)];
  const mass = massOf(finest);
  const levels: Record<Kind, SweptLevel[]> = { edges: [], nodes: [] };
  for (const tier of tiers) {
    const { model, edges, nodes, subdomains } = tier;
    const laplacian = await assembled(nodes, evenForm(model, 'scalar', mass), quiet);
    const whole = await assembled(edges, curlForm(model, mass), tier === finest ? portion(job, 0, 0.5) : quiet);
    const [map, sweeps] = [incidenceOf(tier), new Sweeps(laplacian, nodes, subdomains)];
    levels.nodes.push(new SweptLevel(sweeps, 2));
    levels.edges.push(
      new SweptLevel(new Sweeps(whole, edges, subdomains), 1, { map, transposed: transposeMap(map), sweeps }),
    );
  }
  const cycleOf = async (kind: Kind, from: number): Promise<Operator> => {
    const transfers = tiers
      .slice(from + 1)
      .map((tier, i) =>
        planTransfer(tiers[from + i][kind], tier[kind], tier.model.coarser, { coarse: 0, fine: 0, count: 0 }),
      );
    const coarsest = new Factored(analysisOf(tiers[from][kind]));
    await coarsest.factor(levels[kind][from].sweeps.matrix, false, quiet);
    return cycleOperator(levels[kind].slice(from), transfers, coarsest);
  };
  const top = levels.edges[tiers.length - 1];
  const { matrix: whole } = top.sweeps;
  const masses = await assembled(finest.edges, evenForm(finest.model, 'curl', mass), portion(job, 0.5, 1), whole);
  const gauge = await cycleOf('nodes', gaugeFrom);
  return {
    matrix: gaugedMatrix(whole, masses, top.gradients as GradientSweeps, gauge),
    preconditioner: await cycleOf('edges', 0),
  };
}

/** Replaces the loads by their solutions. The tolerance is for √(rᵀ H̃⁻¹ r), about the error in the energy norm. */
export async function solveGauged(
  system: GaugedSystem,
  x: DenseMatrix,
  { tolerance, mostSteps }: { tolerance: number; mostSteps: number },
  job: Job,
): Promise<Convergence> {
  const loads = new Scratch().matrix(x.rows, x.columns);
  await copyRows([x, 0], [loads, 0], x.rows, job.pool);
  const settings = { method: 'cg', norm: 'preconditioned', tolerance, mostSteps } as const;
  const convergence = await new KrylovSolver().solveSystem(system, loads, x, settings, job);
  if (convergence.converged) return convergence;
  const { steps, residual } = convergence;
  throw new SolveError({
    message:
      `The iteration did not converge: after step ${steps} the residual is ${residual.toExponential(1)}, and ` +
      `${tolerance.toExponential()} is asked for. Raise solver.maxIterations or solver.tolerance, or set solver.method to "direct".`,
    path: ['solver', 'method'],
  });
}

/** S x = H x − M (x − G Ñ⁻¹ Gᵀ M x) */
function gaugedMatrix(
  whole: SparseMatrix,
  masses: SparseMatrix,
  { map, transposed }: GradientSweeps,
  gauge: Operator,
): Operator {
  const memory = [new Scratch(), new Scratch(), new Scratch()];
  return {
    size: whole.size,
    async apply(x, y, pool) {
      const other = memory[0].matrix(x.rows, x.columns);
      const [divergence, multiplier] = [1, 2].map((i) => memory[i].matrix(gauge.size, x.columns));
      await multiplyBlock(masses, x, other, pool);
      await mapBlock({ map: transposed, x: other, y: divergence }, pool);
      await gauge.apply(divergence, multiplier, pool);
      await mapBlock({ map, x: multiplier, y }, pool);
      await mixColumns(-1, x, 1, y, pool);
      await multiplyBlock(masses, y, other, pool);
      await multiplyBlock(whole, x, y, pool);
      await mixColumns(1, other, 1, y, pool);
    },
  };
}

/** ν_min/ℓ² */
function massOf({ model, edges }: Tier): number {
  const used = new Set(edges.cells.map((cell) => model.cellMaterial[cell]));
  const least = Math.min(
    ...[...used].flatMap((index) => reluctivityOf(model.materials[index]).map((row, i) => row[i])),
  );
  const { min, max } = boundingBox(model.mesh);
  return least / (Math.max(...minus(max, min)) / 2) ** 2;
}

/** ∫ u·v of H(curl), and ∫ ∇p·∇q of H¹, times a factor. */
function evenForm({ mesh }: Model, family: 'curl' | 'scalar', factor: number): VolumeForm {
  return { mesh, cellMedium: sharedInt32(mesh.tetrahedra.count), media: mediaOf(family, [isotropic(factor, 0)]) };
}

async function assembled(
  space: Space,
  form: VolumeForm,
  job: Job,
  pattern: SparsePattern = problemPattern(space, []),
): Promise<SparseMatrix> {
  const matrix = sparseMatrix(pattern);
  await assembleVolume(space, form, matrix, job);
  return matrix;
}

function analysisOf(space: Space): Analysis {
  return analyse(problemPattern(space, []), 0);
}
