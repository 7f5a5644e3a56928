// The data of a chamber as an instrument would give them, and their inversion.
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { add, complex, multiply, scale } from '../../solver/math/complex.ts';
import { seededRandom } from '../../solver/math/random.ts';
import { networksOf } from '../../solver/results/network/table.ts';
import { readRun } from '../../solver/results/read.ts';
import { rowsOf } from '../../solver/results/rows.ts';
import { touchstoneText } from '../../solver/results/touchstone/write.ts';
import { meshWithGmsh } from '../gmsh.ts';
import { inFolder, solveWarm } from '../scattering/cases.ts';

/** Of an `antenna` case. */
export async function networksOfCase(file) {
  const { tables } = await inFolder(file, (path, out) => solveWarm(path, { out }).then(() => readRun(out)));
  return networksOf(tables.find(({ name }) => name === 'network'));
}

/** Each entry gets a complex normal error of its own, whose root mean square is `share` of its size. */
export function withNoise(networks, share, seed) {
  const random = seededRandom(seed);
  const error = () => {
    const [size, phase] = [share * Math.sqrt(-Math.log(random())), 2 * Math.PI * random()];
    return complex(size * Math.cos(phase), size * Math.sin(phase));
  };
  return mapEntries(networks, (value) => add(value, multiply(value, error())));
}

/** Each port is behind a cable with a loss and a delay of its own. */
export function throughCables(networks) {
  const cable = (port) => scale(complex(Math.cos(2 * port + 1), Math.sin(2 * port + 1)), 0.9 - 0.05 * port);
  return mapEntries(networks, (value, i, j) => multiply(value, multiply(cable(i), cable(j))));
}

export function mapEntries(networks, change) {
  return networks.map((network) => ({
    ...network,
    s: network.s.map((row, i) => row.map((value, j) => change(value, i, j))),
  }));
}

/** Writes the files of `data` and `empty` beside the case, and hands both paths to `use`. */
export function withData(file, files, use) {
  const entries = Object.entries(files).map(([key, networks]) => [key, `${key}.s${networks[0].s.length}p`]);
  const study = { ...file.study, data: undefined, empty: undefined, ...Object.fromEntries(entries) };
  return inFolder({ ...file, study }, (path, out) => {
    for (const [key, name] of entries) writeFileSync(join(dirname(path), name), touchstoneText(files[key]));
    return use(path, out);
  });
}

/** The summary, and the rows of each table under its name. */
export function tomogramOf(file, files, options = {}) {
  return withData(file, files, async (path, out) => {
    const summary = await solveWarm(path, { out, ...options });
    return { summary, ...Object.fromEntries(readRun(out).tables.map((table) => [table.name, rowsOf(table)])) };
  });
}

/** A flat octagon with a guide on each side and a disc in it, one layer of straight cells high. Lengths are in mm. */
export function octagon({ x, y, radius }, size) {
  const turned = (u, v, angle) => [
    u * Math.cos(angle) - v * Math.sin(angle),
    u * Math.sin(angle) + v * Math.cos(angle),
  ];
  const sides = [...Array(8).keys()];
  const guide = [
    [62, -21],
    [75, -21],
    [75, 21],
    [62, 21],
  ];
  const rim = sides.flatMap((i) => guide.map(([u, v]) => turned(u, v, (i * Math.PI) / 4)));
  const disc = Array.from({ length: 12 }, (_, i) => turned(radius, 0, (i * Math.PI) / 6)).map(([u, v]) => [
    x + u,
    y + v,
  ]);
  const loop = (points, first, tag) =>
    [
      ...points.map(([u, v], i) => `Point(${first + i}) = {${u}, ${v}, 0, ${size}};`),
      ...points.map((_, i) => `Line(${first + i}) = {${first + i}, ${first + ((i + 1) % points.length)}};`),
      `Curve Loop(${tag}) = {${first}:${first + points.length - 1}};`,
    ].join('\n');
  const geo = `${loop(rim, 1, 1)}\n${loop(disc, 101, 2)}
    Plane Surface(1) = {1, 2}; Plane Surface(2) = {2};
    a[] = Extrude{0, 0, 15}{Surface{1}; Layers{1};}; b[] = Extrude{0, 0, 15}{Surface{2}; Layers{1};};
    Physical Volume("bath") = {a[1]}; Physical Volume("disc") = {b[1]};
    ${sides.map((i) => `Physical Surface("port${i}") = {a[${3 + 4 * i}]};`).join(' ')}
    Physical Surface("walls") = {1, 2, a[0], b[0], ${rim.flatMap((_, i) => (i % 4 === 1 ? [] : `a[${2 + i}]`))}};`;
  return {
    units: 'mm',
    geometry: { mesh: meshWithGmsh(geo, ['-3']) },
    materials: { liquid: { epsilon: [20, 3] } },
    regions: { '*': 'liquid' },
    boundaries: { walls: 'pec' },
    ports: sides.map((i) => ({ type: 'wave', surface: `port${i}`, direction: [0, 0, 1] })),
    solver: { order: 2 },
  };
}
