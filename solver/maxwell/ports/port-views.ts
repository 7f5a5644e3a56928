// What a report shows of the ports: their places and directions, and the modes on each cross-section.
import { integrateOver } from '../../bem/local-matrices.ts';
import { add, complex, magnitude, multiply, scale, subtract, ZERO, type Complex } from '../../math/complex.ts';
import { dot, unit, vectorAt, type Vector } from '../../math/vector.ts';
import { symmetryPlanes } from '../../mesh/mirror-plane.ts';
import type { ModeView, PortView, SectionView } from '../../results/port-file.ts';
import type { Quantity } from '../../results/results.ts';
import type { Discretisation } from '../discretisation.ts';
import { statedParity } from '../symmetry/planes.ts';
import { cuttingPlanes } from '../symmetry/ports.ts';
import type { CrossSection } from './cross-section.ts';
import { mediaAt } from './mode-equations.ts';
import { portModeField } from './mode-field.ts';
import { crossSectionOf, portModes, type Mode } from './modes.ts';
import { mirrored, sectionLines } from './section-outline.ts';

/** A mode with less of |E|² along the guide is TE. */
const TRANSVERSE = 2e-3;
const ROUNDING = 1e-9;

/** Of a model with symmetry planes, the modes are those of the stated symmetry. */
export function portViews(all: Discretisation, frequency: number): PortView[] {
  const discretisation = all.parts?.find(({ domain }) => domain.cut?.electric === statedParity(all.model)) ?? all;
  const { gates, model, domain } = discretisation;
  return gates.map((gate) => {
    const { patches, gap, port } = gate;
    const index = model.ports.findIndex(({ triangles }) => triangles === port.triangles);
    const cutting = domain.cut ? cuttingPlanes(model, domain.cut, gate.faces) : 0;
    const planes = symmetryPlanes(model).filter((_, bit) => cutting & (1 << bit));
    const area = integrateOver(patches, () => 1);
    const [x, y, z] = [0, 1, 2].map(
      (axis) => planes.find((plane) => plane.axis === axis)?.at ?? integrateOver(patches, (at) => at[axis]) / area,
    );
    const centre: Vector = [x, y, z];
    if (gap) return { index, centre, direction: gap.direction === 'radial' ? 'radial' : unit(gap.direction) };
    const section = crossSectionOf(discretisation, gate);
    const part = sectionView(discretisation, section, frequency, cutting);
    return { index, centre, direction: section.plane.normal, section: planes.reduce(mirrored, part) };
  });
}

function sectionView(
  discretisation: Discretisation,
  section: CrossSection,
  frequency: number,
  cutting: number,
): SectionView {
  const { gate, plane } = section;
  const modes = portModes(discretisation, gate, frequency).slice(0, gate.port.modes);
  const { points, cells, quantities } = portModeField(discretisation, gate, modes);
  return {
    frequency,
    axes: plane.axes,
    points: new Float32Array((2 * points.length) / 3).map((_, at) =>
      dot(plane.axes[at & 1], vectorAt(points, at >> 1)),
    ),
    triangles: cells,
    lines: sectionLines(discretisation, section, cutting),
    modes: modes.map((mode, i) => {
      const field = atItsStrongest(quantities[i], plane.axes);
      const kind = kindOf(section, frequency, mode, i, shareAlong(quantities[i], plane.normal));
      return { gamma: mode.gamma, ohms: mode.ohms, ...kind, field };
    }),
  };
}

function componentsOf({ values }: Quantity, axis: Vector): Complex[] {
  return Array.from({ length: values.length / 6 }, (_, point) => {
    const [re, im] = [0, 1].map((part) => axis.reduce((sum, x, i) => sum + x * values[6 * point + 2 * i + part], 0));
    return complex(re, im);
  });
}

/** Σ |Re E exp(−jψ)|² is largest for 2ψ = arg Σ E · E. */
function atItsStrongest(quantity: Quantity, axes: Vector[]): Float32Array {
  const parts = axes.map((axis) => componentsOf(quantity, axis));
  const square = parts.flat().reduce((sum, value) => add(sum, multiply(value, value)), ZERO);
  const phase = Math.atan2(square.im, square.re) / 2;
  return new Float32Array(3 * parts[0].length).map((_, at) => {
    const point = Math.floor(at / 3);
    if (at % 3 === 2) return Math.hypot(...quantity.values.subarray(6 * point, 6 * point + 6));
    const { re, im } = parts[at % 3][point];
    return re * Math.cos(phase) + im * Math.sin(phase);
  });
}

function shareAlong(quantity: Quantity, normal: Vector): number {
  const along = componentsOf(quantity, normal).reduce((sum, value) => sum + magnitude(value) ** 2, 0);
  return along / quantity.values.reduce((sum, x) => sum + x * x, 0);
}

/** In one isotropic filling γ² = k_c² − k² ε μ. */
function kindOf(
  section: CrossSection,
  frequency: number,
  { gamma }: Mode,
  number: number,
  longitudinal: number,
): Pick<ModeView, 'kind' | 'cutOff'> {
  const { of, densest } = mediaAt(section, frequency);
  const media = [...new Set(section.triangles.map(({ filling }) => filling))].flatMap((each) => of.get(each) ?? []);
  const isUniform = (['epsilon', 'nu'] as const).every((key) => {
    const [value] = media[0][key];
    const isLike = (entry: Complex, at: number): boolean =>
      magnitude(subtract(entry, at === 1 ? ZERO : value)) <= ROUNDING * magnitude(value);
    return media.every((medium) => medium[key].every(isLike));
  });
  if (number < section.lineCount) return { kind: isUniform ? 'TEM' : 'Quasi-TEM', cutOff: 0 };
  const scaled = scale(gamma, section.plane.size);
  const ratio = 1 + multiply(scaled, scaled).re / densest;
  if (!isUniform || !(densest > 0 && ratio > 0)) return {};
  return { kind: longitudinal < TRANSVERSE ? 'TE' : 'TM', cutOff: frequency * Math.sqrt(ratio) };
}
