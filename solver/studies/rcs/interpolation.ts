// The states of an adaptive sweep of the cross section. Phases refer to the middle of the model, so that they turn no
// faster than its size demands.
//
// The state is the currents of every wave, if these are few enough, and the amplitudes are found from them. Else it is the
// amplitudes themselves, with the first wave's currents. That takes more solves, since an echo has the delay of both ways.
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { wavenumber } from '../../math/constants.ts';
import { dot, plus, times } from '../../math/vector.ts';
import { boundingBox } from '../../mesh/mesh.ts';
import type { Effort } from '../../maxwell/systems.ts';
import type { Job } from '../../parallel/job.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';
import { MOST_SNAPSHOTS } from '../band/snapshots.ts';
import { blocksOf, combiningSeconds, unknownsOf } from '../band/states.ts';
import type { Interpolation, State } from '../study.ts';
import type { CoupledPlan } from '../waves/coupled-plan.ts';
import { directionOf } from './directions.ts';
import { BLOCK_DIRECTIONS, columnsOf, echoError } from './echoes.ts';
import type { Scattered, Scatterer } from './scatter.ts';
import { incidentWaves, type Angles, type RcsSettings } from './settings.ts';

/** For the currents of all the waves at one frequency. */
const MOST_BYTES = 50e6;
/** Far fields for this many directions, and for a quarter as many as there are unknowns, cost a fraction of a solve. */
const CHEAP_DIRECTIONS = 1500;

export function rcsInterpolation(
  plan: CoupledPlan,
  settings: RcsSettings,
  scatterer: () => Scatterer,
  memoryBytes: number,
): Interpolation {
  const { monostatic, bistatic: { incident = [], observers = [] } = {} } = settings;
  const waves = incidentWaves(settings);
  const ofAllWaves = 2 * (plan.unknowns + plan.surfaceUnknowns * (waves.length - 1));
  const fromCurrents =
    waves.length <= BLOCK_DIRECTIONS &&
    16 * ofAllWaves <= Math.min(MOST_BYTES, (memoryBytes - plan.memoryBytes) / (2 * MOST_SNAPSHOTS)) &&
    2 * waves.length + observers.length <= CHEAP_DIRECTIONS + plan.surfaceUnknowns / 4;
  const entries = fromCurrents
    ? ofAllWaves
    : 2 * plan.unknowns + 4 * (monostatic.length + incident.length * observers.length);

  const { min, max } = boundingBox((plan.layout.domain.cut?.whole ?? plan.layout).model.mesh);
  const middle = times(plus(min, max), 0.5);
  const leads = (directions: Angles[]): number[] => directions.map((angles) => dot(directionOf(angles)[0], middle));
  /** Moves the origin of the phases to the middle for k < 0, and back for k > 0. */
  const turnState = ([currents, field, back, around]: State, k: number): void => {
    turn(currents, k, leads(fromCurrents ? waves : waves.slice(0, 1)));
    turn(field, k, leads(waves.slice(0, 1)));
    if (fromCurrents) return;
    turn(back, 2 * k, leads(monostatic));
    const outwards = leads(observers).flatMap((lead) => [lead, lead]);
    turn(
      around,
      k,
      leads(incident).flatMap((lead) => [...outwards, ...outwards].map((other) => lead + other)),
    );
  };

  async function scatteredOf(frequency: number, state: State, job: Job): Promise<Omit<Scattered, keyof Effort>> {
    turnState(state, wavenumber(frequency));
    const { currents, field } = unknownsOf(plan.planned().discretisation, state);
    const matrixOf = (values: Float64Array, rows: number, sources: Angles[]): DenseMatrix => ({
      rows,
      columns: 2 * sources.length,
      values,
    });
    const echoes = fromCurrents
      ? await scatterer().echoesOf(frequency, currents, job)
      : { back: matrixOf(state[2], 2, monostatic), around: matrixOf(state[3], 2 * observers.length, incident) };
    return { ...echoes, currents: columnsOf(currents, 0, 1), field: { ...field, columns: 2 } };
  }

  let copy: State | undefined;
  return {
    byDefault: false,
    stateBytes: 16 * entries,
    secondsPerResult: (fromCurrents ? plan.farFieldSeconds : 0) + combiningSeconds(entries),
    async sample(frequency, job) {
      const { back, around, currents, field, residual, iterations, history } = await scatterer().solve(frequency, job);
      const unknowns = { currents: fromCurrents ? scatterer().currents : currents, field };
      const state = [
        ...blocksOf(plan.planned().discretisation, unknowns),
        ...(fromCurrents ? [] : [back.values, around.values]),
      ];
      turnState(state, -wavenumber(frequency));
      return { state, residual, iterations, history };
    },
    async distance(frequency, predicted, solved, job) {
      copy ??= solved.map(({ length }) => sharedFloat64(length));
      copy.forEach((block, i) => block.set(solved[i]));
      const [guess, truth] = [await scatteredOf(frequency, predicted, job), await scatteredOf(frequency, copy, job)];
      return echoError(guess, truth);
    },
    results: async (frequency, { state, residual }, job) =>
      scatterer().resultsOf(frequency, { ...(await scatteredOf(frequency, state, job)), residual, iterations: 0 }),
  };
}

/** Cuts a block into an equal part for each length, and multiplies that by exp(jk length). */
function turn(block: Float64Array, k: number, lengths: number[]): void {
  const size = block.length / lengths.length;
  lengths.forEach((length, part) => {
    const [cos, sin] = [Math.cos(k * length), Math.sin(k * length)];
    for (let at = part * size; at < (part + 1) * size; at += 2) {
      const re = block[at];
      block[at] = cos * re - sin * block[at + 1];
      block[at + 1] = sin * re + cos * block[at + 1];
    }
  });
}
