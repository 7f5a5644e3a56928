// The modes of a wave port.
import { add, divide, multiply, ONE, scale, type Complex } from '../../math/complex.ts';
import type { Discretisation } from '../discretisation.ts';
import { buildCrossSection, type CrossSection } from './cross-section.ts';
import type { Gate } from './gate.ts';
import { alignModes, degenerateSets } from './mode-alignment.ts';
import { findEigenmodes, mediaAt } from './mode-equations.ts';
import { describeMode, integrateField, numberAt, propagation, type ModeShape } from './mode-shapes.ts';

/** Weights on unknowns. One unknown may come several times. */
export type Coupling = { unknown: number; weight: Complex }[];

/** Its fields e and h are scaled to ∫ e × h · n = 1, without conjugates, where n points into the model. */
export interface Mode {
  /** It runs into the model as exp(−γz). */
  gamma: Complex;
  /** The characteristic impedance. */
  ohms: Complex;
  /** ∫ v × h · n for each function v of the volume. */
  coupling: Coupling;
  shape: ModeShape;
}

const sections = new WeakMap<Discretisation['numbering'], Map<Gate, CrossSection>>();

export function crossSectionOf(discretisation: Discretisation, gate: Gate): CrossSection {
  const known = sections.get(discretisation.numbering) ?? new Map<Gate, CrossSection>();
  const section = known.get(gate) ?? buildCrossSection(discretisation, gate);
  sections.set(discretisation.numbering, known.set(gate, section));
  return section;
}

/** One more than a port has terminals, to tell whether the last of them has a twin. */
function soughtCount({ gate }: CrossSection): number {
  return gate.count + 1;
}

/** γ² of the modes in their order, in 1/m². */
export function portSpectrum(section: CrossSection, frequency: number): Complex[] {
  return findEigenmodes(section, mediaAt(section, frequency), soughtCount(section)).map(({ gammaSquared }) =>
    scale(gammaSquared, section.plane.size ** -2),
  );
}

/** At most `gate.count`, the driven ones first. Modes of equal γ are absorbed all together or not at all. */
export function portModes(discretisation: Discretisation, gate: Gate, frequency: number): Mode[] {
  const section = crossSectionOf(discretisation, gate);
  const media = mediaAt(section, frequency);
  const found = findEigenmodes(section, media, soughtCount(section)).map((mode) => describeMode(section, media, mode));
  const modes: Mode[] = [];
  for (const set of degenerateSets(found, media.densest)) {
    if (modes.length >= gate.port.modes && modes.length + set.length > gate.count) break;
    for (const { gammaSquared, shape } of alignModes(section, set, modes.length)) {
      modes.push({
        gamma: scale(propagation(gammaSquared), 1 / section.plane.size),
        ohms: modes.length < section.lineCount ? lineImpedance(section, shape) : waveImpedance(section, shape),
        coupling: section.inVolume.map((unknown, i) => ({ unknown, weight: numberAt(shape.coupling, i) })),
        shape,
      });
    }
  }
  return modes.slice(0, gate.count);
}

/** From the power and the currents. For a pair of lines it is the even or the odd impedance of one. */
function lineImpedance({ lineCount, lineWeights }: CrossSection, shape: ModeShape): Complex {
  const currents = Array.from({ length: lineCount }, (_, conductor) => numberAt(shape.currents, conductor));
  return divide(ONE, currents.map((current, i) => scale(multiply(current, current), lineWeights[i])).reduce(add));
}

/** ∫ e · e / ∫ e × h · n */
function waveImpedance(section: CrossSection, shape: ModeShape): Complex {
  return integrateField(section, shape, (ex, ey) => add(multiply(ex, ex), multiply(ey, ey)));
}
