// The renderer's end of the API: Electron's bridge if there is one, or else a WebSocket to the page's own server.
import { createBirpc, type ChannelOptions } from 'birpc';
import { ref } from 'vue';
import type { Bridge, HostApi, HostEvents } from '../../electron/api.ts';
import { pack, unpack } from '../../solver/results/packed.ts';

export const bridge = (window as { boresight?: Bridge }).boresight;
/** False once the host has gone. */
export const connected = ref(true);

function socketChannel(): ChannelOptions {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  const socket = new WebSocket(`ws://${location.host}/api?token=${encodeURIComponent(token)}`);
  socket.binaryType = 'arraybuffer';
  const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
  socket.addEventListener('close', () => {
    connected.value = false;
    rpc.$close(Object.assign(new Error('The connection to Boresight is lost.'), { name: 'Cancelled' }));
  });
  return {
    post: (message: unknown) => opened.then(() => socket.send(pack(message))),
    on: (receive) =>
      socket.addEventListener('message', ({ data }) => receive(unpack(new Uint8Array(data as ArrayBuffer)))),
  };
}

type Listener = (...parameters: never[]) => void;
const listeners = new Map<string, Set<Listener>>();

const rpc = createBirpc<HostApi, object>(
  {},
  {
    ...(bridge
      ? { post: (message: unknown) => bridge.post(message), on: (receive) => bridge.listen(receive) }
      : socketChannel()),
    // An error travels as its name and message.
    deserialize: (message: { e?: { name: string; message: string } }) =>
      message.e ? { ...message, e: Object.assign(new Error(message.e.message), { name: message.e.name }) } : message,
    resolver:
      (name) =>
      (...parameters: never[]) =>
        listeners.get(name)?.forEach((listener) => listener(...parameters)),
    timeout: -1,
  },
);

/** Arguments must be plain data: a reactive proxy cannot cross Electron's IPC. */
export const host: HostApi = rpc;

/** Returns the function that stops listening. */
export function onHost<Name extends keyof HostEvents>(name: Name, listener: HostEvents[Name]): () => void {
  const own = listeners.get(name) ?? new Set();
  listeners.set(name, own.add(listener));
  return () => own.delete(listener);
}
