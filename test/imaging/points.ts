// The monostatic table of ideal point scatterers, written from the conventions alone, and measures of a peak.
import { IMAGING_DEFAULTS } from '../../solver/case/imaging-names.ts';
import { tableOf } from '../../solver/results/rows.ts';
import { profilesTable } from '../../solver/studies/imaging/profiles.ts';
import { returnsIn } from '../../solver/studies/imaging/returns.ts';

export const C = 299_792_458;
const RADIAN = 180 / Math.PI;

export const spaced = (from, to, count) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
export const everyPair = (thetas, phis) => thetas.flatMap((theta) => phis.map((phi) => ({ theta, phi })));

/** Each point has a `place` and a `level` in dBsm, and may have a `phase`. HH is 3 dB weaker, and nothing crosses. */
export function echoesOf(points, frequencies, directions) {
  const rows = frequencies.flatMap((frequency) =>
    directions.map(({ theta, phi }) => {
      const [t, p] = [theta / RADIAN, phi / RADIAN];
      let [re, im] = [0, 0];
      for (const { place, level, phase = 0 } of points) {
        // What is nearer to the radar answers earlier, which with exp(+jωt) is a lead.
        const nearness = Math.sin(t) * (place[0] * Math.cos(p) + place[1] * Math.sin(p)) + place[2] * Math.cos(t);
        const lead = (2 * Math.PI * frequency * 2 * nearness) / C + phase / RADIAN;
        re += 10 ** (level / 20) * Math.cos(lead);
        im += 10 ** (level / 20) * Math.sin(lead);
      }
      const [level, phase] = [10 * Math.log10(re * re + im * im), RADIAN * Math.atan2(im, re)];
      return {
        ...{ frequency_hz: frequency, theta_deg: theta, phi_deg: phi },
        ...{ vv_dbsm: level, hh_dbsm: level - 3, vh_dbsm: -300, hv_dbsm: -300 },
        ...{ vv_phase_deg: phase, hh_phase_deg: phase, vh_phase_deg: 0, hv_phase_deg: 0 },
      };
    }),
  );
  return returnsIn([tableOf('monostatic', rows)]);
}

/** Of levels in decibels that lie `step` apart: the top, the width 3 dB below it, and the highest side lobe. */
export function lobeOf(levels, step) {
  const top = Math.max(...levels);
  const [at, half] = [levels.indexOf(top), top - 10 * Math.log10(2)];
  const sides = [levels.slice(at), levels.slice(0, at + 1).reverse()].map((side) => {
    const below = side.findIndex((level) => level < half);
    const valley = side.findIndex((level, i) => side[i + 1] > level);
    const reach = below - (half - side[below]) / (side[below - 1] - side[below]);
    return { reach, lobe: Math.max(...side.slice(valley)) };
  });
  return {
    at,
    top,
    width: step * (sides[0].reach + sides[1].reach),
    lobe: Math.max(sides[0].lobe, sides[1].lobe) - top,
  };
}

/** Taylor's own formula: that of the ideal Chebyshev pattern, stretched by σ. */
function taylorWidth(decibels, count) {
  const ratio = 10 ** (decibels / 20);
  const sigma = count / Math.hypot(Math.acosh(ratio) / Math.PI, count - 0.5);
  return ((2 * sigma) / Math.PI) * Math.sqrt(Math.acosh(ratio) ** 2 - Math.acosh(ratio / Math.SQRT2) ** 2);
}

/** The 3 dB width in cells and the highest side lobe, as the usual tables of windows round them. */
export const PUBLISHED = [
  { window: 'rectangular', width: 0.89, lobe: -13.3 },
  { window: 'hann', width: 1.44, lobe: -31.5 },
  { window: 'hamming', width: 1.3, lobe: -42.7 },
  { window: 'blackman', width: 1.64, lobe: -58.1 },
  { window: 'taylor', sideLobes: 30, width: taylorWidth(30, 4), lobe: -30 },
  { window: 'taylor', sideLobes: 40, width: taylorWidth(40, 7), lobe: -40 },
];

/** Of a point of −7 dBsm that lies 0.4 m beyond the origin, seen over 1 GHz in 128 steps. The width is in cells. */
export function profileLobe(windowing) {
  const cell = C / 2e9;
  const frequencies = spaced(9e9, 9e9 + (127 / 128) * 1e9, 128);
  const returns = echoesOf([{ place: [-0.4, 0.3, 0.1], level: -7 }], frequencies, [{ theta: 90, phi: 0 }]);
  const axis = { from: -2, step: 0.002, count: 2400 };
  const { values, columns } = profilesTable(returns, [0], { ...IMAGING_DEFAULTS, ...windowing }, axis, ['vv']);
  const levels = Array.from({ length: axis.count }, (_, i) => values[i * columns.length + 3]);
  const lobe = lobeOf(levels, axis.step / cell);
  return { ...lobe, range: values[lobe.at * columns.length] };
}
