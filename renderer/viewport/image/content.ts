// The Fields tab of a radar image: its plane in colour, with the model and its outline over it.
import { computed } from 'vue';
import { cross, minus, norm, plus, times, type Vector } from '../../../solver/math/vector.ts';
import { FLOOR_DB } from '../../../solver/results/columns.ts';
import { describeAperture, lookAt, planeAxes } from '../../../solver/studies/imaging/aperture.ts';
import { pointOf, type ImageGrid } from '../../../solver/studies/imaging/grid.ts';
import { outlineOn } from '../../../solver/studies/imaging/outline.ts';
import { colourRange } from '../../../solver/studies/imaging/picture.ts';
import { describeWindow } from '../../../solver/studies/imaging/windows.ts';
import { anglesOf, boundingSphere } from '../camera.ts';
import { clipPlane, type Content } from '../content.ts';
import { interpolate, type Drawing, type Label, type Shape } from '../drawing.ts';
import { assignedFace } from '../face-drawings.ts';
import type { FieldContent } from '../field-content.ts';
import type { Reading } from '../field-reading.ts';
import { formatNumber } from '../numbers.ts';
import { facesOfRun } from '../run-scene.ts';
import { incidentWave } from '../set-up-drawings.ts';
import { useViewSettings } from '../settings.ts';
import type { ImageData } from './data.ts';

const [OUTLINE, BADGE] = ['#ffffff', '#c0392b'];
/** The model must not hide the peaks inside it. */
const OPACITY = { usual: 0.22, transparent: 0.06 };
/** The wave's arrow starts this many times as far out as the image reaches. */
const WAVE_DISTANCE = 1.05;

export function useImageContent({ model, setUp, picture }: ImageData): FieldContent {
  const store = useViewSettings();
  const sphere = computed(() => model.value && boundingSphere(model.value.scene));
  const levels = computed(() => picture.value?.levels);
  const values = computed(() => levels.value && Float32Array.from(levels.value));
  // As text, the grid keeps its identity while only the levels change.
  const gridText = computed(() => picture.value && JSON.stringify(picture.value.grid));
  const grid = computed(() => (gridText.value ? (JSON.parse(gridText.value) as ImageGrid) : undefined));
  const plane = computed(() => model.value && grid.value && planeShape(grid.value, model.value.metres));

  const sweep = computed(() => setUp.value?.sweep);
  const lines = computed(
    () => model.value && sweep.value && outlineOn(planeAxes(sweep.value), model.value.scene.surfaces),
  );
  const outline = computed((): Drawing[] => {
    if (!model.value || !grid.value || !lines.value) return [];
    const shape = outlineShape(grid.value, lines.value, model.value.metres);
    return [{ key: 'outline', shape, paint: OUTLINE, lineWidth: 1.5, onTop: true }];
  });
  const body = computed((): Drawing[] => {
    if (!model.value) return [];
    const { run, scene } = model.value;
    const opacity = store.settings.transparent ? OPACITY.transparent : OPACITY.usual;
    const faces = facesOfRun(run, scene);
    return faces.map((face) => ({ ...assignedFace(face, true), opacity, item: undefined, yields: true }));
  });

  const reading = computed((): Reading | undefined => {
    if (!picture.value || !values.value || !setUp.value) return undefined;
    const name = `${picture.value.settings.polarisation.toUpperCase()} image`;
    const range = colourRange(picture.value, setUp.value.settings.dynamicRange);
    const scale = { name, unit: 'dBsm', map: store.settings.fields.map, range };
    return { id: 'image', name, scale, isZero: values.value.every((level) => level <= FLOOR_DB), peaks: values.value };
  });

  const content = computed((): Content | undefined => {
    if (!model.value || !sphere.value) return undefined;
    const { run, scene, metres } = model.value;
    const clip = clipPlane(sphere.value, store.settings.clip);
    const frame = { scene, sphere: sphere.value, unit: run.case.units, clip, swatches: [] };
    if (!picture.value || !reading.value || !plane.value)
      return setUp.value?.aperture ? undefined : { ...frame, reach: 1.5, drawings: body.value, labels: [] };
    const [{ aperture, settings, peaks }, { name, scale, peaks: shown }] = [picture.value, reading.value];
    const image: Drawing = {
      ...{ key: 'image', shape: plane.value, shading: 0, behind: true },
      paint: { values: shown, per: 'point', scale },
      describe: (spot) =>
        `${name} = ${formatNumber(interpolate(shown, spot), 3)} dBsm\n(${spot.point.map((each) => formatNumber(each, 3)).join(', ')}) ${run.case.units}`,
    };
    const reach =
      WAVE_DISTANCE *
      Math.max(1, farthestCorner(picture.value.grid, metres, sphere.value.centre) / sphere.value.radius);
    const radar = anglesOf(lookAt(aperture, aperture.arc.middle).toward);
    const wave =
      store.settings.setUp && !aperture.arc.isClosed ? incidentWave(sphere.value, radar, reach, []) : undefined;
    const badges = peaks.map(({ place }, i): Label => ({
      point: times(place, 1 / metres),
      text: `${i + 1}`,
      colour: BADGE,
      isBadge: true,
    }));
    return {
      ...frame,
      reach,
      drawings: [image, ...body.value, ...outline.value, ...(wave?.drawings ?? [])],
      labels: [...(store.settings.setUp ? badges : []), ...(wave?.labels ?? [])],
      caption: `${describeAperture(aperture)}, ${describeWindow(settings)}`,
    };
  });

  return { content, reading };
}

function farthestCorner(grid: ImageGrid, metres: number, centre: Vector): number {
  const corners = [0, grid.u.count - 1].flatMap((i) => [0, grid.v.count - 1].map((j) => pointOf(grid, i, j)));
  return Math.max(...corners.map((corner) => norm(minus(times(corner, 1 / metres), centre))));
}

function planeShape(grid: ImageGrid, metres: number): Shape {
  const [wide, tall, normal] = [grid.u.count, grid.v.count, cross(...grid.axes)];
  const [points, triangles] = [new Float32Array(3 * wide * tall), new Uint32Array(6 * (wide - 1) * (tall - 1))];
  for (let j = 0; j < tall; j++)
    for (let i = 0, at = j * wide; i < wide; i++, at++) {
      points.set(times(pointOf(grid, i, j), 1 / metres), 3 * at);
      if (i < wide - 1 && j < tall - 1)
        triangles.set([at, at + 1, at + wide, at + 1, at + wide + 1, at + wide], 6 * (at - j));
    }
  return { points, triangles, normals: points.map((_, i) => normal[i % 3]) };
}

function outlineShape({ origin, axes }: ImageGrid, lines: number[], metres: number): Shape {
  const points = new Float32Array((3 * lines.length) / 2);
  for (let i = 0; i < lines.length; i += 2)
    points.set(
      plus(times(origin, 1 / metres), plus(times(axes[0], lines[i]), times(axes[1], lines[i + 1]))),
      (3 * i) / 2,
    );
  return { points, edges: new Uint32Array(lines.length / 2).map((_, i) => i) };
}
