// Deploying runs code, so it takes a secret that only the user who started the server can read.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SpanlightError } from '../../errors.ts';
import { fileError } from '../../io/files.ts';
import { userDataFolder } from '../../io/user-data.ts';
import type { Address } from '../types.ts';

const VERSION = 1;

interface Key {
  version: number;
  host: string;
  secret: string;
  token?: string;
}

const keyFile = (port: number) => join(userDataFolder(), 'servers', `${port}.json`);

/** Returns the function that takes the key away again. */
export function leaveKey({ host, port }: Address, secret: string, token: string | undefined): () => void {
  const file = keyFile(port);
  const text = JSON.stringify({ version: VERSION, host, secret, token } satisfies Key);
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    rmSync(file, { force: true });
    writeFileSync(file, text, { mode: 0o600, flag: 'wx' });
  } catch (error) {
    throw fileError(error, file, 'written');
  }
  return () => {
    if (readKey(port)?.secret === secret) rmSync(file, { force: true });
  };
}

function readKey(port: number): Key | undefined {
  try {
    return JSON.parse(readFileSync(keyFile(port), 'utf8'));
  } catch {
    return undefined;
  }
}

/** What this user's server on that port has left, if it listens on that host. */
export function keyOfServer(port: number, host?: string): Key | undefined {
  const key = readKey(port);
  if (!key || (host !== undefined && host !== key.host)) return undefined;
  if (key.version > VERSION)
    throw new SpanlightError('newer-format', 'the server is a newer Spanlight.', { place: { file: keyFile(port) } });
  return key;
}
