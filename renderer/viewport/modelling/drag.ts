// Dragging and nudging a handle. The case changes only at the end, in one step.
import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import type { Value } from '../../../solver/case/schema.ts';
import { roundStep } from '../../../solver/results/levels.ts';
import { useCase } from '../../model/case.ts';
import { rayThrough, type Pixel, type View } from '../camera.ts';
import { useViewSettings } from '../settings.ts';
import { takeGrip, type Grip } from './grip.ts';
import type { Placed } from './placed.ts';
import { changeToGrid, distanceAlong, nearestStop, type Stop } from './snapping.ts';
import type { Solids } from './solids.ts';

export interface Drag {
  grip: Grip;
  which: number;
  /** Where along its line the pointer took hold, and where the pointer is now. */
  start: number;
  at: Pixel;
  change: number;
  /** As they would be after the change. */
  solids: Placed[];
  written?: Value;
  /** What it has snapped to: a stop, or the grid of this step. */
  stop?: Stop;
  step?: number;
  /** Whether the pointer has gone where a solid would break. */
  isRefused?: boolean;
}

export interface Dragging {
  drag: ComputedRef<Drag | undefined>;
  begin: (which: number, at: Pixel) => void;
  move: (at: Pixel, isFree: boolean) => void;
  finish: () => void;
  abandon: () => void;
  /** By so many steps of the grid. */
  nudge: (which: number, steps: number) => void;
}

const GRID_PIXELS = 14;
const SNAP_PIXELS = 7;
const STILL_PIXELS = 3;

export function useDragging(solids: Solids, view: Ref<View>): Dragging {
  const [model, store] = [useCase(), useViewSettings()];
  const drag = shallowRef<Drag>();
  const abandon = (): void => void (drag.value = undefined);
  // Such as an undo in the middle of a drag.
  watch([() => model.draft, () => solids.selected.value?.index], abandon);

  const gripOf = (which: number): Grip | undefined =>
    solids.selected.value && takeGrip(model.draft, solids.selected.value.index, which, solids.imports.value);
  const stepOf = ({ gain }: Grip, pixels: number): number => roundStep((pixels * view.value.pixel) / Math.abs(gain));

  function commit(grip: Grip, which: number, change: number): void {
    const verb = solids.handles.value[which].axis === undefined ? 'Resize' : 'Move';
    const label = grip.parameter ? `Change ${grip.parameter}` : `${verb} ${solids.selected.value?.entry.name}`;
    model.edit(label, (draft) => grip.apply(draft, change));
  }

  function begin(which: number, at: Pixel): void {
    const grip = gripOf(which);
    if (!grip) return;
    const start = distanceAlong(grip.line, rayThrough(view.value, at));
    drag.value = { grip, which, start, at, change: 0, solids: solids.all.value };
  }

  function move(at: Pixel, isFree: boolean): void {
    if (!drag.value) return;
    const { grip, start, written } = drag.value;
    const distance = distanceAlong(grip.line, rayThrough(view.value, at)) - start;
    // A click must not round the value.
    if (written === undefined && Math.abs(distance) < STILL_PIXELS * view.value.pixel) return;
    const snaps = store.settings.snap && !isFree;
    const stop = snaps ? nearestStop(grip.stops, distance, SNAP_PIXELS * view.value.pixel) : undefined;
    const step = stepOf(grip, snaps ? GRID_PIXELS : 1);
    const change = stop ? stop.distance / grip.gain : changeToGrid(grip.rounded, distance / grip.gain, step);
    const outcome = Number.isFinite(change) ? grip.attempt(change) : undefined;
    drag.value = outcome
      ? { ...drag.value, ...outcome, at, change, stop, step: snaps ? step : undefined, isRefused: false }
      : { ...drag.value, at, isRefused: true };
  }

  function finish(): void {
    const last = drag.value;
    abandon();
    if (last) commit(last.grip, last.which, last.change);
  }

  function nudge(which: number, steps: number): void {
    const grip = drag.value ? undefined : gripOf(which);
    const change = grip && steps * stepOf(grip, store.settings.snap ? GRID_PIXELS : 1);
    if (change && grip.attempt(change)) commit(grip, which, change);
  }

  return { drag: computed(() => drag.value), begin, move, finish, abandon, nudge };
}
