// Cavity modes against closed forms and published values.
import { join } from 'node:path';
import { basisFunctions, potentialFunctions } from '../../solver/fem/basis.ts';
import { renumberSpace, unknownsOf } from '../../solver/fem/space.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { Pool } from '../../solver/parallel/pool.ts';
import { closeCavity } from '../../solver/physics/modes/cavity.ts';
import { discretise, firstGrid } from '../../solver/physics/modes/grid.ts';
import { planSystem } from '../../solver/physics/modes/resonances.ts';
import { findLossless } from '../../solver/physics/modes/search.ts';
import { modesStudy } from '../../solver/studies/modes/run.ts';
import { prepareCase } from '../../solver/studies/prepare.ts';
import {
  box,
  boxSquares,
  boxWallQ,
  CUBES,
  FICHERA,
  modesCase,
  notched,
  notchedSolids,
  onCubes,
} from '../modes/cavities.ts';
import { resonate, squareOf, THICK_L, worstError } from '../modes/cavities.ts';
import { inFolder } from '../scattering/cases.ts';
import { atMost } from '../suites.ts';

const CYLINDER_HERTZ = [2.903605e9, 2.922212e9, 2.922212e9, 3.468149e9];
const COPPER = { '*': { type: 'conductor', conductivity: 5.8e7 } };
/** From a separate dense solver, for complete polynomials of a degree on the meshes of `CUBES`. */
const COMPLETE = [
  ['cube', 2, [23.82320715, 27.81637573, 27.81637573, 37.94323334, 37.94323334]],
  ['cube', 4, [19.77798813, 19.78900358, 19.78900358, 30.24136965, 30.24136965]],
  ['cube', 6, [19.7393164, 19.739334, 19.739334, 29.62626675, 29.62626675]],
  ['thickL', 3, [9.77418859, 11.50672613, 13.64588664, 15.56318214, 20.09372722]],
  ['thickL', 5, [9.67877454, 11.35950425, 13.4051246, 15.2010029, 19.57937842]],
  ['fichera', 4, [3.19675315, 5.88563488, 5.88563488, 10.73661734, 10.74897476, 10.74897476]],
];

const effort = ({ summary: { unknowns, order, method, seconds } }) =>
  `; ${unknowns} unknowns, order ${order}, ${method}, ${seconds.toFixed(1)} s`;
const column = ({ modes }, key) => modes.map((mode) => mode[key]);

/** Complete polynomials are the first-kind space with the gradients of the next order. */
function withoutTopCurls(space, order) {
  const gradients = new Set(potentialFunctions(3, order).map(({ gradient }) => gradient));
  const kept = new Uint8Array(space.size);
  space.cells.forEach((_, element) =>
    unknownsOf(space, element).forEach((unknown, f) => {
      if (unknown >= 0 && (basisFunctions(3, order)[f].order < order || gradients.has(f))) kept[unknown] = 1;
    }),
  );
  let count = 0;
  return renumberSpace(
    space,
    Int32Array.from(kept, (isKept) => (isKept ? count++ : -1)),
  );
}

async function completeSquares(mesh, { degree, count, pool }) {
  let model;
  const watched = { ...modesStudy, plan: (...given) => modesStudy.plan((model = given[0]), ...given.slice(1)) };
  await inFolder(modesCase(mesh), (path) => prepareCase(path, {}, watched));
  const [iteration, resources] = [
    { tolerance: 1e-8, mostSteps: 1 },
    { threads: 1, memoryBytes: 1e9 },
  ];
  const request = { count, order: degree + 1, layers: 0, method: 'direct', iteration, resources };
  const discrete = discretise(firstGrid(closeCavity(model, []), 1e8, request));
  const system = planSystem({ ...discrete, space: withoutTopCurls(discrete.space, degree + 1) }, 1e8, request);
  return (await findLossless(system, request, iteration, quietJob(pool))).values;
}

export async function* modes(data) {
  const pool = new Pool(1);
  for (const [name, degree, exact] of COMPLETE) {
    const squares = await onCubes(CUBES[name], { degree, count: exact.length, pool }, undefined, completeSquares);
    yield atMost(`Complete polynomials of degree ${degree} on the ${name}`, worstError(squares, exact), 1e-7);
  }
  await pool.close();

  const sides = [1, 0.45, 0.8];
  const many = await resonate(box(sides, 0.4), { study: { count: 30 } });
  yield atMost(
    '30 modes of a box, k²',
    worstError(many.modes.map(squareOf), boxSquares(sides).slice(0, 30)),
    1e-4,
    '',
    effort(many),
  );
  const walled = await resonate(box(sides, 0.4), { boundaries: COPPER });
  yield atMost(
    'Q of a copper box',
    worstError(column(walled, 'q'), [boxWallQ(sides, 5.8e7)]),
    1e-3,
    '',
    effort(walled),
  );

  const filled = {
    units: 'cm',
    materials: { ptfe: { epsilon: 2.08, lossTangent: 4e-4 } },
    regions: { '*': 'ptfe' },
    study: { count: 4 },
  };
  const cylinders = [
    ['solids', [{ name: 'can', type: 'cylinder', radius: 2.74, height: 5.48 }]],
    ...(data ? ['tet', 'prism', 'hex'] : []).map((kind) => [
      `Palace's ${kind} mesh`,
      join(data, 'reference', 'meshes', 'palace', `cylinder_${kind}.msh`),
    ]),
  ];
  for (const [name, geometry] of cylinders) {
    const found = await resonate(geometry, filled);
    yield atMost(
      `Cylinder from ${name}, frequencies`,
      worstError(column(found, 'frequency_hz'), CYLINDER_HERTZ),
      1e-3,
      '',
      effort(found),
    );
    yield atMost('Its Q', worstError(column(found, 'q'), Array(4).fill(2500)), 1e-2);
  }
}

export async function* singularModes() {
  for (const [name, height, exact, limit] of [
    ['Thick L', 1, THICK_L, 1e-4],
    ['Fichera', 2, FICHERA, 1e-3],
  ]) {
    for (const [source, geometry, settings] of [
      ['a mesh', notched(height, 0.8)],
      ['solids', ...notchedSolids(height)],
    ]) {
      const found = await resonate(geometry, { ...settings, study: { count: exact.length } });
      yield atMost(
        `${name} from ${source}, k²`,
        worstError(found.modes.map(squareOf), exact),
        limit,
        '',
        effort(found),
      );
    }
  }
}
