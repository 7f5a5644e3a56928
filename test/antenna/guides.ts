// Guides and lines along z, in millimetres, with a wave port at each end, and what theory says of them.
import { add, complex, divide, exponential, magnitude, scale, subtract } from '../../solver/math/complex.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../../solver/math/constants.ts';
import { drive, sParameter } from './cases.ts';

export const WR75 = [19.05, 9.525];

export const box = (name, corner, size) => ({ name, type: 'box', corner, size });
export const rod = (name, radius, height) => ({ name, type: 'cylinder', radius, height });

/** The ports take the surfaces `ends`, with the keys of `port`. All that is not named is metal. */
export function line(solids, ends, { port, boundaries, ...rest }, options = {}) {
  const ports = ends.map((surface) => ({ type: 'wave', surface, ...port }));
  const settings = { units: 'mm', regions: { '*': 'air' }, ports, boundaries: boundaries ?? { '*': 'pec' }, ...rest };
  return drive(solids, settings, options);
}

export function guide([width, height], length, settings, options) {
  return line([box('guide', [0, 0, 0], [width, height, length])], ['guide.zmin', 'guide.zmax'], settings, options);
}

export function coax([inner, outer], length, settings, options) {
  const solids = [rod('tube', outer, length), rod('wire', inner, length)];
  const filling = { name: 'filling', type: 'subtract', of: ['tube', 'wire'] };
  return line([...solids, filling], ['tube.base', 'tube.top'], settings, options);
}

export const coaxImpedance = ([inner, outer], epsilon = 1) =>
  (VACUUM_IMPEDANCE * Math.log(outer / inner)) / (2 * Math.PI * Math.sqrt(epsilon));

/** Of the modes mn of an empty rectangular guide, in radians per millimetre. */
export const guidePhase = ([width, height], frequency, m = 1, n = 0) =>
  Math.sqrt((wavenumber(frequency) / 1000) ** 2 - ((m * Math.PI) / width) ** 2 - ((n * Math.PI) / height) ** 2);

export const delay = (phase, loss = 0) => exponential(complex(-loss, -phase));

/** The largest error in a row of network.csv, for a line whose modes each pass with their own factor. */
export function lineError(row, factors) {
  const ports = Array.from({ length: 2 * factors.length }, (_, i) => i);
  const exact = (i, j) => (Math.abs(i - j) === factors.length ? factors[Math.min(i, j)] : complex(0));
  return Math.max(
    ...ports.flatMap((i) =>
      ports.map((j) =>
        magnitude(subtract(sParameter(row, i + 1, Math.max(i, j) < 9 ? j + 1 : `_${j + 1}`), exact(i, j))),
      ),
    ),
  );
}

/** Z and ε_eff of a thin strip of width / height u, after Hammerstad and Jensen (1980). */
export function hammerstadJensen(u, epsilon) {
  const f = 6 + (2 * Math.PI - 6) * Math.exp(-((30.666 / u) ** 0.7528));
  const inAir = (VACUUM_IMPEDANCE / (2 * Math.PI)) * Math.log(f / u + Math.hypot(1, 2 / u));
  const a = 1 + Math.log((u ** 4 + (u / 52) ** 2) / (u ** 4 + 0.432)) / 49 + Math.log(1 + (u / 18.1) ** 3) / 18.7;
  const b = 0.564 * ((epsilon - 0.9) / (epsilon + 3)) ** 0.053;
  const effective = (epsilon + 1) / 2 + ((epsilon - 1) / 2) * (1 + 10 / u) ** (-a * b);
  return { ohms: inAir / Math.sqrt(effective), effective };
}

/** The gain in dBi of a pyramidal horn whose aperture has the guide's field with a quadratic phase. */
export function hornGain([a, b], [width, height], flare, wavelength) {
  const STEPS = 2000;
  // The Fresnel integral along one side, by the midpoint rule.
  const integral = (side, throat, amplitude) => {
    const apex = (flare * side) / (side - throat);
    const terms = Array.from({ length: STEPS }, (_, i) => (i + 0.5) / STEPS - 0.5).map((t) =>
      scale(delay((Math.PI * (t * side) ** 2) / (wavelength * apex)), amplitude(t) / STEPS),
    );
    return magnitude(terms.reduce(add));
  };
  const efficiency = 2 * (integral(width, a, (t) => Math.cos(Math.PI * t)) * integral(height, b, () => 1)) ** 2;
  return 10 * Math.log10((4 * Math.PI * width * height * efficiency) / wavelength ** 2);
}

/** A thin strip on a substrate one millimetre high, in a metal box whose ends are the ports. */
export function microstrip(width, epsilon, [across, up, length], settings, options) {
  const end = (name, z) => ({ name, type: 'rectangle', corner: [-across / 2, 0, z], size: [across, up] });
  const solids = [
    box('air', [-across / 2, 0, 0], [across, up, length]),
    box('substrate', [-across / 2, 0, 0], [across, 1, length]),
    { name: 'strip', type: 'rectangle', plane: 'zx', corner: [-width / 2, 1, 0], size: [length, width] },
    end('near', 0),
    end('far', length),
  ];
  const metal = ['strip', 'air.xmin', 'air.xmax', 'air.ymax', 'substrate.xmin', 'substrate.xmax', 'substrate.ymin'];
  const filled = { materials: { laminate: { epsilon } }, regions: { air: 'air', substrate: 'laminate' } };
  const boundaries = Object.fromEntries(metal.map((key) => [key, 'pec']));
  return line(solids, ['near', 'far'], { ...filled, boundaries, ...settings }, options);
}

/** S11 and S21 of a line between two equal resistances. */
export function mismatchedLine(ohms, reference, phase) {
  const [reflection, twice] = [(ohms - reference) / (ohms + reference), delay(2 * phase)];
  const echoes = subtract(complex(1), scale(twice, reflection ** 2));
  return [scale(subtract(complex(1), twice), reflection), scale(delay(phase), 1 - reflection ** 2)].map((wave) =>
    divide(wave, echoes),
  );
}
