// What the app remembers between sessions. BORESIGHT_HOME moves all of it, with the default folder of projects.
import { existsSync, mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import * as z from 'zod';
import { clusterSettingsSchema } from '../../solver/design/cluster/settings.ts';
import { readJsonIfValid } from '../../solver/results/json.ts';
import { replaceFileSync } from '../../solver/results/replace.ts';
import type { Environment } from '../api.ts';
import { PROJECT_FILE } from '../projects/format.ts';

const MOST_RECENT = 12;

export const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  panes: z.record(z.string(), z.number()),
  threads: z.int().min(1).optional(),
  onCluster: z.boolean().optional(),
  cluster: clusterSettingsSchema.optional(),
});

const settingsSchema = z.object({
  preferences: preferencesSchema.catch({ theme: 'system', panes: {} }),
  recent: z.array(z.object({ name: z.string(), folder: z.string(), openedAt: z.string() })).catch([]),
  lastFolder: z.string().optional().catch(undefined),
  window: z
    .object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() })
    .optional()
    .catch(undefined),
});

export type Settings = z.output<typeof settingsSchema>;

function configurationFolder(): string {
  if (process.platform === 'win32') return process.env.APPDATA ?? homedir();
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}

export class Home {
  private readonly moved = process.env.BORESIGHT_HOME && resolve(process.env.BORESIGHT_HOME);
  readonly folder = this.moved || join(configurationFolder(), 'boresight');
  private readonly file = join(this.folder, 'settings.json');
  readonly projectsFolder = this.moved ? join(this.moved, 'projects') : join(homedir(), 'Boresight');

  /** Read each time, since another host may share them. */
  get settings(): Settings {
    return readJsonIfValid(this.file, settingsSchema) ?? settingsSchema.parse({});
  }

  get recent(): Environment['recent'] {
    return this.settings.recent.filter(({ folder }) => existsSync(join(folder, PROJECT_FILE)));
  }

  /** A home that cannot be written must not stop the work, so this only warns. */
  update(change: Partial<Settings>): void {
    try {
      mkdirSync(this.folder, { recursive: true });
      replaceFileSync(this.file, JSON.stringify({ ...this.settings, ...change }, null, 2));
    } catch (error) {
      console.error(`${this.file}: the settings cannot be kept (${(error as NodeJS.ErrnoException).code}).`);
    }
  }

  remember(folder: string, name: unknown): void {
    const title = typeof name === 'string' && name ? name : basename(folder);
    const others = this.settings.recent.filter((entry) => entry.folder !== folder);
    const recent = [{ name: title, folder, openedAt: new Date().toISOString() }, ...others];
    this.update({ recent: recent.slice(0, MOST_RECENT) });
  }
}
