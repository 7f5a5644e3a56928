// All that one tab puts in the view.
import { computed, type ComputedRef } from 'vue';
import { dot, plus, times, type Vector } from '../../solver/math/vector.ts';
import type { Plane, Scene } from '../../solver/results/scene.ts';
import { useTheme } from '../model/theme.ts';
import { sphericalAxes, type Sphere } from './camera.ts';
import type { ColourScale } from './colour-scale.ts';
import type { Drawing, Label, Swatch } from './drawing.ts';
import type { Settings } from './settings.ts';

export interface Content {
  scene: Scene;
  sphere: Sphere;
  /** Of every length here. */
  unit: string;
  /** How far the drawings extend from the sphere's centre, in radii. */
  reach: number;
  drawings: Drawing[];
  clip?: Plane;
  labels: Label[];
  swatches: Swatch[];
  caption?: string;
  wavelength?: number;
}

/** The one that the colour bar explains. */
export function scaleOf({ drawings }: Content): ColourScale | undefined {
  return drawings.flatMap(({ paint }) => (typeof paint === 'string' ? [] : paint.scale)).at(0);
}

export function axisPlane({ centre, radius }: Sphere, axis: number, offset: number): Plane {
  const normal: Vector = [Number(axis === 0), Number(axis === 1), Number(axis === 2)];
  return { origin: plus(centre, times(normal, offset * radius)), normal };
}

/** Keeps one side of a plane, with the faces that lie in it. */
export function keepSide({ origin, normal }: Plane, side: number, { radius }: Sphere): Plane {
  return { origin: plus(origin, times(normal, -1e-5 * side * radius)), normal: times(normal, side) };
}

/** Cuts away what lies between a slice and the eye. */
export function keepFarSide(plane: Plane, { theta, phi }: Settings['camera'], sphere: Sphere): Plane {
  return keepSide(plane, dot(sphericalAxes(theta, phi)[0], plane.normal) > 0 ? -1 : 1, sphere);
}

/** Unless it is flipped, it opens the model towards the oblique view. */
export function clipPlane(sphere: Sphere, { on, axis, offset, flipped }: Settings['clip']): Plane | undefined {
  return on ? keepSide(axisPlane(sphere, axis, offset), (axis === 1) === flipped ? -1 : 1, sphere) : undefined;
}

/** The colours of the theme as #rrggbb, for what CSS does not reach. */
export function usePalette(): ComputedRef<Record<'surface' | 'text' | 'accent' | 'error', string>> {
  const theme = useTheme();
  return computed(() => {
    void theme.dark;
    const brush = new OffscreenCanvas(1, 1).getContext('2d') ?? { fillStyle: '' };
    const read = (name: string): string => {
      brush.fillStyle = getComputedStyle(document.documentElement).getPropertyValue(name);
      return brush.fillStyle;
    };
    return { surface: read('--surface'), text: read('--text'), accent: read('--accent'), error: read('--error') };
  });
}
