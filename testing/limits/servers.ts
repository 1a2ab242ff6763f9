// The command line's servers, on loopback and under the cap on memory, and the means to talk to them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { onTestFinished } from 'vitest';
import { descriptorToXml } from '../../core/descriptors/write.ts';
import { capped } from '../cli.ts';
import { folderWith } from '../files.ts';
import { annotator } from './documents.ts';

export const HOST = '127.0.0.1';

/** Gives the port and the token that the server prints, and its folder. */
export async function started(args, { files, megabytes } = {}) {
  const cwd = folderWith(files);
  const cap = capped(args, megabytes);
  const child = spawn(process.execPath, cap.args, { cwd, env: { ...process.env, ...cap.env, SPANLIGHT_HOME: cwd } });
  const ended = once(child, 'close');
  const complaints = child.stderr.toArray();
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  let printed = '';
  for await (const chunk of child.stdout.iterator({ destroyOnReturn: false })) {
    printed += chunk;
    const [, port, token] = /:(\d+)(?:\/\?token=(\S+))?.*\n/.exec(printed) ?? [];
    if (port) return { port, token, cwd };
  }
  throw new Error(`the server did not start: ${await complaints}`);
}

/** The files of the service A, whose calls never end. */
export function deployment(protocol, more = {}) {
  const [kind, provider] = protocol === 'Vinci' ? ['vinciDeployment', 'vinci'] : ['soapDeployment', 'java:RPC'];
  const parameters = Object.entries({ resourceSpecifierPath: 'E.xml', ...more }).map(([name, value]) => ({
    name,
    value,
  }));
  return {
    ...annotator('return new Promise(() => {})'),
    'a.xml': descriptorToXml({ kind, name: 'A', services: [{ name: 'A', provider, parameters }] }),
  };
}

export const nameService = (files) => started(['vns', '--port', '0'], { files });

export const httpService = (megabytes) =>
  started(['serve', 'a.xml', '--port', '0'], { files: deployment('SOAP'), megabytes });

export const serving = (vns) => ['serve', 'a.xml', '--port', '0', '--vns-host', HOST, '--vns-port', String(vns.port)];

export const vinciService = async (megabytes) =>
  started(serving(await nameService()), { files: deployment('Vinci'), megabytes });

/** A connection until the test ends. `answer` is the first bytes that come, or "closed". */
export async function connection({ port }) {
  const socket = connect(Number(port), HOST).on('error', () => {});
  onTestFinished(() => void socket.destroy());
  const answer = new Promise((resolve) => socket.once('data', resolve).once('close', () => resolve('closed')));
  await once(socket, 'connect');
  return { socket, answer: answer.then(String) };
}

export async function answerTo(server, bytes) {
  const { socket, answer } = await connection(server);
  socket.write(bytes);
  return answer;
}

/** Sends only the headers of a request with a body of that size, and gives the answer's status and body. */
export async function post({ port, token }, path, size) {
  const headers = { 'content-length': size, ...(token && { authorization: `Bearer ${token}` }) };
  const sent = request({ host: HOST, port, path, method: 'POST', headers });
  sent.flushHeaders();
  const [response] = await once(sent, 'response');
  const body = Buffer.concat(await response.toArray());
  sent.destroy();
  return `${response.statusCode} ${body}`;
}
