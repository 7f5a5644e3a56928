// A real solver process, as the app's host starts it.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { createBirpc } from 'birpc';
import type { SolverEvents, SolverService } from '../../solver/service/protocol.ts';

export function startService(events: Partial<SolverEvents> = {}, env = {}) {
  const child = fork(fileURLToPath(new URL('../../solver/service/main.ts', import.meta.url)), {
    execArgv: ['--import', 'tsx'],
    serialization: 'advanced',
    env: { ...process.env, ...env },
  });
  const ignore = () => undefined;
  const solver = createBirpc<SolverService, SolverEvents>(
    { onStep: ignore, onProgress: ignore, onMessage: ignore, ...events },
    { post: (message) => child.send(message), on: (listener) => child.on('message', listener), timeout: -1 },
  );
  const exit = once(child, 'exit');
  /** Gives the exit status. */
  const disconnect = async () => {
    if (child.connected) child.disconnect();
    return (await exit)[0];
  };
  return { solver, disconnect, pid: child.pid };
}
