// Small models with parameters in their materials, and the derivatives of their results by two ways.
import { readCase } from '../../solver/case/read.ts';
import { slopesOf } from '../../solver/design/derivatives.ts';
import { readVariable } from '../../solver/design/variables.ts';
import { scale, subtract } from '../../solver/math/complex.ts';
import { fromDecibels } from '../../solver/results/network/table.ts';
import { readRun } from '../../solver/results/read.ts';
import { rowsOf } from '../../solver/results/rows.ts';
import { meshWithGmsh } from '../gmsh.ts';
import { difference, inFolder, solveWarm } from '../scattering/cases.ts';

const STEP = 1e-4;

export const tablesOf = (file) =>
  inFolder(file, async (path, out) => {
    const summary = await solveWarm(path, { out });
    return { summary, tables: readRun(out).tables, given: await readCase(path) };
  });

/** For each parameter, the relative distance of the adjoint derivatives from central differences of whole solves. */
export async function derivativeErrors(file, names = Object.keys(file.parameters)) {
  const { tables, given } = await tablesOf({ ...file, study: { ...file.study, derivatives: names } });
  const errors = {};
  for (const name of names) {
    const variable = readVariable(given, name, [], given.place);
    const step = STEP * (variable.nominal || 1);
    const at = async (steps) => {
      const parameters = { ...file.parameters, [name]: variable.write(variable.nominal + steps * step) };
      return (await tablesOf({ ...file, parameters })).tables;
    };
    const [above, below] = [await at(1), await at(-1)];
    const [adjoint, differenced] = [[], []];
    for (const table of tables) {
      const rows = [...rowsOf(table).keys()];
      for (const column of table.columns.filter(({ key }) => /_db(sm)?$/.test(key))) {
        const found = slopesOf({ table, column, rows }, variable, tables, given.scope);
        if (!found) continue;
        const [stem, size] = [column.key.replace(/_db(sm)?$/, ''), column.unit === 'dB' ? 1 : (4 * Math.PI) ** -0.5];
        const [a, b] = [above, below].map((all) =>
          rowsOf(all.find((each) => each.name === table.name)).map((row) =>
            fromDecibels(row[column.key], row[`${stem}_phase_deg`]),
          ),
        );
        adjoint.push(...found.slopes);
        differenced.push(...a.map((value, i) => scale(subtract(value, b[i]), size / (2 * step))));
      }
    }
    errors[name] = difference(adjoint, differenced);
  }
  return errors;
}

const within = (x0, y0, z0, x1, y1, z1) =>
  `Surface In BoundingBox{${[x0 - 1e-3, y0 - 1e-3, z0 - 1e-3, x1 + 1e-3, y1 + 1e-3, z1 + 1e-3]}}`;

const meshOf = (geo, size, order = 1) => ({
  mesh: meshWithGmsh(`SetFactory("OpenCASCADE");\n${geo}\nMesh.MeshSizeMin = ${size}; Mesh.MeshSizeMax = ${size};`, [
    '-3',
    '-order',
    `${order}`,
  ]),
});

/** Two cubes with a film between them and a lid on one, and a free plate of each kind. It stands on z = 0 and x = 0. */
export function stack(rest = {}, study = {}) {
  const geometry = meshOf(
    `Box(1) = {0, 0, 0, 0.2, 0.2, 0.2}; Box(2) = {0, 0, 0.2, 0.2, 0.2, 0.2}; Coherence;
    Rectangle(101) = {0, 0.3, 0.1, 0.2, 0.2}; Rectangle(102) = {0, 0.3, 0.3, 0.2, 0.2};
    Physical Volume("lower") = {1}; Physical Volume("upper") = {2};
    Physical Surface("film") = {${within(0, 0, 0.2, 0.2, 0.2, 0.2)}, ${within(0, 0, 0, 0, 0.2, 0.2)}};
    Physical Surface("lid") = ${within(0, 0, 0.4, 0.2, 0.2, 0.4)};
    Physical Surface("card") = {101}; Physical Surface("tile") = {102};
    Transfinite Curve{:} = 2; Transfinite Surface{:}; Transfinite Volume{:};`,
    1,
  );
  return {
    units: 'm',
    parameters: { er: 3, sigma: '20 mS/m', mu: 1.5, film: 200, twin: '200 ohm', depth: '30 mm' },
    geometry,
    materials: {
      a: { epsilon: 'er', conductivity: 'sigma' },
      b: {
        epsilon: [
          ['er', 0.2, 0],
          [0.2, 2, 0],
          [0, 0, 2],
        ],
        mu: ['mu', 'mu / 5'],
      },
      c: { epsilon: [7, 2] },
    },
    regions: { lower: 'a', upper: 'b' },
    boundaries: {
      film: { type: 'sheet', ohms: 'film' },
      card: { type: 'sheet', ohms: 'twin' },
      lid: { type: 'coated', layers: [{ material: 'c', thickness: 'depth' }] },
      tile: { type: 'impedance', ohms: ['film / 2', 'er * 10'] },
    },
    study: {
      type: 'rcs',
      frequencies: 3e8,
      monostatic: { theta: [20, 70], phi: 25 },
      bistatic: { incident: { theta: [10, 50], phi: 200 }, theta: [15, 45, 80], phi: 70 },
      ...study,
    },
    solver: { order: 1 },
    ...rest,
  };
}

