import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { onTestFinished } from 'vitest';
import { descriptorToXml } from '../../core/descriptors/write.ts';
import { installedFile } from '../../core/io/installation.ts';
import { capped } from '../cli.ts';
import { folderWith } from '../files.ts';

const HOST = '127.0.0.1';

/** Starts a server of the command line under the cap on memory, and gives the port and the token that it prints. */
async function started(args, files) {
  const cwd = folderWith(files);
  const cap = capped(args);
  const child = spawn(process.execPath, cap.args, { cwd, env: { ...process.env, ...cap.env, SPANLIGHT_HOME: cwd } });
  const ended = once(child, 'close');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  let printed = '';
  for await (const chunk of child.stdout.iterator({ destroyOnReturn: false })) {
    printed += chunk;
    const [, port, token] = /:(\d+)(?:\/\?token=(\S+))?.*\n/.exec(printed) ?? [];
    if (port) return { port, token };
  }
  throw new Error(`the server did not start: ${await child.stderr.toArray()}`);
}

function deployment(kind, provider) {
  const parameters = [{ name: 'resourceSpecifierPath', value: installedFile('descriptors/annotators/Tokenizer.xml') }];
  return { 'a.xml': descriptorToXml({ kind, name: 'A', services: [{ name: 'A', provider, parameters }] }) };
}

const nameService = () => started(['vns', '--port', '0']);

async function vinciService() {
  const vns = ['--vns-host', HOST, '--vns-port', (await nameService()).port];
  return started(['serve', 'a.xml', '--port', '0', ...vns], deployment('vinciDeployment', 'vinci'));
}

const count = (number) => Buffer.from(number.toString(16).padStart(8, '0'), 'hex');
const element = (children) => [Buffer.from('E'), count(1), Buffer.from('a'), count(0), count(children)];

/** Sends the start of an XTalk message, and gives the first bytes of the answer. */
async function frame({ port }, parts) {
  const socket = connect(Number(port), HOST);
  socket.write(Buffer.concat([Buffer.from('X\0'), count(1), ...parts]));
  const [answer] = await once(socket, 'data');
  socket.destroy();
  return String(answer);
}

/** An element whose text is announced, so that the message would have `size` bytes. */
const announcing = (size) => [...element(1), Buffer.from('s'), count(size - 25)];

async function post({ port, token }, path, size) {
  const headers = { 'content-length': size, ...(token && { authorization: `Bearer ${token}` }) };
  const sent = request({ host: HOST, port, path, method: 'POST', headers });
  sent.flushHeaders();
  const [response] = await once(sent, 'response');
  const body = Buffer.concat(await response.toArray());
  sent.destroy();
  return `${response.statusCode} ${body}`;
}

/** Each gives the answer to a message that measures n. */
export const MESSAGES = [
  ['a Vinci message', async (n) => frame(await vinciService(), announcing(n)), /256 MB at most/],
  ['a request to the name service', async (n) => frame(await nameService(), announcing(n)), /1 MB at most/],
  [
    'nesting in a Vinci message',
    async (n) => frame(await nameService(), Array(n).fill(element(1)).flat()),
    /nested 64 deep at most/,
  ],
  [
    'an HTTP or SOAP request',
    async (n) =>
      post(
        await started(['serve', 'a.xml', '--port', '0'], deployment('soapDeployment', 'java:RPC')),
        '/services/A/process',
        n,
      ),
    /^413 .*limit-exceeded/s,
  ],
  [
    "a call to the workbench's host, from a browser",
    async (n) => post(await started(['workbench', '--no-open']), '/api/app.session', n),
    /^413 .*64 MB/,
  ],
];
