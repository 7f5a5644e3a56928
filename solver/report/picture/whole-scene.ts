// A model that is meshed in part, as it stands in the world: with its images in the symmetry planes, and on its ground.
import { longestSide } from '../../mesh/bounding-box.ts';
import { boundsWithImage, symmetryPlanes, type MirrorPlane } from '../../mesh/mirror-plane.ts';
import type { Facets, Scene, SceneSurface } from '../../results/scene.ts';

/** Of the model's size: how far the plate that stands for the ground reaches beyond it, and how far it lies below. */
const [BRIM, DROP] = [0.25, 2e-3];

/** The planes are in the mesh's unit. */
export function wholeScene(scene: Scene, planes: MirrorPlane[]): Scene {
  return symmetryPlanes({ planes }).reduce(withImage, scene);
}

function withImage(scene: Scene, plane: MirrorPlane): Scene {
  const { axis, at } = plane;
  const flipped = (values: Float32Array, about: number): Float32Array =>
    values.map((value, i) => (i % 3 === axis ? 2 * about - value : value));
  const images = scene.surfaces.map((surface): SceneSurface => ({
    ...surface,
    points: flipped(surface.points, at),
    normals: flipped(surface.normals, 0),
  }));
  return { ...scene, bounds: boundsWithImage(scene.bounds, plane), surfaces: [...scene.surfaces, ...images] };
}

export function groundPlate({ min, max }: Scene['bounds'], height: number): Facets {
  const size = longestSide({ min, max });
  const corners = [0, 1, 2, 3].flatMap((corner) => [
    corner & 1 ? max[0] + BRIM * size : min[0] - BRIM * size,
    corner & 2 ? max[1] + BRIM * size : min[1] - BRIM * size,
    height - DROP * size,
  ]);
  return {
    points: Float32Array.from(corners),
    normals: Float32Array.from(corners, (_, at) => Number(at % 3 === 2)),
    triangles: Uint32Array.of(0, 1, 2, 1, 3, 2),
    edges: new Uint32Array(),
    quality: new Float32Array(),
  };
}
