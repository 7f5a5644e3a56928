// What to tell a user who names a file of another format.
import { basename, extname } from 'node:path';

/** A command that the user can paste, whatever the file is called. */
function gmshCommand(path: string, options: string): string {
  const word = (text: string): string => (/^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  return `gmsh ${word(path)} ${options} -o ${word(`${basename(path, extname(path))}-41.msh`)}`;
}

export function convertCommand(path: string): string {
  return gmshCommand(path, '-save -format msh41');
}

/** The cause and the cure, if a file is what holds or stands for the `thing`, such as "mesh". */
export function describeWrapper(bytes: Buffer, thing: string): string | undefined {
  const text = bytes.toString('latin1', 0, 200).replace(/^\xef\xbb\xbf/, '');
  const magic = bytes.toString('hex', 0, 4);
  if (magic.startsWith('1f8b')) return `this is a gzip archive, not a ${thing}. Unpack it first, with gunzip.`;
  if (magic === '504b0304') return `this is a zip archive, not a ${thing}. Unpack it first.`;
  if (magic === 'fffe0000' || magic === '0000feff') return 'this text is in UTF-32. Save it as UTF-8.';
  if (text.startsWith('version https://git-lfs')) {
    return `this is a Git LFS pointer, not the ${thing} itself. Fetch the ${thing} with: git lfs pull`;
  }
  if (/^\s*<(!doctype html|html)/i.test(text)) return `this is a web page, not a ${thing}. Download the raw file.`;
  return undefined;
}

/** The cause and the cure, from the first bytes of a file that does not begin like a mesh. */
export function describeForeignFile(path: string, head: Buffer, size: number): string {
  const text = head.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  const extension = extname(path).toLowerCase();
  const solid = `{ "type": "import", "name": "part", "file": ${JSON.stringify(basename(path))} }`;
  const importIt = `Import it, with "geometry": { "solids": [${solid}] }`;
  if (text.trim() === '') return 'the file is empty. Save the mesh again from Gmsh.';
  const wrapper = describeWrapper(head, 'mesh');
  if (wrapper) return wrapper;
  if (/^\s*solid\b/i.test(text) || (head.length >= 84 && size === 84 + 50 * head.readUInt32LE(80))) {
    return `this is an STL surface, not a Gmsh mesh. ${importIt}`;
  }
  if (/^\s*ISO-10303-21/.test(text)) return `this is a STEP model, not a mesh. ${importIt}`;
  if (/^\s*\(\s*\d+\s/.test(text)) {
    return 'this is an ANSYS Fluent mesh, which shares only its extension with Gmsh. Export it as Nastran (.bdf) and convert that with Gmsh.';
  }
  if (extension === '.geo' || /\b(SetFactory|Point|Sphere|Box|Cylinder)\s*\(/.test(text)) {
    return `this is a Gmsh geometry script, not a mesh. Mesh it with: ${gmshCommand(path, '-3 -order 2')}`;
  }
  if (['.iges', '.igs', '.brep'].includes(extension)) return `this is a CAD model, not a mesh. ${importIt}`;
  return `this is not a Gmsh mesh, which begins with $MeshFormat. If Gmsh can open it, convert it with: ${convertCommand(path)}`;
}
