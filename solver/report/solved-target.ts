// The model behind a result folder, as an image needs it.
import type { Case } from '../case/read.ts';
import type { Scene } from '../results/scene.ts';
import { targetOf, type Target } from '../studies/imaging/target.ts';
import { readPlanes } from '../studies/model/planes.ts';
import { wholeScene } from './picture/whole-scene.ts';

/** The scene is whole, and stays in the case's unit. */
export function solvedTarget(given: Case, scene: Scene): { target: Target; whole: Scene } {
  const { metres } = given.unit;
  const planes = readPlanes(given).map((plane) => ({ ...plane, at: plane.at / metres }));
  const points = scene.surfaces.map((surface) => surface.points);
  return { target: targetOf(points, planes, metres), whole: wholeScene(scene, planes) };
}
