import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { pack } from '../../solver/results/packed.ts';
import { connectTo } from './client.ts';
import { launchHost, plateDocument } from './fixtures.ts';

let app, port, token;
beforeAll(async () => {
  app = await launchHost();
  port = new URL(app.url).port;
  token = new URL(app.url).searchParams.get('token');
});

async function get(path, headers = {}) {
  const [response] = await once(request({ host: '127.0.0.1', port, path, headers }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: (await response.toArray()).join('') };
}

const openSocket = (path, options) => once(new WebSocket(`ws://127.0.0.1:${port}${path}`, options), 'open');
const cookie = async (headers = {}) => (await get(`/?token=${token}`, headers)).headers['set-cookie'][0].split(';')[0];

describe('the browser host', () => {
  it('gives nothing without the token', async () => {
    for (const path of ['/', '/index.html', '/app.js', '/missing', '/?token=', `/?token=${token.slice(1)}x`, '//']) {
      expect(await get(path), path).toMatchObject({ status: 403, body: '' });
    }
    await expect(openSocket('/api', { origin: `http://127.0.0.1:${port}` })).rejects.toThrow('403');
  });

  it('serves the page under a strict policy, and its files on a cookie that opens nothing else', async () => {
    const { body, headers } = await get(`/?token=${token}`);
    expect(body).toBe('index.html');
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(headers['set-cookie'][0]).toMatch(new RegExp(`^boresight-${port}=.*HttpOnly; SameSite=Strict`));
    expect(headers['set-cookie'][0]).not.toContain(token);
    const withCookie = { cookie: `other=1; ${await cookie()}` };
    expect((await get('/app.js', withCookie)).body).toBe('app.js');
    expect((await get('/', withCookie)).status).toBe(403);
    const options = { origin: `http://127.0.0.1:${port}`, headers: withCookie };
    await expect(openSocket('/api', options)).rejects.toThrow('403');
  });

  it('refuses another Host or Origin, but not the other port of a tunnel', async () => {
    for (const headers of [
      { host: 'site.invalid' },
      { host: 'localhost.invalid' },
      { origin: 'http://site.invalid' },
    ]) {
      expect((await get(`/?token=${token}`, headers)).status).toBe(403);
    }
    for (const origin of ['http://site.invalid', 'http://127.0.0.1:1', 'null', undefined]) {
      await expect(openSocket(`/api?token=${token}`, { origin })).rejects.toThrow('403');
    }
    const tunnel = { host: 'localhost:9000' };
    expect((await get('/app.js', { ...tunnel, cookie: await cookie(tunnel) })).status).toBe(200);
  });

  it('serves nothing from outside its folder', async () => {
    for (const path of ['/../secret.js', '/%2e%2e/secret.js', '/..%2fsecret.js', '/..\\secret.js', '/%00', '/%']) {
      expect((await get(`${path}?token=${token}`)).status, path).toBe(404);
    }
  });

  it('checks every message', async () => {
    const refused = [
      ['constructor'],
      ['open', 'relative.msh'],
      ['open', 7],
      ['deleteRun', '../files'],
      ['save', { case: 'text' }],
      ['writeFile', join(app.home, 'x'), 'text'],
      ['openExample', '../..'],
      ['environment', 'more'],
    ];
    for (const [method, ...values] of refused) {
      await expect(app.api.$call(method, ...values), method).rejects.toMatchObject({ name: 'InputError' });
    }
    await expect(app.api.save(plateDocument())).rejects.toThrow('No project is open');
    for (const message of [null, 3, { t: 'q' }, { t: 'q', m: 'open', a: 1 }]) app.socket.send(pack(message));
    expect((await app.api.listFolder(undefined)).entries).toBeInstanceOf(Array);
  });

  it('lets a newer tab take over, outlives a broken frame, and ends cleanly', async () => {
    await app.api.setPreferences({ theme: 'dark', panes: { tree: 200 } });
    const [[code], second] = await Promise.all([once(app.socket, 'close'), connectTo(app.url)]);
    expect(code).toBe(4000);
    second.socket.send('nonsense');
    await once(second.socket, 'close');
    const { preferences, examples } = await (await connectTo(app.url)).api.environment();
    expect(preferences.theme).toBe('dark');
    expect(examples.find(({ id }) => id === 'plate')!.description).toMatch(/^[A-Z].*\.$/);
    expect(await app.stop('SIGINT')).toBe(0);
  });

  it('ends when the page asks it to', async () => {
    const { api, host } = await launchHost();
    const [[status]] = await Promise.all([once(host, 'exit'), api.quit()]);
    expect(status).toBe(0);
  });
});
