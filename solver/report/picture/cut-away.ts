// Takes away the octant that faces the eye. A ray leaves that octant once, and the body that it is then in follows from
// the faces that it has crossed: each toggles its bodies. So the cut is capped without looking at any tetrahedron.
import { AXES, type Vector } from '../../math/vector.ts';
import type { SceneSurface } from '../../results/scene.ts';
import { inView } from './camera.ts';
import type { Frame, SampleFilter } from './raster.ts';

/** In samples. It keeps a face that lies in a plane of symmetry out of the cut's own plane. */
const SETBACK = 0.37;

export class CutAway {
  private readonly frame: Frame;
  private readonly normals: Vector[];
  /** For each sample: where its ray leaves the octant, through which plane, and one more than the body there. */
  private readonly depths: Float32Array;
  private readonly planes: Uint8Array;
  private readonly bodies: Int32Array;

  constructor(frame: Frame, corner: Vector) {
    const { width, height, zoom, origin } = frame.camera;
    this.frame = frame;
    this.normals = AXES.map((axis) => inView(frame.camera, axis));
    this.depths = new Float32Array(width * height).fill(-Infinity);
    this.planes = new Uint8Array(width * height);
    this.bodies = new Int32Array(width * height);
    this.normals.forEach(([right, down, toward], plane) => {
      const offset = zoom * corner[plane] - SETBACK;
      for (let y = 0, sample = 0; y < height; y++) {
        for (let x = 0; x < width; x++, sample++) {
          const depth = (offset - right * (x - origin[0]) - down * (y - origin[1])) / toward;
          if (depth <= this.depths[sample]) continue;
          this.depths[sample] = depth;
          this.planes[sample] = plane;
        }
      }
    });
  }

  /** Every face of a body must be drawn through one of these, even if it is hidden. */
  filter(surface: SceneSurface, seen: 'everywhere' | 'outside the cut' | 'nowhere'): SampleFilter {
    const { depths, bodies } = this;
    const toggle = surface.bodies.reduce((bits, body) => bits ^ (body + 1), 0);
    const [inCut, elsewhere] = [seen === 'everywhere', seen !== 'nowhere'];
    return (sample, depth) => {
      if (depth <= depths[sample]) return elsewhere;
      bodies[sample] ^= toggle;
      return inCut;
    };
  }

  /** Paints the cut through those bodies that have a paint. */
  cap(paintOfBody: ReadonlyMap<number, number>): void {
    const { depths, normals, paints } = this.frame;
    for (let sample = 0; sample < depths.length; sample++) {
      if (this.bodies[sample] === 0 || this.depths[sample] <= depths[sample]) continue;
      const paint = paintOfBody.get(this.bodies[sample] - 1);
      if (!paint) continue;
      depths[sample] = this.depths[sample];
      paints[sample] = paint;
      normals.set(this.normals[this.planes[sample]], 3 * sample);
    }
  }
}
