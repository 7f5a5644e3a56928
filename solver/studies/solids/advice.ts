// Findings about a mesh, worded for a user who drew solids and never saw its file.
import type { Finding } from '../../errors.ts';

/** The cures for a mesh file that make no sense for a mesh that we made, with those that do. */
const CURES: [RegExp, string][] = [
  [/Join the parts in Gmsh.*/, 'Let the solids overlap or part clearly there, or set a smaller size.'],
  [/To keep the exact shape.*|Mesh (again, )?more finely there\./, 'Take a finer preset, or set a smaller size there.'],
  [/Give opposite sides the same triangles.*/, 'Move what only just meets a side, or set another size there.'],
  [/or mesh it more finely\./, 'or set a smaller size.'],
  [/Mesh more finely,/, 'Take a finer preset or a smaller size,'],
];

export function aboutSolids(finding: Finding, meshPath: string): Finding {
  const reword = (text: string): string =>
    CURES.reduce((worded, [cure, better]) => worded.replace(cure, better), text.replaceAll(`${meshPath}: `, ''));
  const { message, text, path } = finding;
  return {
    ...finding,
    message: reword(message),
    text: text && reword(text),
    path: path?.join() === 'geometry,mesh' ? ['geometry', 'meshing'] : path,
  };
}