/** A guide in three pieces, whose middle one has a filling and a lossy floor. */
export function guide(rest = {}) {
  const geometry = meshOf(
    `For i In {0:2}\n Box(i + 1) = {0, 0, 10 * i, 23, 10, 10};\n EndFor\n Coherence;
    Physical Volume("first") = {1}; Physical Volume("middle") = {2}; Physical Volume("last") = {3};
    a() = ${within(0, 0, 0, 23, 10, 0)}; b() = ${within(0, 0, 30, 23, 10, 30)}; c() = ${within(0, 0, 10, 23, 0, 20)};
    walls() = Abs(CombinedBoundary{Volume{:};}); walls() -= a(); walls() -= b(); walls() -= c();
    Physical Surface("in") = a(); Physical Surface("out") = b(); Physical Surface("floor") = c(); Physical Surface("walls") = walls();
    Transfinite Curve{:} = 2; Transfinite Surface{:}; Transfinite Volume{:};`,
    100,
  );
  return {
    units: 'mm',
    parameters: { er: 2, metal: 100 },
    geometry,
    materials: { filling: { epsilon: 'er', lossTangent: 0.01 } },
    regions: { '*': 'air', middle: 'filling' },
    boundaries: { walls: 'pec', floor: { type: 'conductor', conductivity: 'metal' } },
    ports: [
      { type: 'wave', surface: 'in', deembed: 4, impedance: [300, 40] },
      { type: 'wave', surface: 'out' },
    ],
    study: { type: 'antenna', frequencies: 10e9 },
    solver: { order: 2 },
    ...rest,
  };
}

/** A strip dipole of resistive film beside a dielectric cube. Its gap lies in free air. */
export function dipole(rest = {}) {
  const geometry = meshOf(
    `Box(1) = {-0.1, 0.1, 0.2, 0.2, 0.2, 0.2};
    Rectangle(101) = {-0.22, 0, 0.3, 0.2, 0.03}; Rectangle(102) = {-0.02, 0, 0.3, 0.04, 0.03}; Rectangle(103) = {0.02, 0, 0.3, 0.2, 0.03};
    BooleanFragments{Surface{101:103}; Delete;}{} Physical Volume("cube") = Volume{:};
    Physical Surface("arms") = {${within(-0.22, 0, 0.3, -0.02, 0.03, 0.3)}, ${within(0.02, 0, 0.3, 0.22, 0.03, 0.3)}};
    Physical Surface("gap") = ${within(-0.02, 0, 0.3, 0.02, 0.03, 0.3)};
    Transfinite Curve{:} = 2; Transfinite Surface{:}; Transfinite Volume{:};`,
    1,
  );
  return {
    units: 'm',
    parameters: { er: 4, film: 5 },
    geometry,
    materials: { glass: { epsilon: 'er' } },
    regions: { cube: 'glass' },
    boundaries: { arms: { type: 'sheet', ohms: 'film' } },
    ports: [{ type: 'lumped', surface: 'gap', direction: [1, 0, 0] }],
    study: { type: 'antenna', frequencies: 3e8 },
    solver: { order: 1 },
    ...rest,
  };
}

/** A film on a ferrite slab between two blocks of air. */
export function cell(rest = {}) {
  const geometry = meshOf(
    `For i In {0:2}\n Box(i + 1) = {0, 0, 4 * i, 4, 4, 4};\n EndFor\n Coherence;
    Physical Volume("gaps") = {1, 3}; Physical Volume("slab") = {2};
    Physical Surface("film") = ${within(0, 0, 8, 4, 4, 8)};
    ${[0, 4, 8].map((z) => `Periodic Surface{${within(4, 0, z, 4, 4, z + 4)}} = {${within(0, 0, z, 0, 4, z + 4)}} Translate{4, 0, 0}; Periodic Surface{${within(0, 4, z, 4, 4, z + 4)}} = {${within(0, 0, z, 4, 0, z + 4)}} Translate{0, 4, 0};`).join('\n')}
    Transfinite Curve{:} = 2;`,
    100,
  );
  return {
    units: 'mm',
    parameters: { kappa: 0.3, film: 300 },
    geometry,
    materials: {
      ferrite: {
        epsilon: 3,
        mu: [
          [1.2, [0, 'kappa'], 0],
          [[0, '-kappa'], 1.2, 0],
          [0, 0, 1],
        ],
      },
    },
    regions: { gaps: 'air', slab: 'ferrite' },
    boundaries: { film: { type: 'sheet', ohms: 'film' } },
    study: { type: 'periodic', frequencies: 8e9, incident: { theta: [0, 40], phi: 20 } },
    solver: { order: 1 },
    ...rest,
  };
}

/** A curved ball, for the quadrature of curved cells. */
export function ball(solver, study = {}) {
  return {
    units: 'm',
    parameters: { er: 3, mu: 1.4 },
    geometry: meshOf('Sphere(1) = {0, 0, 0, 0.15}; Physical Volume("ball") = {1};', 0.12, 2),
    materials: { a: { epsilon: ['er', 0.5], mu: 'mu' } },
    regions: { ball: 'a' },
    study: { type: 'rcs', frequencies: 3e8, monostatic: { theta: 40, phi: 25 }, ...study },
    solver,
  };
}

/** Its film lies in the symmetry plane too, and its plates end there. */
export function mirroredStack() {
  const materials = { ...stack().materials, b: { epsilon: 'er', mu: ['mu', 'mu / 5'] } };
  return stack({ materials, symmetry: { x: 'electric' }, ground: true });
}

/** The guide ends in a matched layer of its filling, or in a wall that absorbs. */
export function endedGuide(isLayer) {
  const { materials, boundaries, ports } = guide();
  return guide({
    materials: { ...materials, last: { epsilon: 'er', matchedLayer: isLayer && { attenuation: 20 } } },
    regions: { first: 'air', middle: 'filling', last: 'last' },
    boundaries: { ...boundaries, ...(!isLayer && { out: 'absorbing' }) },
    ports: ports.slice(0, 1),
  });
}
