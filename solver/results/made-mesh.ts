// The files that a case with solids adds to its result folder.

export const MADE_MESH = 'mesh.msh';
/** The same case on that mesh. */
export const MESHED_CASE = 'meshed-case.json';
