// Antennas and lines that are very small against the wavelength, and their closed forms. Lengths are in metres.
import { complex } from '../../solver/math/complex.ts';
import { SPEED_OF_LIGHT, VACUUM_IMPEDANCE } from '../../solver/math/constants.ts';
import { shape } from '../scattering/shapes.ts';
import { drive } from './cases.ts';

/** For a model one metre across. */
const frequenciesOf = (wavelengths) => wavelengths.map((size) => size * SPEED_OF_LIGHT);

export const impedanceOf = (row) => complex(row.zin1_real_ohm, row.zin1_imag_ohm);

/** Drives the surface "gap" between the surfaces "metal". */
export function driveGap(mesh, wavelengths, { direction, study, ...settings } = {}) {
  return drive(mesh, {
    boundaries: { metal: 'pec' },
    ports: [{ type: 'lumped', surface: 'gap', direction }],
    study: { frequencies: frequenciesOf(wavelengths), ...study },
    ...settings,
  });
}

/** A strip one metre long, along x. */
export function dipoleMesh(width, size) {
  const arm = (1 - width) / 2;
  const geo = `Rectangle(1) = {-0.5, 0, 0, ${arm}, ${width}}; Rectangle(2) = {${width / 2}, 0, 0, ${arm}, ${width}};
    Rectangle(3) = {${-width / 2}, 0, 0, ${width}, ${width}}; Coherence;
    Physical Surface("metal") = {1, 2}; Physical Surface("gap") = {3};`;
  return shape(geo, { size, dimension: 2 });
}

/** Of a thin wire with a triangular current. A strip is like a wire whose radius is a quarter of its width. */
export function dipoleImpedance(width, wavelengths) {
  const reactance = (-VACUUM_IMPEDANCE * (Math.log(2 / width) - 1)) / (Math.PI ** 2 * wavelengths);
  return complex(((Math.PI * VACUUM_IMPEDANCE) / 6) * wavelengths ** 2, reactance);
}

/** A band one metre across round the z axis, with its gap along y. */
export function loopMesh(width, size) {
  const ends = [-width, width].map((angle) => `${Math.cos(angle) / 2}, ${Math.sin(angle) / 2}, 0`);
  const geo = `Point(1) = {${ends[0]}}; Point(2) = {${ends[1]}}; Point(3) = {0, 0, 0};
    Point(4) = {-0.3, 0.4, 0}; Point(5) = {-0.3, -0.4, 0};
    Circle(1) = {1, 3, 2}; Circle(2) = {2, 3, 4}; Circle(3) = {4, 3, 5}; Circle(4) = {5, 3, 1};
    Extrude {0, 0, ${width}} { Curve{1:4}; }
    Physical Surface("gap") = {1}; Physical Surface("metal") = {2:4};`;
  return shape(geo, { size, order: 2, dimension: 2 });
}

/** Of a thin ring with a uniform current. */
export function loopImpedance(width, wavelengths) {
  const ka = Math.PI * wavelengths;
  return complex(((Math.PI * VACUUM_IMPEDANCE) / 6) * ka ** 4, VACUUM_IMPEDANCE * ka * (Math.log(16 / width) - 2));
}

/** Two plates between magnetic walls, 3 mm long and matched. `delay` is its electrical length. */
export function plateLine(type, plates = 'pec') {
  const geo = `Box(1) = {0, 0, 0, 1, 0.25, 3}; Physical Volume("filling") = {1}; Physical Surface("walls") = {1, 2};
    Physical Surface("plates") = {3, 4}; Physical Surface("near") = {5}; Physical Surface("far") = {6};`;
  const ohms = (0.25 * VACUUM_IMPEDANCE) / 2;
  const settings = {
    units: 'mm',
    materials: { laminate: { epsilon: 4 } },
    regions: { filling: 'laminate' },
    boundaries: { walls: 'pmc', plates, ...(type === 'lumped' && { near: 'pmc', far: 'pmc' }) },
    ports: ['near', 'far'].map((surface) => ({ type, surface, direction: [0, 1, 0], impedance: ohms })),
  };
  return { mesh: shape(geo, { size: 0.4 }), settings, ohms, delay: 2 * 3e-3 };
}
