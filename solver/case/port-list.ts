// The ports and lumped elements of a case as it is written, which may be wrong. This file runs in the browser too.
import type { CaseDraft } from './schema.ts';

export const PORT_SECTIONS = ['ports', 'elements'] as const;
/** Of one wave port. */
export const MOST_MODES = 25;
export const PORT_KINDS = {
  lumped: { title: 'lumped port', colour: '#e0452f' },
  wave: { title: 'wave port', colour: '#22c45e' },
  element: { title: 'lumped element', colour: '#1fb5c9' },
};

export type PortKind = keyof typeof PORT_KINDS;
export type PortDraft = NonNullable<CaseDraft['ports' | 'elements']>[number];

export interface PortAddress {
  section: (typeof PORT_SECTIONS)[number];
  index: number;
}

export interface ListedPort extends PortAddress {
  entry: PortDraft;
  kind: PortKind;
  /** Of its surface. */
  key: string;
  /** Such as "port 2". */
  label: string;
}

export function portLabel({ section, index }: PortAddress): string {
  return `${section === 'ports' ? 'port' : 'element'} ${index + 1}`;
}

/** The ports, and then the elements. */
export function listPorts(draft: Pick<CaseDraft, 'ports' | 'elements'>): ListedPort[] {
  return PORT_SECTIONS.flatMap((section) => {
    const entries: PortDraft[] = Array.isArray(draft[section]) ? draft[section] : [];
    return entries.map((written, index): ListedPort => {
      const entry = typeof written === 'object' && written !== null ? written : { surface: '' };
      const kind = section === 'elements' ? 'element' : 'type' in entry && entry.type === 'wave' ? 'wave' : 'lumped';
      return { section, index, entry, kind, key: `${entry.surface ?? ''}`, label: portLabel({ section, index }) };
    });
  });
}
