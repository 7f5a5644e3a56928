// The volume solution that a run has kept, as the app and the report show it.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Case } from '../../case/read.ts';
import { InputError } from '../../errors.ts';
import { boundingBox, type Mesh } from '../../mesh/mesh.ts';
import { boundsWithImage, symmetryPlanes, type MirrorPlane } from '../../mesh/mirror-plane.ts';
import type { Field } from '../../results/results.ts';
import type { Scene } from '../../results/scene.ts';
import { keptFrequencies, readSolutionFile, SHARED_SOLUTION } from '../../results/solution-files.ts';
import { resolveKeys } from '../model/groups.ts';
import { readPlanes } from '../model/planes.ts';
import type { OwnVolume, SharedVolume } from './outputs.ts';
import { readOnPatches, type Patches } from './patches.ts';
import { skinPatches } from './skin.ts';
import { slicePatches, type Square } from './slice.ts';
import type { Reading, VolumeSolution } from './solution.ts';

/** What there is to choose from. */
export interface VolumeOutline extends Pick<VolumeSolution, 'states' | 'coordinate' | 'isReal' | 'displacement'> {
  /** Each has as many components as its quantity. */
  readings: Pick<Reading, 'name' | 'title' | 'unit' | 'components'>[];
  /** Of the skin and its images in the symmetry planes, in metres. */
  bounds: Scene['bounds'];
  /** Whether air lies round it. */
  hasAir: boolean;
}

export interface VolumeRequest {
  state: number;
  reading: string;
  /** Without one, it is the skin. */
  slice?: Square;
}

/** A view asks again at every click, so the last run stays in memory with its skin and a slice across each axis. */
let latest:
  | { stamp: string; shared: SharedVolume['volume']; skin?: Patches; slices: { key: string; patches: Patches }[] }
  | undefined;

export class KeptVolume {
  private readonly solution: VolumeSolution;
  private readonly cache: NonNullable<typeof latest>;
  private readonly air: Set<number>;
  private readonly mirrors: MirrorPlane[];

  /** `files` are those of the run, and `given` is its case on its mesh. */
  constructor(folder: string, files: string[], given: Case, frequency: number) {
    const [, name] =
      [...keptFrequencies(files)].find(([kept]) => Math.abs(kept - frequency) <= 1e-11 * frequency) ?? [];
    if (!name) throw new InputError('The run has kept no solution here. Solve again, with "keepSolution" on.');
    this.cache = sharedOf(folder);
    const { spaces, ...shared } = this.cache.shared;
    const { values, ...own } = readSolutionFile(folder, name) as OwnVolume;
    this.solution = { ...shared, ...own, expansions: spaces.map((space, i) => ({ space, values: values[i] })) };
    this.air = surroundingsOf(given, shared.mesh);
    this.mirrors = symmetryPlanes({ planes: readPlanes(given) });
  }

  get outline(): VolumeOutline {
    const { mesh, cells, states, coordinate, isReal, displacement, readings } = this.solution;
    return {
      states,
      coordinate,
      isReal,
      displacement,
      readings: readings.map(({ name, title, unit, components, reduced }) => ({
        name,
        title,
        unit,
        components: reduced ? 1 : components,
      })),
      bounds: this.mirrors.reduce(boundsWithImage, boundingBox({ coordinates: this.skin.points })),
      hasAir: cells.some((cell) => this.air.has(mesh.tetrahedra.parts[cell])),
    };
  }

  /** Its quantities are the reading, and then the displacement if there is one. */
  read({ state, reading, slice }: VolumeRequest): Field {
    const { solution, cache } = this;
    if (!(state in solution.states && solution.readings.some(({ name }) => name === reading)))
      throw new InputError(`The run has no "${reading}" in state ${state + 1}. Choose another.`);
    if (!slice) return readOnPatches(solution, this.skin, state, reading);
    const key = JSON.stringify(slice);
    if (cache.slices[slice.axis]?.key !== key)
      cache.slices[slice.axis] = { key, patches: slicePatches(solution, slice) };
    return readOnPatches(solution, cache.slices[slice.axis].patches, state, reading);
  }

  get skin(): Patches {
    return (this.cache.skin ??= skinPatches(this.solution, this.air));
  }
}

function sharedOf(folder: string): NonNullable<typeof latest> {
  const { ino, size, mtimeMs } = statSync(join(folder, SHARED_SOLUTION), { throwIfNoEntry: false }) ?? {};
  const stamp = [folder, ino, size, mtimeMs].join();
  if (latest?.stamp !== stamp)
    latest = { stamp, slices: [], shared: (readSolutionFile(folder, SHARED_SOLUTION) as SharedVolume).volume };
  return latest;
}

/** The parts that are air. That of a cavity or a chamber is its body. */
function surroundingsOf({ file: { regions, study }, place }: Case, mesh: Mesh): Set<number> {
  if (study.type === 'modes' || study.type === 'tomography') return new Set();
  const { keyOfPart } = resolveKeys(mesh, 3, new Map(Object.entries(regions)), () => place);
  return new Set([...new Set(mesh.tetrahedra.parts)].filter((part) => regions[keyOfPart.get(part) ?? '*'] === 'air'));
}
