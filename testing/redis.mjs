import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts redis-server on a free loopback port, with a folder of its own. `args` are further settings for it. */
export async function startRedis(args = []) {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), 'spanlight-redis-'))];
  let server;
  const start = () =>
    new Promise((resolve, reject) => {
      const own = ['--bind', '127.0.0.1', '--port', String(port), '--dir', folder, '--save', ''];
      let output = '';
      server = spawn('redis-server', [...own, ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
      server.stdout.on('data', (text) => {
        output += text;
        if (output.includes('Ready to accept connections')) resolve(undefined);
      });
      server.on('error', reject).on('exit', () => reject(new Error(`redis-server ended:\n${output}`)));
    });
  const kill = async () => {
    if (server.exitCode === null && server.signalCode === null && server.kill('SIGKILL')) await once(server, 'exit');
  };
  await start();
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    /** `kill` is outright, and `start` brings the server back with what it had saved. */
    kill,
    start,
    async close() {
      await kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
