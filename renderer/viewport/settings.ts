// How the view is set. It is saved with the project, and whatever a saved one lacks or has wrong takes its default.
import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import * as z from 'zod';
import { STEERINGS, TAPERS } from '../../solver/case/feed-names.ts';
import { DYNAMIC_RANGES, SIDE_LOBES, WINDOWS } from '../../solver/case/imaging-names.ts';
import { PAIRS } from '../../solver/case/polarisations.ts';
import { useProject } from '../model/project.ts';
import { STANDARD_VIEWS } from './camera.ts';

const [oblique] = STANDARD_VIEWS;
const axis = z.literal([0, 1, 2]);
const choice = <const Name extends string>(...names: [Name, ...Name[]]): z.ZodCatch<z.ZodLiteral<Name>> =>
  z.literal(names).catch(names[0]);

const camera = z.object({
  theta: z.number().catch(oblique.theta),
  phi: z.number().catch(oblique.phi),
  offset: z.tuple([z.number(), z.number(), z.number()]).readonly().catch([0, 0, 0]),
  zoom: z.number().positive().catch(1),
  orthographic: z.boolean().catch(false),
});

/** The `offset` of a plane is from the model's centre, in radii. */
const clip = z.object({
  on: z.boolean().catch(false),
  axis: axis.catch(1),
  offset: z.number().catch(0),
  flipped: z.boolean().catch(false),
});

const feed = z
  .object({
    amplitudes: z.array(z.number()),
    phases: z.array(z.number()),
    steer: z.object({ theta: z.number(), phi: z.number() }),
    steerBy: z.literal(STEERINGS),
    taper: z.literal(TAPERS),
    sideLobes: z.number(),
  })
  .partial();

const fields = z.object({
  show: choice('currents', 'slice', 'pattern', 'mode'),
  /** Until the user has chosen what to show, that follows the run. */
  isChosen: z.boolean().catch(false),
  frequency: z.number().optional().catch(undefined),
  polarisation: choice('v', 'h'),
  /** Of an antenna, in place of the polarisation. */
  port: z.string().catch('1'),
  /** Of all ports together. By default that of the study. */
  feed: feed.optional().catch(undefined),
  gain: choice('gain', 'realised', 'directivity'),
  current: choice('J', 'M'),
  field: choice('E', 'Es', 'H'),
  /** What colours the model in a slice. */
  surface: choice('materials', 'currents'),
  part: choice('total', 'theta', 'phi'),
  component: choice('all', 'x', 'y', 'z'),
  form: choice('magnitude', 'instant'),
  phase: z.number().catch(0),
  scale: choice('linear', 'decibels'),
  map: choice('viridis', 'inferno'),
  /** The ranges that the user has set, by what they are of. */
  ranges: z
    .record(
      z.string(),
      z.tuple([z.number(), z.number()]).refine(([low, high]) => low < high),
    )
    .catch(() => ({})),
  /** By default the slice lies along the incident wave, or across an antenna's thinnest side. */
  axis: axis.optional().catch(undefined),
  offset: z.number().catch(0),
  /** Half the slice's width, in radii. */
  extent: z.number().positive().catch(2),
});

/** Of a study without waves, beside those keys of `fields` that serve both. What is left out follows the run. */
const volume = z.object({
  show: z.literal(['surface', 'slice']).optional().catch(undefined),
  state: z.int().nonnegative().optional().catch(undefined),
  reading: z.string().optional().catch(undefined),
  /** Half the slice's width, in radii. */
  extent: z.number().positive().optional().catch(undefined),
  scale: z.literal(['linear', 'decibels']).optional().catch(undefined),
  /** Of the magnification that fits the displacement into the view. */
  deformation: z.number().nonnegative().catch(1),
});

/** Of a radar image. What is left out follows the run's own `imaging`. Lengths are in metres. */
const image = z
  .object({
    window: z.literal(WINDOWS),
    sideLobes: z.number().min(SIDE_LOBES[0]).max(SIDE_LOBES[1]),
    polarisation: z.literal(PAIRS),
    dynamicRange: z.number().min(DYNAMIC_RANGES[0]).max(DYNAMIC_RANGES[1]),
    sweep: z.object({ theta: z.number(), phi: z.number() }).partial(),
    centre: z.number(),
    width: z.number().positive(),
    height: z.number(),
    margin: z.number().positive(),
  })
  .partial();

const schema = z.object({
  camera: camera.catch(() => camera.parse({})),
  clip: clip.catch(() => clip.parse({})),
  fields: fields.catch(() => fields.parse({})),
  volume: volume.catch(() => volume.parse({})),
  image: image.catch(() => ({})),
  /** What the Fields tab shows of a run that has several. */
  subject: choice('sensitivity', 'fields', 'image'),
  picks: choice('auto', 'bodies', 'faces'),
  transparent: z.boolean().catch(false),
  edges: z.boolean().catch(false),
  meshEdges: z.boolean().catch(true),
  setUp: z.boolean().catch(true),
  snap: z.boolean().catch(true),
  quality: z.boolean().catch(true),
});

export type Settings = z.output<typeof schema>;
export type FieldSettings = Settings['fields'];

export const useViewSettings = defineStore('viewport', () => {
  const project = useProject();
  const read = (): Settings => schema.catch(() => schema.parse({})).parse(project.view.viewport);
  const settings = ref(read());
  /** True during a drag or an animation, whose steps are not worth keeping. */
  const dragging = ref(false);
  const playing = ref(false);
  let kept = JSON.stringify(settings.value);

  watch(
    () => project.view.viewport,
    (saved) => {
      if (JSON.stringify(saved) === kept) return;
      settings.value = read();
      kept = JSON.stringify(settings.value);
      playing.value = false;
    },
    { flush: 'sync' },
  );
  watch(
    () => !dragging.value && !playing.value && JSON.stringify(settings.value),
    (text) => {
      if (!text || text === kept) return;
      kept = text;
      project.setView('viewport', settings.value);
    },
  );

  return { settings, dragging, playing };
});
