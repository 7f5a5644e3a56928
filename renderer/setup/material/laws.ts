// The forms that a permittivity or a permeability may take, and the way from one to another.
import type { ComplexEntry, Value } from '../../../solver/case/schema.ts';
import { counted } from '../../../solver/studies/amounts.ts';
import type { Material } from '../../model/case.ts';
import { formatNumber, formatValue } from '../../model/wording.ts';

export type Law = NonNullable<Material['epsilon']>;
export type PoleLaw = Extract<Law, { type: string }>;
export type Row = [ComplexEntry, ComplexEntry, ComplexEntry];

export const LAW_FORMS = {
  constant: 'Constant',
  diagonal: 'Diagonal tensor',
  tensor: 'Full tensor',
  debye: 'Debye',
  lorentz: 'Lorentz',
};
type LawForm = keyof typeof LAW_FORMS;

export const NEW_POLES = {
  debye: { delta: 1, frequency: '10 GHz' },
  lorentz: { delta: 1, frequency: '10 GHz', width: '1 GHz' },
};

/** What a hand-written case holds in no known form counts as a constant, whose field can be typed over. */
export function formOf(law: Law | null = 1): LawForm {
  if (typeof law !== 'object' || law === null) return 'constant';
  if (!Array.isArray(law)) return law.type in NEW_POLES && Array.isArray(law.poles) ? law.type : 'constant';
  if (law.length === 2) return 'constant';
  return Array.isArray(law[0]) && law[0].length === 3 ? 'tensor' : 'diagonal';
}

function diagonalOf(law: Law): Row {
  const form = formOf(law);
  if (form === 'diagonal') return law as Row;
  if (form === 'tensor') return (law as Row[]).map((row, i) => row[i]) as Row;
  const value = form === 'constant' ? (law as ComplexEntry) : ((law as PoleLaw).infinity ?? 1);
  return [value, value, value];
}

/** Keeps as much of the law as the other form can hold. */
export function inForm(form: LawForm, law: Law = 1): Law {
  const [xx, yy, zz] = diagonalOf(law);
  if (form === 'constant') return xx;
  if (form === 'diagonal') return [xx, yy, zz];
  if (form === 'tensor')
    return [
      [xx, 0, 0],
      [0, yy, 0],
      [0, 0, zz],
    ];
  return { type: form, infinity: Array.isArray(xx) ? xx[0] : xx, poles: [NEW_POLES[form]] } as PoleLaw;
}

const LONGEST_FORMULA = 12;

/** A few words for a list. `evaluate` gives what an expression comes to, if it can. */
export function describeMaterial(
  { epsilon = 1, mu = 1, table, conductivity, lossTangent, matchedLayer }: Material,
  evaluate: (entry: Value) => number | undefined = () => undefined,
): string {
  const real = (entry: Value): string => {
    const value = typeof entry === 'number' ? entry : evaluate(entry);
    if (value !== undefined) return formatNumber(value, 4);
    return String(entry).length > LONGEST_FORMULA ? ' (formula)' : ` ${entry}`;
  };
  const complex = (entry: ComplexEntry): string =>
    (Array.isArray(entry) ? `${real(entry[0])} − j${real(entry[1])}` : real(entry)).trim();
  if (matchedLayer) return 'matched layer';
  if (table) return Array.isArray(table) ? `table, ${counted(table.length, 'row')}` : 'table';
  if (formOf(epsilon) !== 'constant') return LAW_FORMS[formOf(epsilon)].replace(/^\w+ tensor/, 'tensor');
  const magnetic = mu !== 1 && formOf(mu) === 'constant' && `μ ${complex(mu as ComplexEntry)}`;
  if (epsilon === 1 && magnetic) return magnetic;
  const conducting =
    conductivity && `σ ${typeof conductivity === 'number' ? `${formatNumber(conductivity)} S/m` : conductivity}`;
  if (epsilon === 1 && conducting) return conducting;
  const loss = lossTangent ? `tan δ ${complex(lossTangent)}` : conducting;
  return [`ε ${complex(epsilon as ComplexEntry)}`, loss, magnetic].filter(Boolean).join(', ');
}

/** The one figure that says most in a study of heat or of vibration. */
export function describeBulk({ thermalConductivity, youngModulus }: Material, study: string): string | undefined {
  const [letter, value, kind] =
    study === 'thermal'
      ? (['k', thermalConductivity, 'thermalConductivity'] as const)
      : (['E', youngModulus, 'pressure'] as const);
  return value === undefined ? undefined : `${letter} ${typeof value === 'number' ? formatValue(value, kind) : value}`;
}
