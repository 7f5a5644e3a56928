// A picture of a model in the colours of its assignments, drawn without a GPU.
import { bodyAssignment, surfaceAssignment, type Assignment } from '../../case/assignments.ts';
import type { CaseDraft } from '../../case/schema.ts';
import { minus, norm, type Vector } from '../../math/vector.ts';
import type { Scene, SceneSurface } from '../../results/scene.ts';
import { encodePng } from '../png.ts';
import { boxAround, fitCamera, type Camera } from './camera.ts';
import { CutAway } from './cut-away.ts';
import { createFrame, drawFacets } from './raster.ts';
import { shade } from './shade.ts';
import { groundPlate } from './whole-scene.ts';

export interface Picture {
  /** With a transparent background. */
  png: Buffer;
  camera: Camera;
  isCutAway: boolean;
}

interface Face {
  surface: SceneSurface;
  /** Absent for a face of air alone. */
  colour?: string;
  /** Whether material hides it from outside. */
  isBuried: boolean;
  /** A boundary inside the model stays whole, and stands out of the cut. */
  staysWhole: boolean;
}

/** Of the model's size. An antenna's vias and a structure's joints are smaller, and not worth cutting its face away for. */
const FEED_SIZE = 0.1;
const WITH_FEEDS = ['antenna', 'vibration'];

const GROUND_COLOUR = '#dcd8cc';

/** Each pixel is the mean of `samples` × `samples`, at least 2 × 2. `ground` is the height of a ground plane. */
export function drawPicture(
  draft: CaseDraft,
  scene: Scene,
  width: number,
  height: number,
  samples = 2,
  ground?: number,
): Picture {
  const bodies = solidBodies(draft, scene);
  const faces = scene.surfaces.map((surface) => describeFace(draft, scene, surface, bodies));
  const shown = faces.filter(({ colour }) => colour).map(({ surface }) => surface);
  const plates = ground === undefined ? [] : [groundPlate(scene.bounds, ground)];
  const frame = createFrame(fitCamera(scene.bounds, [...shown, ...plates], samples * width, samples * height));
  const palette: string[] = [];
  const paint = (colour: string): number => palette.indexOf(colour) + 1 || palette.push(colour);

  const least = WITH_FEEDS.includes(draft.study?.type ?? '')
    ? FEED_SIZE * norm(minus(scene.bounds.max, scene.bounds.min))
    : 0;
  const isLarge = ({ surface }: Face): boolean => boxAround([surface]).some(([low, high]) => high - low >= least);
  const cut = faces.some((face) => face.isBuried && isLarge(face))
    ? new CutAway(frame, middleOfBuried(faces))
    : undefined;
  for (const { surface, colour, staysWhole } of faces) {
    const seen = !colour ? 'nowhere' : staysWhole ? 'everywhere' : 'outside the cut';
    if (colour || cut) drawFacets(frame, surface, colour ? paint(colour) : 0, cut?.filter(surface, seen));
  }
  for (const plate of plates) drawFacets(frame, plate, paint(GROUND_COLOUR));
  cut?.cap(new Map([...bodies].map(([body, { colour }]) => [body, paint(colour)])));
  const png = Buffer.from(encodePng(shade(frame, palette, samples), width));
  return { png, camera: frame.camera, isCutAway: Boolean(cut) };
}

/** Air is left out, unless there is nothing else to see. */
function solidBodies(draft: CaseDraft, scene: Scene): Map<number, Assignment> {
  const parts = new Set(scene.surfaces.flatMap(({ bodies }) => bodies));
  const all = [...parts].map((part) => [part, bodyAssignment(draft, scene, part)] as const);
  const solid = all.filter(([, { value }]) => value !== 'air' || Object.hasOwn(draft.materials ?? {}, 'air'));
  const hasBoundary = scene.surfaces.some((surface) => surfaceAssignment(draft, scene, surface).value !== 'open');
  return new Map(solid.length > 0 || hasBoundary ? solid : all);
}

function describeFace(draft: CaseDraft, scene: Scene, surface: SceneSurface, bodies: Map<number, Assignment>): Face {
  const { value, colour } = surfaceAssignment(draft, scene, surface);
  const sides = surface.bodies.flatMap((body) => bodies.get(body) ?? []);
  const covers = sides.filter((side) => side.value !== 'pec');
  const isPlain = value === 'open';
  const isWithin = sides.length === 2 && (!isPlain || sides[0].value !== sides[1].value);
  // The wall of a cavity hides all that there is to see.
  if (draft.study?.type === 'modes' && !isPlain && surface.bodies.length === 1 && !surface.enclosesVoid)
    return { surface, colour, isBuried: true, staysWhole: false };
  return {
    surface,
    colour: isPlain ? sides[0]?.colour : colour,
    isBuried: covers.length > 0 && (isWithin || surface.enclosesVoid),
    staysWhole: !isPlain && (covers.length === 0 || sides.length === 2 || surface.enclosesVoid),
  };
}

/** The middle of the largest buried face, with those buried faces that come near it. */
function middleOfBuried(faces: Face[]): Vector {
  const boxes = faces.filter(({ isBuried }) => isBuried).map(({ surface }) => boxAround([surface]));
  const volume = (box: number[][]): number => box.reduce((product, [least, most]) => product * (most - least), 1);
  const largest = boxes.reduce((best, box) => (volume(box) > volume(best) ? box : best));
  const near = boxes.filter((box) => box.every(([least, most], i) => least <= largest[i][1] && most >= largest[i][0]));
  const middle = (i: number): number =>
    (near.reduce((least, box) => Math.min(least, box[i][0]), Infinity) +
      near.reduce((most, box) => Math.max(most, box[i][1]), -Infinity)) /
    2;
  return [middle(0), middle(1), middle(2)];
}
