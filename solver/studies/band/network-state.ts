// A driven solution as the state of an adaptive sweep: S, the lines of the ports, the currents and the field.
import { interleave, numbersOf } from '../../math/complex-array.ts';
import { complex, exponential, magnitude, scale, ZERO, type Complex } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import type { Discretisation } from '../../maxwell/discretisation.ts';
import type { Job } from '../../parallel/job.ts';
import type { Network, Results } from '../../results/results.ts';
import type { Interpolation, Sample, State, Unknowns } from '../study.ts';
import type { CoupledPlan } from '../waves/coupled-plan.ts';
import { blocksOf, combiningSeconds, largestDistance, unknownsOf } from './states.ts';

/** A column for each port. */
export interface Driven extends Unknowns, Pick<Sample, 'regime' | 'iterations' | 'history'> {
  network: Network;
  /** It is not linear in the solution, so only a full solve has it. */
  dissipated?: number[];
  residual: number;
}

type Details = Pick<Driven, 'network' | 'dissipated'>;

/** For any study whose results follow from a `Driven`. */
export function networkInterpolation(
  plan: CoupledPlan,
  ports: number,
  respond: (frequency: number, job: Job) => Promise<Driven>,
  resultsOf: (driven: Driven, job: Job) => Results | Promise<Results>,
): Interpolation {
  const entries = plan.unknowns * ports;
  return {
    byDefault: true,
    stateBytes: 16 * entries,
    secondsPerResult: plan.farFieldSeconds + combiningSeconds(entries),
    async sample(frequency, job) {
      const { network, dissipated, residual, regime, iterations, history, ...unknowns } = await respond(frequency, job);
      const state = [...networkBlocks(network), ...blocksOf(plan.planned().discretisation, unknowns)];
      return { state, residual, regime, iterations, history, details: { network, dissipated } satisfies Details };
    },
    distance: (_, predicted, solved) =>
      Promise.resolve(Math.max(...[0, 1].map((block) => largestDistance(predicted[block], solved[block])))),
    results: async (frequency, sample, job) =>
      resultsOf(drivenAt(plan.planned().discretisation, frequency, sample), job),
  };
}

/** γ / k and ln Z have no unit, so the tolerance of S suits them too. */
function networkBlocks({ frequency, s, lines }: Network): State {
  const constants = lines.flatMap((line) => {
    if (!line) return [ZERO, ZERO];
    const { gamma, ohms } = line;
    return [scale(gamma, 1 / wavenumber(frequency)), complex(Math.log(magnitude(ohms)), Math.atan2(ohms.im, ohms.re))];
  });
  return [interleave(s.flat()), interleave(constants)];
}

function drivenAt(discretisation: Discretisation, frequency: number, { state, residual, details }: Sample): Driven {
  const { network: nearest, dissipated } = details as Details;
  const unknowns = { ...unknownsOf(discretisation, state.slice(2)), residual };
  // The stash has turned what is absent into null.
  const known = nearest.lines.map((line) => line ?? undefined);
  if (nearest.frequency === frequency) return { ...unknowns, network: { ...nearest, lines: known }, dissipated };

  const [entries, constants] = state.slice(0, 2).map(numbersOf);
  const s = nearest.s.map(({ length }, row) => entries.slice(length * row, length * (row + 1)));
  const lines = known.map(
    (line, port) =>
      line && {
        gamma: asPureAs(line.gamma, scale(constants[2 * port], wavenumber(frequency))),
        ohms: asPureAs(line.ohms, exponential(constants[2 * port + 1])),
      },
  );
  const references = nearest.references.map((ohms, port) => {
    const isOwn = ohms.re === known[port]?.ohms.re && ohms.im === known[port].ohms.im;
    return (isOwn && lines[port]?.ohms) || ohms;
  });
  return { ...unknowns, network: { ...nearest, frequency, s, lines, references, circuit: undefined } };
}

/** Keeps a lossless line lossless. */
function asPureAs(solved: Complex, interpolated: Complex): Complex {
  const [re, im] = (['re', 'im'] as const).map((part) => {
    const isAbsent = Math.abs(solved[part]) <= 1e-9 * magnitude(solved);
    return isAbsent && Math.abs(interpolated[part]) < 0.01 * magnitude(interpolated) ? 0 : interpolated[part];
  });
  return complex(re, im);
}
