// Choosing files on the host's machine: by Electron's native dialog, or else by the app's own chooser.
import { shallowRef } from 'vue';
import type { FileRequest } from '../../electron/api.ts';
import { notify } from './feedback.ts';
import { bridge, host } from './host.ts';

export const TABLE_EXTENSIONS = ['csv', 'tsv', 'txt', 'dat'];
const UPLOAD_PIECE_BYTES = 4 * 2 ** 20;

/** What the app's own chooser is asking for, while it is open. */
export const choosing = shallowRef<{ request: FileRequest; choose(path: string | null): void }>();

export function chooseFile(request: FileRequest): Promise<string | null> {
  if (bridge) return host.chooseFile(request);
  choosing.value?.choose(null);
  return new Promise((resolve) => {
    const choose = (path: string | null): void => {
      choosing.value = undefined;
      resolve(path);
    };
    choosing.value = { request, choose };
  });
}

/** Asks where to save, and writes there. The suggested name is made from `stem`. */
export async function saveFile(
  title: string,
  stem: string,
  extension: string,
  content: string | Uint8Array,
): Promise<void> {
  const suggestedName = `${fileNameOf(stem)}.${extension}`;
  const path = await chooseFile({ mode: 'save', title, extensions: [extension], suggestedName });
  if (path === null) return;
  await host.writeFile(path, typeof content === 'string' ? new TextEncoder().encode(content) : content);
  notify(`Saved ${path}`);
}

/** Where the host can read a dropped file. A browser does not say where it is, so it is sent over in pieces. */
export async function pathOfDropped(file: File, onProgress: (fraction: number) => void): Promise<string> {
  if (bridge) return bridge.pathOf(file);
  const id = crypto.randomUUID();
  for (let start = 0; ; start += UPLOAD_PIECE_BYTES) {
    onProgress(start / (file.size || 1));
    const piece = await file.slice(start, start + UPLOAD_PIECE_BYTES).arrayBuffer();
    const path = await host.upload(id, file.name, new Uint8Array(piece));
    if (start + UPLOAD_PIECE_BYTES >= file.size) return path;
  }
}

/** A title as a name that every file system accepts. */
export function fileNameOf(title: string): string {
  return (
    title
      .replace(/[\p{Cc}<>:"/\\|?*]+/gu, ' ')
      .replace(/\s+/g, ' ')
      .replace(/^[ .]+|[ .]+$/g, '') || 'Project'
  );
}
