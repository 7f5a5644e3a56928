// The time that assembly takes.
import type { Mesh } from '../mesh/mesh.ts';

const PER_ELEMENT_ENTRY = { straight: 20e-9, curved: 100e-9 };

/** On one 4 GHz core, for so many entries of element matrices in all. */
export function assemblySeconds(mesh: Pick<Mesh, 'order'>, entries: number): number {
  return entries * PER_ELEMENT_ENTRY[mesh.order > 1 ? 'curved' : 'straight'];
}
