// What a model must be for a static magnetic field, and what in it has no meaning there.
import type { Place } from '../../case/document.ts';
import { gather, InputError, type Finding } from '../../errors.ts';
import { METAL, type Model } from '../../maxwell/model.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import { placeOfCell, placeOfFace } from '../../physics/coils/region.ts';
import type { Magnet, Sources } from '../../physics/magnetostatic/field.ts';
import { storesEnergy } from '../../physics/magnetostatic/reluctivity.ts';
import { boundaryOn, sidesOf, type Walls } from '../../physics/magnetostatic/walls.ts';
import { findingAt } from '../model/finding-at.ts';
import { cellsNamed, exposedFace, keysAt } from '../model/named.ts';
import type { Findings } from '../study.ts';
import type { MagnetDefinition, MagnetostaticSettings } from './settings.ts';

function materialsIn({ materials, cellMaterial }: Model): Model['materials'] {
  const used = new Set(cellMaterial);
  return materials.filter((_, index) => used.has(index));
}

export function refuseUnfitModel(model: Model, { cells }: Walls, top: Place): void {
  if (cells.length === 0)
    throw top
      .at('regions')
      .error(
        'no volume has a field. Mesh the sources and the air round them, and give them materials other than "pec".',
      );
  const faults = materialsIn(model).flatMap((material): Finding[] => {
    const place = top.at('materials', material.name);
    if (material.layer) return [place.finding('a matched layer absorbs waves, and a static field has none. Use air.')];
    if (storesEnergy(material)) return [];
    return [
      place
        .at('mu')
        .finding('a static permeability must be above zero, and a tensor symmetric too. Give its value at DC.'),
    ];
  });
  const [inner] = indicesWhere(
    model.topology.faceCount,
    (face) => boundaryOn(model, face)?.type === 'pmc' && sidesOf(model, face) === 2,
  );
  if (inner !== undefined) {
    const cure = 'It can only be a wall here. Draw it as a thin core with a high permeability, or remove it.';
    faults.push(
      findingAt(
        model,
        top.at('boundaries'),
        placeOfFace(model, inner),
        (at) => `the "pmc" surface at ${at} has a field on both sides. ${cure}`,
      ),
    );
  }
  if (faults.length > 0) throw new InputError(faults);
}

export function findMagnets(model: Model, definitions: MagnetDefinition[]): Magnet[] {
  const owners = new Int32Array(model.mesh.tetrahedra.count).fill(-1);
  return gather(
    definitions.map(({ name, remanence, place }, index) => (): Magnet => {
      const region = place.at('region');
      const cells = cellsNamed(model, keysAt(region));
      if (cells.length === 0) throw region.error('this holds no tetrahedra. Name a meshed volume.');
      const unfit = cells.find((cell) => model.cellMaterial[cell] === METAL || owners[cell] >= 0);
      for (const cell of unfit === undefined ? cells : []) owners[cell] = index;
      if (unfit === undefined) return { cells, remanence };
      const cause = (at: string): string =>
        owners[unfit] >= 0
          ? `overlaps the magnet "${definitions[owners[unfit]].name}" at ${at}. Give each magnet a region of its own.`
          : `is a perfect conductor at ${at}, which no field enters. Give it a material with its recoil permeability, or air.`;
      throw new InputError(
        findingAt(model, region, placeOfCell(model, unfit), (at) => `the magnet "${name}" ${cause(at)}`),
      );
    }),
  );
}

export function findingsOf(model: Model, walls: Walls, sources: Sources, settings: MagnetostaticSettings): Findings {
  const notices: Finding[] = [];
  const note = (applies: boolean, message: string, ...path: (string | number)[]): void =>
    void (applies && notices.push({ message, path }));
  const kinds = new Set([...new Set(model.triangleBoundary)].map((index) => model.boundaries[index]?.type));
  const hasMetal = walls.cells.length < model.mesh.tetrahedra.count;
  note(
    hasMetal,
    'No flux enters a "pec" volume, as at high frequencies. At DC real metal lets it through: give it a material.',
    'regions',
  );
  note(
    kinds.has('open') || kinds.has('impedance') || kinds.has('sheet'),
    'Open, absorbing, impedance and sheet surfaces mean nothing to a static field. It passes through those inside, and those outside are walls with B·n = 0.',
    'boundaries',
  );
  note(model.ports.length > 0, 'Ports and lumped elements carry no current in this study. Only its coils do.', 'ports');
  for (const material of materialsIn(model)) {
    const isLossy = material.at(0).mu.some(({ im }) => im !== 0);
    note(
      isLossy,
      `Only the real part of the permeability of "${material.name}" counts at DC.`,
      'materials',
      material.name,
      'mu',
    );
  }
  sources.windings.forEach(({ name, axis, normal }, i) => {
    const sense = normal && `round [${normal.map((x) => Number(x.toFixed(2)) + 0).join(', ')}] by the right hand`;
    const isPlain = axis !== undefined || (normal !== undefined && normal[2] > 0.99) || settings.coils[i].hasEnds;
    note(
      !isPlain,
      `The current of the coil "${name}" goes ${sense ?? 'round no axis, so its sense is arbitrary. The field J shows it'}.`,
      'study',
      'coils',
      i,
      'axis',
    );
  });
  const regions = [
    ...sources.windings.map(({ cells }, i) => ({ cells, ...settings.coils[i] })),
    ...sources.magnets.map(({ cells }, i) => ({ cells, ...settings.magnets[i] })),
  ];
  return { notices, warnings: regions.flatMap((region) => bareWarnings(model, region)) };
}

/** A source whose skin is mostly the outside of the mesh has had its air forgotten. */
function bareWarnings(
  model: Model,
  { cells, name, place }: { cells: Int32Array; name: string; place: Place },
): Finding[] {
  const face = exposedFace(model, cells);
  if (face === undefined) return [];
  const cure = 'No flux crosses there. Mesh the air round it.';
  return [
    findingAt(
      model,
      place.at('region'),
      placeOfFace(model, face),
      (at) => `"${name}" lies mostly on the outside of the mesh, as at ${at}. ${cure}`,
    ),
  ];
}
