// Puts a scheme together from a hierarchy, and estimates what it costs.
import { wavenumber } from '../../math/constants.ts';
import type { Smoothing } from '../../multilevel/smoothing.ts';
import type { LevelFacts } from '../../results/summary.ts';
import { peakBytes, wavesSeconds, type Cost, type Workload } from '../cost.ts';
import type { Discretisation } from '../discretisation.ts';
import { Attachment, collarOf } from './attachment.ts';
import { planDenseExterior } from './dense-exterior.ts';
import type { ExteriorPlan } from './exterior.ts';
import { planMultipoleExterior } from './multipole-exterior.ts';
import type { SchemePlan } from './scheme.ts';
import type { IterativeSettings } from './settings.ts';
import { smootherName, smoothingCost, USUAL_CYCLES } from './smoothing-cost.ts';
import type { StagePlanner } from './stages.ts';
import type { Setting } from './system.ts';
import { factsOf, planTransfers, type Tier } from './tiers.ts';
import { Trace } from './trace.ts';

export interface IterativeWork extends Workload {
  settings: IterativeSettings;
  frequencies: number[];
  memoryBytes: number;
}

/** Tiers of one class of fields, and the parts that they play. */
export interface Arrangement {
  outer: Discretisation;
  product: ExteriorPlan['kind'];
  /** How often the mesh of `outer` is refined. */
  boundary: number;
  /** From `outer` up to the core. */
  toCore: Tier[];
  tiers: Tier[];
  core: number;
  /** Without it, the coupling is strong. */
  planStages?: StagePlanner;
}

export interface Priced extends Omit<Setting, 'topAt'> {
  cost: Cost;
  levels: LevelFacts[];
}

/** The Krylov vectors get this many bytes, or room for so many steps if that is more, or what is free if that is less. */
const BASIS = { bytes: 3e9, steps: 12, leastSteps: 6, bytesPerStep: 24 };
/** For the levels' vectors. */
const COLUMN_BYTES = 0.5e9;
const MOST_COLUMNS = 64;
/** Many plane waves have about this rank for each radian of the target's radius, and cost less in a block. */
const BLOCKS = { leastRank: 20, rankPerRadian: 3, exponent: 0.6 };
const SECONDS_PER_UNKNOWN_STEP = 0.25e-6;

function smoothingOf({ multigrid }: IterativeSettings, tiers: Tier[], strength: number): Smoothing {
  const { order } = tiers[tiers.length - 1].part.space;
  const usual = multigrid.smoother === 'jacobi' ? 2 : 1 + Math.round(order.reduce((a, b) => a + b, 0) / order.length);
  return { ...multigrid, sweeps: (multigrid.sweeps ?? usual) * (1 + strength) };
}

function planExterior(
  { outer, product }: Arrangement,
  attachment: Attachment | undefined,
  work: IterativeWork,
  strength: number,
): ExteriorPlan {
  const [lowest, highest] = [Math.min, Math.max].map((pick) =>
    wavenumber(work.frequencies.reduce((a, b) => pick(a, b))),
  );
  const given = { ...work, wavenumbers: { lowest, highest }, tolerance: work.settings.boundary.tolerance, strength };
  return (product === 'dense' ? planDenseExterior : planMultipoleExterior)(outer, attachment, given);
}

/** How many right sides are left after compression. */
function rankOf({ surface: { patches } }: Discretisation, { columns, frequencies }: IterativeWork): number {
  const extents = [0, 1, 2].map((axis) => {
    const along = patches.balls.filter((_, at) => at % 4 === axis);
    return along.reduce((a, b) => Math.max(a, b), -Infinity) - along.reduce((a, b) => Math.min(a, b), Infinity);
  });
  const radians = (wavenumber(frequencies.reduce((a, b) => Math.max(a, b))) * Math.max(0, ...extents)) / 2;
  return Math.min(columns, BLOCKS.leastRank + BLOCKS.rankPerRadian * radians);
}

