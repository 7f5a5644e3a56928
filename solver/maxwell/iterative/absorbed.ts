// The volume by itself, with an absorbing wall in the place of the exterior, and multigrid for that.
import { EntryList, joinEntries } from '../../linalg/sparse/entries.ts';
import { complex, ONE } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import { Multigrid } from '../../multilevel/multigrid.ts';
import type { Problem } from '../../multilevel/problem.ts';
import { robinEntries } from '../../multilevel/robin.ts';
import { factoringSeconds, readingSeconds } from '../cost.ts';
import type { Discretisation } from '../discretisation.ts';
import { AIR, isTransparent, planeUnder } from '../domain.ts';
import { portLinks, terminalEnds } from '../entries.ts';
import { countTerminals } from '../ports/gate.ts';
import { smoothingCost, smootherName, USUAL_CYCLES } from './smoothing-cost.ts';
import type { Posed, StagePlanner } from './stages.ts';
import { factsOf, planTransfers } from './tiers.ts';
import { volumeStage } from './volume-stage.ts';

/** Where the cells are open to the air, as 4 · element + face. */
function openFaces({ model: { topology }, domain }: Discretisation): number[] {
  const faces: number[] = [];
  domain.cells.forEach((cell, element) => {
    for (let i = 0; i < 4; i++) {
      const face = topology.cellFaces[4 * cell + i];
      const facesAir = domain.medium[2 * face] === AIR || domain.medium[2 * face + 1] === AIR;
      if (facesAir && isTransparent(domain.boundary.at(face)) && !planeUnder(domain, face)) faces.push(4 * element + i);
    }
  });
  return faces;
}

/** It takes over from the exterior the terminals' own entries, and the ones of the trace's idle unknowns. */
export function absorbedProblem(part: Discretisation, { frequency, problem, terminals }: Posed): Problem {
  const { model, space, interiorCount, gates } = part;
  const [k, count] = [wavenumber(frequency), countTerminals(gates)];
  const [used, idle] = [new Uint8Array(space.size), new EntryList()];
  for (const unknown of space.unknowns) if (unknown >= 0) used[unknown] = 1;
  for (let unknown = interiorCount + count; unknown < space.size; unknown++)
    if (!used[unknown]) idle.add(unknown, unknown, ONE);
  const wall = robinEntries(model, space, openFaces(part), () => complex(0, k));
  return { ...problem, entries: joinEntries(problem.entries, terminalEnds(part, terminals, k), idle.all, wall) };
}

export const planAbsorbedCycle: StagePlanner = (tiers, { smoothing, symmetric, threads }) => {
  const spaces = tiers.map(({ part }) => part.space);
  const multigrid = new Multigrid(spaces, portLinks(tiers[0].part), () => planTransfers(tiers));
  const [direct, smoothed] = [multigrid.cost(symmetric, threads), smoothingCost(spaces.slice(1), smoothing, threads)];
  const stage = volumeStage(tiers[tiers.length - 1].part, multigrid);
  return {
    bytes: direct.bytes + smoothed.bytes,
    seconds: {
      setup: factoringSeconds({ dense: 0, sparse: direct.flops }, threads) + smoothed.seconds.setup,
      step: readingSeconds(2 * direct.entries, threads) + smoothed.seconds.step,
    },
    steps: USUAL_CYCLES,
    levels: tiers.map((tier, i) => factsOf(tier, i > 0 ? smootherName(smoothing) : 'direct')).reverse(),
    async prepare(posed, job) {
      await multigrid.prepare(
        tiers.map(({ part }, i) => absorbedProblem(part, posed[i])),
        smoothing,
        job,
      );
      return [stage];
    },
  };
};
