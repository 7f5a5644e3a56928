// The Model and Mesh tabs: the project's mesh under its present case.
import { computed, type ComputedRef, type Ref } from 'vue';
import type { Sweep } from '../../solver/case/schema.ts';
import { SPEED_OF_LIGHT } from '../../solver/math/constants.ts';
import { host } from '../model/host.ts';
import { useProject } from '../model/project.ts';
import { useScene } from '../model/scene.ts';
import { useSelection } from '../model/selection.ts';
import { useValues } from '../model/values.ts';
import { boundingSphere } from './camera.ts';
import { axisPlane, clipPlane, usePalette, type Content } from './content.ts';
import { assignedFace, elementEdges, highlight, qualityFace, swatchesOf } from './face-drawings.ts';
import { useLatest } from './latest.ts';
import { SET_UP_REACH, studyFigure, type Directions } from './set-up-drawings.ts';
import { useViewSettings } from './settings.ts';
import { sectionFaces, selectedFaces, visibleFaces } from './surfaces.ts';

export interface ModelContent {
  content: ComputedRef<Content | undefined>;
  /** The study's highest frequency, to which the content's wavelength belongs. */
  frequency: ComputedRef<number | undefined>;
  failure: Ref<string | undefined>;
}

export function useModelContent(mode: () => 'model' | 'mesh' | 'fields'): ModelContent {
  const [project, loaded, selection, values] = [useProject(), useScene(), useSelection(), useValues()];
  const [view, palette] = [useViewSettings(), usePalette()];
  const draft = computed(() => project.content?.case);
  const sphere = computed(() => loaded.scene && boundingSphere(loaded.scene));
  const frequency = computed(() =>
    values.sweep(draft.value?.study?.frequencies, 'frequency')?.reduce((a, b) => Math.max(a, b)),
  );

  const section = useLatest(
    () => {
      const { on, axis, offset } = view.settings.clip;
      if (!on || mode() === 'fields' || !draft.value || !sphere.value || !loaded.scene?.tetrahedra) return undefined;
      const plane = axisPlane(sphere.value, axis, offset);
      return { folder: project.folder, mesh: draft.value.geometry.mesh, axis, plane };
    },
    ({ mesh, plane }) => host.section(mesh, plane),
  );
  const pieces = computed(() => {
    const { question, answer } = section.reply.value ?? {};
    const { on, axis } = view.settings.clip;
    const fits = question?.folder === project.folder && question?.mesh === draft.value?.geometry?.mesh;
    return on && fits && question?.axis === axis ? answer : undefined;
  });

  const faces = computed(() => {
    if (!draft.value || !loaded.scene) return [];
    const choices = { hidden: selection.hidden, picks: view.settings.picks };
    return [
      ...visibleFaces(draft.value, loaded.scene, choices),
      ...sectionFaces(draft.value, loaded.scene, pieces.value ?? [], choices),
    ];
  });
  const showsQuality = computed(() => mode() === 'mesh' && view.settings.quality);
  const solids = computed(() =>
    faces.value.map((face) => (showsQuality.value ? qualityFace : assignedFace)(face, view.settings.transparent)),
  );

  function directions(entry?: { theta: Sweep; phi: Sweep }): Directions | undefined {
    const [theta, phi] = [values.sweep(entry?.theta, 'angle'), values.sweep(entry?.phi, 'angle')];
    return theta?.length && phi?.length ? { theta, phi } : undefined;
  }

  const setUp = computed(() => {
    if (!sphere.value || mode() !== 'model' || !view.settings.setUp) return undefined;
    const { monostatic, bistatic } = draft.value?.study ?? {};
    return studyFigure(sphere.value, {
      monostatic: directions(monostatic),
      incident: directions(bistatic?.incident),
      observers: directions(bistatic),
    });
  });

  const content = computed((): Content | undefined => {
    const { scene } = loaded;
    if (!draft.value || !scene || !sphere.value) return undefined;
    const { accent } = palette.value;
    const selected = new Set(selectedFaces(draft.value, scene, faces.value, selection.item));
    const manner = { fine: scene.edgeLengths[1] < sphere.value.radius / 20, transparent: view.settings.transparent };
    const lights = [...selected].flatMap((face) =>
      showsQuality.value ? elementEdges(face, accent) : highlight(face, manner),
    );
    const edges = view.settings[mode() === 'mesh' ? 'meshEdges' : 'edges']
      ? faces.value.map((face) => elementEdges(face))
      : [];
    const lit = new Set(lights.map(({ key }) => key));
    return {
      scene,
      sphere: sphere.value,
      unit: draft.value.units ?? '',
      reach: setUp.value ? SET_UP_REACH : 1,
      drawings: [
        ...solids.value,
        ...edges.filter(({ key }) => !lit.has(key)),
        ...lights,
        ...(setUp.value?.drawings ?? []),
      ],
      clip: clipPlane(sphere.value, view.settings.clip),
      labels: setUp.value?.labels ?? [],
      swatches: [...(showsQuality.value ? [] : swatchesOf(faces.value)), ...(setUp.value?.swatches ?? [])],
      wavelength: frequency.value && values.metres && SPEED_OF_LIGHT / frequency.value / values.metres,
    };
  });

  return { content, frequency, failure: section.failure };
}
