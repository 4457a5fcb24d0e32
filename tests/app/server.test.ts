import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { request, type IncomingMessage, type RequestOptions } from 'node:http';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { CONTENT_POLICY, replySchema } from '../../app/contract/bridge';
import type { AppState } from '../../app/contract/state';
import { fromWire, toWire } from '../../app/contract/wire';
import { serve } from '../../scripts/browser.mjs';
import { scratchFolder } from '../support/folders';
import { BOX_TEXT } from './models';

async function start(home = scratchFolder()()) {
  const server = await serve(home);
  onTestFinished(() => server.end('SIGKILL'));
  const url = new URL(server.address);
  const respond = (options: RequestOptions = {}, body?: string) =>
    new Promise<IncomingMessage>((resolve, reject) => {
      request(url, options, (response) => resolve(response.resume()))
        .on('error', reject)
        .end(body);
    });
  const status = async (options?: RequestOptions, body?: string) => (await respond(options, body)).statusCode;
  async function ask(method: string, params = {}) {
    const response = await fetch(new URL('request', url), { method: 'POST', body: toWire({ method, params }) });
    const reply = replySchema.parse(fromWire(new Uint8Array(await response.arrayBuffer())));
    if (!reply.ok) throw new Error(reply.message);
    return reply.value as AppState;
  }
  return { ...server, home, url, respond, status, ask };
}

describe('pillowfit serve', () => {
  it('answers its own page alone', async () => {
    const { url, respond, status } = await start();
    const { pathname, port } = url;
    expect(url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
    expect((await respond()).headers['content-security-policy']).toBe(CONTENT_POLICY);
    expect(await status({ headers: { host: `localhost:${port}`, origin: `http://localhost:${port}` } })).toBe(200);

    for (const route of ['', 'request', 'notices']) {
      const [method, path] = [route === 'request' ? 'POST' : 'GET', pathname + route];
      for (const wrong of ['/', `/${'0'.repeat(32)}/`, `${pathname.slice(0, -2)}/`])
        expect(await status({ method, path: wrong + route })).toBe(403);
      for (const headers of [
        { host: `example.test:${port}` },
        { host: '127.0.0.1:1' },
        { origin: 'http://127.0.0.1:1' },
        { origin: 'null' },
      ])
        expect(await status({ method, path, headers })).toBe(403);
    }
    for (const route of ['../main/cli.mjs', '%2e%2e/main/cli.mjs', 'assets'])
      expect(await status({ path: pathname + route })).toBe(404);

    const post = { method: 'POST', path: `${pathname}request` };
    expect(await status({ ...post, headers: { 'content-length': 2 ** 31 } })).toBe(413);
    expect(await status({ ...post, headers: { 'transfer-encoding': 'chunked' } }, 'x')).toBe(411);
    expect(await status(post, 'not a message')).toBe(400);
    expect(await status()).toBe(200);

    const second = spawnSync(process.execPath, ['dist/main/cli.mjs', 'serve', '--port', port], { encoding: 'utf8' });
    expect([second.status, second.stderr]).toEqual([2, expect.stringContaining('is in use')]);
  });

  it('offers the work of a process that was killed, but not of one that lives', async () => {
    const first = await start();
    await first.ask('openFiles', { files: [{ name: 'box.mesh', bytes: new TextEncoder().encode(BOX_TEXT) }] });
    await first.ask('findFaces');
    await first.ask('nameFace', { face: 0, name: 'inlet' });
    const folder = `${first.home}/browser/recovery`;
    await vi.waitUntil(
      () => existsSync(folder) && readdirSync(folder).some((name) => name.endsWith('.pillowfit')),
      100_000,
    );

    const beside = await start(first.home);
    expect(beside.url.pathname).not.toBe(first.url.pathname);
    expect((await beside.ask('getState')).recoverable).toEqual([]);
    expect(await beside.end('SIGINT')).toBe(0);
    await first.end('SIGKILL');

    const after = await start(first.home);
    await after.ask('recover', { id: (await after.ask('getState')).recoverable[0].id });
    await after.ask('findFaces');
    expect(await after.ask('getState')).toMatchObject({
      recoverable: [],
      document: { faces: { names: expect.arrayContaining(['inlet']) } },
    });
  });
});
