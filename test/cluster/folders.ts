// Compares two result folders.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const summaryOf = (folder: string) => JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'));

/** These tell of the machine. */
const OWN = ['seconds', 'peakMemoryBytes', 'threads', 'cluster', 'notices'];

/** The files, and the keys of the summary, that are not the same to the byte. Both folders lie beside the case. */
export function differences(folder: string, reference: string): string[] {
  const [ours, theirs] = [summaryOf(folder), summaryOf(reference)];
  const told = (summary, key: string) => JSON.stringify(summary[key], (name, value) => (name === 'cached' ? 0 : value));
  const keys = Object.keys({ ...ours, ...theirs }).filter((key) => !OWN.includes(key));
  const isSame = (name: string) =>
    existsSync(join(folder, name)) && readFileSync(join(folder, name)).equals(readFileSync(join(reference, name)));
  return [
    ...keys.filter((key) => told(ours, key) !== told(theirs, key)),
    ...theirs.files.filter((name) => !isSame(name)),
  ];
}
