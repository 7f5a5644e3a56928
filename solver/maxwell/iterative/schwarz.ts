// The Schwarz method as a stage: overlapping subdomains of the finest tier, with or without a coarse level.
import { partitionGraph } from '../../mesh/partition.ts';
import { Level } from '../../multilevel/level.ts';
import { Cover } from '../../multilevel/schwarz/cover.ts';
import { Oras, type OrasCost } from '../../multilevel/schwarz/oras.ts';
import { hybrid, matrixOf } from '../../multilevel/schwarz/two-level.ts';
import { elementGraph, type Volume } from '../../multilevel/schwarz/volume.ts';
import { portion } from '../../parallel/job.ts';
import { factoringSeconds, readingSeconds } from '../cost.ts';
import type { Discretisation } from '../discretisation.ts';
import { absorbedProblem } from './absorbed.ts';
import { planGridLevel, planTierLevel, type CoarsePlan } from './schwarz-coarse.ts';
import type { StagePlanner, StageWork } from './stages.ts';
import { factsOf, type Tier } from './tiers.ts';
import { portElements, volumeOf, volumeStage } from './volume-stage.ts';

/** A part gets about so many unknowns. With fewer elements than this, it would be mostly overlap. */
const PART = { unknowns: 15_000, leastElements: 300 };
const LEAST_PARTS = 4;
/** Parts are doubled while they need more than this share of the memory, and doubling saves the other share of theirs. */
const MEMORY = { share: 0.5, saving: 0.1 };
/** A coarse level pays from so many parts on. */
const PARTS_FOR_TWO_LEVELS = 3;
const COARSE_MEMORY_SHARE = 0.25;
/** The steps are about the first, and the second for each part in a row. */
const STEPS = { least: 15, perPart: { oneLevel: 20, twoLevels: 4 } };
/** The vectors of the stage and of the hybrid form, the geometry for its products, and the regions. */
const BYTES = { perUnknown: 64, perElement: 160 };

interface Subdomains {
  oras: Oras;
  parts: number;
  cost: OrasCost;
}

export const planSchwarz: StagePlanner = (tiers, work) => {
  const tier = tiers[tiers.length - 1];
  const { part } = tier;
  const volume = volumeOf(part);
  const { oras, parts, cost } = decompose(part, volume, work);
  const coarse = coarseLevel(tiers, volume, parts, work);
  const [bytes, flops, entries] = (['bytes', 'flops', 'entries'] as const).map(
    (key) => cost[key] + (coarse?.[key] ?? 0),
  );
  const level = new Level(oras.size);
  return {
    bytes: bytes + BYTES.perUnknown * oras.size + BYTES.perElement * part.space.cells.length,
    seconds: {
      setup: factoringSeconds({ dense: 0, sparse: flops }, work.threads),
      step: readingSeconds(3 * entries, work.threads),
    },
    steps: STEPS.least + STEPS.perPart[coarse ? 'twoLevels' : 'oneLevel'] * Math.cbrt(parts),
    levels: [factsOf(tier, `Schwarz, ${parts} subdomain${parts > 1 ? 's' : ''}`), ...(coarse ? [coarse.facts] : [])],
    async prepare(posed, job) {
      const problem = absorbedProblem(part, posed[posed.length - 1]);
      const split = (cost.flops + 1) / (flops + 1);
      await oras.prepare(problem, portion(job, 0, split));
      if (!coarse) return [volumeStage(part, oras)];
      await level.prepare(problem, undefined, job.pool);
      const correction = await coarse.prepare(posed, problem, portion(job, split, 1));
      return [volumeStage(part, hybrid(matrixOf(level), oras, correction))];
    },
  };
};

/** The number of parts does not follow the threads, or the last digits of the results would. */
function decompose(part: Discretisation, volume: Volume, work: StageWork): Subdomains {
  const { settings, strength, symmetric, threads, memoryBytes } = work;
  const [graph, cover] = [elementGraph(volume), new Cover(part.space)];
  const ports = portElements(part).map((elements) => cover.grow(elements, 1).elements);
  const into = (count: number): Subdomains => {
    const labels = partitionGraph(graph, count);
    // A terminal sees the whole of its port at once, so one subdomain should too.
    for (const elements of ports) for (const element of elements) labels[element] = labels[elements[0]];
    const regions = cover.partitionOfUnity(labels, settings.schwarz.overlap + strength);
    const oras = new Oras(volume, regions, symmetric);
    return { oras, parts: regions.length, cost: oras.cost(threads) };
  };
  const most = Math.ceil(graph.size / PART.leastElements);
  const usual = Math.min(most, Math.max(LEAST_PARTS, Math.round(part.space.size / PART.unknowns)));
  const { parts } = settings.schwarz;
  let count = Math.ceil((parts === 'auto' ? usual : parts) / 2 ** strength);
  let chosen = into(count);
  while (parts === 'auto' && chosen.cost.bytes > MEMORY.share * memoryBytes && (count *= 2) <= most) {
    const smaller = into(count);
    if (smaller.cost.bytes > (1 - MEMORY.saving) * chosen.cost.bytes) break;
    chosen = smaller;
  }
  return chosen;
}

function coarseLevel(tiers: Tier[], volume: Volume, parts: number, work: StageWork): CoarsePlan | undefined {
  const { levels } = work.settings.schwarz;
  if (work.strength === 0 && (levels === 1 || (levels === 'auto' && parts < PARTS_FOR_TWO_LEVELS))) return undefined;
  const isOfUse = (plan: CoarsePlan): boolean =>
    levels === 2 || (plan.seesWave && plan.bytes < COARSE_MEMORY_SHARE * work.memoryBytes);
  const nested = tiers.length > 1 ? planTierLevel(tiers, work) : undefined;
  if (nested && isOfUse(nested)) return nested;
  const grid = planGridLevel(tiers[tiers.length - 1], volume, parts, work);
  return isOfUse(grid) ? grid : undefined;
}
