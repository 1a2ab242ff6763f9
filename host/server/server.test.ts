import { request } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { encodeMessage } from '../contract/wire.ts';
import { testHost } from '../testing/host.ts';
import { serveWorkbench } from './server.ts';

async function serve() {
  const server = await serveWorkbench(testHost());
  onTestFinished(() => server.close());
  const { port, hostname, searchParams } = new URL(server.url);
  const token = searchParams.get('token');
  const status = ({ path = '/api/app.session', method = 'POST', body = encodeMessage(undefined), ...headers } = {}) =>
    new Promise((resolve, reject) => {
      const options = { port, hostname, path, method, headers: { authorization: `Bearer ${token}`, ...headers } };
      request(options, (response) => resolve(response.resume().statusCode))
        .on('error', reject)
        .end(method === 'POST' ? body : undefined);
    });
  return { port, hostname, token, status };
}

it('listens on loopback, with a new token for each launch', async () => {
  const [one, other] = [await serve(), await serve()];
  expect(one.hostname).toBe('127.0.0.1');
  expect(await one.status()).toBe(200);
  expect(await one.status({ authorization: `Bearer ${other.token}` })).toBe(401);
});

it.each([
  ['a call with no token', { authorization: '' }, 401],
  ['events with no token', { path: '/api/events', method: 'GET', authorization: '' }, 401],
  ['a foreign Host', { host: 'example.test' }, 403],
  ['a Host that only starts like ours', { host: 'localhost.example.test' }, 403],
  ['the page for a foreign Host', { path: '/', method: 'GET', host: 'example.test' }, 403],
  ['a foreign Origin', { origin: 'http://example.test' }, 403],
  ['the Origin of another local page', { origin: 'http://127.0.0.1:1' }, 403],
  ['an opaque Origin', { origin: 'null' }, 403],
  ['a file outside the page', { path: '/assets/../../spanlight.js', method: 'GET' }, 404],
  ['a body that is no message', { body: 'x' }, 400],
  ['a body that is too long', { 'content-length': 2 ** 30 }, 413],
])('refuses %s', async (_, change, expected) => {
  expect(await (await serve()).status(change)).toBe(expected);
});

it('answers through a tunnel from another port', async () => {
  expect(await (await serve()).status({ host: 'localhost:9000', origin: 'http://localhost:9000' })).toBe(200);
});

it('says so when its port is taken', async () => {
  const { port } = await serve();
  const { code, stderr } = await spanlight(['workbench', '--no-open', '--port', port], {
    env: { SPANLIGHT_HOME: folderWith() },
  });
  expect(code).toBe(1);
  expect(stderr).toContain(`port ${port} cannot be opened: another program uses it.`);
});
