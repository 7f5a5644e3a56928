// A parallel-plate line along x, with a port at its start, a block that touches nothing, and a slab that fills its section.
import {
  add,
  complex,
  divide,
  exponential,
  multiply,
  ONE,
  scale,
  squareRoot,
  subtract,
} from '../../solver/math/complex.ts';
import { VACUUM_PERMEABILITY as MU, VACUUM_PERMITTIVITY as EPSILON } from '../../solver/math/constants.ts';
import { shape } from '../scattering/shapes.ts';

export const LINE = { length: 1, width: 0.4, height: 0.3, slab: [0.6, 0.8] };

let mesh;

export function lineCase({ study, boundaries, regions, ...rest }) {
  mesh ??= shape(
    `Box(1) = {0, 0, 0, 1, 0.4, 0.3}; Box(2) = {0.2, 0.1, 0.1, 0.2, 0.2, 0.1}; Box(3) = {0.6, 0, 0, 0.2, 0.4, 0.3};
    BooleanFragments{ Volume{1:3}; Delete; }{}
    all() = Volume{:}; all() -= {2, 3};
    Physical Volume("fill") = {all()}; Physical Volume("block") = {2}; Physical Volume("slab") = {3};
    Physical Surface("start") = Surface In BoundingBox{-1, -1, -1, 0.01, 1, 1};
    Physical Surface("end") = Surface In BoundingBox{0.99, -1, -1, 2, 1, 1};
    Physical Surface("floor") = Surface In BoundingBox{-1, -1, -1, 2, 1, 0.01};
    Physical Surface("roof") = Surface In BoundingBox{-1, -1, 0.29, 2, 1, 1};
    Physical Surface("sides") = {Surface In BoundingBox{-1, -1, -1, 2, 0.01, 1}, Surface In BoundingBox{-1, 0.39, -1, 2, 1, 1}};`,
    { size: 0.5 },
  );
  return {
    geometry: { mesh },
    regions: { '*': 'air', ...regions },
    boundaries: { sides: 'pmc', ...boundaries },
    ports: [{ type: 'lumped', surface: 'start', direction: [0, 0, 1] }],
    solver: { order: 2 },
    ...rest,
    study,
  };
}

/** By the telegrapher's equations. `ohms` is the impedance of each plate, and `load` is Infinity for an open end. */
export function lineImpedance(
  frequency,
  { conductivity = 0, epsilon = 1, mu = ONE, ohms = complex(0), load, length = 1 },
) {
  const [omega, ratio] = [2 * Math.PI * frequency, LINE.height / LINE.width];
  const series = add(multiply(complex(0, omega * MU * ratio), mu), scale(ohms, 2 / LINE.width));
  const shunt = scale(complex(conductivity, omega * EPSILON * epsilon), 1 / ratio);
  const phase = scale(squareRoot(multiply(series, shunt)), length);
  const decay = exponential(scale(phase, -2));
  // tanh(γl) / γ
  const span =
    Math.hypot(phase.re, phase.im) < 1e-3
      ? scale(subtract(ONE, scale(multiply(phase, phase), 1 / 3)), length)
      : scale(divide(subtract(ONE, decay), multiply(add(ONE, decay), phase)), length);
  if (load === Infinity) return divide(ONE, multiply(shunt, span));
  return divide(add(load, multiply(series, span)), add(ONE, multiply(load, multiply(shunt, span))));
}
