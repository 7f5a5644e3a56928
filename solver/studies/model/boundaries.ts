// The boundary conditions of a case, as the solver takes them.
import type { Place } from '../../case/document.ts';
import type { Case } from '../../case/read.ts';
import type { BoundaryEntry, ComplexEntry } from '../../case/schema.ts';
import type { Scope } from '../../case/scope.ts';
import { complex, type Complex } from '../../math/complex.ts';
import { ABSORBING_WALL, isIsotropic } from '../../maxwell/absorbers.ts';
import { coatingImpedance, conductorImpedance } from '../../maxwell/impedance.ts';
import type { Boundary, Material } from '../../maxwell/model.ts';
import { readMaterials } from './materials.ts';

/** Whatever it is made of is sound at every one of the frequencies. */
export function readBoundary(
  entry: BoundaryEntry,
  given: Case,
  place: Place,
  frequencies: readonly number[],
): Boundary {
  const { scope } = given;
  if (typeof entry === 'string') return wallOf(entry);
  if (entry.type === 'coated') {
    const layers = entry.layers.map(({ material, thickness }, i) => ({
      material: readLayerMaterial(material, given, place.at('layers', i, 'material'), frequencies),
      thickness: scope.positive(thickness, 'length', place.at('layers', i, 'thickness')),
    }));
    return { type: 'impedance', ohms: (frequency) => coatingImpedance(layers, frequency) };
  }
  if (entry.type === 'conductor') {
    const conductivity = scope.positive(entry.conductivity, 'conductivity', place.at('conductivity'));
    const mu = scope.positive(entry.mu, 'number', place.at('mu'));
    return { type: 'impedance', ohms: (frequency) => conductorImpedance(conductivity, mu, frequency) };
  }
  if (!('ohms' in entry)) return wallOf(entry.type);
  const ohms = readImpedance(entry.ohms, scope, place.at('ohms'));
  return ohms.re === 0 && ohms.im === 0 ? { type: 'pec' } : { type: entry.type, ohms: () => ohms };
}

function wallOf(type: Extract<BoundaryEntry, string>): Boundary {
  return type === 'absorbing' ? ABSORBING_WALL : { type };
}

export function readImpedance(entry: ComplexEntry, scope: Scope, place: Place): Complex {
  const [resistance, reactance] = Array.isArray(entry) ? entry : [entry, 0];
  return complex(scope.passive(resistance, 'impedance', place), scope.number(reactance, 'impedance', place));
}

function readLayerMaterial(name: string, given: Case, place: Place, frequencies: readonly number[]): Material {
  if (name === 'pec') throw place.error('a layer of "pec" hides all below it. Make the surface metal instead.');
  const [material] = readMaterials(given, frequencies, [[name, place]]);
  if (!frequencies.slice(0, 1).every((frequency) => isIsotropic(material, frequency)))
    throw place.error(`"${name}" is anisotropic, so it has no surface impedance. Make the layer a volume.`);
  return material;
}
