// How a key of the case is shown in a form. Its help and its default come from the schema.
import type { Value } from '../../../solver/case/schema.ts';
import type { Kind } from '../../../solver/case/units.ts';

export type KeyForm = {
  key: string;
  label: string;
  /** In the place of the schema's, which may only repeat the unit. */
  help?: string;
  /** Of the entry that holds the key. */
  applies?: (entry: Record<string, unknown>) => boolean;
} & (
  | {
      control: 'value';
      kind?: Kind;
      limit?: 'positive' | 'passive' | [number, number];
      /** What an empty field means, where the schema has no default. */
      fallback?: string;
    }
  | { control: 'vector'; kind: Kind; /** What it starts as, if it may be left out. */ optional?: Value[] }
  | { control: 'choice'; choices: Record<string, string> }
  | {
      control: 'surface' | 'region';
      /** Whether the key holds an object with that one key. */ isNested?: boolean;
      mayBeAll?: boolean;
    }
  | { control: 'name' | 'flag' | 'axes' }
);

/** One kind of entry in a list. */
export interface EntryForm {
  title: string;
  /** All but its surface or region. */
  initial: Record<string, unknown>;
  keys: KeyForm[];
}

export const NAME: KeyForm = { key: 'name', label: 'Name', control: 'name', help: '' };
export const SURFACE = { key: 'surface', label: 'Surface', control: 'surface', help: '' } as const;
export const REGION: KeyForm = { key: 'region', label: 'Body', control: 'region', help: '' };
