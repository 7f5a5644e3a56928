// The mouse in the view. A drag moves the camera; a click selects or measures.
import { computed, ref, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import { vectorAt, type Vector } from '../../solver/math/vector.ts';
import { isInModel, useSelection } from '../model/selection.ts';
import { orbit, pan, pixelOf, pointAt, rayThrough, zoomAbout, type Pixel, type View } from './camera.ts';
import type { Content } from './content.ts';
import { pick, type Hit } from './ray-cast.ts';
import { pickLine } from './section/lines.ts';
import { useViewSettings } from './settings.ts';

export interface Pointer {
  hover: ComputedRef<{ at: Pixel; text: string } | undefined>;
  measuring: Ref<boolean>;
  /** None, one or both ends of the measured line. */
  ends: Ref<Vector[]>;
  listeners: Record<string, (event: PointerEvent & WheelEvent) => void>;
}

const CLICK_PIXELS = 4;
const SNAP_PIXELS = 10;
const [LEFT, RIGHT] = [0, 2];

const gap = (a: Pixel, b: Pixel | undefined): number => (b ? Math.hypot(a[0] - b[0], a[1] - b[1]) : Infinity);
const pixel = ({ offsetX, offsetY }: MouseEvent): Pixel => [offsetX, offsetY];

/** The nearest corner of the facet, if it is near on the screen. */
function snapped({ drawing, corners, point }: Hit, view: View, at: Pixel): Vector {
  const distance = (corner: Vector): number => gap(at, pixelOf(view, corner));
  const [nearest] = corners.map((i) => vectorAt(drawing.shape.points, i)).sort((a, b) => distance(a) - distance(b));
  return distance(nearest) <= SNAP_PIXELS ? nearest : point;
}

export function usePointer(content: Ref<Content | undefined>, view: Ref<View | undefined>): Pointer {
  const [store, selection] = [useViewSettings(), useSelection()];
  const [measuring, ends, position] = [ref(false), shallowRef<Vector[]>([]), shallowRef<Pixel>()];
  let press: { button: number; start: Pixel; last: Pixel } | undefined;
  watch([measuring, () => content.value?.scene], () => (ends.value = []));

  function hitAt(at: Pixel): Hit | undefined {
    if (!content.value || !view.value) return undefined;
    const { drawings, clip } = content.value;
    return pickLine(drawings, view.value, at) ?? pick(drawings, rayThrough(view.value, at), clip);
  }

  const hover = computed(() => {
    const at = store.dragging || selection.menu ? undefined : position.value;
    const hit = at && hitAt(at);
    const text = hit?.drawing.describe?.(hit);
    return at && text ? { at, text } : undefined;
  });

  function click(event: PointerEvent): void {
    const hit = hitAt(pixel(event));
    const item = hit?.drawing.item;
    if (event.button === RIGHT && item) {
      selection.item = item;
      selection.menu = { item: hit.drawing.group ?? item, face: hit.drawing.face, x: event.clientX, y: event.clientY };
    } else if (event.button === LEFT && measuring.value) {
      if (!hit || !view.value) return;
      ends.value = [...(ends.value.length === 1 ? ends.value : []), snapped(hit, view.value, pixel(event))];
    } else if (event.button === LEFT && selection.picking) {
      const group =
        selection.picking.picks === 'faces' ? (hit?.drawing.face ?? hit?.drawing.group) : hit?.drawing.group;
      if (group) selection.picking.take(group);
    } else if (event.button === LEFT) {
      selection.place = undefined;
      if (item || isInModel(selection.item)) selection.item = item;
    }
  }

  function drag(event: PointerEvent): void {
    const at = (position.value = pixel(event));
    if (!press || !content.value || !view.value) return;
    store.dragging ||= gap(at, press.start) > CLICK_PIXELS;
    if (!store.dragging) return;
    const step: Pixel = [at[0] - press.last[0], at[1] - press.last[1]];
    const { camera } = store.settings;
    const orbits = press.button === LEFT && !event.shiftKey;
    store.settings.camera = orbits ? orbit(camera, step) : pan(camera, content.value.sphere, view.value, step);
    press.last = at;
  }

  function release(): void {
    press = undefined;
    store.dragging = false;
  }

  const listeners: Pointer['listeners'] = {
    pointerdown(event) {
      (event.target as Element).setPointerCapture(event.pointerId);
      press = { button: event.button, start: pixel(event), last: pixel(event) };
    },
    pointermove: drag,
    pointerup(event) {
      if (press && !store.dragging) click(event);
      release();
    },
    pointercancel: release,
    pointerleave: () => (position.value = undefined),
    contextmenu: (event) => event.preventDefault(),
    wheel(event) {
      event.preventDefault();
      if (!content.value || !view.value) return;
      const fixed = hitAt(pixel(event))?.point ?? pointAt(view.value, pixel(event));
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
      store.settings.camera = zoomAbout(store.settings.camera, content.value.sphere, fixed, Math.exp(-pixels / 600));
    },
  };

  return { hover, measuring, ends, listeners };
}
