// The options that `solve` and `check` share.
import { InputError } from '../errors.ts';
import type { CaseOptions } from '../studies/options.ts';

export type CaseFlags = Pick<CaseOptions, 'set' | 'threads'>;

/** Adds one NAME=VALUE to the others. */
export function collectSetting(setting: string, others: CaseFlags['set']): CaseFlags['set'] {
  const [, name, value] = /^\s*([^=]+?)\s*=\s*(\S.*?)\s*$/s.exec(setting) ?? [];
  if (!name) throw new InputError(`--set ${setting}: this is not NAME=VALUE. Write such as --set "f=3 GHz".`);
  const isNumber = /^[+-]?[\d.]+(?:e[+-]?\d+)?$/i.test(value) && Number.isFinite(Number(value));
  return { ...others, [name]: isNumber ? Number(value) : value };
}
