import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const OWN_FILE = /^spanlight-([0-9a-f]{16}\.segment(\.tmp)?|(index|draft)\.json\.tmp)$/;

export function newSegmentName(): string {
  return `spanlight-${randomBytes(8).toString('hex')}.segment`;
}

/** Deletes segments and half-written files that nothing refers to. No other name is ever touched. */
export function sweep(directory: string, kept: Set<string>, candidates?: string[]): void {
  const names = candidates ?? (existsSync(directory) ? readdirSync(directory) : []);
  for (const name of names.filter((each) => OWN_FILE.test(each) && !kept.has(each))) {
    try {
      rmSync(join(directory, name));
    } catch {
      // On Windows another program may hold the file. The next writer will try again.
    }
  }
}
