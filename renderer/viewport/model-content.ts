// The Model and Mesh tabs: the project's mesh, or the preview of its solids, under its present case.
import { computed, type ComputedRef, type Ref } from 'vue';
import type { Sweep } from '../../solver/case/schema.ts';
import { isWaveStudy } from '../../solver/case/study-kinds.ts';
import { SPEED_OF_LIGHT } from '../../solver/math/constants.ts';
import { withoutAddedAir } from '../../solver/scene/added-air.ts';
import { studyOfType } from '../model/case.ts';
import { host } from '../model/host.ts';
import { useMeshed } from '../model/meshed.ts';
import { useProject } from '../model/project.ts';
import { useScene } from '../model/scene.ts';
import { useSelection } from '../model/selection.ts';
import { hasSolids, resultsOf, solidsOf } from '../model/solids/list.ts';
import { useValues } from '../model/values.ts';
import { boundingSphere } from './camera.ts';
import { capsOf } from './caps.ts';
import { axisPlane, clipPlane, keepSide, usePalette, type Content } from './content.ts';
import {
  assignedFace,
  border,
  casingFace,
  elementEdges,
  highlight,
  highlightSolid,
  leftoverFace,
  qualityFace,
  swatchesOf,
} from './face-drawings.ts';
import { useLatest } from './latest.ts';
import { namedFigure } from './named-drawings.ts';
import { planeFigure, PLANES_REACH } from './plane-drawings.ts';
import { portFigure } from './port-drawings.ts';
import { probeFigure } from './probe-drawings.ts';
import { lineDrawings } from './section/lines.ts';
import { useCutFigure } from './section/set-up.ts';
import { cellFigure, SET_UP_REACH, studyFigure, type Directions } from './set-up-drawings.ts';
import { useViewSettings } from './settings.ts';
import { holdViewSteady } from './steady-view.ts';
import { hidesContents, sectionFaces, selectedFaces, visibleFaces, withSkins, type Face } from './surfaces.ts';

export interface ModelContent {
  content: ComputedRef<Content | undefined>;
  /** The study's highest frequency, to which the content's wavelength belongs. */
  frequency: ComputedRef<number | undefined>;
  failure: Ref<string | undefined>;
}

