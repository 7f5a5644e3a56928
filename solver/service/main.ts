// The solver process of the app. Its host forks it with `serialization: 'advanced'`, which copies typed arrays, shared or not.
import { createBirpc } from 'birpc';
import type { SolverEvents, SolverService } from './protocol.ts';
import { createService } from './service.ts';

if (!process.send) {
  process.stderr.write('This program is started by the app. To solve a case by hand, run: boresight solve\n');
  process.exit(2);
}

const service = createService({
  onStep: (...step) => void host.onStep(...step),
  onProgress: (progress) => void host.onProgress(progress),
  onMessage: (...message) => void host.onMessage(...message),
});

const host = createBirpc<SolverEvents, SolverService>(service, {
  // The message is written at once, so it leaves even while this thread computes. The callback hears of a host that has gone.
  post: (message: object) => process.send?.(message, undefined, undefined, () => undefined),
  on: (listener) => process.on('message', listener),
  serialize: (message: { e?: unknown }) => ('e' in message ? { ...message, e: describe(message.e) } : message),
  eventNames: ['onStep', 'onProgress', 'onMessage'],
  timeout: -1,
});

/** Cloning an error would lose a name of our own, such as InputError. */
function describe(error: unknown): { name: string; message: string } {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  return { name, message };
}

function leave(): void {
  void service.cancel().then(() => process.exit(0));
}

// Ctrl-C in the host's terminal reaches this process too.
for (const event of ['disconnect', 'SIGINT', 'SIGTERM']) process.once(event, leave);
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
if (!process.connected) leave();
