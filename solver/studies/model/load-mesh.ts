// Reads the mesh of a case, in metres and checked.
import type { Place } from '../../case/document.ts';
import type { Finding } from '../../errors.ts';
import { scaleMesh } from '../../mesh/mesh.ts';
import { readMsh, type MshFile } from '../../mesh/msh/read.ts';
import type { MeshSource } from '../../mesh/place.ts';
import { prepareMesh, type PreparedMesh } from '../../mesh/prepare.ts';

/** `top` is the top of the case, whose key for the mesh takes the blame for what is found. */
export function loadMesh(source: MeshSource, top: Place, read: (path: string) => MshFile = readMsh): PreparedMesh {
  const place = top.at('geometry', 'mesh');
  const blame = (finding: Finding): Finding => place.aboutFile(source.path, finding);
  return place.reading(source.path, () => {
    const file = read(source.path);
    const { notices, warnings, ...prepared } = prepareMesh(scaleMesh(file.mesh, source.unit.metres), source);
    const ofFile = file.notices.map((message) => ({ message }));
    return { ...prepared, notices: [...ofFile, ...notices].map(blame), warnings: warnings.map(blame) };
  });
}
