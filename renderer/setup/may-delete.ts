// The question before a name goes that expressions still use.
import { counted } from '../../solver/studies/amounts.ts';
import { ask } from '../model/feedback.ts';

export async function mayDelete(name: string, uses: number): Promise<boolean> {
  if (uses === 0) return true;
  const text = `It is used in ${counted(uses, 'expression')}, which will be wrong without it.`;
  return (await ask({ title: `Delete "${name}"?`, text, answers: ['Delete'], destructive: true })) !== undefined;
}
