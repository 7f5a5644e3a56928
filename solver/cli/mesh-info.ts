// boresight mesh-info FILE [--json]
import { InputError, textOf } from '../errors.ts';
import { boundingBox, elementsOf, type Mesh } from '../mesh/mesh.ts';
import { readMsh } from '../mesh/msh/read.ts';
import { prepareMesh } from '../mesh/prepare.ts';
import { counted } from '../studies/amounts.ts';
import { printColumns, printMessage } from './print.ts';

interface GroupInfo {
  dimension: number;
  tag: number;
  name?: string;
  /** Points and curves are not counted. */
  elements?: number;
}

const KINDS = ['point', 'curve', 'surface', 'volume'];

export function meshInfo(path: string, flags: { json?: boolean }): void {
  const { mesh, version, binary, nodeCount, counts, notices } = readMsh(path);
  const checks = examine(mesh, path);
  const info = {
    version,
    binary,
    order: mesh.order,
    nodes: nodeCount,
    tetrahedra: mesh.tetrahedra.count,
    triangles: mesh.triangles.count,
    elementsInFile: counts,
    boundingBox: boundingBox(mesh),
    groups: listGroups(mesh),
    notices: [...notices, ...checks.notices],
    warnings: checks.warnings,
  };
  if (flags.json) return console.log(JSON.stringify(info, undefined, 2));

  const { min, max } = info.boundingBox;
  const short = (x: number): number => Number(x.toPrecision(6));
  console.log(`${path}: MSH ${version}, ${binary ? 'binary' : 'text'}, geometry of order ${mesh.order}`);
  printColumns([
    ['Elements', `${countOf(3, info.tetrahedra)} and ${countOf(2, info.triangles)}, on ${counted(nodeCount, 'node')}`],
    ['Extent', ['x', 'y', 'z'].map((axis, i) => `${axis} ${short(min[i])} to ${short(max[i])}`).join(', ')],
  ]);
  console.log(info.groups.length > 0 ? 'Physical groups' : 'No physical groups: in a case, write "*" for everything.');
  printColumns(
    info.groups.map(({ dimension, tag, name, elements }) => [
      KINDS[dimension],
      `${tag}`,
      name === undefined ? '' : JSON.stringify(name),
      elements === undefined ? '' : countOf(dimension, elements),
    ]),
  );
  info.notices.forEach((text) => printMessage('notice', text));
  info.warnings.forEach((text) => printMessage('warning', text));
}

function countOf(dimension: number, count: number): string {
  return dimension === 3 ? counted(count, 'tetrahedron', 'tetrahedra') : counted(count, 'triangle');
}

/** What would stop a solve is only a warning here: the user may be looking for just that. */
function examine(mesh: Mesh, path: string): { notices: string[]; warnings: string[] } {
  try {
    const { notices, warnings } = prepareMesh(mesh, { path, unit: { name: 'in mesh units', metres: 1 } });
    return { notices: notices.map(textOf), warnings: warnings.map(textOf) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { notices: [], warnings: [error.message] };
  }
}

function listGroups(mesh: Mesh): GroupInfo[] {
  const sizes = ([2, 3] as const).map((dimension) => {
    const sizeOfPart: number[] = [];
    for (const part of elementsOf(mesh, dimension).parts) sizeOfPart[part] = (sizeOfPart[part] ?? 0) + 1;
    return sizeOfPart;
  });
  return mesh.groups.map(({ dimension, tag, name, parts }) => ({
    dimension,
    tag,
    name,
    elements: dimension < 2 ? undefined : parts.reduce((sum, part) => sum + (sizes[dimension - 2][part] ?? 0), 0),
  }));
}
