// The options that `solve` and `check` share.
import { InputError } from '../errors.ts';
import type { CaseOptions } from '../studies/options.ts';

export type CaseFlags = Pick<CaseOptions, 'set' | 'threads'>;

/** Adds one NAME=VALUE to the others. */
export function collectSetting(setting: string, others: CaseFlags['set']): CaseFlags['set'] {
  const sign = setting.indexOf('=');
  const [name, value] = [setting.slice(0, Math.max(sign, 0)).trim(), setting.slice(sign + 1).trim()];
  if (!name || !value) throw new InputError(`--set ${setting}: this is not NAME=VALUE. Write such as --set "f=3 GHz".`);
  const isNumber = /^[+-]?[\d.]+(?:e[+-]?\d+)?$/i.test(value) && Number.isFinite(Number(value));
  return { ...others, [name]: isNumber ? Number(value) : value };
}
