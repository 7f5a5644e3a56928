// The case that a new model starts with: small enough to solve at once, and large enough to show a pattern.
import type { CaseDraft } from '../../solver/case/schema.ts';
import { LENGTH_UNITS } from '../../solver/case/units.ts';
import { SPEED_OF_LIGHT } from '../../solver/math/constants.ts';
import type { Scene } from '../../solver/results/scene.ts';

const ROUND = [1, 1.5, 2, 3, 5, 8, 10];
const PREFIXES = ['', 'k', 'M', 'G', 'T'];

/** With no solids yet. Its cut suits a sheet in the xy plane as well as a body. */
export function emptyCase(name: string): CaseDraft {
  const monostatic = { theta: { from: 0, to: 180, step: 1 }, phi: 0 };
  const study = { type: 'rcs', frequencies: '3 GHz', monostatic, keepSolution: true } as const;
  return { format: 1, name, units: 'mm', geometry: { solids: [] }, study };
}

export function firstCase(name: string, mesh: string, scene: Pick<Scene, 'bounds' | 'tetrahedra'>): CaseDraft {
  return {
    ...emptyCase(name),
    geometry: { mesh },
    ...(scene.tetrahedra === 0 && { boundaries: { '*': 'pec' } }),
    study: firstStudy(scene.bounds),
  };
}

/** The bounds are in millimetres. */
export function firstStudy({ min, max }: Scene['bounds']): CaseDraft['study'] {
  const extents = max.map((value, axis) => value - min[axis]);
  const across = Math.max(...extents);
  // A cut in the plane of a flat model would see only its edge.
  const liesFlat = extents[2] < 0.05 * Math.min(extents[0], extents[1]);
  const half = { from: 0, to: 180, step: 1 };
  return {
    type: 'rcs',
    frequencies: roundUp(SPEED_OF_LIGHT / (LENGTH_UNITS.mm * (across || 1))),
    monostatic: liesFlat ? { theta: half, phi: 0 } : { theta: 90, phi: { ...half, to: 360 } },
    keepSolution: true,
  };
}

/** The next round frequency, which is less than twice as high. */
function roundUp(hertz: number): string {
  const decade = 10 ** Math.floor(Math.log10(hertz));
  const round = decade * (ROUND.find((step) => step * decade >= hertz) ?? 10);
  const thousands = Math.max(0, Math.min(PREFIXES.length - 1, Math.floor(Math.log10(round) / 3)));
  return `${Number((round / 1000 ** thousands).toPrecision(2))} ${PREFIXES[thousands]}Hz`;
}
