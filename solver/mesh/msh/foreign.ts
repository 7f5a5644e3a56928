// What to tell a user who names a file of another format.
import { basename, extname } from 'node:path';

/** A command that the user can paste, whatever the file is called. */
export function gmshCommand(path: string, options: string): string {
  const word = (text: string): string => (/^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  return `gmsh ${word(path)} ${options} -o ${word(`${basename(path, extname(path))}-41.msh`)}`;
}

export function convertCommand(path: string): string {
  return gmshCommand(path, '-save -format msh41');
}

/** The cause and the cure, from the first bytes of a file that does not begin like a mesh. */
export function describeForeignFile(path: string, head: Buffer, size: number): string {
  const text = head.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  const magic = head.toString('hex', 0, 4);
  const extension = extname(path).toLowerCase();
  const meshIt = `Mesh it with: ${gmshCommand(path, '-3 -order 2')}`;
  if (text.trim() === '') return 'the file is empty. Save the mesh again from Gmsh.';
  if (magic.startsWith('1f8b')) return 'this is a gzip archive, not a mesh. Unpack it first, with gunzip.';
  if (magic === '504b0304') return 'this is a zip archive, not a mesh. Unpack it first.';
  if (magic === 'fffe0000' || magic === '0000feff') return 'this text is in UTF-32. Save it as UTF-8.';
  if (text.startsWith('version https://git-lfs')) {
    return 'this is a Git LFS pointer, not the mesh itself. Fetch the mesh with: git lfs pull';
  }
  if (/^\s*solid\b/.test(text) || (head.length >= 84 && size === 84 + 50 * head.readUInt32LE(80))) {
    return `this is an STL surface, not a Gmsh mesh. ${convertAs(path, '.stl')}`;
  }
  if (/^\s*ISO-10303-21/.test(text)) return `this is a STEP model, not a mesh. ${meshIt}`;
  if (/^\s*\(\s*\d+\s/.test(text)) {
    return 'this is an ANSYS Fluent mesh, which shares only its extension with Gmsh. Export it as Nastran (.bdf) and convert that with Gmsh.';
  }
  if (/^\s*<(!doctype html|html)/i.test(text)) return 'this is a web page, not a mesh. Download the raw file.';
  if (extension === '.geo' || /\b(SetFactory|Point|Sphere|Box|Cylinder)\s*\(/.test(text)) {
    return `this is a Gmsh geometry script, not a mesh. ${meshIt}`;
  }
  if (['.iges', '.igs', '.brep'].includes(extension)) return `this is a CAD model, not a mesh. ${meshIt}`;
  return `this is not a Gmsh mesh, which begins with $MeshFormat. If Gmsh can open it, convert it with: ${convertCommand(path)}`;
}

/** Gmsh goes by the extension. */
function convertAs(path: string, extension: string): string {
  if (extname(path).toLowerCase() === extension) return `Convert it with: ${convertCommand(path)}`;
  const renamed = path.slice(0, path.length - extname(path).length) + extension;
  return `Give it the extension ${extension} and convert it with: ${convertCommand(renamed)}`;
}
