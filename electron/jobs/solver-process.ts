// One solver process, on stock Node. Its death fails the calls that it had, and nothing else.
import { spawn, type ChildProcess } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createBirpc, type BirpcReturn } from 'birpc';
import { Cancelled, reviveError, SolveError } from '../../solver/errors.ts';
import type { SolverEvents, SolverService } from '../../solver/service/protocol.ts';
import { isBuilt, packageRoot } from '../../solver/version.ts';

/** In a packaged app the solver lies beside the asar archive, which stock Node cannot read. */
const ROOT = fileURLToPath(packageRoot).replace(/app\.asar(?=[\\/]$)/, 'app.asar.unpacked');
const ENTRY = isBuilt ? ['dist/service.js'] : ['--import', 'tsx', 'solver/service/main.ts'];

export class SolverProcess {
  readonly service: BirpcReturn<SolverService, object>;
  readonly ended: Promise<void>;
  private readonly child: ChildProcess;
  private lastWords = '';

  constructor(node: string, events: Partial<SolverEvents>) {
    // In a group of its own, a Ctrl+C in the terminal reaches only the host, which then ends it in good order.
    const child = (this.child = spawn(node, ENTRY, {
      cwd: ROOT,
      stdio: ['pipe', 'ignore', 'pipe', 'ipc'],
      serialization: 'advanced',
      detached: process.platform !== 'win32',
      windowsHide: true,
    }));
    child.stderr?.on('data', (text: Buffer) => (this.lastWords = (this.lastWords + text.toString()).slice(-4000)));
    this.service = createBirpc<SolverService, object>(events, {
      // If this fails the process has gone, which its end reports.
      post: (message: object) => child.send?.(message, () => undefined),
      on: (receive) => void child.on('message', receive),
      resolver: (_, listener) => listener ?? (() => undefined),
      deserialize: (message: { e?: Error }) => (message.e ? { ...message, e: revive(message.e) } : message),
      timeout: -1,
    });
    this.ended = new Promise<Error>((resolve) => {
      child.on('error', ({ message }) => resolve(new SolveError(`The solver cannot start (${message}). Install Node.`)));
      child.on('close', (status, signal) => resolve(this.deathOf(status, signal)));
    }).then((error) => this.service.$close(error));
  }

  get isAlive(): boolean {
    return !this.service.$closed;
  }

  kill(reason: Error = new Cancelled('Cancelled.')): Promise<void> {
    this.service.$close(reason);
    this.child.kill('SIGKILL');
    return this.ended;
  }

  private deathOf(status: number | null, signal: string | null): SolveError {
    if (signal === 'SIGKILL' || /out of memory/i.test(this.lastWords)) {
      return new SolveError('The solver process was killed, perhaps by the system for lack of memory.');
    }
    if (this.lastWords) console.error(this.lastWords);
    return new SolveError(`The solver process ended unexpectedly (${signal ?? `status ${status}`}).`);
  }
}

function revive({ name, message }: Error): Error {
  return reviveError(name, message) ?? Object.assign(new Error(message), { name });
}
