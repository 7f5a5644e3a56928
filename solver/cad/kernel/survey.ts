// Lofts and imports are built once alone, to learn their size and where each of their faces lies. Formulas are fitted.
import { locate } from '../../case/read.ts';
import { InputError, type Finding } from '../../errors.ts';
import type { Place } from '../../case/document.ts';
import type { Work } from '../assembly.ts';
import { readCadFile, type CadFile } from '../import/read.ts';
import { apply, extentOf, IDENTITY, joinBounds, vectorOf } from '../solids/affine.ts';
import { withPlacesMoved } from '../solids/fields.ts';
import type { Form } from '../solids/solid.ts';
import { facetsByFace, type Facets } from './facets.ts';
import { inspect, listsByKey, writeInspection } from './inspect.ts';
import { Script, unitFor } from './script.ts';
import { boundsOfForm, mapOf, type Leaf, type Survey } from './shape.ts';
import { noticesOfFit } from './spline-cube.ts';
import { writeLeaf } from './write-leaf.ts';

/** Where the case's files are found, and what they are read in. */
export interface Source {
  path: string;
  /** That of the list of solids. */
  place: Place;
  metres: number;
}

/** Gives each leaf that needs one its survey, and returns the notices on the files and the fits. */
export async function surveyLeaves(leaves: Leaf[], source: Source, work: Work): Promise<Finding[]> {
  const notices: Finding[] = [];
  const known = new Map<string, Survey>();
  const fitted = new Set<Form>();
  for (const leaf of leaves) {
    const { form, solid } = leaf;
    if (form.kind === 'formula' && !fitted.has(form)) {
      fitted.add(form);
      const found = withPlacesMoved(
        () => noticesOfFit(form),
        () => mapOf(leaf),
      );
      notices.push(...found.map((each) => ({ ...each, place: each.place && apply(mapOf(leaf), each.place) })));
    }
    if (form.kind !== 'loft' && form.kind !== 'import') continue;
    const key = JSON.stringify([solid.index, form]);
    leaf.survey = known.get(key);
    if (leaf.survey) continue;
    if (form.kind === 'loft') leaf.survey = await surveyLoft(leaf, form, work);
    else {
      const place = source.place.at(solid.index, 'file');
      const file = await readImport(leaf, form, source, work);
      notices.push(...file.notices.map((notice) => place.finding(notice)));
      leaf.survey = await surveyImport(leaf, file, work);
    }
    known.set(key, leaf.survey);
  }
  return notices;
}

async function readImport(leaf: Leaf, form: Form & { kind: 'import' }, source: Source, work: Work): Promise<CadFile> {
  const place = source.place.at(leaf.solid.index, 'file');
  const path = locate(form.file, source.path, place);
  try {
    const { open, tolerance } = form;
    return await readCadFile(path, form.units, source.metres, { open, tolerance, signal: work.signal });
  } catch (error) {
    if (!(error instanceof InputError) || error.findings[0].path) throw error;
    const blame = ({ message, place: point }: Finding): Finding => ({
      ...leaf.solid.site.at('file').error(message).findings[0],
      ...(point && { place: apply(mapOf(leaf), point) }),
    });
    throw new InputError(error.findings.map(blame));
  }
}

async function surveyImport({ solid }: Leaf, { kind, bytes, scale }: CadFile, work: Work): Promise<Survey> {
  const file = { name: `import${solid.index}.${kind}`, bytes, scale };
  const script = new Script(scale);
  script.files[file.name] = bytes;
  script.begin({ solid, task: 'load the file', cure: 'Export it again as STEP' });
  script.stopIfEmpty(script.list(`ShapeFromFile("${file.name}")`));
  return { ...(await survey(script, solid, (tag) => `face${tag}`, work)), file };
}

async function surveyLoft(leaf: Leaf, form: Form & { kind: 'loft' }, work: Work): Promise<Survey> {
  const bounds = boundsOfForm(form);
  const script = new Script(unitFor(bounds));
  writeLeaf(script, { ...leaf, pose: IDENTITY });
  const nameOf = (_: number, { bounds: { min, max } }: Facets): string => {
    const isAt = ({ level }: { level: number }): boolean =>
      Math.abs(min[2] - level) + Math.abs(max[2] - level) < 1e-6 * extentOf(bounds);
    return isAt(form.sections[0]) ? 'base' : isAt(form.sections[form.sections.length - 1]) ? 'top' : 'side';
  };
  return survey(script, leaf.solid, nameOf, work);
}

async function survey(
  script: Script,
  solid: Leaf['solid'],
  nameOf: (tag: number, facets: Facets) => string,
  work: Work,
): Promise<Survey> {
  writeInspection(script, undefined, solid);
  const { rows, skin } = await inspect(script, [], work);
  const bodyOf = (tag: number): number => rows.volume.findIndex(([volume]) => volume === tag);
  const sides = listsByKey(rows.wall.map(([volume, face]) => [face, bodyOf(volume)]));
  const faces = [...facetsByFace(skin)].map(([tag, facets]) => ({
    name: nameOf(tag, facets),
    facets,
    bodies: sides.get(tag) ?? [],
  }));
  const bodies = rows.volume.map(([, , ...box]) => ({
    min: vectorOf((axis) => box[axis] * script.metres),
    max: vectorOf((axis) => box[3 + axis] * script.metres),
  }));
  return { faces, bodies, bounds: joinBounds([...bodies, ...faces.map(({ facets }) => facets.bounds)]) };
}
