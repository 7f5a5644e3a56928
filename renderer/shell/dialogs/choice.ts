// What a name means that the user has typed or picked in the file chooser.
import type { FileRequest, FolderListing } from '../../../electron/api.ts';
import { InputError } from '../../../solver/errors.ts';

export type Entry = FolderListing['entries'][number];
type Choice = { enter: FolderListing } | { path: string; replaces: boolean };

export function hasExtension(name: string, { extensions }: FileRequest): boolean {
  return !extensions?.length || extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

export function joinPath(folder: string, name: string, separator: string): string {
  return folder.endsWith(separator) ? folder + name : folder + separator + name;
}

export async function resolveChoice(
  typed: string,
  request: FileRequest,
  { folder, separator, list }: { folder: string; separator: string; list: (path: string) => Promise<FolderListing> },
): Promise<Choice> {
  // File managers put quotes round a path that they copy.
  const text = typed.trim().replace(/^"(.*)"$/, '$1');
  const full = /^([\\/]|~([\\/]|$)|[a-z]:[\\/])/i.test(text) ? text : joinPath(folder, text, separator);
  const cut = Math.max(full.lastIndexOf('/'), full.lastIndexOf(separator)) + 1;
  const name = full.slice(cut);
  if (cut === 0 || ['', '.', '..'].includes(name)) return { enter: await list(full) };

  const parent = await list(full.slice(0, cut));
  const find = (wanted: string): Entry | undefined => parent.entries.find((entry) => entry.name === wanted);
  const [kind, path] = [find(name)?.kind, joinPath(parent.path, name, separator)];
  if (kind === 'project' && request.mode === 'open' && hasExtension('.boresight', request))
    return { path, replaces: false };
  if (kind === 'folder' || kind === 'project') return { enter: await list(path) };
  if (request.mode === 'save') {
    const ending = hasExtension(name, request) ? '' : `.${request.extensions?.[0]}`;
    return { path: path + ending, replaces: find(name + ending) !== undefined };
  }
  // A listing leaves out hidden names, so only the host can tell whether one is a folder.
  if (name.startsWith('.'))
    return list(path).then(
      (enter) => ({ enter }),
      () => ({ path, replaces: false }),
    );
  if (kind === undefined) throw new InputError(`There is no "${name}" in ${parent.path}. Check the name.`);
  return { path, replaces: false };
}
