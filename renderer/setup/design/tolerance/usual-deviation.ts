// The scatter that a parameter starts with in the form.
import type { Value } from '../../../../solver/case/schema.ts';
import { useDesign } from '../../../model/design.ts';

const SHARE = 0.02;

/** In the parameter's own unit. */
export function usualDeviation(name: string): Value {
  const variable = useDesign().variableOf(name);
  return variable?.nominal ? variable.write(SHARE * Math.abs(variable.nominal)) : SHARE;
}
