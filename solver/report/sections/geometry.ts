// The picture, the dimensions and the mesh.
import { isWaveStudy } from '../../case/study-kinds.ts';
import { SPEED_OF_LIGHT } from '../../math/constants.ts';
import { groundHeight } from '../../maxwell/symmetry/planes.ts';
import type { Scene } from '../../results/scene.ts';
import { withoutAddedAir } from '../../scene/added-air.ts';
import { counted } from '../../studies/amounts.ts';
import { readPlanes } from '../../studies/model/planes.ts';
import { readSizes } from '../../studies/solids/mesh-request.ts';
import { FIGURE_WIDTH, type Block, type BlockOf, type Section } from '../model.ts';
import { annotatePicture } from '../picture/annotate.ts';
import { boxAround } from '../picture/camera.ts';
import { drawPicture } from '../picture/picture.ts';
import { portMarks } from '../picture/port-marks.ts';
import { wholeScene } from '../picture/whole-scene.ts';
import { capitalised, hertz, lengthUnit, significant, whole } from '../wording.ts';
import { planeSections } from './planes.ts';
import { marksOf } from './port-fields.ts';
import { bandEnds, type ReportedRun } from './subject.ts';

/** The picture leaves room at its sides for the triad and the scale. */
const [PICTURE_WIDTH, PICTURE_HEIGHT] = [500, 330];
/** About 210 dots per inch on paper. */
const PIXEL_RATIO = 2.2;
const SAMPLES = 2;

export function modelPicture(run: ReportedRun): Block {
  const { given, mesh } = run;
  if (!mesh.scene) {
    const text = `${mesh.absence} So the picture, the dimensions and the mesh statistics are left out.`;
    return { kind: 'alert', severity: 'warning', title: 'The picture of the model is missing', text };
  }
  const [width, height] = [PICTURE_WIDTH, PICTURE_HEIGHT].map((length) => Math.round(PIXEL_RATIO * length));
  const planes = readPlanes(given).map((plane) => ({ ...plane, at: plane.at / given.unit.metres }));
  const ground = groundHeight({ planes });
  const picture = drawPicture(
    given.file,
    wholeScene(drawnPart(run, mesh.scene), planes),
    width,
    height,
    SAMPLES,
    ground,
  );
  const standing = ground === undefined ? '' : ' The plate stands for the infinite ground.';
  const cut = picture.isCutAway ? ' One corner is cut away to show the inside.' : '';
  const marks = marksOf(run);
  const overlay = portMarks(marks, picture.camera, PICTURE_HEIGHT / picture.camera.height);
  const marked = overlay && ' Arrows and numbers mark the ports, hidden ones too.';
  return {
    kind: 'figure',
    svg: annotatePicture(picture, lengthUnit(given.unit.name), FIGURE_WIDTH, PICTURE_HEIGHT, overlay),
    caption: `The model, in the colours of its materials and boundaries.${standing}${cut}${marked}`,
  };
}

/** The air of a periodic cell belongs to it. */
function drawnPart({ given }: ReportedRun, scene: Scene): Scene {
  return isWaveStudy(given.file.study.type) ? scene : withoutAddedAir(scene);
}

export function geometrySections(run: ReportedRun, frequencies: number[]): Section[] {
  const { scene } = run.mesh;
  if (!scene) return [];
  return [
    { heading: 'Dimensions', blocks: [dimensions(run, scene, frequencies)] },
    ...planeSections(run.given),
    { heading: 'Mesh', blocks: isDrawnOnly(run) ? [] : [meshFacts(run, scene, frequencies)] },
  ];
}

/** A spectral solve of solids makes its mesh only for pictures. */
function isDrawnOnly({ summary, written }: ReportedRun): boolean {
  return summary.method === 'spectral' && written.file.geometry.solids !== undefined;
}

