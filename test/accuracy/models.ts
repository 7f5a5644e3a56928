// Small models for the sweeps and the refinement, and measures of their results.
import { magnitude, subtract } from '../../solver/math/complex.ts';
import { SPEED_OF_LIGHT, VACUUM_IMPEDANCE } from '../../solver/math/constants.ts';
import { sParameter } from '../antenna/cases.ts';
import { amplitudes } from '../scattering/cases.ts';
import { shape } from '../scattering/shapes.ts';

const inBox = (...corners) => `Surface In BoundingBox{${corners.map((x, i) => x + (i < 3 ? -1e-4 : 1e-4))}}`;

const [HEIGHT, WIDTH, OPENING, STUB, HALF] = [0.1, 0.05, 0.04, 0.1, 0.2];
const OHMS = (VACUUM_IMPEDANCE * HEIGHT) / WIDTH;

/** A parallel-plate line between magnetic walls, with a thin iris halfway between its ports and a stub behind each. */
export function irisLine(frequencies, solver) {
  const rim = [
    [0, 0],
    [WIDTH, 0],
    [WIDTH, HEIGHT - OPENING],
    [0, HEIGHT - OPENING],
  ];
  const mesh = shape(
    `${[
      [-STUB - HALF, STUB],
      [-HALF, HALF],
      [0, HALF],
      [HALF, STUB],
    ]
      .map(([x, length], i) => `Box(${i + 1}) = {${x}, 0, 0, ${length}, ${WIDTH}, ${HEIGHT}};`)
      .join('\n')}
    ${rim.map(([y, z], i) => `Point(${101 + i}) = {0, ${y}, ${z}};`).join('\n')}
    ${rim.map((_, i) => `Line(${101 + i}) = {${101 + i}, ${101 + ((i + 1) % 4)}};`).join('\n')}
    Curve Loop(101) = {101:104}; Plane Surface(101) = {101};
    BooleanFragments{ Volume{:}; Delete; }{ Surface{101}; Delete; } Physical Volume(1) = Volume{:};
    Physical Surface("a") = ${inBox(-HALF, 0, 0, -HALF, 1, 1)}; Physical Surface("b") = ${inBox(HALF, 0, 0, HALF, 1, 1)};
    Physical Surface("floor") = ${inBox(-1, 0, 0, 1, 1, 0)}; Physical Surface("roof") = ${inBox(-1, 0, HEIGHT, 1, 1, 1)};
    Physical Surface("iris") = ${inBox(0, 0, 0, 0, 1, HEIGHT - OPENING)}; Physical Surface("window") = ${inBox(0, 0, HEIGHT - OPENING, 0, 1, 1)};
    Physical Surface("all") = Surface{:};`,
    { size: 0.1 },
  );
  return {
    units: 'm',
    geometry: { mesh },
    regions: { '*': 'air' },
    boundaries: { floor: 'pec', roof: 'pec', iris: 'pec', window: 'open', '*': 'pmc' },
    ports: ['a', 'b'].map((surface) => ({ type: 'lumped', surface, direction: [0, 0, 1], impedance: OHMS })),
    study: { type: 'antenna', frequencies },
    solver,
  };
}

/**
 * S11 of `irisLine`, with the susceptance of an asymmetrical capacitive window by Marcuvitz's formula. It holds while
 * the line is low against the wavelength, so that the higher modes die out before the ports.
 */
export function irisReflection(frequency) {
  const k = (2 * Math.PI * frequency) / SPEED_OF_LIGHT;
  const [ratio, angle] = [(k * HEIGHT) / Math.PI, (Math.PI * OPENING) / (2 * HEIGHT)];
  const [q, sin2, cos4] = [1 / Math.sqrt(1 - ratio ** 2) - 1, Math.sin(angle) ** 2, Math.cos(angle) ** 4];
  const window =
    4 *
    ratio *
    (-Math.log(Math.sin(angle)) + (q * cos4) / (1 + q * sin2 ** 2) + (ratio / 4) ** 2 * (1 - 3 * sin2) ** 2 * cos4);
  // In the even mode each half ends in half of the susceptance, and in the odd mode in a short.
  const phases = [Math.atan(window / 2), Math.PI / 2].map(
    (end) => -2 * Math.atan(Math.tan(k * HALF + end) + Math.tan(k * STUB)),
  );
  const [re, im] = [Math.cos, Math.sin].map((part) => (part(phases[0]) + part(phases[1])) / 2);
  return { re, im };
}

export function irisError({ network }) {
  return Math.max(
    ...network.map((row) => magnitude(subtract(sParameter(row, 1, 1), irisReflection(row.frequency_hz)))),
  );
}

function byFrequency(rows) {
  const groups = new Map();
  for (const row of rows) groups.set(row.frequency_hz, [...(groups.get(row.frequency_hz) ?? []), row]);
  return groups;
}

/** The largest difference at the frequencies of `exact`: of S, or of the amplitudes relative to their peak. */
export function sweepError(rows, exact) {
  const ports = [1, 2].filter((port) => `s${port}${port}_db` in exact[0]);
  const valuesOf = (own) =>
    ports.length > 0 ? ports.flatMap((i) => ports.map((j) => sParameter(own[0], i, j))) : amplitudes(own);
  const swept = byFrequency(rows);
  const errors = [...byFrequency(exact)].map(([frequency, own]) => {
    const [truth, guess] = [own, swept.get(frequency)].map(valuesOf);
    const peak = ports.length > 0 ? 1 : Math.max(...truth.map(magnitude));
    return Math.max(...truth.map((value, i) => magnitude(subtract(value, guess[i])))) / peak;
  });
  return Math.max(...errors);
}
