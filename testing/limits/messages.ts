import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished } from 'vitest';
import { tag } from '../../core/descriptors/testing/samples.ts';
import { COMMAND, encodeFrame, leaves } from '../../core/services/xtalk/frame.ts';
import { runCapped, times } from './page.ts';
import {
  answerTo,
  connection,
  deployment,
  HOST,
  httpService,
  nameService,
  post,
  serving,
  started,
  vinciService,
} from './servers.ts';

const MEGABYTE = 2 ** 20;

const count = (number) => Buffer.from(number.toString(16).padStart(8, '0'), 'hex');
const element = (children) => [Buffer.from('E'), count(1), Buffer.from('a'), count(0), count(children)];
const frameStart = (parts) => Buffer.concat([Buffer.from('X\0'), count(1), ...parts]);

/** The start of an XTalk message that would have `size` bytes. */
const announcing = (size) => frameStart([...element(1), Buffer.from('s'), count(size - 25)]);

const posting = (size) => `POST /services/A/process HTTP/1.1\r\nhost: ${HOST}\r\ncontent-length: ${size}\r\n\r\n`;
const HEALTH = `GET /health HTTP/1.1\r\nhost: ${HOST}\r\n\r\n`;
const PING = encodeFrame(leaves({ 'vinci:PING': '' }));

async function replyFromNameService(n) {
  const server = createServer((socket) => socket.on('error', () => {}).once('data', () => socket.write(announcing(n))));
  await once(server.listen(0, HOST), 'listening');
  onTestFinished(() => void server.close());
  return (await runCapped({ files: deployment('Vinci'), args: serving(server.address()) })).output;
}

async function requestToDeploy(n) {
  const { port, cwd } = await httpService();
  const files = deployment('SOAP', { className: 'a'.repeat(n) });
  const args = ['serve', 'a.xml', '--port', port];
  return (await runCapped({ files, args, env: { SPANLIGHT_HOME: cwd }, megabytes: 1000 })).output;
}

async function lastEntry(n) {
  const entry = (at) => leaves({ NAME: `s${at}`, HOST, PORT: 1 });
  const saved = times(n - 2, (at) => tag('SERVICE', ...entry(at).map(({ name, text }) => tag(name, text))));
  const files = { 'vns.services': tag('CONFIGURATION', saved.join('')) };
  const server = await nameService(files);
  const add = (at) =>
    answerTo(server, encodeFrame([...leaves({ [COMMAND]: 'addservice' }), { name: 'SERVICE', children: entry(at) }]));
  expect(await add(n - 1)).toContain('OK');
  return add(n);
}

async function lastCall(n) {
  const server = await httpService();
  // One more is not waiting, but running.
  const answer = await Promise.race(times(n + 1, () => answerTo(server, `${posting(1)}a`)));
  const { services } = await (await fetch(`http://${HOST}:${server.port}/services`)).json();
  expect(services).toMatchObject([{ busy: 1, waiting: n - 1, failed: 1 }]);
  return answer;
}

async function lastConnection(server, n, question) {
  for (let open = 0; open < n - 2; open++) await connection(server);
  const { socket, answer } = await connection(server);
  socket.write(question);
  expect(await answer).toContain('ok');
  return answerTo(server, question);
}

/** Sends n bytes in all, of messages that are never finished. */
async function unfinished(server, n, start) {
  const answers = [];
  const part = Buffer.alloc(Math.ceil(n / 5), 'a');
  for (let sent = 0; sent < n; sent += part.length) {
    const { socket, answer } = await connection(server);
    socket.write(start(250 * MEGABYTE));
    await new Promise((resolve) => socket.write(part, resolve));
    answers.push(answer);
  }
  return Promise.race(answers);
}

/** Each gives the answer to what measures n. */
export const MESSAGES = [
  ['a Vinci message', async (n) => answerTo(await vinciService(), announcing(n)), /256 MB at most/],
  ['a request to the name service', async (n) => answerTo(await nameService(), announcing(n)), /1 MB at most/],
  ['a reply without a CAS', replyFromNameService, /16 MB at most/],
  ['a request to deploy', requestToDeploy, /16 MB at most/],
  [
    'nesting in a Vinci message',
    async (n) => answerTo(await nameService(), frameStart(Array(n).fill(element(1)).flat())),
    /nested 64 deep at most/,
  ],
  ['an HTTP or SOAP request', async (n) => post(await httpService(), '/services/A/process', n), /^413 .*256 MB/s],
  [
    "a call to the workbench's host, from a browser",
    async (n) => post(await started(['workbench', '--no-open']), '/api/app.session', n),
    /^413 .*64 MB/,
  ],
  ['entries of the name service', lastEntry, /10000 entries at most/],
  ['calls that wait for one service', lastCall, /^HTTP\S+ 503 .*256 calls are waiting/s],
  ['connections of a Vinci server', async (n) => lastConnection(await nameService(), n, PING), /1024 connections/],
  [
    'connections of an HTTP server',
    async (n) => lastConnection(await httpService(), n, HEALTH),
    /^HTTP\S+ 503 .*1024 connections/s,
  ],
];

export const HEAVY_MESSAGES = [
  [
    'unanswered requests of a Vinci server',
    async (n) => unfinished(await vinciService(2000), n, announcing),
    /holds 1024 MB/,
  ],
  [
    'unanswered requests of an HTTP server',
    async (n) => unfinished(await httpService(2000), n, posting),
    /^HTTP\S+ 503 .*holds 1024 MB/s,
  ],
  [
    'seconds that a message may pause, once it has begun',
    async (n) => {
      const [vinci, http] = [await vinciService(), await httpService()];
      const start = performance.now();
      const pause = async (server, bytes) => {
        const answer = await answerTo(server, bytes);
        expect(performance.now() - start).toBeGreaterThan((n - 2) * 1000);
        return answer.split('\r')[0];
      };
      return String(
        await Promise.all([pause(vinci, announcing(100)), pause(http, posting(100)), pause(http, 'GET /')]),
      );
    },
    /^closed,closed,HTTP\S+ 408 /,
  ],
];