export function useModelContent(mode: () => 'model' | 'mesh' | 'fields'): ModelContent {
  const [project, loaded, selection, values] = [useProject(), useScene(), useSelection(), useValues()];
  const [view, palette] = [useViewSettings(), usePalette()];
  const meshed = useMeshed();
  const solidNames = computed(() => {
    const present = project.content?.case;
    return present && hasSolids(present) ? solidsOf(present).map(({ name }) => name) : undefined;
  });
  const isPreview = computed(() => mode() !== 'mesh' && solidNames.value !== undefined);
  const draft = computed(() => (isPreview.value ? project.content?.case : meshed.draft));
  const whole = computed(() => (isPreview.value ? loaded : meshed).scene);
  const hasWaves = computed(() => isWaveStudy(draft.value?.study?.type));
  const shown = computed(() => (whole.value && !hasWaves.value ? withoutAddedAir(whole.value) : whole.value));
  // A mesh of solids takes the sphere of their preview, so that it lies in the same place on the screen.
  const framed = computed(() => loaded.scene ?? meshed.scene);
  const sphere = computed(() => framed.value && boundingSphere(framed.value));
  holdViewSteady(() => sphere.value);
  const frequency = computed(() => values.frequencies?.reduce((a, b) => Math.max(a, b)) || undefined);

  const section = useLatest(
    () => {
      const { on, axis, offset } = view.settings.clip;
      if (!on || mode() === 'fields' || !draft.value || !sphere.value || !shown.value?.tetrahedra) return undefined;
      const plane = axisPlane(sphere.value, axis, offset);
      return { folder: project.folder, mesh: draft.value.geometry.mesh ?? '', axis, plane };
    },
    ({ mesh, plane }) => host.section(mesh, plane),
  );
  const pieces = computed(() => {
    const { on, axis, offset } = view.settings.clip;
    if (isPreview.value) {
      const plane = on && sphere.value && clipPlane(sphere.value, view.settings.clip);
      if (!plane || !shown.value || !sphere.value) return undefined;
      // Just inside what is kept, so that a face in the plane is not cut along its length.
      const inside = keepSide({ ...plane, origin: axisPlane(sphere.value, axis, offset).origin }, -1, sphere.value);
      return capsOf(shown.value, inside);
    }
    const { question, answer } = section.reply.value ?? {};
    const fits = question?.folder === project.folder && question?.mesh === draft.value?.geometry?.mesh;
    return on && fits && question?.axis === axis ? answer : undefined;
  });

  const facesAndLines = computed(() => {
    if (!draft.value || !shown.value) return [];
    const hidden = solidNames.value ? withSkins(selection.hidden, shown.value) : selection.hidden;
    const choices = {
      hidden,
      picks: selection.picking?.picks ?? view.settings.picks,
      solids: new Set(solidNames.value),
    };
    return [
      ...visibleFaces(draft.value, shown.value, choices),
      ...sectionFaces(draft.value, shown.value, pieces.value ?? [], choices),
    ];
  });
  const faces = computed(() => facesAndLines.value.filter(({ isLine }) => !isLine));
  const lines = computed(() => facesAndLines.value.filter(({ isLine }) => isLine));
  const showsQuality = computed(() => mode() === 'mesh' && view.settings.quality);
  const resultNames = computed(() => new Set(draft.value && resultsOf(draft.value).map(({ name }) => name)));
  const isLeftover = ({ item }: Face): boolean =>
    isPreview.value && item?.kind === 'solid' && !resultNames.value.has(item.name);
  const solids = computed(() => {
    const paint = showsQuality.value ? qualityFace : assignedFace;
    const isClear = mode() === 'model' && hidesContents(faces.value);
    return faces.value.map((face) => {
      if (isLeftover(face)) return leftoverFace(face);
      return isClear && face.role === 'casing' ? casingFace(face) : paint(face, view.settings.transparent);
    });
  });

  function directions(entry?: { theta: Sweep; phi: Sweep }): Directions | undefined {
    const [theta, phi] = [values.sweep(entry?.theta, 'angle'), values.sweep(entry?.phi, 'angle')];
    return theta?.length && phi?.length ? { theta, phi } : undefined;
  }

  const setUp = computed(() => {
    const study = studyOfType(draft.value, 'rcs');
    if (!sphere.value || mode() !== 'model' || !view.settings.setUp) return undefined;
    const cell = studyOfType(draft.value, 'periodic');
    const onCell = cell && directions({ theta: 0, phi: 0, ...cell.incident });
    if (!study) return onCell && cellFigure(sphere.value, onCell);
    const { monostatic, bistatic } = study;
    return studyFigure(sphere.value, {
      monostatic: directions(monostatic),
      incident: directions(bistatic?.incident),
      observers: directions(bistatic),
    });
  });

  const ports = computed(() => {
    if (!draft.value || !shown.value || !sphere.value || mode() !== 'model' || !view.settings.setUp) return undefined;
    return portFigure(draft.value, shown.value, sphere.value);
  });

  const planes = computed(() =>
    draft.value && sphere.value && view.settings.setUp ? planeFigure(draft.value, sphere.value) : undefined,
  );

  const isMarked = computed(() => mode() === 'model' && view.settings.setUp);
  const cutFigure = useCutFigure(draft, shown, sphere);
  const cut = computed(() => (isMarked.value ? cutFigure.value : undefined));
  const probes = computed(() => {
    const selected = selection.item?.kind === 'probe' ? selection.item.index : undefined;
    return draft.value && sphere.value && isMarked.value ? probeFigure(draft.value, sphere.value, selected) : undefined;
  });
  const named = computed(() =>
    draft.value && shown.value && isMarked.value && selection.item?.kind === 'study'
      ? namedFigure(draft.value, shown.value, faces.value)
      : undefined,
  );

  const content = computed((): Content | undefined => {
    const scene = shown.value;
    if (!draft.value || !scene || !sphere.value) return undefined;
    const { accent, text } = palette.value;
    const selected = new Set(selectedFaces(draft.value, scene, faces.value, selection.item));
    const selectedLines = new Set(selectedFaces(draft.value, scene, lines.value, selection.item));
    const manner = { fine: scene.edgeLengths[1] < sphere.value.radius / 20, transparent: view.settings.transparent };
    const lights = [...selected].flatMap((face) =>
      showsQuality.value
        ? elementEdges(face, accent)
        : isPreview.value
          ? highlightSolid(face, selection.item?.kind !== 'solid')
          : highlight(face, manner),
    );
    const edges = view.settings[mode() === 'mesh' ? 'meshEdges' : 'edges']
      ? faces.value.map((face) => elementEdges(face))
      : faces.value.flatMap((face) => (isPreview.value || scene.isFlatSection ? border(face) : []));
    const lit = new Set(lights.map(({ key }) => key));
    const figures = [planes.value, cut.value, setUp.value, ports.value, probes.value, named.value].flatMap(
      (figure) => figure ?? [],
    );
    return {
      scene,
      sphere: sphere.value,
      unit: draft.value.units ?? '',
      reach: setUp.value || cut.value ? SET_UP_REACH : planes.value?.drawings.length ? PLANES_REACH : 1,
      drawings: [
        ...solids.value,
        ...edges.filter(({ key }) => !lit.has(key)),
        ...lights,
        ...lines.value.flatMap((line) => lineDrawings(line, selectedLines.has(line), text)),
        ...figures.flatMap(({ drawings }) => drawings),
      ],
      clip: clipPlane(sphere.value, view.settings.clip),
      labels: figures.flatMap(({ labels }) => labels),
      swatches: [
        ...(showsQuality.value ? [] : swatchesOf(facesAndLines.value.filter((face) => !isLeftover(face)))),
        ...figures.flatMap(({ swatches }) => swatches),
      ],
      wavelength: frequency.value && values.metres && SPEED_OF_LIGHT / frequency.value / values.metres,
    };
  });

  return { content, frequency, failure: section.failure };
}
