// How CAD files are known by their names. The renderer and the host both use this file.

export const CAD_EXTENSIONS = ['step', 'stp', 'iges', 'igs', 'brep', 'brp', 'stl'];

export function isCadFile(name: string): boolean {
  return CAD_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

/** A name for the solid that imports a file, without the marks that keys of faces and copies use. */
export function solidNameOf(file: string): string {
  const stem = file.replace(/^.*[\\/]|\.\w+$/g, '');
  const name = stem.replace(/[.[\]*\p{Cc}]+/gu, ' ').trim();
  return name === '' || name in Object.prototype ? 'part' : name;
}
