// The material library of resources/materials.json, and what each entry becomes in a case.
import data from '../../resources/materials.json' with { type: 'json' };
import type { TableRow } from '../../solver/case/schema.ts';
import { formatFrequency } from '../../solver/case/units.ts';
import { VACUUM_PERMITTIVITY } from '../../solver/math/constants.ts';
import type { Boundary, Material } from './case.ts';
import { withoutBulk } from './materials.ts';
import { canonicalText } from './stale.ts';
import { formatSpan, spanOf } from './wording.ts';

export interface LibraryEntry {
  name: string;
  family: string;
  /** In hertz. One frequency means that the source gives its figures there only, and 0 at direct current. */
  band: number[];
  source: string;
  material: Material;
  /** Its thermal and mechanical keys, at room temperature. */
  bulk?: Material;
}

interface StoredEntry extends Omit<LibraryEntry, 'material'> {
  material?: Material;
  powerLaw?: number[];
}

const ROWS_PER_DECADE = 16;

/** ITU-R P.2040 fits ε′ = a fᵇ and σ = c fᵈ, with f in GHz. Interpolating these rows is within 0.5 % of it. */
function powerLawTable([a, b, c, d]: number[], [lowest, highest]: number[]): TableRow[] {
  const steps = Math.ceil(ROWS_PER_DECADE * Math.log10(highest / lowest));
  const rounded = (value: number): number => Number(value.toPrecision(4));
  return Array.from({ length: steps + 1 }, (_, i) => {
    const hertz = rounded(lowest * (highest / lowest) ** (i / steps));
    const loss = (c * (hertz / 1e9) ** d) / (2 * Math.PI * hertz * VACUUM_PERMITTIVITY);
    return [hertz, rounded(a * (hertz / 1e9) ** b), rounded(loss)];
  });
}

const sources: Record<string, string> = data.sources;

export const BULK_SOURCE = sources.elmer;

export const LIBRARY: readonly LibraryEntry[] = (data.materials as StoredEntry[]).map(
  ({ powerLaw = [], ...entry }) => ({
    ...entry,
    source: sources[entry.source],
    material: entry.material ?? { table: powerLawTable(powerLaw, entry.band) },
  }),
);

/** The entry that a material still equals for waves, whatever it is called now. */
export function libraryEntryOf(material: Material | undefined): LibraryEntry | undefined {
  const text = canonicalText(withoutBulk(material));
  return LIBRARY.find((entry) => canonicalText(entry.material) === text);
}

export function describeBand({ band }: LibraryEntry): string {
  if (band.length > 1) return formatSpan(band, 'frequency');
  return band[0] === 0 ? 'At DC' : `At ${formatFrequency(band[0])}`;
}

/** Why the entry may not hold at these frequencies, if it may not. A figure for one frequency is trusted for an octave. */
export function bandCaution({ band }: LibraryEntry, frequencies: readonly number[] | undefined): string | undefined {
  if (!frequencies || band.at(-1) === 0) return undefined;
  const [lowest, highest] = spanOf(frequencies);
  const [from, to] = band.length > 1 ? band : [band[0] / 2, band[0] * 2];
  if (lowest >= from && highest <= to) return undefined;
  const [given, asked] = [band, frequencies].map((span) => formatSpan(span, 'frequency'));
  return `Its source gives it for ${given}, and the study asks for ${asked}.`;
}

export function metalSurface({ material }: LibraryEntry): Boundary {
  return { type: 'conductor', conductivity: Number(material.conductivity) };
}
