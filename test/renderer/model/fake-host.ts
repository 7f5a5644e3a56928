// A host in the same process, behind the bridge that Electron would give the page. Import it before the stores.
import { createBirpc } from 'birpc';

const { port1, port2 } = new MessageChannel();
const channelOf = (port) => ({
  post: (message) => port.postMessage(message),
  on(receive) {
    port.on('message', receive);
    port.unref();
  },
});

const stored = new Map();
Object.assign(globalThis, {
  window: { boresight: { post: channelOf(port1).post, listen: channelOf(port1).on } },
  sessionStorage: {
    getItem: (key) => stored.get(key) ?? null,
    setItem: (key, text) => stored.set(key, text),
    removeItem: (key) => stored.delete(key),
  },
});

/** A test fills in the calls that it needs. */
export const answers = {};
export const renderer = createBirpc(answers, channelOf(port2));
