// Meshes an assembly with Gmsh, trying again in other ways until the mesh is sound.
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Cancelled, SolveError, type Finding } from '../../errors.ts';
import { scaleMesh } from '../../mesh/mesh.ts';
import { mshFile } from '../../mesh/msh/write.ts';
import type { Assembly, Work } from '../assembly.ts';
import { cached, findCached, type CacheEntry, type CacheKey } from '../cache.ts';
import { readGmshOutput } from '../gmsh-output.ts';
import { runGmsh } from '../gmsh.ts';
import { findEmpty, judgeMesh, type Failure, type Judged } from './judge.ts';
import { extrudeCoats } from './layers.ts';
import { planMesh, type MeshPlan } from './plan.ts';
import type { MeshRequest } from './request.ts';
import { meshingScript, OUTPUT, type Method } from './script.ts';

export interface MadeMesh {
  /** A file in the cache. */
  path: string;
  warnings: Finding[];
}

/** Raise it when the same request would now give another mesh. */
const REVISION = 3;
const [MESH, WARNINGS] = ['mesh.msh', 'warnings.json'];

/** In the order in which they are tried. */
const ATTEMPTS: (Method & { extrude: boolean; scale: number })[] = [
  { extrude: true, scale: 1 },
  { extrude: true, scale: 0.8, adapt: true },
  { extrude: false, scale: 1, optimise: true },
  { extrude: false, scale: 0.6 },
  { extrude: false, scale: 0.4, adapt: true },
];
/** Gmsh's optimiser takes minutes on more elements. */
const MOST_OPTIMISED = 5000;
/** A usable mesh is not given up for one that is this many times as large. */
const MOST_GROWTH = 2.5;

const STAGES: [line: RegExp, stage: string, fraction: number][] = [
  [/Meshing 1D/, 'Meshing edges', 0.05],
  [/Meshing 2D/, 'Meshing faces', 0.15],
  [/Meshing 3D/, 'Meshing volumes', 0.45],
  [/Meshing order/, 'Curving elements', 0.65],
];

export async function findMesh(assembly: Assembly, request: MeshRequest): Promise<MadeMesh | undefined> {
  const entry = await findCached(keyOf(assembly, request));
  return entry && madeMesh(entry);
}

/** `admit` throws if a mesh is too large to be made. */
export async function makeMesh(
  assembly: Assembly,
  request: MeshRequest,
  admit: (plan: MeshPlan) => void,
  work: Work,
): Promise<MadeMesh> {
  const entry = await cached(keyOf(assembly, request), async () => {
    const { mesh, warnings } = await bestMesh(assembly, request, admit, work);
    work.onStep?.('Saving the mesh', 0.95);
    const content = mshFile(scaleMesh(mesh, 1 / request.unit.metres), request.groups);
    return { [MESH]: content, [WARNINGS]: Buffer.from(JSON.stringify(warnings)) };
  });
  return madeMesh(entry);
}

function keyOf({ identity }: Assembly, request: MeshRequest): CacheKey {
  return [`mesh ${REVISION}`, identity, JSON.stringify(request)];
}

function madeMesh({ folder, files }: CacheEntry): MadeMesh {
  return { path: join(folder, MESH), warnings: JSON.parse(String(files[WARNINGS])) as Finding[] };
}

async function bestMesh(
  assembly: Assembly,
  request: MeshRequest,
  admit: (plan: MeshPlan) => void,
  work: Work,
): Promise<Judged> {
  let [best, failure, firstCount]: [Judged?, Failure?, number?] = [];
  for (const [i, attempt] of ATTEMPTS.entries()) {
    const plan = planMesh(assembly, request, attempt);
    const count = plan.expected.tetrahedra + plan.expected.triangles;
    firstCount ??= count;
    if (best && count > MOST_GROWTH * firstCount) continue;
    if (!best) admit(plan);
    const method = { ...attempt, optimise: attempt.optimise && count < MOST_OPTIMISED };
    const onStep: Work['onStep'] = (stage, share) => work.onStep?.(i > 0 ? `${stage}, attempt ${i + 1}` : stage, share);
    const outcome = await tryMesh(assembly, request, plan, method, { ...work, onStep });
    // Lets a signal through that came while the mesh was checked.
    await setImmediate();
    if (work.signal?.aborted) throw new Cancelled('Meshing was cancelled.');
    if (typeof outcome === 'string') failure ??= outcome;
    else if (!best || outcome.flaws < best.flaws) best = outcome;
    if (best?.flaws === 0) break;
  }
  if (best) return best;
  throw new SolveError({
    message:
      `Gmsh could not mesh ${failure}. Look there for a sliver, a hairline gap or bodies that only just touch, ` +
      'and let them overlap or part clearly; or set a smaller size there.',
    path: ['geometry', 'meshing'],
  });
}

async function tryMesh(
  assembly: Assembly,
  request: MeshRequest,
  { sizes, coats }: MeshPlan,
  method: Method,
  { signal, onStep }: Work,
): Promise<Judged | Failure> {
  const onLine = (line: string): void => {
    const found = STAGES.find(([pattern]) => pattern.test(line));
    if (found) onStep?.(found[1], found[2]);
  };
  const script = meshingScript(assembly, sizes, method);
  const { outputs } = await runGmsh({ script, files: assembly.files, outputs: [OUTPUT], signal, onLine });
  onStep?.('Checking the mesh', 0.8);
  const read = outputs[OUTPUT] && (await readGmshOutput(outputs[OUTPUT]));
  if (!read) return 'the solids';
  const empty = findEmpty(read, assembly, sizes);
  if (empty) return empty;
  const scaled = scaleMesh(read, assembly.metres);
  const mesh = coats.length > 0 ? extrudeCoats(scaled, coats, assembly) : scaled;
  return mesh ? judgeMesh(mesh, assembly, request) : 'the coat';
}
