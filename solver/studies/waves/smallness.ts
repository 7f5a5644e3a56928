// What a plan tells the user about a model that is very small against the wavelength.
import { formatFrequency } from '../../case/units.ts';
import { InputError, type Finding } from '../../errors.ts';
import { wavenumber } from '../../math/constants.ts';
import type { Layout } from '../../maxwell/discretisation.ts';
import type { Method } from '../../maxwell/method.ts';
import { LEAST_PHASE, lengthsOf, lowestFrequencyOf } from '../../maxwell/split/regime.ts';
import { FLOOR_DB } from '../../results/columns.ts';

/** Rounding has spoilt all digits this far below the frequency where it begins to show. */
const HOPELESS = 100;
/** Decibels above the floor, which the weaker echoes need. */
const HEADROOM = 30;

const PATH = ['study', 'frequencies'];
const OTHER_STUDY = {
  message: 'use the low-frequency study, which holds down to zero',
  text: 'use the "low-frequency" study, which holds down to zero',
};

function finding(cause: string, cure: Record<'message' | 'text', string>, path = PATH): Finding {
  return {
    message: `${cause} ${cure.message}, or ${OTHER_STUDY.message}.`,
    text: `${cause} ${cure.text}, or ${OTHER_STUDY.text}.`,
    path,
  };
}

const RAISE = { message: 'Raise the frequency', text: 'Raise the frequency' };
const GO_DIRECT = { message: 'Solve directly', text: 'Set "solver.method" to "direct"' };

/** Gives the warnings, and throws if no digit would be right. */
export function checkSmallness(layout: Layout, method: Method, lowest: number): Finding[] {
  return [...checkRounding(layout, method, lowest), ...floorWarnings(layout, lowest)];
}

function checkRounding(layout: Layout, method: Method, lowest: number): Finding[] {
  const [split, plain] = [LEAST_PHASE.split, LEAST_PHASE.plain].map((phase) => lowestFrequencyOf(layout, phase));
  const isDirect = method === 'direct' || lowest < split;
  const limit = isDirect ? split : plain;
  if (lowest >= limit) return [];
  const isHopeless = lowest < limit / HOPELESS;
  const cause =
    `Below ${formatFrequency(limit, 3)} the elements are so small against the wavelength that rounding ` +
    `${isHopeless ? `spoils the result at ${formatFrequency(lowest, 3)}` : 'may spoil the result'}` +
    `${isDirect ? '' : ': unlike a direct solve, an iterative one does not keep loops of current apart from charges'}.`;
  const found = isDirect ? finding(cause, RAISE) : finding(cause, GO_DIRECT, ['solver', 'method']);
  if (isHopeless) throw new InputError(found);
  return [found];
}

/** A body of radius a scatters about 4π k⁴a⁶ at most. */
function floorWarnings(layout: Layout, lowest: number): Finding[] {
  const decibels = 10 * Math.log10(4 * Math.PI * wavenumber(lowest) ** 4 * lengthsOf(layout).body ** 6);
  if (layout.model.driven || decibels > FLOOR_DB + HEADROOM) return [];
  const cause = `At ${formatFrequency(lowest, 3)} the cross section may lie below ${FLOOR_DB} dBsm, which the tables give in place of zero.`;
  const cure = 'Extrapolate from a higher frequency, as its fourth power';
  return [finding(cause, { message: cure, text: cure })];
}
