// The parts of a model that take power, by the names that the case gives them.
import { scale } from '../../math/complex.ts';
import { groupByKeys } from '../../math/group.ts';
import { columnValues } from '../../linalg/dense/matrix.ts';
import type { Model } from '../../maxwell/model.ts';
import type { Winding } from '../../physics/coils/coil.ts';
import { sidesOf, surfaceMass, type Numbered } from '../../physics/low-frequency/enclosure.ts';
import { sheetLoss, type Excitation } from '../../physics/low-frequency/excitation.ts';
import type { Bridge } from '../../physics/low-frequency/gaps.ts';
import { extentOfNodes, isLossy, mediaAt, type Filling, type Sheet } from '../../physics/low-frequency/media.ts';
import { lossKeys } from '../../results/tables/impedance.ts';
import { nameParts } from '../model/coverage.ts';
import type { LowFrequencySettings } from './settings.ts';

/** Of one state. */
export interface Losses {
  frequency: number;
  state: number;
  excitation: Excitation;
  /** In watts, for each cell of the mesh and in the turns of each coil. */
  cells: Float64Array;
  windings: number[];
}

export interface Sink {
  kind: 'region' | 'winding' | 'surface' | 'element';
  name: string;
  sheet?: Sheet;
  watts: (losses: Losses) => number;
}

/** Each under the key of its column. `frequencies` are those that are solved at. */
export function findSinks(
  numbered: Numbered,
  { filling, windings, bridges }: { filling: Filling; windings: Winding[]; bridges: Bridge[] },
  { keys, top }: LowFrequencySettings,
  frequencies: number[],
): Map<string, Sink> {
  const { model, domain } = numbered;
  const { mesh, topology } = model;
  const subject = { ...model, place: top };
  const [volumes, surfaces] = [nameParts(subject, 3, keys.regions), nameParts(subject, 2, keys.boundaries)];
  const band = frequencies.map((frequency) => mediaAt(filling, frequency));
  const loses = filling.materials.map((_, medium) => band.some((media) => isLossy(media[medium])));
  const regions = groupByKeys(
    domain.cells.filter((cell) => loses[filling.cellMedium[cell]]),
    (cell) => [volumes.get(mesh.tetrahedra.parts[cell]) ?? '*'],
  );
  const walls = groupByKeys(
    domain.boundary.facesWhere((boundary) => 'ohms' in boundary).filter((face) => sidesOf(domain, face).length > 0),
    (face) => [surfaces.get(mesh.triangles.parts[topology.faceTriangle[face]]) ?? '*'],
  );
  const onFaces = (kind: Sink['kind'], name: string, faces: number[], ohms: Sheet['ohms']): Sink => {
    const sheet = { mass: surfaceMass(numbered, faces), size: sizeOf(model, faces[0]), ohms };
    const watts: Sink['watts'] = ({ excitation, state, frequency }) =>
      sheetLoss(sheet, columnValues(excitation.electric.values, state), frequency);
    return { kind, name, sheet, watts };
  };
  const elements = bridges.filter(({ port }) => port.modes === 0);
  const sinks: Sink[] = [
    ...windings.flatMap(({ name, type, cells }, i): Sink[] =>
      type === 'stranded' && model.materials[model.cellMaterial[cells[0]]].conductivity
        ? [{ kind: 'winding', name, watts: (losses) => losses.windings[i] }]
        : [],
    ),
    ...Array.from(regions, ([name, cells]): Sink => ({
      kind: 'region',
      name,
      watts: (losses) => cells.reduce((sum, cell) => sum + losses.cells[cell], 0),
    })),
    ...Array.from(walls, ([name, faces]) =>
      onFaces('surface', name, faces, (domain.boundary.at(faces[0]) as Pick<Sheet, 'ohms'>).ohms),
    ),
    ...elements.map(({ port, faces, squares }, i) =>
      onFaces('element', `${i + 1}`, faces, (frequency) => scale((port.load as Sheet['ohms'])(frequency), squares)),
    ),
  ];
  return new Map(lossKeys(sinks).map((key, i) => [key, sinks[i]]));
}

function sizeOf({ mesh, topology }: Model, face: number): number {
  return extentOfNodes(mesh, [...topology.faceVertices.subarray(3 * face, 3 * face + 3)]);
}
