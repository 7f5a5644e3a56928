// The directions in which a pattern is most often wanted.
const upTo = (to: number, step: number): { from: number; to: number; step: number } => ({ from: 0, to, step });

export const PATTERNS = {
  elevation: { title: 'The xz and yz planes', theta: upTo(180, 2), phi: [0, 90, 180, 270] },
  azimuth: { title: 'The xy plane', theta: 90, phi: upTo(360, 2) },
  upper: { title: 'The upper half, every 5°', theta: upTo(90, 5), phi: upTo(360, 5) },
  sphere: { title: 'The sphere, every 5°', theta: upTo(180, 5), phi: upTo(360, 5) },
  axis: { title: 'Along +z only', theta: 0, phi: 0 },
};

export const USUAL_PATTERN = { theta: PATTERNS.elevation.theta, phi: PATTERNS.elevation.phi };

export const TAPER_TITLES = { uniform: 'Uniform', cosine: 'Cosine', binomial: 'Binomial', chebyshev: 'Chebyshev' };
