// The ground and the symmetry planes of a case, and whether its mesh and its materials fit them.
import type { Place } from '../../case/document.ts';
import { AXES, listPlanes } from '../../case/plane-list.ts';
import type { Case } from '../../case/read.ts';
import { wavesOf } from '../../case/study-kinds.ts';
import { InputError } from '../../errors.ts';
import { magnitude } from '../../math/complex.ts';
import { lattice, type Dimension } from '../../math/simplex.ts';
import { vectorAt } from '../../math/vector.ts';
import type { Material, Model } from '../../maxwell/model.ts';
import { planesOfNodes } from '../../maxwell/symmetry/mirror.ts';
import { boundingBox, elementsOf, type Mesh } from '../../mesh/mesh.ts';
import { sideOfPlane, type MirrorPlane } from '../../mesh/mirror-plane.ts';
import { describePlace } from '../../mesh/place.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';

export function readPlanes({ file, scope, place }: Pick<Case, 'file' | 'scope' | 'place'>): MirrorPlane[] {
  const { ground, symmetry, study } = file;
  if (ground && symmetry?.z)
    throw place
      .at('symmetry', 'z')
      .error('a model on a ground cannot be symmetric in z. Remove one of the two planes.');
  const planes = listPlanes(file).map((plane) => {
    const site = placeOfPlane(place, plane).at(plane.type === 'ground' ? 'z' : 'at');
    return { ...plane, at: scope.number(plane.at, 'length', site) };
  });
  if (study.type === 'magnetostatic') {
    const mirror = planes.find(({ type }) => type !== 'ground');
    const cure = 'Remove it, or cut the model there and make the cut "pec" (B·n = 0) or "pmc" (n × H = 0).';
    if (mirror) throw placeOfPlane(place, mirror).error(`this study takes no symmetry plane. ${cure}`);
  } else if (planes.length > 0 && !['rcs', 'antenna', 'modes', 'electrostatic'].includes(wavesOf(study) ?? study.type))
    throw placeOfPlane(place, planes[0]).error('this study takes no ground or symmetry plane. Remove it.');
  return planes;
}

export function placeOfPlane(top: Place, { type, axis }: Omit<MirrorPlane, 'at'>): Place {
  return type === 'ground' ? top.at('ground') : top.at('symmetry', AXES[axis]);
}

/** A tensor that couples the axis of a symmetry plane with the others is not its own image. */
export function refuseSkewMaterials(
  top: Place,
  planes: MirrorPlane[],
  materials: Material[],
  frequencies: readonly number[],
): void {
  for (const plane of planes.filter(({ type }) => type !== 'ground')) {
    const couples = (entry: number): boolean => (entry % 3 === plane.axis) !== (Math.floor(entry / 3) === plane.axis);
    const skew = materials.find((material) =>
      [frequencies[0], frequencies[frequencies.length - 1]]
        .flatMap((frequency) => Object.values(material.at(frequency)))
        .some((tensor) => tensor.some((value, entry) => couples(entry) && magnitude(value) > 0)),
    );
    if (!skew) continue;
    const cause = `the material "${skew.name}" couples ${AXES[plane.axis]} with the other axes, so it is not symmetric in this plane.`;
    throw placeOfPlane(top, plane).error(`${cause} Remove the plane, and give the whole model.`);
  }
}

/** Refuses a mesh that does not keep to one side of each plane, and puts the nodes that are on one exactly there. */
export function withPlanes(model: Model, planes: MirrorPlane[], top: Place): Model {
  if (planes.length === 0) return model;
  const { mesh } = model;
  const [box, nodePlanes] = [boundingBox(mesh), planesOfNodes(mesh, planes)];
  const coordinates = sharedFloat64(mesh.coordinates);
  const bulge = findBulge(mesh, nodePlanes);
  planes.forEach((plane, i) => {
    const { type, axis, at } = plane;
    const refuse = (node: number, advice: (where: string) => string): InputError => {
      const place = vectorAt(coordinates, node);
      return new InputError({ ...placeOfPlane(top, plane).finding(advice(describePlace(place, model))), place });
    };
    const side = sideOfPlane(box, plane);
    const depthOf = (node: number): number => side * (at - coordinates[3 * node + axis]);
    let deepest = 0;
    nodePlanes.forEach((on, node) => {
      if (on & (1 << i)) coordinates[3 * node + axis] = at;
      if (depthOf(node) > depthOf(deepest)) deepest = node;
    });
    if (depthOf(deepest) > 0) {
      throw refuse(deepest, (where) =>
        type === 'ground'
          ? `the mesh reaches below the ground, down to ${where}. Mesh only what is above it, or lower the ground.`
          : `the mesh crosses this symmetry plane, as far as ${where}. Mesh only one side of it, or move the plane.`,
      );
    }
    if (bulge && bulge.planes & (1 << i))
      throw refuse(
        bulge.node,
        (where) => `the curved element at ${where} leaves this plane and comes back. Mesh more finely there.`,
      );
  });
  return { ...model, mesh: { ...mesh, coordinates }, planes };
}

/** A node that is off a plane although its edge or face has every vertex on it. It could not be told from its image. */
function findBulge(mesh: Mesh, nodePlanes: Uint8Array): { node: number; planes: number } | undefined {
  for (const dimension of mesh.order > 1 ? ([2, 3] as Dimension[]) : []) {
    const labels = lattice(dimension, mesh.order);
    const { nodes } = elementsOf(mesh, dimension);
    for (let start = 0; start < nodes.length; start += labels.length) {
      for (let i = dimension + 1; i < labels.length; i++) {
        let planes = ~nodePlanes[nodes[start + i]];
        for (let k = 0; k <= dimension && planes; k++) if (labels[i][k] > 0) planes &= nodePlanes[nodes[start + k]];
        if (planes) return { node: nodes[start + i], planes };
      }
    }
  }
  return undefined;
}
