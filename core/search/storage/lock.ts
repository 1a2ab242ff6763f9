// Each writer announces itself in a file of its own and then looks for others. Nobody ever takes over a shared lock
// file, so two writers that both find a stale lock cannot both win.
import { randomBytes } from 'node:crypto';
import { closeSync, fstatSync, openSync, readdirSync, readFileSync, statSync, writeSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { SpanlightError } from '../../errors.ts';
import { fileError } from '../../io/files.ts';
import { removePath } from '../../io/move.ts';

const LOCK_NAME = /^spanlight-[0-9a-f]{16}\.lock$/;

interface Holder {
  host: string;
  pid: number;
  /** Open for as long as the writer's thread lives. */
  descriptor: number;
  started?: string;
}

/** On Linux, tells a process from a later one with the same id, and from its own zombie. */
function startOf(pid: number): string | undefined {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? 'ended' : fields[19];
  } catch {
    return undefined;
  }
}

function isAlive({ host, pid, descriptor, started }: Holder, file: string): boolean {
  if (host !== hostname()) return true;
  try {
    if (pid === process.pid)
      return fstatSync(descriptor, { bigint: true }).ino === statSync(file, { bigint: true }).ino;
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return false;
  }
  return (startOf(pid) ?? started) === started;
}

function holderOf(file: string): Holder | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8')) ?? undefined;
  } catch {
    // An empty file is from a writer that died, or from one that has yet to look for others and will find ours.
    return undefined;
  }
}

function refuseOthers(directory: string, own: string): void {
  for (const name of readdirSync(directory).filter((each) => LOCK_NAME.test(each) && each !== own)) {
    const file = join(directory, name);
    const holder = holderOf(file);
    if (holder && isAlive(holder, file)) {
      const message = `another writer is changing this index (process ${holder.pid} on ${holder.host}).`;
      const hint = `Wait for it to end. If it has ended, delete ${name} in that folder.`;
      throw new SpanlightError('index-locked', message, { place: { file: directory }, hint });
    }
    removePath(file);
  }
}

/** Makes the caller the only writer of an index, and gives the function that ends this. */
export function lockIndex(directory: string): () => void {
  const name = `spanlight-${randomBytes(8).toString('hex')}.lock`;
  let descriptor: number | undefined;
  const release = () => {
    if (descriptor === undefined) return;
    closeSync(descriptor);
    descriptor = undefined;
    removePath(join(directory, name));
  };
  try {
    descriptor = openSync(join(directory, name), 'wx');
    const holder: Holder = { host: hostname(), pid: process.pid, descriptor, started: startOf(process.pid) };
    writeSync(descriptor, JSON.stringify(holder));
    refuseOthers(directory, name);
    return release;
  } catch (error) {
    release();
    throw fileError(error, directory, 'written');
  }
}
