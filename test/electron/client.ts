// A renderer's end of the API, without a browser.
import { once } from 'node:events';
import { createBirpc } from 'birpc';
import { WebSocket } from 'ws';
import type { HostApi, Job, Run } from '../../electron/api.ts';
import { pack, unpack } from '../../solver/results/packed.ts';

export async function connectTo(url: string) {
  const { origin, host, search } = new URL(url);
  const socket = new WebSocket(`ws://${host}/api${search}`, { origin });
  const heard = { jobs: [] as Job[], runs: [] as Run[], steps: [] as string[], log: [] as string[] };
  const events = {
    onJobs: (jobs) => (heard.jobs = jobs),
    onRuns: (runs) => (heard.runs = runs),
    onStep: (stage) => heard.steps.push(stage),
    onLog: ({ text }) => heard.log.push(text),
  };
  const api = createBirpc<HostApi, object>(events, {
    post: (message) => socket.send(pack(message)),
    on: (receive) => socket.on('message', (bytes: Buffer) => receive(unpack(bytes))),
    deserialize: (message) => (message.e ? { ...message, e: Object.assign(new Error(), message.e) } : message),
    timeout: -1,
  });
  socket.on('close', () => api.$close());
  await once(socket, 'open');
  return { api, heard, socket };
}
