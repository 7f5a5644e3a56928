import type { Environment, FileRequest } from '../api.ts';

/** What differs between Electron and a browser. */
export interface Shell {
  kind: Environment['kind'];
  /** The stock Node that runs the solver. */
  node: string;
  quit(): void;
  chooseFile?(request: FileRequest, folder: string): Promise<string | null>;
  /** The renderer has started, and listens. */
  onReady?(): void;
  /** The open project, or whether it has unsaved work, has changed. */
  onProject?(folder: string | undefined, unsaved: boolean): void;
}
