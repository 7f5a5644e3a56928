// The solids of a case as they are drawn. It reads only the keys that shape them, and leaves out the steps that fail.
import { assemble, type Setting } from '../cad/build.ts';
import { evaluateSolids, type SolidEntries } from '../cad/solids/evaluate.ts';
import { readDocument, type Place } from '../case/document.ts';
import { caseSchema } from '../case/schema.ts';
import { geometry, type SolidEntry } from '../case/schemas/geometry.ts';
import { Scope } from '../case/scope.ts';
import { LENGTH_UNITS } from '../case/units.ts';
import { explain } from '../case/validate.ts';
import { Cancelled, InputError, type Finding } from '../errors.ts';
import type { Scene } from '../results/scene.ts';
import { sceneOfAssembly } from '../scene/solids.ts';
import { Docket } from './docket.ts';
import type { Preview } from './protocol.ts';

/** OpenCASCADE can loop for ever, and nobody may be there to cancel it. */
const PATIENCE_SECONDS = 180;

const header = caseSchema.pick({ units: true, parameters: true }).strip();
const list = geometry.shape.solids.unwrap();

export async function previewCase(casePath: string, signal?: AbortSignal): Promise<Preview> {
  const docket = new Docket(casePath);
  const scene = await docket.attempt(async () => {
    const setting = { ...readSetting(casePath), signal };
    docket.metres = setting.unit.metres;
    const site = setting.place.at('geometry', 'solids');
    const written = site.value ?? [];
    if (!Array.isArray(written)) throw site.error('this is not a list of solids. Write a list, [ ... ].');
    const entries: (SolidEntry | undefined)[] = [];
    for (const index of written.keys()) entries.push(await docket.attempt(() => readEntry(site.at(index))));
    return drawWhatBuilds(entries, setting, docket);
  });
  return { scene, problems: docket.problems };
}

function readSetting(path: string): Setting {
  const place = readDocument(path);
  const { data, error } = header.safeParse(place.value);
  if (error) throw new InputError(explain(error.issues, place));
  const unit = { name: data.units, metres: LENGTH_UNITS[data.units] };
  const scope = new Scope(data.parameters, {}, unit.metres, place.at('parameters'), { lazy: true });
  return { path, place, unit, scope };
}

function readEntry(place: Place): SolidEntry {
  const { data, error } = list.element.safeParse(place.value);
  if (error) throw new InputError(explain(error.issues, place));
  return data;
}

async function drawWhatBuilds(
  given: SolidEntries,
  setting: Setting & { signal?: AbortSignal },
  docket: Docket,
  whole = given,
): Promise<Scene | undefined> {
  const entries = withoutOrphans(given, setting.place.at('geometry', 'solids'));
  if (entries.length > 0 && !entries.some(Boolean)) return undefined;
  try {
    const signals = [AbortSignal.timeout(1000 * PATIENCE_SECONDS), ...(setting.signal ? [setting.signal] : [])];
    const assembly = await assemble(entries, setting, { signal: AbortSignal.any(signals) });
    docket.note({ notices: assembly.notices, warnings: [] });
    return sceneOfAssembly(assembly, setting.unit.metres, (solid) => entries[solid]?.coating?.layers.at(-1)?.material);
  } catch (error) {
    if (error instanceof Cancelled && !setting.signal?.aborted) {
      const cause = `Gmsh has not built the solids after ${PATIENCE_SECONDS} seconds`;
      throw setting.place.at('geometry', 'solids').error(`${cause}. Use fewer copies, or a simpler import.`);
    }
    if (!(error instanceof InputError)) throw error;
    for (const finding of error.findings) if (!isOfLeftover(finding, entries, whole)) docket.add('error', finding);
    const rest = withoutBlamed(entries, error.findings, setting);
    return rest.some((entry, i) => entry !== entries[i]) ? drawWhatBuilds(rest, setting, docket, whole) : undefined;
  }
}

/** The operands of a Boolean that is left out become bodies, and may take each other's space. That is no fault of the case. */
function isOfLeftover({ path = [] }: Finding, entries: SolidEntries, whole: SolidEntries): boolean {
  const solid = path.length === 3 ? entries[Number(path[2])] : undefined;
  if (!solid || 'of' in solid) return false;
  return whole.some((step, index) => step && !entries[index] && 'of' in step && step.of.includes(solid.name));
}

/** A Boolean goes when one of its operands has gone. */
function withoutOrphans(entries: SolidEntries, site: Place): SolidEntries {
  const [gone, kept] = [new Set<unknown>(), new Set<string>()];
  return entries.map((entry, index) => {
    const isOrphan = entry && 'of' in entry && entry.of.some((name) => gone.has(name) && !kept.has(name));
    if (entry && !isOrphan) kept.add(entry.name);
    else gone.add(site.at(index, 'name').value);
    return isOrphan ? undefined : entry;
  });
}

/** A solid whose coating alone is at fault stays, bare. */
function withoutBlamed(entries: SolidEntries, findings: Finding[], { scope, place }: Setting): SolidEntries {
  const paths = findings.map(({ path = [] }) => path);
  const failsBy = (index: number): boolean => {
    try {
      evaluateSolids(entries.slice(0, index + 1), scope, place);
      return false;
    } catch {
      return true;
    }
  };
  // A fault in a parameter does not say who uses it.
  const user = paths.every(([key]) => key === 'parameters') ? [...entries.keys()].find(failsBy) : undefined;
  return entries.map((entry, index) => {
    const keys = paths.filter((path) => path[1] === 'solids' && path[2] === index).map((path) => path[3]);
    if (!entry || index === user || keys.some((key) => key !== 'coating')) return undefined;
    if (keys.length === 0) return entry;
    return entry.coating && { ...entry, coating: undefined };
  });
}
