// Every kind of boundary and volume on a sphere, against the Mie series.
import { complex, ONE } from '../../solver/math/complex.ts';
import { mieError, scatter } from './cases.ts';
import { onion, shape, sphereSurface } from './shapes.ts';

const [INNER, OUTER] = [0.2, 0.3];
const surface = () => sphereSurface(OUTER, 0.2, 4);
const shell = (size = 0.2) => onion([INNER, OUTER], size, 4);
const solid = (size = 0.2) => onion([INNER, OUTER], size, 4, false);
/** A metal core shows every flaw in its shape. */
const finer = (mesh) => () => mesh(0.15);

const materials = { a: { epsilon: [3, 1], mu: [1.5, 0.2] }, b: { epsilon: 2 } };
const a = (radius) => ({ radius, epsilon: complex(3, -1), mu: complex(1.5, -0.2) });
const b = (radius) => ({ radius, epsilon: complex(2), mu: ONE });
const air = (radius) => ({ radius, epsilon: ONE, mu: ONE });
const core = (radius, kind, ...layers) => ({ core: { radius, surface: kind }, layers });
const [impedance, OHMS] = [{ type: 'impedance', ohms: [150, 80] }, complex(150, 80)];
const [sheet, SHEET] = [{ type: 'sheet', ohms: 250 }, { sheetOhms: complex(250) }];

function ballInBubble() {
  const geo = `Sphere(1) = {0, 0, 0, ${INNER}}; Sphere(2) = {0, 0, 0, ${OUTER}}; Delete { Volume{2}; }
    Physical Volume("v0") = {1}; Physical Surface("s1") = {2};`;
  return shape(geo, { size: 0.2, order: 4 });
}

function ballInRadome() {
  const geo = `Sphere(1) = {0, 0, 0, 0.12}; Sphere(2) = {0, 0, 0, ${INNER}}; Sphere(3) = {0, 0, 0, ${OUTER}};
    BooleanDifference(4) = { Volume{3}; Delete; } { Volume{2}; Delete; };
    Physical Volume("ball") = {1}; Physical Volume("radome") = {4};
    near() = Surface In BoundingBox {-0.25, -0.25, -0.25, 0.25, 0.25, 0.25}; near() -= {1}; Physical Surface("wall") = {near()};`;
  return shape(geo, { size: 0.15, order: 3 });
}

export const LAYERED = [
  ['metal', surface, {}, { skin: 'pec' }, core(OUTER, 'pec')],
  ['a magnetic wall', surface, {}, { skin: 'pmc' }, core(OUTER, 'pmc')],
  ['an impedance', surface, {}, { skin: impedance }, core(OUTER, OHMS)],
  ['a resistive bubble', surface, {}, { skin: sheet }, { layers: [{ ...air(OUTER), ...SHEET }] }],
  ['two layers', solid, { v0: 'b', v1: 'a' }, {}, { layers: [b(INNER), a(OUTER)] }],
  ['a coated metal volume', finer(solid), { v0: 'pec', v1: 'a' }, {}, core(INNER, 'pec', a(OUTER))],
  ['a coated void', finer(shell), { v1: 'a' }, {}, core(INNER, 'pec', a(OUTER))],
  ['a coated magnetic wall', shell, { v1: 'a' }, { s0: 'pmc' }, core(INNER, 'pmc', a(OUTER))],
  ['a coated impedance', solid, { v0: 'b', v1: 'a' }, { s0: impedance }, core(INNER, OHMS, a(OUTER))],
  ['an impedance on a metal volume', solid, { '*': 'pec' }, { s1: impedance }, core(OUTER, OHMS)],
  ['a void of air', shell, { v1: 'a' }, { s0: 'open' }, { layers: [air(INNER), a(OUTER)] }],
  ['a buried sheet', solid, { v0: 'a', v1: 'b' }, { s0: sheet }, { layers: [{ ...a(INNER), ...SHEET }, b(OUTER)] }],
  ['a Salisbury screen', shell, { v1: 'b' }, { s0: 'pec', s1: sheet }, core(INNER, 'pec', { ...b(OUTER), ...SHEET })],
  ['a ball in a bubble', ballInBubble, { v0: 'a' }, { s1: sheet }, { layers: [a(INNER), { ...air(OUTER), ...SHEET }] }],
  [
    'a ball in a radome',
    ballInRadome,
    { ball: 'a', radome: 'b' },
    { wall: 'open' },
    { layers: [a(0.12), air(INNER), b(OUTER)] },
  ],
];

/** Of the amplitude, at order 3. */
export async function layeredError([, mesh, regions, boundaries, sphere]) {
  const { bistatic } = await scatter(mesh(), { materials, regions, boundaries, solver: { order: 3 } });
  return mieError(bistatic, sphere).amplitude;
}
