// The weak coupling (Chanaud, Giraud, Goudin, Pesqué and Roman, Inria report 8335): a multiplicative sweep through nested
// shells, from the inside out. Each takes its Robin data from the residual that those before it leave.
import { inSequence } from '../../linalg/compose.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import { Level } from '../../multilevel/level.ts';
import { refineRegion, type Region } from '../../multilevel/schwarz/cover.ts';
import { peel } from '../../multilevel/schwarz/onion.ts';
import { pieceOf } from '../../multilevel/schwarz/piece.ts';
import { Shell } from '../../multilevel/schwarz/shell.ts';
import { matrixOf } from '../../multilevel/schwarz/two-level.ts';
import type { Volume } from '../../multilevel/schwarz/volume.ts';
import { portion } from '../../parallel/job.ts';
import type { LevelFacts } from '../../results/summary.ts';
import { factoringSeconds, readingSeconds } from '../cost.ts';
import type { Discretisation } from '../discretisation.ts';
import { absorbedProblem } from './absorbed.ts';
import { smootherName, smoothingCost, USUAL_CYCLES } from './smoothing-cost.ts';
import type { StagePlan, StagePlanner, StageWork } from './stages.ts';
import { factsOf, type Tier } from './tiers.ts';
import { portElements, volumeOf, volumeStage } from './volume-stage.ts';

/** A shell with no more unknowns is solved directly. */
const DIRECT_UNKNOWNS = 40_000;

export const planShells: StagePlanner = (tiers, work) => {
  const { part } = tiers[tiers.length - 1];
  const volumes = tiers.map((tier) => volumeOf(tier.part));
  const { model, space } = tiers[0].part;
  const materials = space.cells.map((cell) => model.cellMaterial[cell]);
  const regions = peel(volumes[0], { outermost: outermostOf(tiers[0].part), materials, overlap: 1 + work.strength });
  const shells = regions.map((region) => shellOn(region, tiers, volumes, DIRECT_UNKNOWNS * (1 + work.strength)));
  const level = new Level(part.space.size);
  const stage = volumeStage(part, inSequence(matrixOf(level), shells));
  return {
    ...costOf(shells, work),
    steps: USUAL_CYCLES,
    levels: shells.flatMap((shell, i) => levelsOf(shell, `shell ${i + 1} of ${shells.length}`, tiers, work)),
    async prepare(posed, job) {
      const problems = tiers.map((tier, i) => absorbedProblem(tier.part, posed[i]));
      await level.prepare(problems[problems.length - 1], undefined, job.pool);
      for (const [i, shell] of shells.entries())
        await shell.prepare(problems, work.smoothing, portion(job, i / shells.length, (i + 1) / shells.length));
      return [stage];
    },
  };
};

/** The elements at the exterior, or in a closed model those at the ports. */
function outermostOf(part: Discretisation): Int32Array {
  const { space, interiorCount } = part;
  const open = indicesWhere(space.cells.length, (element) =>
    space.unknowns.subarray(space.start[element], space.start[element + 1]).some((unknown) => unknown >= interiorCount),
  );
  return open.length > 0 ? open : Int32Array.from(portElements(part).flatMap((elements) => [...elements]));
}

/** The region is given on the coarsest tier, so that its pieces of all the tiers nest. */
function shellOn(coarsest: Region, tiers: Tier[], volumes: Volume[], mostDirect: number): Shell {
  let region = coarsest;
  const rungs = tiers.map(({ lineage }, i) => {
    if (i > 0 && lineage) region = refineRegion(region, volumes[i - 1].space, volumes[i].space, lineage);
    return { volume: volumes[i], piece: pieceOf(volumes[i], region), lineage };
  });
  return new Shell(rungs[rungs.length - 1].piece.space.size > mostDirect ? rungs : rungs.slice(-1));
}

function costOf(shells: Shell[], { smoothing, symmetric, threads }: StageWork): Pick<StagePlan, 'bytes' | 'seconds'> {
  const spaces = shells.flatMap(({ rungs }) => rungs.slice(1).map(({ piece }) => piece.space));
  const smoothed = smoothingCost(spaces, smoothing, threads);
  const factors = shells.map(({ solver }) => solver.cost(symmetric, threads));
  const [bytes, flops, entries] = (['bytes', 'flops', 'entries'] as const).map((key) =>
    factors.reduce((sum, cost) => sum + cost[key], 0),
  );
  // A shell has four vectors and its weights, and so has the sweep.
  const rows = shells.reduce((sum, { solver }) => sum + solver.size, shells[0].size);
  return {
    bytes: bytes + smoothed.bytes + 80 * rows,
    seconds: {
      setup: factoringSeconds({ dense: 0, sparse: flops }, threads) + smoothed.seconds.setup,
      step: readingSeconds(2 * entries, threads) + smoothed.seconds.step,
    },
  };
}

function levelsOf({ rungs }: Shell, name: string, tiers: Tier[], { smoothing }: StageWork): LevelFacts[] {
  return tiers
    .slice(-rungs.length)
    .map((tier, i) => {
      const own = { ...tier, part: { ...tier.part, space: rungs[i].piece.space } };
      return factsOf(own, `${name}, ${i > 0 ? smootherName(smoothing) : 'direct'}`);
    })
    .reverse();
}
