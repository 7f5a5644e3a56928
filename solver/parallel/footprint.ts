// The memory of the whole process, from that of the arrays of its solve.

/** Node with the solver's code and libraries, and each worker once it has run a kernel. */
const RESTING_BYTES = { process: 100e6, thread: 20e6 };
/** Heaps and the buffers of BLAS grow with the solve: by this share of its arrays, up to so much for each thread. */
const GROWTH = { share: 0.3, thread: 20e6 };
/** The mesh, its topology and the carriers. */
const BYTES_PER_ELEMENT = 550;

export type MeshSize = Record<'tetrahedra' | 'triangles', { count: number }>;

/** The peak of a solve whose arrays take `arrayBytes`. `images` counts the mesh's mirror images, itself included. */
export function processBytes(arrayBytes: number, threads: number, mesh?: MeshSize, images = 1): number {
  const elements = mesh ? images * (mesh.tetrahedra.count + mesh.triangles.count) : 0;
  const growth = Math.min(GROWTH.share * arrayBytes, GROWTH.thread * threads);
  return RESTING_BYTES.process + RESTING_BYTES.thread * threads + BYTES_PER_ELEMENT * elements + arrayBytes + growth;
}

/** The same resources, with only the memory that is left for arrays: the inverse of `processBytes`. */
export function roomForArrays<Means extends { threads: number; memoryBytes: number }>(
  resources: Means,
  mesh: MeshSize,
): Means {
  const left = resources.memoryBytes - processBytes(0, resources.threads, mesh);
  return { ...resources, memoryBytes: Math.max(left / (1 + GROWTH.share), left - GROWTH.thread * resources.threads) };
}