function dimensions(run: ReportedRun, scene: Scene, frequencies: number[]): Block {
  const [{ given }, { surfaces }] = [run, drawnPart(run, scene)];
  const unit = lengthUnit(given.unit.name);
  const box = boxAround(surfaces);
  const sizes = box.map(([least, most]) => most - least);
  const ends = bandEnds(frequencies);
  // Rounding in the mesh leaves such as 1e-17 where a plane is meant.
  const clean = (length: number): number => (Math.abs(length) < 1e-7 * Math.max(...sizes) ? 0 : length);
  const headings = [`From (${unit})`, `To (${unit})`, `Size (${unit})`, ...ends.map((f) => `Size at ${hertz(f)}`)];
  return {
    kind: 'table',
    caption: `The extent of the ${isDrawnOnly(run) ? 'body' : 'mesh'}${surfaces === scene.surfaces ? '' : ' without the added air'}${ends.length > 0 ? ', also in free-space wavelengths λ' : ''}.`,
    columns: [
      { heading: 'Axis', share: 0.4 },
      ...headings.map((heading, i) => ({ heading, numeric: true, share: i < 3 ? 1 : 1.3 })),
    ],
    rows: [...'xyz'].map((axis, i) => [
      axis,
      ...[...box[i], sizes[i]].map((length) => significant(clean(length))),
      ...ends.map((f) => `${significant((clean(sizes[i]) * given.unit.metres * f) / SPEED_OF_LIGHT, 3, true)} λ`),
    ]),
  };
}

/** What the mesher was asked for says more than the name of the file that it wrote. */
function meshSource({ written, mesh }: ReportedRun, scene: Scene): BlockOf<'facts'>['entries'] {
  const { file, unit } = written;
  if (!file.geometry.solids) return [['Mesh file', `${mesh.name} (${scene.format})`]];
  const length = (metres: number): string => `${significant(metres / unit.metres)} ${lengthUnit(unit.name)}`;
  const { largest, lengths } = readSizes(written);
  const sizes = [
    ...(largest === undefined ? [] : [length(largest)]),
    ...Object.entries(lengths).map(([key, size]) => `${length(size)} on ${key}`),
  ];
  const preset = capitalised(file.geometry.meshing?.preset ?? 'normal');
  return [['Meshing preset', sizes.length > 0 ? `${preset}, aiming at elements of ${sizes.join(', ')}` : preset]];
}

function meshFacts(run: ReportedRun, scene: Scene, frequencies: number[]): Block {
  const { given, summary } = run;
  const { nodes, tetrahedra, triangles, order, edgeLengths, qualityCounts } = scene;
  const inWavelengths = (frequency: number): [string, string] => [
    'Longest edge',
    `${significant((edgeLengths[2] * given.unit.metres * frequency) / SPEED_OF_LIGHT, 3)} λ at ${hertz(frequency)}`,
  ];
  const [shortest, median, most] = edgeLengths.map((edge) => `${significant(edge, 3)} ${lengthUnit(given.unit.name)}`);
  const elements = [
    ...(tetrahedra > 0 ? [counted(tetrahedra, 'tetrahedron', 'tetrahedra')] : []),
    ...(triangles > 0 ? [counted(triangles, 'triangle')] : []),
  ];
  const worst = qualityCounts.findIndex((count) => count > 0);
  const entries: BlockOf<'facts'>['entries'] = [
    ...meshSource(run, scene),
    [
      'Elements',
      `${elements.join(' and ')} on ${whole(nodes)} nodes; ${order > 1 ? `curved, of order ${order}` : 'flat'}`,
    ],
    ['Edge lengths', `${shortest} to ${most}, median ${median}`],
    ...bandEnds(frequencies).slice(-1).map(inWavelengths),
    ['Element quality', `${worst / 10} to ${(worst + 1) / 10} at worst, where 1 is regular and 0 is degenerate`],
  ];
  if (summary.refinement) entries.push(['Refinement', 'This is the mesh that the adaptive refinement started from']);
  return { kind: 'facts', entries };
}
