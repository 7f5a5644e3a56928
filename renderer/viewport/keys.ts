// The keys of the view, while it has the focus.
import {
  fit,
  orbit,
  pan,
  STANDARD_VIEWS,
  zoomAbout,
  type Camera,
  type Pixel,
  type Sphere,
  type View,
} from './camera.ts';

const ARROWS: Record<string, Pixel | undefined> = {
  ArrowLeft: [-37.5, 0],
  ArrowRight: [37.5, 0],
  ArrowUp: [0, -37.5],
  ArrowDown: [0, 37.5],
};
const ZOOMS: Record<string, number | undefined> = { '+': 1.25, '=': 1.25, '-': 0.8 };

/** Undefined if the key does not move the camera. */
export function cameraAfterKey(
  camera: Camera,
  { key, shiftKey }: Pick<KeyboardEvent, 'key' | 'shiftKey'>,
  sphere: Sphere,
  view: View,
): Camera | undefined {
  const [step, factor, standard] = [ARROWS[key], ZOOMS[key], STANDARD_VIEWS.find((entry) => entry.key === key)];
  if (step) return shiftKey ? pan(camera, sphere, view, step) : orbit(camera, step);
  if (factor) return zoomAbout(camera, sphere, view.target, factor);
  if (standard) return fit({ ...camera, theta: standard.theta, phi: standard.phi });
  return undefined;
}
