// What a case asks of the mesh of its solids. It is plain data, and so part of the mesh's key in the cache.
import type { Meshing } from '../../case/schemas/geometry.ts';
import type { Vector } from '../../math/vector.ts';
import type { NamedGroup } from '../../mesh/msh/write.ts';
import type { MeshSource } from '../../mesh/place.ts';

export interface Spot {
  size: number;
  /** No further apart than `size`. They are made only once the mesh is known to fit. */
  points(): Vector[];
}

/** Lengths are in metres, and tags are those of the assembly. What is not listed is not meshed. */
export interface MeshRequest {
  preset: Meshing['preset'];
  /** The shortest one in free space. It is infinite for a static field. */
  wavelength: number;
  /** Whether the tetrahedra are all that is solved on, with no boundary elements. */
  inVolume?: true;
  /** The largest element anywhere but in added air. */
  size?: number;
  /** `index` is `wavelength` over the shortest one in the volume. */
  volumes: { tag: number; index: number; size?: number }[];
  /** A face conducts if currents flow on it, so that the field is singular at its edges. */
  faces: { tag: number; conducts: boolean; size?: number }[];
  /** Of an antenna, whose rims are graded for its impedance: the faces of its wave ports, if it has any. */
  driven?: { wavePorts: number[] };
  /** Coats whose faces have nothing assigned, by the keys of their volumes, with the layers from the body outwards. */
  coats: { body: string; layers: { key: string; thickness: number }[] }[];
  /** The physical groups of the file. */
  groups: NamedGroup[];
  /** The unit of the file. */
  unit: MeshSource['unit'];
}