export function planScheme(arrangement: Arrangement, work: IterativeWork, strength: number): Priced {
  const { outer, boundary, toCore, tiers, core, planStages } = arrangement;
  const { settings, threads } = work;
  const [{ part }, finest] = [tiers[core], tiers[tiers.length - 1].part];
  const smoothing = smoothingOf(settings, tiers, strength);
  const trace = planTransfers(toCore).reduce(
    (below, transfer, i) => below.refined(toCore[i + 1].part, transfer),
    Trace.conforming(outer),
  );
  const stages = planStages?.(tiers.slice(0, core + 1), { ...work, smoothing, strength });
  const elements = stages ? collarOf(part) : part.space.cells.map((_, element) => element);
  const attachment = part.space.cells.length > 0 ? new Attachment(part, trace, elements) : undefined;

  const above = tiers.slice(core + 1);
  const smoothed = smoothingCost(
    above.map((tier) => tier.part.space),
    smoothing,
    threads,
  );
  const [size, rank] = [finest.interiorCount + outer.surface.size, rankOf(outer, work)];
  const innerSteps = Math.max(above.length > 0 ? USUAL_CYCLES : 1, stages?.steps ?? 1);
  const innerStep = smoothed.seconds.step + (stages?.seconds.step ?? 0) + (SECONDS_PER_UNKNOWN_STEP * size) / threads;
  const exterior = planExterior(arrangement, attachment, work, strength);
  const steps = exterior.steps + innerSteps;
  const solving = steps * (rank * innerStep + rank ** BLOCKS.exponent * exterior.seconds.step * (stages ? 1.5 : 1));

  const mostColumns = Math.max(1, Math.min(MOST_COLUMNS, work.batchColumns, Math.floor(COLUMN_BYTES / (64 * size))));
  // The solution, its field and the copies that results are made of, and the core's own vectors.
  const vectors =
    16 * size * (6 + 4 * mostColumns) +
    80 * part.space.size * mostColumns +
    32 * outer.surface.size * work.batchColumns;
  const own = tiers.reduce((sum, tier) => sum + 4 * tier.part.space.unknowns.length, 0);
  const arrays = own + vectors + smoothed.bytes + (stages?.bytes ?? 0) + (attachment?.bytes ?? 0) + exterior.bytes;
  const bytes = peakBytes(finest, arrays, threads);
  const perStep = BASIS.bytesPerStep * size;
  const wanted = Math.max(BASIS.bytes, BASIS.steps * perStep) * (1 + strength);
  const basisBytes = Math.max(BASIS.leastSteps * perStep, Math.min(wanted, 0.8 * (work.memoryBytes - bytes)));
  const method = settings.multigrid.outer === 'cycles' && strength === 0 ? 'plain' : 'gmres';
  const scheme: SchemePlan = {
    tiers,
    core,
    trace,
    outer,
    attachment,
    exterior,
    stages,
    smoothing,
    solvesExterior: !stages || outer.surface.size > 0,
  };
  return {
    scheme,
    iteration: { method, tolerance: settings.tolerance, mostSteps: settings.mostSteps, basisBytes, mostColumns },
    cost: {
      bytes: bytes + Math.min(basisBytes, 32 * size * rank * steps),
      seconds: {
        volume: smoothed.seconds.setup,
        surface: exterior.seconds.assembly,
        elimination: stages?.seconds.setup ?? 0,
        waves: wavesSeconds(outer.surface, work),
        solving,
      },
    },
    levels: levelsOf(scheme, boundary),
  };
}

function levelsOf(
  { tiers, core, stages, smoothing, exterior, outer: { surface } }: SchemePlan,
  boundary: number,
): LevelFacts[] {
  const above = tiers.slice(core + 1).map((tier) => factsOf(tier, smootherName(smoothing)));
  const hasSurface = surface.patches.count > 0;
  const whole = factsOf(tiers[core], hasSurface ? 'direct, with the exterior' : 'direct');
  const order = surface.order.reduce((a, b) => Math.max(a, b), 0);
  const solver = exterior.kind === 'dense' ? 'dense boundary elements' : 'fast multipole boundary elements';
  return [
    ...above.reverse(),
    ...(stages?.levels ?? (whole.tetrahedra > 0 ? [whole] : [])),
    ...(hasSurface ? [{ refinements: boundary, order, tetrahedra: 0, unknowns: surface.size, solver }] : []),
  ];
}
