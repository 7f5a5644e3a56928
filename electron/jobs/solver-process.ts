// One solver process, on stock Node. Its death fails the calls that it had, and nothing else.
import { spawn, type ChildProcess } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createBirpc, type BirpcReturn } from 'birpc';
import { Cancelled, reviveError, SolveError } from '../../solver/errors.ts';
import type { SolverEvents, SolverService } from '../../solver/service/protocol.ts';
import { isBuilt, packageRoot } from '../../solver/version.ts';

const ENTRY = isBuilt ? ['dist/service.js'] : ['--import', 'tsx', 'electron/jobs/solver-entry.ts'];

export type Question<Answer> = (solver: SolverService) => Promise<Answer>;

export class SolverProcess {
  private readonly service: BirpcReturn<SolverService, object>;
  private readonly ended: Promise<void>;
  private readonly child: ChildProcess;
  private lastWords = '';
  private death?: Error;

  constructor(node: string, events: Partial<SolverEvents>) {
    // In a group of its own, a Ctrl+C in the terminal reaches only the host, which then ends it in good order.
    const child = (this.child = spawn(node, ENTRY, {
      cwd: fileURLToPath(packageRoot),
      stdio: ['pipe', 'ignore', 'pipe', 'ipc'],
      serialization: 'advanced',
      detached: process.platform !== 'win32',
      windowsHide: true,
    }));
    child.stderr?.on('data', (text: Buffer) => (this.lastWords = (this.lastWords + text.toString()).slice(-4000)));
    child.on('exit', () => endGroup(child));
    // A write fails only if the process has gone, which its end reports.
    child.stdin?.on('error', () => undefined);
    this.service = createBirpc<SolverService, object>(events, {
      post: (request: { a: unknown[] }) => child.stdin?.write(`${lineOf(request)}\n`),
      on: (receive) => void child.on('message', receive),
      resolver: (_, listener) => listener ?? (() => undefined),
      deserialize: (message: { e?: Error }) => (message.e ? { ...message, e: revive(message.e) } : message),
      timeout: -1,
    });
    this.ended = new Promise<Error>((resolve) => {
      child.on('error', ({ message }) =>
        resolve(new SolveError(`The solver cannot start (${message}). Install Node.`)),
      );
      child.on('close', (status, signal) => resolve(this.deathOf(status, signal)));
    }).then((death) => this.close(death));
  }

  get isAlive(): boolean {
    return !this.death;
  }

  async ask<Answer>(question: Question<Answer>): Promise<Answer> {
    try {
      return await question(this.service);
    } catch (error) {
      throw this.death ?? error;
    }
  }

  kill(reason: Error = new Cancelled('Cancelled.')): Promise<void> {
    this.close(reason);
    this.child.kill('SIGKILL');
    return this.ended;
  }

  private close(death: Error): void {
    this.death ??= death;
    this.service.$close();
  }

  private deathOf(status: number | null, signal: string | null): SolveError {
    if (signal === 'SIGKILL' || /out of memory/i.test(this.lastWords)) {
      return new SolveError('The solver process was killed, perhaps by the system for lack of memory.');
    }
    if (this.lastWords) console.error(this.lastWords);
    return new SolveError(`The solver process ended unexpectedly (${signal ?? `status ${status}`}).`);
  }
}

/** Ends a Gmsh that has outlived its solver. On Windows, Node's children end with it anyway. */
function endGroup({ pid }: ChildProcess): void {
  try {
    if (pid !== undefined && process.platform !== 'win32') process.kill(-pid, 'SIGKILL');
  } catch {
    // Nothing was left.
  }
}

/** JSON would turn an argument that is left out into null. */
function lineOf({ a: values, ...request }: { a: unknown[] }): string {
  return JSON.stringify({ ...request, a: values.slice(0, values.findLastIndex((value) => value !== undefined) + 1) });
}

function revive({ name, message }: Error): Error {
  return reviveError(name, message) ?? Object.assign(new Error(message), { name });
}
