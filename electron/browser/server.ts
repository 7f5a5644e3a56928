// Serves the renderer and the API on loopback, to whoever has the token.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { InputError } from '../../solver/errors.ts';
import { pack, unpack } from '../../solver/results/packed.ts';
import { readAsset } from '../assets.ts';
import { contentPolicy } from '../content-policy.ts';
import { connect } from '../host/connection.ts';
import type { Host } from '../host/host.ts';
import { addressOf, Gate } from './gate.ts';

const LARGEST_MESSAGE_BYTES = 2 ** 28;
const CLOSED = { malformed: 1007, replaced: 4000 };

const HEADERS = {
  'Cache-Control': 'no-store',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
};

/** Returns the address to open. */
export async function serve(host: Host, assets: string, port: number): Promise<string> {
  const gate = new Gate();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE_BYTES });
  const server = createServer((request, response) => {
    sendAsset(gate, assets, request, response).catch(() => response.destroy());
  });
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (!gate.admitsSocket(request)) return void stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    sockets.handleUpgrade(request, stream, head, (socket) => {
      for (const older of sockets.clients) {
        if (older !== socket) older.close(CLOSED.replaced, 'Boresight is open in a newer tab.');
      }
      talk(host, socket);
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${code})`;
    throw new InputError(`port ${port} ${cause}. Choose another, or leave out --port.`);
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${gate.token}`;
}

async function sendAsset(
  gate: Gate,
  assets: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (!gate.admitsPage(request)) return void response.writeHead(403, HEADERS).end();
  if (request.method !== 'GET' && request.method !== 'HEAD') return void response.writeHead(405, HEADERS).end();
  const { pathname, host } = addressOf(request)!;
  const asset = await readAsset(assets, pathname);
  // A browser asks for an icon unbidden, and logs an error if it is refused.
  if (!asset) return void response.writeHead(pathname === '/favicon.ico' ? 204 : 404, HEADERS).end();
  response.writeHead(200, {
    ...HEADERS,
    'Content-Type': asset.type,
    'Content-Security-Policy': contentPolicy(`ws://${host}`),
    'Set-Cookie': `${gate.cookieFor(request)}; HttpOnly; SameSite=Strict; Path=/`,
  });
  response.end(asset.bytes);
}

function talk(host: Host, socket: WebSocket): void {
  const { receive, disconnect } = connect(host, (message) => socket.send(pack(message)));
  socket.on('message', (bytes: Buffer) => {
    // A tab that has been replaced may still be sending.
    if (socket.readyState !== socket.OPEN) return;
    try {
      receive(unpack(bytes));
    } catch {
      socket.close(CLOSED.malformed, 'This is not a message of Boresight.');
    }
  });
  socket.on('error', () => socket.terminate());
  socket.on('close', disconnect);
}
