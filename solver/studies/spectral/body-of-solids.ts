// The smooth body that the solids of a case make. A lone primitive or STL file is read as it is, and Gmsh builds the rest.
import type { Work } from '../../cad/assembly.ts';
import { readStlFile } from '../../cad/import/read.ts';
import { weldStl } from '../../cad/import/stl/convert.ts';
import { apply, boundsOf, compose } from '../../cad/solids/affine.ts';
import { evaluateSolids } from '../../cad/solids/evaluate.ts';
import type { Primitive, Solid } from '../../cad/solids/solid.ts';
import { locate, type Case } from '../../case/read.ts';
import { times, type Vector } from '../../math/vector.ts';
import { boundingBox } from '../../mesh/mesh.ts';
import type { Fit } from '../../spectral/fit/fit.ts';
import type { Physics } from '../model/model.ts';
import type { Findings } from '../study.ts';
import { bodyOfPrimitive } from './body-of-primitive.ts';
import { BARE_METAL, refusal, refusingFlaws } from './refusals.ts';
import { findMetal, partsOfPrimitive } from './solid-metal.ts';
import { refuseHalves } from './symmetry.ts';

type Given = Case & { path: string };

export async function bodyOfSolids(
  given: Given,
  physics: Physics,
  frequencies: readonly number[],
  work: Work,
): Promise<Fit & Findings> {
  const list = given.place.at('geometry', 'solids');
  const solids = evaluateSolids(given.file.geometry.solids ?? [], given.scope, list).filter(({ usedBy }) => !usedBy);
  const coated = solids.find(({ coating }) => coating);
  if (coated) throw refusal(coated.site.at('coating'), `the body has a coating. ${BARE_METAL}`, originOf(coated));

  const last = solids[solids.length - 1];
  const primitive = last.copies.length === 1 && 'form' in last.shape ? last.shape : undefined;
  const fitDirectly = (): Promise<Fit | undefined> =>
    refusingFlaws(
      given,
      last.site,
      () => primitive && (bodyOfPrimitive(given, last, primitive) ?? bodyOfStl(given, last, primitive)),
    );
  // The faces of a file have no names until it is built.
  const { boundaries, geometry } = given.file;
  const namesFaces = Object.keys({ ...boundaries, ...geometry.meshing?.sizes }).some((key) => key.includes('.'));
  const isAlone = primitive && solids.length === 1 && !(primitive.form.kind === 'import' && namesFaces);
  const alone = isAlone && (await fitDirectly());
  if (alone) {
    const parts = partsOfPrimitive(last, primitive.form);
    const { metal, warnings } = findMetal(given, physics, frequencies, parts, () => alone.body.frame.origin);
    if (metal.length === parts.faces.length) return { ...alone, notices: [], warnings };
  }

  const [{ buildAssembly }, { bodyOfAssembly, pointOn }] = await Promise.all([
    import('../../cad/build.ts'),
    import('./body-of-assembly.ts'),
  ]);
  const assembly = await buildAssembly(given, { ...work, onStep: (stage, share) => work.onStep?.(stage, share / 20) });
  const { metal, warnings } = findMetal(given, physics, frequencies, assembly, (face) => pointOn(assembly, face));
  refuseHalves(given, boundingBox(assembly.skin));
  // The last solid keeps all its space, so it is the whole body if the metal is its skin and nothing else.
  const own = assembly.volumes.filter(({ key }) => key === last.name).map(({ tag }) => tag);
  const skin = assembly.faces.filter(({ volumes }) => volumes.filter((tag) => own.includes(tag)).length === 1);
  const isLast = skin.length === metal.length && skin.every((face) => metal.includes(face));
  const fit =
    (isLast && !isAlone && (await fitDirectly())) ||
    (await refusingFlaws(given, solids.length === 1 ? last.site : list, () =>
      bodyOfAssembly(given, assembly, metal, work),
    ));
  return { ...fit, notices: assembly.notices, warnings };
}

function originOf({ shape, copies: [{ map }] }: Solid): Vector {
  return apply(map, 'form' in shape ? shape.frame.origin : originOf(shape.operands[0]));
}

/** The nodes of the file are on the body. Those of a mesh of its facets would not be. */
async function bodyOfStl(given: Given, solid: Solid, { form, frame }: Primitive): Promise<Fit | undefined> {
  if (form.kind !== 'import') return undefined;
  const at = given.place.at('geometry', 'solids', solid.index, 'file');
  const path = locate(form.file, given.path, at);
  const facets = at.reading(path, () => readStlFile(path));
  const { points: written, triangles } = facets ? weldStl(facets) : { points: [], triangles: [] };
  if (triangles.length === 0) return undefined;
  const map = compose(solid.copies[0].map, frame);
  const points = written.map((point) => apply(map, times(point, form.units ?? given.unit.metres)));
  refuseHalves(given, boundsOf(points));
  return (await import('./body-of-mesh.ts')).fitSurface({ points, triangles });
}
