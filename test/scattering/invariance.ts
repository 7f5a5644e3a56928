// What must not change the answer.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { boresight } from '../cli/boresight.ts';
import { meshWithGmsh } from '../gmsh.ts';
import { amplitudes, caseFile, difference, inFolder } from './cases.ts';

/** A coated ball with a metal fin, in format 2.2. */
const GEO = `SetFactory("OpenCASCADE"); Sphere(1) = {0, 0, 0, 0.2}; Sphere(2) = {0, 0, 0, 0.13};
  BooleanDifference(3) = { Volume{1}; Delete; } { Volume{2}; Delete; };
  Rectangle(10) = {0.16, -0.05, 0.01, 0.2, 0.1}; BooleanFragments { Volume{3}; Surface{10}; Delete; } {}
  Physical Volume("coat") = {Volume{:}}; Physical Surface("fin") = Surface In BoundingBox {0, -1, 0, 1, 1, 0.02};
  Mesh.MeshSizeMax = 0.12;`;
const PHYSICS = {
  materials: { m: { epsilon: [3, 1] } },
  regions: { coat: 'm' },
  boundaries: { fin: 'pec' },
  solver: { order: 2 },
};

function editSection(text, name, edit) {
  const pattern = new RegExp(`(?<=\\$${name}\\n\\d+\\n)[^$]*(?=\\n\\$End)`);
  return text.replace(pattern, (body) =>
    edit(body.split('\n').map((line) => line.split(' ')))
      .map((row) => row.join(' '))
      .join('\n'),
  );
}

function inMillimetres(text) {
  return editSection(text, 'Nodes', (rows) => rows.map(([tag, ...point]) => [tag, ...point.map((x) => 1000 * x)]));
}

/** Scatters the node tags, reverses the elements, and turns every other triangle over. */
function renumbered(text) {
  const tag = (old) => (old * 7919) % 100_003;
  const nodes = editSection(text, 'Nodes', (rows) => rows.map(([old, ...point]) => [tag(old), ...point]).reverse());
  return editSection(nodes, 'Elements', (rows) =>
    rows.reverse().map((row, i) => {
      const corners = row.slice(5).map(tag);
      const turned = corners.length === 6 && i % 2 ? [1, 0, 2, 3, 5, 4].map((k) => corners[k]) : corners;
      return [i + 1, ...row.slice(1, 5), ...turned];
    }),
  );
}

export const VARIATIONS = {
  'the length unit': { edit: inMillimetres, units: 'mm' },
  'the numbering': { edit: renumbered },
  'the thread count': { threads: 3 },
  'the BLAS provider': { env: { BORESIGHT_BLAS: 'wasm' } },
};

async function solve({ edit = (text) => text, units = 'm', threads = 1, env = {} }) {
  const text = edit(readFileSync(meshWithGmsh(GEO, ['-3', '-order', '2', '-format', 'msh22']), 'utf8'));
  const { bistatic } = await inFolder(caseFile('model.msh', { ...PHYSICS, units }), (path, out) => {
    writeFileSync(join(dirname(path), 'model.msh'), text);
    const { status, stderr } = boresight(['solve', path, '--out', out, '--threads', String(threads)], { env });
    if (status !== 0) throw new Error(stderr);
  });
  return amplitudes(bistatic);
}

let plain;

/** The relative change of the amplitudes. */
export async function changeWith(variation) {
  plain ??= await solve({});
  return difference(await solve(variation), plain);
}
