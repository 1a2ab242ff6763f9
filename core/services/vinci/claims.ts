import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { systemCode } from '../faults.ts';

function pathOf(name: string): string {
  if (process.platform === 'win32') return `\\\\.\\pipe\\${name}`;
  return process.platform === 'linux' ? `\0${name}` : join(tmpdir(), name);
}

/**
 * Claims something among the threads of this process, and gives the function that lets it go, or undefined if it is
 * taken. A claim is a local socket's name, since the system frees that even when its thread is killed.
 */
export async function claim(what: string): Promise<(() => void) | undefined> {
  const digest = createHash('sha256').update(what).digest('hex').slice(0, 16);
  const holder = createServer((socket) => socket.destroy()).unref();
  try {
    await once(holder.listen(pathOf(`spanlight-${process.pid}-${digest}`)), 'listening');
    return () => void holder.close();
  } catch (error) {
    if (systemCode(error) === 'EADDRINUSE') return undefined;
    throw error;
  }
}
