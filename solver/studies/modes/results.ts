// The table of the modes, their fields, and what casts doubt on them.
import { formatFrequency } from '../../case/units.ts';
import { complex, divide, magnitude, multiply, type Complex } from '../../math/complex.ts';
import { VACUUM_IMPEDANCE, VACUUM_PERMITTIVITY } from '../../math/constants.ts';
import { copiesOf } from '../../maxwell/symmetry/planes.ts';
import { fillings } from '../../physics/modes/cavity.ts';
import type { Mode } from '../../physics/modes/damped.ts';
import { dispersionOf, OF_CURL, tensorOf } from '../../physics/modes/media.ts';
import type { Resonances } from '../../physics/modes/resonances.ts';
import { frequencyOf } from '../../physics/modes/scales.ts';
import type { Table } from '../../results/results.ts';
import { tableWith } from '../../results/rows.ts';
import { MODE_COLUMNS, MODES_TABLE } from '../../results/tables/modes.ts';
import { termOf, type Term, type VolumeSolution } from '../volume/solution.ts';
import type { ModesSettings } from './settings.ts';

/** In joules: what each mode stores in the whole cavity. */
const ENERGY = 1;
/** An estimated error of a frequency above this is warned of. */
const DOUBTFUL = 1e-3;
/** The same for what the iteration for the losses leaves, beside the frequency and beside 1 / Q. */
const UNSETTLED = { frequency: 1e-4, q: 1e-2 };
/** Below this Q, a mode may owe so much to the loss that it comes from no lossless one. */
const LOW_Q = 5;

function qOf({ k, losses }: Mode): number {
  return losses[0] + losses[1] > 0 && k.im > 0 ? k.re / (2 * k.im) : Infinity;
}

export function modesTable({ modes, errors }: Resonances): Table {
  const rows = modes.flatMap((mode, i) => [
    ...[i + 1, frequencyOf(mode.k.re), qOf(mode)],
    ...mode.losses.map((share) => 100 * share),
    Number((errors[i] + mode.error).toPrecision(2)),
  ]);
  return tableWith(MODES_TABLE, MODE_COLUMNS, rows);
}

/** Peak phasors, with H = j μ⁻¹ curl E / kη. */
export function modeFields({ system: { discrete, media }, modes, vectors }: Resonances): VolumeSolution {
  const { model, space, domain } = discrete;
  const [{ mesh, materials, cellMaterial }, used] = [model, fillings(discrete)];
  const amplitudes = modes.map(({ energy }) =>
    Math.sqrt((2 * ENERGY) / (VACUUM_PERMITTIVITY * copiesOf(model) * energy)),
  );
  const ofCurl = modes.map(({ k }, i) => divide(complex(0, amplitudes[i] / VACUUM_IMPEDANCE), k));
  const term = (factors: Complex[], weightOf: Parameters<typeof termOf>[2]): Term => ({
    ...termOf(0, { family: 'curl', media: materials.length, components: 3 }, weightOf),
    factors,
  });
  const nu = new Map(used.map((i) => [i, tensorOf(materials[i], OF_CURL, media.reference)]));
  const dispersive = used.flatMap((own) => {
    const change = dispersionOf(materials[own], OF_CURL, media.reference);
    const factors = change && modes.map(({ k }, i) => multiply(ofCurl[i], change(frequencyOf(k.re))));
    return factors ? [term(factors, (medium, axis, row) => Number(medium === own && row === 3 + axis))] : [];
  });
  const electric = term(
    amplitudes.map((amplitude) => complex(amplitude)),
    (_, axis, row) => Number(row === axis),
  );
  const magnetic = term(ofCurl, (medium, axis, row) => (row < 3 ? 0 : (nu.get(medium)?.[3 * axis + row - 3] ?? 0)));
  return {
    mesh,
    cells: domain.cells,
    cellMedium: cellMaterial,
    states: modes.map(({ k }, i) => ({
      label: `mode${i + 1}`,
      title: `Mode ${i + 1}, ${formatFrequency(frequencyOf(k.re), 6)}`,
      number: i + 1,
    })),
    coordinate: 'mode',
    expansions: [{ space, values: vectors }],
    readings: [
      { name: 'E', title: 'Electric field', unit: 'V/m', components: 3, terms: [electric] },
      { name: 'H', title: 'Magnetic field', unit: 'A/m', components: 3, terms: [magnetic, ...dispersive] },
    ],
    isReal: false,
  };
}

export function doubtsOf(
  { modes, errors, lost }: Resonances,
  settings: ModesSettings,
  isAutomatic: boolean,
): Record<string, string> {
  const doubts: Record<string, string> = {};
  const named = (isDoubtful: (mode: Mode, i: number) => boolean): string | undefined => {
    const numbers = modes.flatMap((mode, i) => (isDoubtful(mode, i) ? [i + 1] : []));
    return numbers.length === 0 ? undefined : `mode${numbers.length > 1 ? 's' : ''} ${numbers.join(', ')}`;
  };
  const coarse = named((_, i) => errors[i] > (settings.accuracy ?? DOUBTFUL));
  if (coarse) {
    const cure = isAutomatic
      ? 'Refining further did not help or did not fit in memory. Mesh more finely at sharp edges, or use symmetry planes.'
      : 'Raise the order, or leave it to the solver.';
    doubts.accuracy = `The frequency of ${coarse} may be off by up to ${Number((100 * Math.max(...errors)).toPrecision(2))}%. ${cure}`;
  }
  const unsettled = named(
    ({ k, error }) => error > UNSETTLED.frequency || (k.im > 0 && error > (UNSETTLED.q * k.im) / magnitude(k)),
  );
  if (unsettled)
    doubts.unsettled = `The loss changes ${unsettled} so much that the iteration did not settle. Take the frequency and Q as rough.`;
  if (lost > 0 || modes.some((mode) => qOf(mode) < LOW_Q))
    doubts.damped = `Some modes are damped to a Q below ${LOW_Q}, or do not ring at all. Modes that exist only with such loss may be missing.`;
  if (modes.length < settings.count) doubts.few = `Only ${modes.length} of the ${settings.count} modes were found.`;
  const [fault] = settings.faultsAt(modes.map(({ k }) => frequencyOf(k.re)));
  if (fault)
    doubts.materials = `A material is not given where a mode lies, so its nearest values were taken: ${fault.message}`;
  return doubts;
}
