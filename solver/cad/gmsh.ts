// Runs the gmsh program. Its scripts can run shell commands, so it gets only text that we wrote, under file names that we
// chose, in an empty folder that is also its home: it would read option files from either.
import { spawn } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Cancelled, InputError } from '../errors.ts';

const INSTALL: Partial<Record<NodeJS.Platform, string>> = {
  linux: 'Install it with "sudo apt install gmsh" or "sudo dnf install gmsh"',
  darwin: 'Install it with "brew install gmsh"',
};

export interface GmshJob {
  script: string;
  /** What the script reads, by name. */
  files?: Record<string, Uint8Array>;
  /** The names of the files that it writes. */
  outputs?: string[];
  signal?: AbortSignal;
  onLine?: (line: string) => void;
}

/** Gmsh may report an error and still write what is wanted, so the caller judges the outcome. */
export interface GmshOutcome {
  /** Everything that it printed. */
  lines: string[];
  /** Whether it ended by a signal. */
  crashed: boolean;
  outputs: Partial<Record<string, Buffer>>;
}

export function gmshProgram(): string {
  return process.env.BORESIGHT_GMSH || 'gmsh';
}

export function missingGmsh(): InputError {
  const install = INSTALL[process.platform] ?? 'Download it from gmsh.info and put it on the PATH';
  return new InputError({
    message:
      `Solids are built and meshed by the program Gmsh, and "${gmshProgram()}" could not be started. ${install}, ` +
      'or set BORESIGHT_GMSH to its path. Meshes solve without it.',
    path: ['geometry'],
  });
}

export async function runGmsh(job: GmshJob): Promise<GmshOutcome> {
  const folder = await mkdtemp(join(tmpdir(), 'boresight-gmsh-'));
  try {
    const inputs = Object.entries({ ...job.files, 'script.geo': `${job.script}\n` });
    await Promise.all(inputs.map(([name, content]) => writeFile(join(folder, name), content)));
    const outcome: GmshOutcome = { ...(await runIn(folder, job)), outputs: {} };
    for (const name of job.outputs ?? [])
      outcome.outputs[name] = await readFile(join(folder, name)).catch(() => undefined);
    return outcome;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function runIn(cwd: string, { signal, onLine }: GmshJob): Promise<Omit<GmshOutcome, 'outputs'>> {
  return new Promise((resolve, reject) => {
    const env = { ...process.env, GMSH_HOME: cwd, HOME: cwd, APPDATA: cwd, LC_ALL: 'C' };
    const options = { cwd, env, signal, killSignal: 'SIGKILL', windowsHide: true } as const;
    const child = spawn(gmshProgram(), ['script.geo', '-parse_and_exit'], { ...options, stdio: 'pipe' });
    child.stdin.end();
    const lines: string[] = [];
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (line) => {
        lines.push(line);
        onLine?.(line);
      });
    }
    child.on('error', () => reject(signal?.aborted ? new Cancelled('Meshing was cancelled.') : missingGmsh()));
    child.on('close', (_, ending) => resolve({ lines, crashed: ending !== null }));
  });
}
