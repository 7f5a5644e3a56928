// The host's end of the API, for either transport. Nothing reaches the host before it has passed its schema.
import { createBirpc } from 'birpc';
import * as z from 'zod';
import { InputError, reviveError } from '../../solver/errors.ts';
import type { HostApi, HostEvents } from '../api.ts';
import { wordFailure } from '../projects/disk.ts';
import type { Host } from './host.ts';
import { REQUESTS } from './requests.ts';

const envelope = z.object({ t: z.literal('q'), i: z.string().optional(), m: z.string(), a: z.array(z.unknown()) });

export interface Connection {
  /** Ignores what is not a request. */
  receive: (message: unknown) => void;
  disconnect: () => void;
}

/** From now on the host's events go to this renderer. */
export function connect(host: Host, post: (message: unknown) => void): Connection {
  let deliver: (message: unknown) => void;
  const renderer = createBirpc<HostEvents, object>(
    {},
    {
      post,
      on: (listener) => void (deliver = listener),
      resolver:
        (method) =>
        (...given: unknown[]) =>
          call(host.api, method, given),
      // An answer that cannot be sent then fails its call, and not the host.
      onGeneralError: () => true,
      serialize: (message: { e?: unknown }) => (message.e ? { ...message, e: describe(message.e) } : message),
    },
  );
  const disconnect = host.audience.listen((event, values) => {
    void renderer.$callRaw({ method: event, args: values, event: true }).catch(console.error);
  });
  return {
    receive: (message) => {
      const { data } = envelope.safeParse(message);
      if (data) deliver(data);
    },
    disconnect,
  };
}

function call(api: HostApi, name: string, given: unknown[]): unknown {
  if (!Object.hasOwn(REQUESTS, name)) throw new InputError(`Boresight has no request "${name}". Reload the page.`);
  const method = name as keyof HostApi;
  const { data, error } = REQUESTS[method].safeParse(given);
  if (!error) return (api[method] as (...values: unknown[]) => unknown)(...data);
  const [{ path, message }] = error.issues;
  throw new InputError(`${[method, ...path.slice(1)].join('.')}: ${message}.`);
}

function describe(failure: unknown): { name: string; message: string } {
  const { name, message } = wordFailure(failure);
  if (!reviveError(name, message)) console.error(failure);
  return { name, message };
}
